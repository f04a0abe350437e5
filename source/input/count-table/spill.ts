import {closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {msg} from '../../language/messages.ts';
import {codeOf, Refusal} from '../../model/errors.ts';
import type {Entry} from './month-tally.ts';

const head = 6;
const blockLength = 1 << 16;

interface Pile {
	block: Int32Array;
	used: number;
	/** Where its full blocks are in the file. */
	places: number[];
}

/** Rows that wait on disk, month by month, so that memory does not grow with a file whose rows come in no order. */
export class Spill {
	readonly #piles = new Map<number, Pile>();
	readonly #length: number;
	#file?: number;
	#size = 0;

	/** `counts` is how many each entry has. */
	constructor(readonly counts: number) {
		this.#length = blockLength - (blockLength % (head + counts));
	}

	add(month: number, entry: Entry): void {
		const pile = this.#piles.get(month) ?? this.#addPile(month);
		const {block, used} = pile;
		block[used] = entry.series;
		block[used + 1] = entry.step;
		block[used + 2] = entry.offset;
		block[used + 3] = entry.gate;
		block[used + 4] = entry.registered;
		block[used + 5] = entry.line;
		for (let index = 0; index < this.counts; index++) block[used + head + index] = entry.counts[index];
		pile.used += head + this.counts;
		if (pile.used === this.#length) this.#write(pile);
	}

	/** Fills `entry` with each of a month's rows in turn, in the file's order. */
	replay(month: number, entry: Entry, take: () => void): void {
		const pile = this.#piles.get(month);
		this.#piles.delete(month);
		if (!pile) return;
		const read = new Int32Array(this.#length);
		for (const place of [...pile.places, undefined]) {
			if (place !== undefined) readSync(this.#file as number, read, 0, read.byteLength, place);
			const [block, end] = place === undefined ? [pile.block, pile.used] : [read, read.length];
			for (let at = 0; at < end; at += head + this.counts) {
				entry.series = block[at];
				entry.step = block[at + 1];
				entry.offset = block[at + 2];
				entry.gate = block[at + 3];
				entry.registered = block[at + 4];
				entry.line = block[at + 5];
				for (let index = 0; index < this.counts; index++) entry.counts[index] = block[at + head + index];
				take();
			}
		}
	}

	close(): void {
		if (this.#file !== undefined) closeSync(this.#file);
	}

	#addPile(month: number): Pile {
		const pile = {block: new Int32Array(this.#length), used: 0, places: []};
		this.#piles.set(month, pile);
		return pile;
	}

	#write(pile: Pile): void {
		try {
			if (this.#file === undefined) {
				const folder = mkdtempSync(join(tmpdir(), 'subway-tui-'));
				this.#file = openSync(join(folder, 'rows'), 'w+');
				// With no name, it goes when the process does, however that ends.
				rmSync(folder, {recursive: true, force: true});
			}
			writeFileSync(this.#file, pile.block);
		} catch (error) {
			throw new Refusal(
				msg('its rows cannot be set aside in {folder} ({detail}).', {folder: tmpdir(), detail: codeOf(error) ?? ''}),
				msg('Free some space there, or set TMPDIR to another folder.'),
			);
		}
		pile.places.push(this.#size);
		this.#size += pile.block.byteLength;
		pile.used = 0;
	}
}

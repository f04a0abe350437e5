import {bisectLeft} from 'd3-array';
import {type Day, dayFromNumber, dayToNumber, formatDay} from '../../../model/calendar.ts';
import {blobOf, checksumOf, numbersOf, verify} from '../../../store/blobs.ts';
import type {Database} from '../../../store/database.ts';
import {ReadingPacker, unpackReadings} from './packed-readings.ts';
import type {Readings} from './readings.ts';

interface Block {
	ends: Uint32Array;
	readings: Buffer;
}

/** A week is about a megabyte, and an import mostly needs its own and the two beside it. */
const mostBlocksHeld = 8;

/** The stored readings, by week and turnstile. It lives for one transaction, and reads only what is asked for. */
export class StoredWeeks {
	readonly #weeks: Day[];
	readonly #turnstiles = new Map<Day, Uint32Array>();
	readonly #blocks = new Map<Day, Block>();

	constructor(readonly db: Database) {
		this.#weeks = db
			.prepare<[], number>('SELECT week FROM nyc_readings ORDER BY week')
			.pluck()
			.all()
			.map(dayFromNumber);
	}

	/** The ids of the turnstiles that have readings in a week, ascending. */
	turnstiles(week: Day): Uint32Array {
		let ids = this.#turnstiles.get(week);
		if (!ids) {
			const [blob = Buffer.alloc(0)] = this.#blobs(week, 'turnstile_checksum, turnstiles');
			ids = numbersOf(blob);
			this.#turnstiles.set(week, ids);
		}
		return ids;
	}

	/** Fills a list with one turnstile's week. */
	read(week: Day, turnstile: number, readings: Readings): void {
		const packed = this.#packed(week, turnstile);
		readings.clear();
		if (packed) unpackReadings(week, packed, readings);
	}

	/** The nearest week before (-1) or after (1) this one in which the turnstile has readings. */
	nearest(week: Day, turnstile: number, direction: -1 | 1): Day | undefined {
		const weeks = this.#weeks;
		const start = direction < 0 ? bisectLeft(weeks, week) - 1 : bisectLeft(weeks, week + 1);
		for (let index = start; index >= 0 && index < weeks.length; index += direction) {
			if (this.#indexOf(weeks[index], turnstile) >= 0) return weeks[index];
		}
		return undefined;
	}

	/** Gives each of `changed` the readings that `revise` returns for it; undefined leaves them as they are. */
	rewrite(week: Day, changed: Iterable<number>, revise: (turnstile: number) => Readings | undefined): void {
		const wanted = new Set(changed);
		const packer = new ReadingPacker();
		const [ids, ends]: number[][] = [[], []];
		let hasChanged = false;
		for (const turnstile of Uint32Array.from(new Set([...this.turnstiles(week), ...wanted])).sort()) {
			const readings = wanted.has(turnstile) ? revise(turnstile) : undefined;
			if (readings) packer.pack(week, readings);
			else packer.copy(this.#packed(week, turnstile) ?? new Uint8Array());
			hasChanged ||= readings !== undefined;
			if (packer.length === (ends.at(-1) ?? 0)) continue;
			ids.push(turnstile);
			ends.push(packer.length);
		}
		if (hasChanged) this.#save(week, Uint32Array.from(ids), {ends: Uint32Array.from(ends), readings: packer.bytes});
	}

	#save(week: Day, ids: Uint32Array, {ends, readings}: Block): void {
		this.db.prepare('DELETE FROM nyc_readings WHERE week = ?').run(dayToNumber(week));
		this.#turnstiles.set(week, ids);
		this.#blocks.delete(week);
		if (ids.length === 0) return;
		const [turnstiles, block] = [blobOf(ids), [blobOf(ends), readings]];
		this.db
			.prepare('INSERT INTO nyc_readings VALUES (?, ?, ?, ?, ?, ?)')
			.run(dayToNumber(week), checksumOf([turnstiles]), checksumOf(block), turnstiles, ...block);
		if (!this.#weeks.includes(week)) this.#weeks.splice(bisectLeft(this.#weeks, week), 0, week);
	}

	#indexOf(week: Day, turnstile: number): number {
		const ids = this.turnstiles(week);
		let [low, high] = [0, ids.length];
		while (low < high) {
			const middle = (low + high) >>> 1;
			if (ids[middle] < turnstile) low = middle + 1;
			else high = middle;
		}
		return low < ids.length && ids[low] === turnstile ? low : -1;
	}

	#packed(week: Day, turnstile: number): Uint8Array | undefined {
		const index = this.#indexOf(week, turnstile);
		if (index < 0) return undefined;
		const {ends, readings} = this.#blocks.get(week) ?? this.#load(week);
		const start = index === 0 ? 0 : ends[index - 1];
		return new Uint8Array(readings.buffer, readings.byteOffset + start, ends[index] - start);
	}

	/** `columns` names a checksum, then the blobs that it covers. */
	#blobs(week: Day, columns: string): Buffer[] {
		const select = this.db.prepare<[number], [number, ...Buffer[]]>(
			`SELECT ${columns} FROM nyc_readings WHERE week = ?`,
		);
		const [checksum, ...blobs] = select.raw().get(dayToNumber(week)) ?? [0];
		verify(this.db, `the turnstile readings from ${formatDay(week)}`, checksum, blobs);
		return blobs;
	}

	#load(week: Day): Block {
		const [ends, readings] = this.#blobs(week, 'checksum, ends, readings');
		const block = {ends: numbersOf(ends), readings};
		if (this.#blocks.size === mostBlocksHeld) this.#blocks.clear();
		this.#blocks.set(week, block);
		return block;
	}
}

import type {Wording} from '../../language/messages.ts';
import {msg} from '../../language/messages.ts';
import {type Day, firstDayOf, formatDay, formatMonth, type Month} from '../../model/calendar.ts';
import {Refusal} from '../../model/errors.ts';
import type {MonthCounts, StopName} from '../../model/grain.ts';
import {limits} from '../limits.ts';

/** How a table's rows fill a record, which is one stop at one step: a day, or the whole month. */
export interface Shape {
	/** A record's counts: boardings and alightings, for the day or for each hour. */
	width: number;
	/** How many rows share those. */
	parts: number;
	/** The offset of a part's first count is its number times this. */
	partSize: number;
	/** From one of a row's counts to the next. */
	stride: number;
}

/** One row's counts. `gate` numbers its set of gates, and is 0 where the file names none. */
export interface Version {
	gate: number;
	registered: Day;
	counts: Uint32Array;
}

/** Shared by the months of one file. */
export interface Repeats {
	/** Rows that are held beside another for the same stop and time. */
	held: number;
}

/** A later registration wins. Rows with and without a gate come from two downloads, and count the same riders. */
function outranks(a: Version, b: Version): boolean {
	if (a.gate !== b.gate && a.gate !== 0 && b.gate !== 0) return false;
	if (a.registered !== b.registered) return a.registered > b.registered;
	return a.gate === b.gate ? a.counts.every((count, index) => count === b.counts[index]) : b.gate === 0;
}

/** "2호선 강남 on 2019-05-01". With no `step`, the counts are the whole month's. */
export function stopAt({line, name}: StopName, month: Month, step?: number): Wording {
	return step === undefined
		? msg('{line} {name} in {month}', {line, name, month: formatMonth(month)})
		: msg('{line} {name} on {day}', {line, name, day: formatDay(firstDayOf(month) + step)});
}

function grown<Values extends Uint32Array | Int32Array>(values: Values, length: number): Values {
	const larger = new (values.constructor as new (length: number) => Values)(length);
	larger.set(values);
	return larger;
}

/** Collects one month's rows. Some stations have two sets of gates, and so two rows that must be added. */
export class MonthTally {
	readonly #stops: StopName[] = [];
	/** By the stop's number in the file. */
	readonly #places: number[] = [];
	/** The rows that stand, for each part of a record that has several. */
	readonly #several = new Map<number, Version[]>();
	#counts = new Uint32Array(0);
	#gates = new Int32Array(0);
	#registered = new Int32Array(0);
	#rows = new Uint32Array(0);

	constructor(
		readonly month: Month,
		readonly steps: number,
		readonly shape: Shape,
		readonly repeats: Repeats,
	) {}

	add(stop: {number: number; names: StopName}, step: number, part: number, row: Version): void {
		const {width, parts, partSize, stride} = this.shape;
		const record = (this.#places[stop.number] ?? this.#addStop(stop.number, stop.names)) * this.steps + step;
		const cell = record * parts + part;
		const start = record * width + part * partSize;
		if (this.#rows[cell] > 0) {
			this.#contest(cell, start, row);
			return;
		}
		this.#rows[cell] = 1;
		this.#gates[cell] = row.gate;
		this.#registered[cell] = row.registered;
		const {counts} = row;
		for (let index = 0; index < counts.length; index++) this.#counts[start + index * stride] = counts[index];
	}

	finish(): MonthCounts {
		const {width, parts} = this.shape;
		const records = this.#stops.length * this.steps;
		const [rows, registered] = [this.#rows, this.#registered];
		this.#checkIsWhatItSeems();
		for (let record = 0; parts > 1 && record < records; record++) {
			const own = rows.subarray(record * parts, (record + 1) * parts);
			const sum = own.reduce((total, count) => total + count);
			if (sum > 0 && own.includes(0)) {
				throw new Refusal(
					msg('{stop} lacks a readable row for some hour or direction.', {stop: this.#describe(record)}),
					msg('Import a file that has them all.'),
				);
			}
			rows[record] = sum;
			registered[record] = Math.max(...registered.subarray(record * parts, (record + 1) * parts));
		}
		return {
			month: this.month,
			steps: this.steps,
			stops: this.#stops,
			counts: this.#counts.slice(0, records * width),
			registered: registered.slice(0, records),
			rows: rows.slice(0, records),
		};
	}

	#checkIsWhatItSeems(): void {
		const {width, parts} = this.shape;
		const doubled = new Set([...this.#several.keys()].map(cell => Math.floor(cell / parts / this.steps)));
		if (doubled.size > 20 && doubled.size > this.#stops.length / 2) {
			throw new Refusal(
				msg(
					'{count, number} of its stops have two different rows for one date in {month}, which is too many for sets of gates.',
					{count: doubled.size, month: formatMonth(this.month)},
				),
				msg('If it joins two versions of a download, import the one that is right.'),
			);
		}
		const isFirstOnly =
			this.steps > 1 && this.#rows.every((rows, cell) => rows === 0 || cell % (this.steps * parts) < parts);
		const largest = isFirstOnly ? this.#counts.findIndex(count => count > limits.ridersInDay) : -1;
		if (largest < 0) return;
		throw new Refusal(
			msg(
				"it seems to hold the month's totals, not a day's: it has only the 1st, and over {most, number} riders for {stop}.",
				{most: limits.ridersInDay, stop: this.#describe(Math.floor(largest / width))},
			),
			msg('Import the file that has each day.'),
		);
	}

	/** Settles a further row at once, so that repeats take no memory. */
	#contest(cell: number, start: number, row: Version): void {
		const {parts, stride} = this.shape;
		const counts = row.counts.map((_, index) => this.#counts[start + index * stride]);
		const before = this.#several.get(cell) ?? [{gate: this.#gates[cell], registered: this.#registered[cell], counts}];
		if (before.some(version => outranks(version, row))) return;
		const kept = [...before.filter(version => !outranks(row, version)), {...row, counts: row.counts.slice()}];
		this.repeats.held += kept.length - before.length;
		if (kept.length > limits.gatesAtStop || this.repeats.held > limits.furtherGateRows) {
			throw new Refusal(
				msg('{stop} has {count} different rows, and so many cannot be sets of gates.', {
					stop: this.#describe(Math.floor(cell / parts)),
					count: kept.length,
				}),
				msg('Import the download as it was published, with one row for each date, line and station.'),
			);
		}
		if (kept.length > 1) this.#several.set(cell, kept);
		else this.#several.delete(cell);
		this.#rows[cell] = kept.length;
		this.#gates[cell] = row.gate;
		this.#registered[cell] = Math.max(...kept.map(version => version.registered));
		for (const index of counts.keys()) {
			this.#counts[start + index * stride] = kept.reduce((sum, version) => sum + version.counts[index], 0);
		}
	}

	#describe(record: number): Wording {
		const {month, steps} = this;
		return stopAt(this.#stops[Math.floor(record / steps)], month, steps === 1 ? undefined : record % steps);
	}

	#addStop(number: number, names: StopName): number {
		this.#places[number] = this.#stops.length;
		const records = this.#stops.push(names) * this.steps;
		const {width, parts} = this.shape;
		if (records * parts > this.#rows.length) {
			this.#counts = grown(this.#counts, 3 * records * width);
			this.#gates = grown(this.#gates, 3 * records * parts);
			this.#registered = grown(this.#registered, 3 * records * parts);
			this.#rows = grown(this.#rows, 3 * records * parts);
		}
		return this.#stops.length - 1;
	}
}

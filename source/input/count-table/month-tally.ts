import type {Wording} from '../../language/messages.ts';
import {msg} from '../../language/messages.ts';
import {type Day, firstDayOf, formatDay, formatMonth, type Month} from '../../model/calendar.ts';
import {Refusal} from '../../model/errors.ts';
import type {MonthCounts, StopName} from '../../model/grain.ts';
import {limits} from '../limits.ts';
import {allHours, hoursCovered} from './hours-covered.ts';
import type {Layout} from './layout.ts';

/** Stands for a count that is withheld or blank. */
export const unknown = -1;

/** How a table's rows fill a record, which is one stop at one step: a day, or the whole month. */
export interface Shape extends Pick<Layout, 'repeats' | 'mayHaveGaps'> {
	/** A record's counts: boardings and alightings, for the day or for each hour. */
	width: number;
	/** Where each of an entry's counts goes in its record, from the entry's own offset. */
	offsets: number[];
	/** A row is one hour, or one direction. */
	hasHourRows: boolean;
	hasDirectionRows: boolean;
	/** Rows say which set of gates they are, or when they were registered. */
	hasVersions: boolean;
}

/** One row's counts. `gate` numbers its set of gates, and is 0 where the file names none. */
interface Version {
	gate: number;
	registered: Day;
	counts: Int32Array;
}

/** What one row says of one record. It is reused. */
export interface Entry extends Version {
	series: number;
	step: number;
	/** Its hour times two, plus its direction. */
	offset: number;
	line: number;
}

/** Shared by the months of one file. */
export interface FileState {
	/** The same object for all the parts of one stop and category. */
	series: StopName[];
	/** Rows that are held beside another for the same stop and time. */
	held: number;
	bytes: number;
	/** Told of a row that has taken the place of one with other counts. */
	onOverruled(month: Month, entry: Entry): void;
}

/** A later registration wins. Rows with and without a gate come from two downloads, and count the same riders. */
function outranks(a: Version, b: Version): boolean {
	if (a.gate !== b.gate && a.gate !== 0 && b.gate !== 0) return false;
	if (a.registered !== b.registered) return a.registered > b.registered;
	return a.gate === b.gate ? a.counts.every((count, index) => count === b.counts[index]) : b.gate === 0;
}

/** "2호선 강남 on 2019-05-01". With no `step`, the counts are the whole month's. */
export function stopAt({line, name}: StopName, month: Month, step?: number): Wording {
	const stop = `${line} ${name}`.trim();
	return step === undefined
		? msg('{stop} in {month}', {stop, month: formatMonth(month)})
		: msg('{stop} on {day}', {stop, day: formatDay(firstDayOf(month) + step)});
}

function grown<Values extends Uint32Array | Int32Array>(values: Values, length: number): Values {
	const larger = new (values.constructor as new (length: number) => Values)(length);
	larger.set(values);
	return larger;
}

/** A record's marks: its rows, then for each direction the slots that have a row, and those whose count is unknown. */
const [rowsAt, filledAt, unknownAt, marksWidth] = [0, 1, 3, 5];

/** Collects one month's rows. Some stations have two sets of gates, and so two rows that must be added. */
export class MonthTally {
	/** The series that it has, by their numbers in the file. */
	readonly #series: number[] = [];
	/** By a series' number: its place here, plus 1. */
	#places = new Int32Array(0);
	/** The rows that stand, for each cell that has several. */
	readonly #several = new Map<number, Version[]>();
	#counts = new Uint32Array(0);
	#marks = new Uint32Array(0);
	/** The gate and registration of each row that a record can have. */
	#versions = new Int32Array(0);
	/** How many rows a record can have, at most. */
	readonly #cells: number;

	constructor(
		readonly month: Month,
		readonly steps: number,
		readonly shape: Shape,
		readonly file: FileState,
	) {
		this.#cells = shape.hasHourRows ? 48 : shape.hasDirectionRows ? 2 : 1;
	}

	add(entry: Entry): void {
		const {width, offsets} = this.shape;
		const {series, offset, counts} = entry;
		const place = (series < this.#places.length && this.#places[series]) || this.#addSeries(series);
		const record = (place - 1) * this.steps + entry.step;
		const marks = this.#marks;
		const mark = record * marksWidth;
		const first = offset + offsets[0];
		if (marks[mark + filledAt + (first & 1)] & (1 << (first >> 1))) {
			this.#contest(record, entry);
			return;
		}
		marks[mark + rowsAt]++;
		for (let index = 0; index < offsets.length; index++) {
			const at = offset + offsets[index];
			marks[mark + filledAt + (at & 1)] |= 1 << (at >> 1);
			if (counts[index] === unknown) marks[mark + unknownAt + (at & 1)] |= 1 << (at >> 1);
			else this.#counts[record * width + at] = counts[index];
		}
		if (!this.shape.hasVersions) return;
		this.#versions[(record * this.#cells + offset) * 2] = entry.gate;
		this.#versions[(record * this.#cells + offset) * 2 + 1] = entry.registered;
	}

	/** The parts of each stop are added up here. */
	finish(): MonthCounts {
		const {steps, shape} = this;
		const {width} = shape;
		this.#checkIsWhatItSeems();
		const places = new Map<StopName, number>();
		const targets = this.#series.map(number => {
			const names = this.file.series[number];
			return places.get(names) ?? places.set(names, places.size).size - 1;
		});
		const records = places.size * steps;
		const counts = new Uint32Array(records * width);
		const marks = new Uint32Array(records * marksWidth);
		const registered = new Int32Array(records);
		for (let place = 0, next = 0; place < targets.length; place++) {
			const [from, to] = [place * steps, targets[place] * steps];
			const own = this.#counts.subarray(from * width, (from + steps) * width);
			if (targets[place] === next) {
				counts.set(own, to * width);
				next++;
			} else for (let at = 0; at < own.length; at++) counts[to * width + at] += own[at];
			for (let step = 0; step < steps; step++) this.#addMarks(from + step, to + step, marks, registered);
		}
		const stops = [...places.keys()];
		const rows = new Uint32Array(records);
		for (let record = 0; record < records; record++) rows[record] = marks[record * marksWidth + rowsAt];
		const covered = this.#covered(stops, marks, counts);
		const isSparse = shape.hasHourRows && shape.mayHaveGaps;
		return {
			month: this.month,
			steps,
			stops,
			counts,
			registered,
			rows,
			...(covered && {covered}),
			...(isSparse && {isSparse}),
		};
	}

	#addMarks(from: number, to: number, marks: Uint32Array, registered: Int32Array): void {
		marks[to * marksWidth + rowsAt] += this.#marks[from * marksWidth + rowsAt];
		for (let at = filledAt; at < marksWidth; at++) marks[to * marksWidth + at] |= this.#marks[from * marksWidth + at];
		for (let cell = 0; this.shape.hasVersions && cell < this.#cells; cell++)
			registered[to] = Math.max(registered[to], this.#versions[(from * this.#cells + cell) * 2 + 1]);
	}

	/** The slots that each record speaks of; undefined if all speak of all. */
	#covered(stops: StopName[], marks: Uint32Array, counts: Uint32Array): Uint32Array | undefined {
		const {steps} = this;
		const {width, offsets, hasHourRows, hasDirectionRows, mayHaveGaps} = this.shape;
		const whole = width === 2 ? 1 : allHours;
		const records = marks.length / marksWidth;
		const ofDay = [0, 1].map(side => {
			const days = new Array<number>(steps).fill(0);
			for (let record = 0; hasHourRows && record < records; record++)
				days[record % steps] |= marks[record * marksWidth + filledAt + side];
			return hasHourRows ? hoursCovered(days) : days;
		});
		const isExpected = [0, 1].map(side => hasDirectionRows || offsets.some(offset => offset % 2 === side));
		const covered = new Uint32Array(records * 2);
		let isAll = true;
		for (let record = 0; record < records; record++) {
			const mark = record * marksWidth;
			for (let side = 0; side < 2 && marks[mark + rowsAt] > 0; side++) {
				const filled = marks[mark + filledAt + side];
				if (!mayHaveGaps && isExpected[side] && (hasHourRows ? filled !== whole : filled === 0)) {
					throw new Refusal(
						msg('{stop} lacks a readable row for some hour or direction.', {
							stop: this.#describe(stops[Math.floor(record / steps)], record),
						}),
						msg('Import a file that has them all.'),
					);
				}
				// An hour with no column is one at which the metro is closed.
				const slots = hasHourRows ? ofDay[side][record % steps] : filled && whole;
				let unknowns = marks[mark + unknownAt + side];
				// Where only one of its parts is withheld, the others stand.
				for (let slot = 0; unknowns >> slot > 0; slot++)
					if (counts[record * width + slot * 2 + side] > 0) unknowns &= ~(1 << slot);
				covered[record * 2 + side] = slots & ~unknowns;
				isAll &&= covered[record * 2 + side] === whole;
			}
		}
		return isAll ? undefined : covered;
	}

	#checkIsWhatItSeems(): void {
		const {steps} = this;
		const doubled = new Set([...this.#several.keys()].map(cell => Math.floor(cell / this.#cells / steps)));
		if (doubled.size > 20 && doubled.size > this.#series.length / 2) {
			throw new Refusal(
				msg(
					'{count, number} of its stops have two different rows for one date in {month}, which is too many for sets of gates.',
					{count: doubled.size, month: formatMonth(this.month)},
				),
				msg('If it joins two versions of a download, import the one that is right.'),
			);
		}
		const isFirstOnly =
			steps > 1 && this.#marks.every((mark, at) => mark === 0 || at % (steps * marksWidth) < marksWidth);
		const largest = isFirstOnly ? this.#counts.findIndex(count => count > limits.ridersInDay) : -1;
		if (largest < 0) return;
		throw new Refusal(
			msg(
				"it seems to hold the month's totals, not a day's: it has only the 1st, and over {most, number} riders for {stop}.",
				{most: limits.ridersInDay, stop: this.#describeOwn(Math.floor(largest / this.shape.width))},
			),
			msg('Import the file that has each day.'),
		);
	}

	/** Settles a further row at once, so that repeats take no memory. */
	#contest(record: number, entry: Entry): void {
		const {width, offsets, repeats} = this.shape;
		const mark = record * marksWidth;
		const stored = entry.counts.map((_, index) => {
			const at = entry.offset + offsets[index];
			return this.#marks[mark + unknownAt + (at & 1)] & (1 << (at >> 1)) ? unknown : this.#counts[record * width + at];
		});
		let standing = [entry.counts];
		if (repeats === 'gates') standing = this.#standingGates(record, entry, stored);
		else if (repeats === 'add') {
			standing.push(stored);
			this.#marks[mark + rowsAt]++;
		} else if (stored.some((count, index) => count !== entry.counts[index])) this.file.onOverruled(this.month, entry);
		for (const [index, offset] of offsets.entries()) {
			const at = entry.offset + offset;
			const known = standing.filter(counts => counts[index] !== unknown);
			const sum = known.reduce((all, counts) => all + counts[index], 0);
			if (sum >= 2 ** 31) throw this.#tooManyRows(record, this.#marks[mark + rowsAt]);
			this.#counts[record * width + at] = sum;
			if (known.length > 0) this.#marks[mark + unknownAt + (at & 1)] &= ~(1 << (at >> 1));
			else this.#marks[mark + unknownAt + (at & 1)] |= 1 << (at >> 1);
		}
	}

	#standingGates(record: number, entry: Entry, counts: Int32Array): Int32Array[] {
		const cell = record * this.#cells + entry.offset;
		const [gate = 0, registered = 0] = this.#versions.subarray(cell * 2, cell * 2 + 2);
		const before = this.#several.get(cell) ?? [{gate, registered, counts}];
		if (before.some(version => outranks(version, entry))) return [counts];
		const kept = [...before.filter(version => !outranks(entry, version)), {...entry, counts: entry.counts.slice()}];
		this.file.held += kept.length - before.length;
		this.#marks[record * marksWidth + rowsAt] += kept.length - before.length;
		if (kept.length > limits.gatesAtStop || this.file.held > limits.furtherGateRows)
			throw this.#tooManyRows(record, kept.length);
		if (kept.length > 1) this.#several.set(cell, kept);
		else this.#several.delete(cell);
		if (this.shape.hasVersions)
			this.#versions.set([entry.gate, Math.max(...kept.map(version => version.registered))], cell * 2);
		return kept.map(version => version.counts);
	}

	#tooManyRows(record: number, count: number): Refusal {
		return new Refusal(
			msg('{stop} has {count} different rows, and so many cannot be sets of gates.', {
				stop: this.#describeOwn(record),
				count,
			}),
			msg('Import the download as it was published, with one row for each date, line and station.'),
		);
	}

	#describe(stop: StopName, record: number): Wording {
		return stopAt(stop, this.month, this.steps === 1 ? undefined : record % this.steps);
	}

	#describeOwn(record: number): Wording {
		return this.#describe(this.file.series[this.#series[Math.floor(record / this.steps)]], record);
	}

	#addSeries(number: number): number {
		if (number >= this.#places.length) this.#places = grown(this.#places, 2 * this.file.series.length);
		this.#places[number] = this.#series.push(number);
		if (this.#series.length * this.steps * marksWidth > this.#marks.length) {
			// A month mostly has the stops that the file has had so far.
			const records = Math.max(2 * this.#series.length, Math.min(this.file.series.length, 1000)) * this.steps;
			const size = (): number => this.#counts.byteLength + this.#marks.byteLength + this.#versions.byteLength;
			this.file.bytes -= size();
			this.#counts = grown(this.#counts, records * this.shape.width);
			this.#marks = grown(this.#marks, records * marksWidth);
			if (this.shape.hasVersions) this.#versions = grown(this.#versions, records * this.#cells * 2);
			this.file.bytes += size();
		}
		return this.#series.length;
	}
}

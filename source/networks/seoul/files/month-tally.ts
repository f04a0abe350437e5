import {type Day, daysIn, type Month} from '../../../model/calendar.ts';
import {Refusal} from '../../../model/errors.ts';
import {type Resolution, slotsIn} from '../../../query/packed-month.ts';

export interface StopName {
	line: string;
	name: string;
}

/**
 * One month of one file, with repeats dropped and gates added up. A record is one stop at one step: a day of
 * the month for daily data, the whole month for hourly data.
 */
export interface MonthCounts {
	month: Month;
	steps: number;
	stops: StopName[];
	/** [stop][step][slot][2] */
	counts: Uint32Array;
	/** [stop][step]: the registration date; 0 if there is none. */
	registered: Int32Array;
	/** [stop][step]: how many of the file's rows the record holds; 0 where there is no record. */
	rows: Uint32Array;
}

interface Version {
	gate: string;
	registered: Day;
	counts: Uint32Array;
}

/** Of several rows for one record: each gate's latest registration, without rows that repeat in every field. */
function standing(versions: Version[]): Version[] {
	const latest = new Map<string, Day>();
	for (const {gate, registered} of versions) latest.set(gate, Math.max(registered, latest.get(gate) ?? 0));
	// Rows with and without a gate come from different downloads, joined; they count the same riders.
	const newest = versions.reduce((best, version) => (version.registered >= best.registered ? version : best));
	const current = versions.filter(
		({gate, registered}) => registered === latest.get(gate) && (gate === '') === (newest.gate === ''),
	);
	return [...new Map(current.map(version => [`${version.gate} ${version.counts.join()}`, version])).values()];
}

function grown<Values extends Uint32Array | Int32Array>(values: Values, length: number): Values {
	const larger = new (values.constructor as new (length: number) => Values)(length);
	larger.set(values);
	return larger;
}

/** Collects one month's rows. Some stations have two sets of gates, and so two rows that must be added. */
export class MonthTally {
	readonly #steps: number;
	readonly #width: number;
	readonly #stops: StopName[] = [];
	/** By the stop's number in the file. */
	readonly #placeOfStop: number[] = [];
	/** By stop: the gate of its first row. */
	readonly #usualGates: string[] = [];
	/** By record, where its gate is another. */
	readonly #otherGates = new Map<number, string>();
	readonly #contested = new Map<number, Version[]>();
	#counts = new Uint32Array(0);
	#registered = new Int32Array(0);
	#rows = new Uint32Array(0);

	constructor(
		readonly month: Month,
		resolution: Resolution,
	) {
		this.#steps = resolution === 'daily' ? daysIn(month) : 1;
		this.#width = slotsIn[resolution] * 2;
	}

	add(stop: StopName & {number: number}, step: number, gate: string, registered: Day, counts: Uint32Array): void {
		const place = this.#placeOfStop[stop.number] ?? this.#addStop(stop, gate);
		const record = place * this.#steps + step;
		const start = record * this.#width;
		if (this.#rows[record] === 0) {
			this.#rows[record] = 1;
			this.#registered[record] = registered;
			if (gate !== this.#usualGates[place]) this.#otherGates.set(record, gate);
			for (let index = 0; index < counts.length; index++) this.#counts[start + index] = counts[index];
			return;
		}
		const versions = this.#contested.get(record) ?? [
			{
				gate: this.#otherGates.get(record) ?? this.#usualGates[place],
				registered: this.#registered[record],
				counts: this.#counts.slice(start, start + this.#width),
			},
		];
		versions.push({gate, registered, counts: counts.slice()});
		this.#contested.set(record, versions);
	}

	finish(): {counts: MonthCounts; duplicates: number} {
		let duplicates = 0;
		for (const [record, versions] of this.#contested) {
			const kept = standing(versions);
			duplicates += versions.length - kept.length;
			this.#settle(record, kept);
		}
		const records = this.#stops.length * this.#steps;
		const counts: MonthCounts = {
			month: this.month,
			steps: this.#steps,
			stops: this.#stops,
			counts: this.#counts.slice(0, records * this.#width),
			registered: this.#registered.slice(0, records),
			rows: this.#rows.slice(0, records),
		};
		return {counts, duplicates};
	}

	#settle(record: number, kept: Version[]): void {
		// No station has this many sets of gates, and their sum could overflow.
		if (kept.length > 8) {
			const {line, name} = this.#stops[Math.floor(record / this.#steps)];
			throw new Refusal(
				`${line} ${name} has ${kept.length} different rows for one date, so they cannot be its gates.`,
				'Import the download as the portal gives it, with one row for each date, line and station.',
			);
		}
		this.#rows[record] = kept.length;
		this.#registered[record] = Math.max(...kept.map(version => version.registered));
		for (let index = 0; index < this.#width; index++) {
			this.#counts[record * this.#width + index] = kept.reduce((sum, version) => sum + version.counts[index], 0);
		}
	}

	#addStop({line, name, number}: StopName & {number: number}, gate: string): number {
		this.#usualGates.push(gate);
		const place = this.#stops.push({line, name}) - 1;
		this.#placeOfStop[number] = place;
		if (this.#stops.length * this.#steps > this.#rows.length) {
			const records = this.#stops.length * 4 * this.#steps;
			this.#counts = grown(this.#counts, records * this.#width);
			this.#registered = grown(this.#registered, records);
			this.#rows = grown(this.#rows, records);
		}
		return place;
	}
}

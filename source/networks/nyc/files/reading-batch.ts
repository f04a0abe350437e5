import {type GateList, Gates} from './gates.ts';

/** Readings column by column, in the file's order. */
export interface ReadingBatch {
	/** All that the file has named so far. */
	gates: GateList;
	/** The gate's number. */
	gate: Uint32Array;
	/** Seconds since 1970 on the wall clock. */
	time: Float64Array;
	entries: Float64Array;
	exits: Float64Array;
	isRegular: Uint8Array;
	/** The row's number in the older layout, which has up to eight readings in a row; else 0. */
	row: Int32Array;
}

/** Above a week, which then goes to the writer in one piece. */
const batchReadings = 400_000;

/** A column with room for more. */
function grown<Column extends Uint8Array | Uint32Array | Int32Array | Float64Array>(column: Column): Column {
	const larger = new (column.constructor as new (length: number) => Column)(column.length * 2);
	larger.set(column);
	return larger;
}

/**
 * Readings, column by column. A list is cleared and filled again for the next turnstile,
 * because an object for each of 54 million readings would double the time of an import.
 */
export class Readings {
	length = 0;
	time = new Float64Array(256);
	entries = new Float64Array(256);
	exits = new Float64Array(256);
	isRegular = new Uint8Array(256);
	/** While a file is read, its gate's number stands in for the stop. */
	stopId = new Uint32Array(256);
	/** In the file being imported: the row's number, or 0 where each reading has its own row. In any other, -1. */
	row = new Int32Array(256);

	clear(): this {
		this.length = 0;
		return this;
	}

	push(time: number, entries: number, exits: number, isRegular: number, stopId: number, row: number): void {
		const at = this.length++;
		if (at === this.time.length) this.#grow();
		this.time[at] = time;
		this.entries[at] = entries;
		this.exits[at] = exits;
		this.isRegular[at] = isRegular;
		this.stopId[at] = stopId;
		this.row[at] = row;
	}

	pushFrom({time, entries, exits, isRegular, stopId, row}: Readings, at: number): void {
		this.push(time[at], entries[at], exits[at], isRegular[at], stopId[at], row[at]);
	}

	/** Time order. At one instant, the reading that counts comes first, whichever file came first. */
	compare(a: number, b: number): number {
		const {time, isRegular, entries, exits} = this;
		return time[a] - time[b] || isRegular[b] - isRegular[a] || entries[b] - entries[a] || exits[b] - exits[a];
	}

	/** How far apart the counters of two readings are. */
	distance(a: number, b: number): number {
		return Math.abs(this.entries[a] - this.entries[b]) + Math.abs(this.exits[a] - this.exits[b]);
	}

	#grow(): void {
		this.time = grown(this.time);
		this.entries = grown(this.entries);
		this.exits = grown(this.exits);
		this.isRegular = grown(this.isRegular);
		this.stopId = grown(this.stopId);
		this.row = grown(this.row);
	}
}

/** Collects a file's readings into batches. */
export class BatchBuilder {
	readonly gates = new Gates();
	readonly #list = new Readings();

	get isFull(): boolean {
		return this.#list.length >= batchReadings;
	}

	add(gate: number, time: number, entries: number, exits: number, isRegular: boolean, row = 0): void {
		const list = this.#list;
		const last = list.length - 1;
		const isAtOnce = last >= 0 && time === list.time[last] && gate === list.stopId[last];
		if (isAtOnce && entries === list.entries[last] && exits === list.exits[last] && +isRegular === list.isRegular[last])
			return;
		list.push(time, entries, exits, +isRegular, gate, row);
	}

	/** The readings since the last batch. */
	take(): ReadingBatch | undefined {
		const {length, stopId, time, entries, exits, isRegular, row} = this.#list;
		if (length === 0) return undefined;
		this.#list.clear();
		return {
			gates: this.gates.list,
			gate: stopId.slice(0, length),
			time: time.slice(0, length),
			entries: entries.slice(0, length),
			exits: exits.slice(0, length),
			isRegular: isRegular.slice(0, length),
			row: row.slice(0, length),
		};
	}
}

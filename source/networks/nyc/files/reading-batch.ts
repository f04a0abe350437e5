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
	row: Uint32Array;
}

/** Above a week, which then goes to the writer in one piece. */
const batchReadings = 400_000;
const startLength = 1 << 18;

/** A column with room for more. */
export function grown<Column extends Uint8Array | Uint32Array | Float64Array>(column: Column): Column {
	const larger = new (column.constructor as new (length: number) => Column)(column.length * 2);
	larger.set(column);
	return larger;
}

/** Collects a file's readings into batches. */
export class BatchBuilder {
	readonly gates = new Gates();
	#gate = new Uint32Array(startLength);
	#time = new Float64Array(startLength);
	#entries = new Float64Array(startLength);
	#exits = new Float64Array(startLength);
	#isRegular = new Uint8Array(startLength);
	#row = new Uint32Array(startLength);
	#length = 0;

	get isFull(): boolean {
		return this.#length >= batchReadings;
	}

	add(gate: number, time: number, entries: number, exits: number, isRegular: boolean, row = 0): void {
		const last = this.#length - 1;
		const isAtOnce = last >= 0 && time === this.#time[last] && gate === this.#gate[last];
		if (
			isAtOnce &&
			entries === this.#entries[last] &&
			exits === this.#exits[last] &&
			+isRegular === this.#isRegular[last]
		)
			return;
		const at = this.#length++;
		if (at === this.#gate.length) this.#grow();
		this.#gate[at] = gate;
		this.#time[at] = time;
		this.#entries[at] = entries;
		this.#exits[at] = exits;
		this.#isRegular[at] = isRegular ? 1 : 0;
		this.#row[at] = row;
	}

	/** The readings since the last batch. */
	take(): ReadingBatch | undefined {
		const length = this.#length;
		if (length === 0) return undefined;
		this.#length = 0;
		return {
			gates: this.gates.list,
			gate: this.#gate.slice(0, length),
			time: this.#time.slice(0, length),
			entries: this.#entries.slice(0, length),
			exits: this.#exits.slice(0, length),
			isRegular: this.#isRegular.slice(0, length),
			row: this.#row.slice(0, length),
		};
	}

	#grow(): void {
		this.#gate = grown(this.#gate);
		this.#time = grown(this.#time);
		this.#entries = grown(this.#entries);
		this.#exits = grown(this.#exits);
		this.#isRegular = grown(this.#isRegular);
		this.#row = grown(this.#row);
	}
}

import {limits} from '../../input/limits.ts';
import {BadRow} from '../../input/row.ts';
import {Refusal} from '../../model/errors.ts';
import {grouped} from '../../model/wording.ts';
import {routesOf, unknownRoutes} from './routes.ts';

/** A turnstile, and the stop that a file puts it at. */
export interface Gate {
	booth: string;
	unit: string;
	scp: string;
	name: string;
	line: string;
}

/** Readings column by column, in the file's order. */
export interface ReadingBatch {
	/** All that the file has named so far. */
	gates: Gate[];
	/** An index into `gates`. */
	gate: Uint32Array;
	/** Seconds since 1970 on the wall clock. */
	time: Float64Array;
	entries: Float64Array;
	exits: Float64Array;
	isRegular: Uint8Array;
	/** Which of the batch's rows holds the reading. The older layout has up to eight in a row. */
	row: Uint32Array;
}

/** Above a week, which then goes to the writer in one piece. */
const batchReadings = 400_000;
const startLength = 1 << 18;
/** The system has about 5,000. */
const mostGates = 10 * limits.stopsInFile;

function checkName(label: string, text: string): string {
	if (text === '') throw new BadRow(`${label} is empty`);
	if (/[\r\n]/.test(text) || text.length > 200) throw new BadRow(`${label} runs on: a quote may be missing`);
	return text;
}

/** Excel takes the position 01-03-01 for a date, and saves it as 1/3/2001. */
function restoreScp(scp: string): string {
	const date = /^(\d\d?)\/(\d\d?)\/(?:20)?(\d\d)$/.exec(scp);
	return date ? [date[1], date[2], date[3]].map(part => part.padStart(2, '0')).join('-') : scp;
}

/** A column with room for more. */
export function grown<Column extends Uint8Array | Uint32Array | Float64Array>(column: Column): Column {
	const larger = new (column.constructor as new (length: number) => Column)(column.length * 2);
	larger.set(column);
	return larger;
}

/** Collects a file's readings into batches. */
export class BatchBuilder {
	readonly #indexes = new Map<string, number>();
	readonly #gates: Gate[] = [];
	#gate = new Uint32Array(startLength);
	#time = new Float64Array(startLength);
	#entries = new Float64Array(startLength);
	#exits = new Float64Array(startLength);
	#isRegular = new Uint8Array(startLength);
	#row = new Uint32Array(startLength);
	#length = 0;
	#rows = 0;
	readonly #routes = new Map<string, string>();

	get isFull(): boolean {
		return this.#length >= batchReadings;
	}

	/** The gate's index. With no `stop`, its booth stands for one. */
	gate(booth: string, unit: string, scp: string, stop?: [station: string, lineName: string, division: string]): number {
		const key = `${booth}\n${unit}\n${scp}\n${stop?.join('\n')}`;
		const known = this.#indexes.get(key);
		if (known !== undefined) return known;
		if (this.#gates.length === mostGates) {
			throw new Refusal(`it names over ${grouped(mostGates)} turnstiles.`, 'Check that its columns are in place.');
		}
		const gate = {
			booth: checkName('C/A', booth).toUpperCase(),
			unit: checkName('UNIT', unit).toUpperCase(),
			scp: restoreScp(checkName('SCP', scp)),
			name: '',
			line: stop ? this.#routesOf(stop[1], stop[2]) : unknownRoutes,
		};
		gate.name = stop ? checkName('STATION', stop[0]) : `Booth ${gate.booth} ${gate.unit}`;
		this.#indexes.set(key, this.#gates.length);
		return this.#gates.push(gate) - 1;
	}

	add(gate: number, time: number, entries: number, exits: number, isRegular: boolean): void {
		const at = this.#length++;
		if (at === this.#gate.length) this.#grow();
		this.#gate[at] = gate;
		this.#time[at] = time;
		this.#entries[at] = entries;
		this.#exits[at] = exits;
		this.#isRegular[at] = isRegular ? 1 : 0;
		this.#row[at] = this.#rows;
	}

	endRow(): void {
		this.#rows++;
	}

	/** The readings since the last batch. */
	take(): ReadingBatch | undefined {
		const length = this.#length;
		if (length === 0) return undefined;
		this.#length = 0;
		this.#rows = 0;
		return {
			gates: this.#gates.slice(),
			gate: this.#gate.slice(0, length),
			time: this.#time.slice(0, length),
			entries: this.#entries.slice(0, length),
			exits: this.#exits.slice(0, length),
			isRegular: this.#isRegular.slice(0, length),
			row: this.#row.slice(0, length),
		};
	}

	#routesOf(lineName: string, division: string): string {
		const key = `${lineName}\n${division}`;
		const routes = this.#routes.get(key) ?? routesOf(lineName, division);
		this.#routes.set(key, routes);
		return routes;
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

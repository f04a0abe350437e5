import {nameKey} from '../model/names.ts';
import type {JsonRecord} from './json-scanner.ts';
import {cleanCell, type Row} from './row.ts';
import {keysOf, type TableSpec} from './table.ts';

/** Presents JSON records as rows, with their fields in the order of a table's columns. */
export class JsonRows<Name extends string> implements Row {
	line = 0;
	readonly length: number;
	readonly #wanted: string[][];
	readonly #columnOfKey = new Map<string, number>();
	readonly #values: unknown[];
	#record: JsonRecord['value'] = {};

	constructor(spec: TableSpec<Name>) {
		this.#wanted = keysOf(spec).map(([, keys]) => keys);
		this.length = this.#wanted.length;
		this.#values = new Array(this.length);
	}

	load({value, line}: JsonRecord): this {
		this.line = line;
		this.#record = value;
		this.#values.fill(undefined);
		for (const key in value) {
			const column = this.#columnOf(key);
			if (column >= 0) this.#values[column] = value[key];
		}
		return this;
	}

	text(column: number): string {
		const value = this.#values[column] ?? '';
		return cleanCell(typeof value === 'object' ? JSON.stringify(value) : String(value));
	}

	digits(column: number): number {
		const value = this.#values[column];
		if (typeof value === 'number') return Number.isSafeInteger(value) && value >= 0 ? value : Number.NaN;
		return typeof value === 'string' && /^\d{1,15}$/.test(value) ? Number(value) : Number.NaN;
	}

	raw(): string {
		return JSON.stringify(this.#record);
	}

	#columnOf(key: string): number {
		let column = this.#columnOfKey.get(key);
		if (column === undefined) {
			const wanted = nameKey(key);
			column = this.#wanted.findIndex(keys => keys.includes(wanted));
			if (this.#columnOfKey.size < 10_000) this.#columnOfKey.set(key, column);
		}
		return column;
	}
}

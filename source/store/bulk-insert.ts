import type Sqlite from 'better-sqlite3';
import {type Database, prepared} from './database.ts';

type Value = number | string | Buffer | null;

// better-sqlite3 takes time in the square of a statement's parameters to prepare it.
const rowsAtOnce = [32, 8, 2, 1];

/**
 * Inserts many rows with few statements. Binding values is most of an insert's cost, so those that
 * neighbouring rows share are bound once, by name.
 */
export class BulkInsert {
	readonly #width: number;
	readonly #values: Value[];
	readonly #statements: Sqlite.Statement[] = [];
	#length = 0;
	#shared: Record<string, Value> = {};

	/** `row` lists a row's values: "@date, ?, ?". */
	constructor(
		readonly db: Database,
		readonly table: string,
		readonly row: string,
	) {
		this.#width = row.split('?').length - 1;
		this.#values = new Array(rowsAtOnce[0] * this.#width).fill(null);
	}

	/** Sets the named values for the rows that follow. */
	share(values: Record<string, Value>): void {
		this.flush();
		this.#shared = values;
	}

	/** Adds the next `?` value. */
	push(value: Value): void {
		this.#values[this.#length++] = value;
		if (this.#length < this.#values.length) return;
		this.#statement(rowsAtOnce[0]).run(this.#shared, ...this.#values);
		this.#length = 0;
	}

	flush(): void {
		let start = 0;
		for (const rows of rowsAtOnce) {
			for (const size = rows * this.#width; this.#length - start >= size; start += size) {
				this.#statement(rows).run(this.#shared, ...this.#values.slice(start, start + size));
			}
		}
		this.#length = 0;
	}

	#statement(rows: number): Sqlite.Statement {
		// OR FAIL spares SQLite a journal for each statement; the file's transaction takes back a failure.
		this.#statements[rows] ??= prepared(
			this.db,
			`INSERT OR FAIL INTO ${this.table} VALUES ${Array(rows).fill(`(${this.row})`)}`,
		);
		return this.#statements[rows];
	}
}

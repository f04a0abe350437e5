import {Refusal} from '../../../model/errors.ts';
import {grouped} from '../../../model/wording.ts';
import type {Database} from '../../../store/database.ts';

export interface DictionarySpec {
	table: string;
	column: string;
	/** How many entries there is room for, and what to call them. */
	limit?: [most: number, plural: string];
}

/** Gives each text its id in a table, adding those that are new. The empty text is 0. */
export function dictionary(db: Database, {table, column, limit}: DictionarySpec): (text: string) => number {
	const find = db.prepare<[string], number>(`SELECT id FROM ${table} WHERE ${column} = ?`).pluck();
	const add = db.prepare(`INSERT INTO ${table} (${column}) VALUES (?)`);
	const ids = new Map([['', 0]]);
	return text => {
		let id = ids.get(text);
		if (id !== undefined) return id;
		id = find.get(text) ?? Number(add.run(text).lastInsertRowid);
		if (limit && id > limit[0]) {
			throw new Refusal(
				`it would make over ${grouped(limit[0])} ${limit[1]} (the last is "${text}"), which no railway has.`,
				'Check that its columns are under the right headers.',
			);
		}
		ids.set(text, id);
		return id;
	};
}

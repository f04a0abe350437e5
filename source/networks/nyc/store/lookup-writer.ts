import {counted} from '../../../model/wording.ts';
import type {Dataset} from '../../../store/dataset.ts';
import {markSuperseded} from '../../../store/file-log.ts';
import type {LookupRow} from '../files/lookups.ts';
import {nameBooths} from './booth-names.ts';

const blanks = (row: LookupRow): number => Object.values(row).filter(value => value === null).length;

/** Of rows with one key, the first with the fewest blanks. */
function distinct(rows: LookupRow[], key: string[]): LookupRow[] {
	const byKey = new Map<string, LookupRow>();
	for (const row of rows) {
		const text = key.map(column => row[column]).join('\n');
		const known = byKey.get(text);
		if (!known || blanks(row) < blanks(known)) byKey.set(text, row);
	}
	return [...byKey.values()];
}

/** A lookup adds to those before it, and overrules them where they differ. */
export function lookupDataset(kind: string, table: string, key: string[]): Dataset<LookupRow[]> {
	return {
		kind,
		open: ({db, fileId, shouldEmpty, countDuplicates, note}) => ({
			write(rows) {
				if (rows.length === 0) return;
				const isEmptied = shouldEmpty(kind);
				if (isEmptied) db.exec(`DELETE FROM ${table}`);
				const columns = Object.keys(rows[0]);
				const find = db.prepare<[LookupRow], LookupRow>(
					`SELECT * FROM ${table} WHERE ${key.map(column => `${column} = @${column}`).join(' AND ')}`,
				);
				const put = db.prepare(`REPLACE INTO ${table} (${columns}) VALUES (${columns.map(column => `@${column}`)})`);
				let [stored, revised] = [0, 0];
				for (const row of distinct(rows, key)) {
					const known = find.get(row);
					if (known && columns.every(column => known[column] === row[column])) continue;
					put.run(row);
					stored++;
					if (known) revised++;
				}
				countDuplicates(rows.length - stored);
				if (revised > 0) note(`It revises ${counted(revised, 'row')} of an earlier list.`);
				if (revised > 0 || isEmptied) markSuperseded(db, kind, [fileId]);
			},
			finish: () => nameBooths(db),
		}),
	};
}

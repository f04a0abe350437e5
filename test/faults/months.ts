import {mkdtempSync} from 'node:fs';
import {join} from 'node:path';
import {openSqlite} from '../../source/store/sqlite.ts';
import {generateSeoul} from '../bench/generate-seoul.ts';
import {scratch} from '../support/app.ts';

/** A folder of generated months, one file each, large enough to be read on the worker. */
export function generatedMonths(count: number) {
	return generateSeoul(mkdtempSync(join(scratch, 'months-')), count, {
		withHours: false,
	}).daily;
}

/** What a database holds, month by month, in its rows and in its packed copy. */
export function contentsOf(path: string) {
	const db = openSqlite(path);
	try {
		const all = (sql: string) => (db.pragma('user_version', {simple: true}) === 0 ? [] : db.prepare(sql).all());
		return {
			integrity: db.pragma('integrity_check', {simple: true}),
			months: all(
				`SELECT month, count(*) AS rows, sum(boardings * stop_id + alightings) AS sum FROM count_slots GROUP BY 1`,
			),
			evidence: all('SELECT month FROM contributions ORDER BY month'),
			packed: all('SELECT month, length(day_counts) AS bytes FROM packed_months ORDER BY month'),
			files: all(`SELECT path, stored FROM files WHERE state = 'current' ORDER BY path`),
		};
	} finally {
		db.close();
	}
}

/** The contents that the first `count` files of a whole import make. */
export function firstFiles(whole: ReturnType<typeof contentsOf>, count: number) {
	return {
		integrity: 'ok',
		months: whole.months.slice(0, count),
		evidence: whole.evidence.slice(0, count),
		packed: whole.packed.slice(0, count),
		files: whole.files.slice(0, count),
	};
}

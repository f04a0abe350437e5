import {mkdtempSync, readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {gunzipSync} from 'node:zlib';
import {openSqlite} from '../../source/store/sqlite.ts';
import {generateSeoul} from '../bench/generate-seoul.ts';
import {scratch} from '../support/app.ts';
import {projectRoot} from '../support/shared.ts';

/** A folder of generated months, one file each, large enough to be read on the worker. */
export function generatedMonths(count: number) {
	return generateSeoul(mkdtempSync(join(scratch, 'months-')), count, {
		withHours: false,
	}).daily;
}

/** A folder of a user's own months. Another number of stations gives other counts too, as a correction would. */
export function townMonths(count: number, stations = 400) {
	const folder = mkdtempSync(join(scratch, 'town-'));
	for (let month = 1; month <= count; month++) {
		const rows = Array.from({length: 28 * stations}, (_, at) => [
			`2024-0${month}-${String(1 + (at % 28)).padStart(2, '0')}`,
			`Halt ${Math.floor(at / 28)}`,
			(at * stations + month) % 997,
			(at * month) % 991,
		]);
		writeFileSync(join(folder, `2024-0${month}.csv`), `date,station,entries,exits\n${rows.join('\n')}\n`);
	}
	return folder;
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
			packed: all('SELECT month, checksum, day_checksum FROM packed_months ORDER BY month'),
			files: all(`SELECT path, stored FROM files WHERE state = 'current' ORDER BY path`),
			networks: all('SELECT id FROM networks'),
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
		networks: count > 0 ? whole.networks : [],
	};
}

/** A database that the released program wrote, and what it answered. */
export function format5() {
	const fixture = join(projectRoot, 'test', 'fixtures', 'format-5');
	const answers: Array<{args: string[]; rows: object[]}> = JSON.parse(readFileSync(`${fixture}.json`, 'utf8'));
	return {bytes: gunzipSync(readFileSync(`${fixture}.db.gz`)), answers};
}

// The least that an import of the hourly JSON can do: no cleaning, no keys, no search for duplicates.
import {readFileSync} from 'node:fs';
import {createRequire} from 'node:module';

const Sqlite = createRequire(import.meta.url)(
	Number(process.versions.napi) >= 10 ? 'better-sqlite3-13' : 'better-sqlite3',
);

const [json, database] = process.argv.slice(2);
const db = new Sqlite(database);
db.exec('CREATE TABLE subway_passengers_time (use_ym, line_no, station_name, time_term, pass_in, pass_out, reg_date)');

const padded = hour => String(hour).padStart(2, '0');
const hours = Array.from({length: 24}, (_, hour) => [
	`${padded(hour)}시-${padded(hour + 1)}시`,
	`hr_${hour}_get_on_nope`,
	`hr_${hour}_get_off_nope`,
]);
const recordsAtOnce = 4;
const insertOf = records =>
	db.prepare(`INSERT INTO subway_passengers_time VALUES ${Array(records * 24).fill('(?, ?, ?, ?, ?, ?, ?)')}`);

db.transaction(() => {
	const {DATA} = JSON.parse(readFileSync(json, 'utf8'));
	const insert = insertOf(recordsAtOnce);
	for (let start = 0; start < DATA.length; start += recordsAtOnce) {
		const batch = DATA.slice(start, start + recordsAtOnce);
		const values = [];
		for (const row of batch) {
			for (const [term, on, off] of hours) {
				values.push(row.use_mm, row.sbwy_rout_ln_nm, row.sttn, term, row[on], row[off], row.job_ymd);
			}
		}
		(batch.length === recordsAtOnce ? insert : insertOf(batch.length)).run(values);
	}
})();

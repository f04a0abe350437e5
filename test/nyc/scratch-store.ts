import {mkdtempSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {findFiles} from '../../source/input/find-files.ts';
import {readFiles} from '../../source/input/read-files.ts';
import {say} from '../../source/language/messages.ts';
import {openTemporary} from '../../source/store/connection.ts';
import {Data} from '../../source/store/data.ts';
import {importFiles} from '../../source/store/importer.ts';

/** Every fact, under names and not ids, so that two databases compare. */
export const factQueries = {
	days: 'SELECT * FROM nyc_station_days ORDER BY 1, 2, 3',
	hours: `SELECT month, station AS name, line, slot AS hour, sum(boardings) AS boardings, sum(alightings) AS alightings
		FROM count_slots GROUP BY 1, 2, 3, 4`,
	stops: 'SELECT station, routes, is_booth, complex_id, latitude, longitude FROM nyc_stops ORDER BY 1, 2, 3, 4, 5',
	audit: `SELECT date, turnstile, name, line, counter, reason, intervals, riders, left_out FROM nyc_audit
		LEFT JOIN stops ON stops.id = stop_id ORDER BY 1, 2, 3, 4, 5, 6, 7, 8, 9`,
};

/** The real importer and a real database in this process, for tests that import hundreds of times. */
export function scratchStore() {
	const folder = mkdtempSync(join(process.env.SUBWAY_TUI_TEST_SCRATCH ?? tmpdir(), 'nyc-'));
	const db = openTemporary();
	const addRun = db.prepare(`INSERT INTO runs (command, started_at, outcome) VALUES ('import', '', 'running')`);
	let count = 0;
	const all = (query: string) => db.prepare<[], Record<string, number & string>>(query).all();
	return {
		db,
		all,
		/** One run. */
		async import(texts: string[], options = {}) {
			const files = texts.flatMap(text => {
				const path = join(folder, `${count++}.txt`);
				writeFileSync(path, text);
				return findFiles(path, {database: join(folder, 'none.db')});
			});
			const id = Number(addRun.run().lastInsertRowid);
			const {results} = await importFiles({db, id, outcome: 'ok'}, files, {read: readFiles, ...options});
			return results.map(({result}) => ({...result, message: result.message && say(result.message)}));
		},
		facts() {
			const data = new Data(db);
			const packed = data.read(() => {
				const ridership = data.ridership('nyc');
				const by = {group: stop => `${stop.name} ${stop.line}`, period: day => day};
				return {
					packedDays: ridership.daily({}).totals(by),
					packedHours: ridership.hourly({}).totals({...by, hour: hour => hour}),
				};
			});
			return {days: all(factQueries.days), hours: all(factQueries.hours), audit: all(factQueries.audit), ...packed};
		},
	};
}

import {mkdirSync} from 'node:fs';
import {dirname} from 'node:path';
import {expect, test} from 'vitest';
import {migrations} from '../../db/sqlite/index.ts';
import {dayToNumber, monthToNumber} from '../../source/model/calendar.ts';
import {BatchBuilder} from '../../source/networks/nyc/files/reading-batch.ts';
import {contributeBatch} from '../../source/networks/nyc/store/packed-readings.ts';
import {blobOf, checksumOf} from '../../source/store/blobs.ts';
import {applicationId} from '../../source/store/migrations.ts';
import {openSqlite} from '../../source/store/sqlite.ts';
import {freshApp} from '../support/app.ts';
import {everyFourHours, type TestReading, turnstileFile} from './turnstile-files.ts';

/** A format 5 database of one turnstile in May 2019, from files that share no reading. */
function format5(files: TestReading[][], stop = ['456NQRW', '59 ST'], more = '') {
	const app = freshApp();
	const paths = files.map((readings, index) => app.write(`${index}.txt`, turnstileFile(readings)));
	mkdirSync(dirname(app.database), {recursive: true});
	const db = openSqlite(app.database);
	db.exec(`${migrations.slice(0, 5).join('\n')}
		PRAGMA user_version = 5; PRAGMA application_id = ${applicationId};
		INSERT INTO runs (id, command, started_at, outcome) VALUES (1, 'import', '2020-01-01T00:00:00Z', 'ok');
		INSERT INTO nyc_turnstiles VALUES (1, 'A002', 'R051', '02-00-00');
		INSERT INTO stops VALUES (1, 'nyc', '${stop[0]}', '${stop[1]}');`);
	const addFile = db.prepare(
		`INSERT INTO files (run_id, path, kind, status, read, stored, duplicates, rejected, hash, state)
		VALUES (1, @path, @kind, 'imported', @rows, @rows, 0, 0, @path, 'current')`,
	);
	const builder = new BatchBuilder();
	const gate = builder.gates.indexOf('A002', 'R051', '02-00-00');
	for (const [index, readings] of files.entries()) {
		addFile.run({path: paths[index], kind: 'nyc-turnstile', rows: readings.length});
		db.exec(`INSERT INTO nyc_file_months VALUES (201905, ${index + 1});
			REPLACE INTO daily_counts VALUES (${dayToNumber(Math.floor(readings[0].time / 86_400))}, 1, 0, 0, NULL, ${index + 1})`);
		// The stop's id was packed where the row's number is now.
		for (const {time, entries} of readings) builder.add(gate, time, entries, 0, true, 1);
	}
	contributeBatch(builder.take(), (month, {ends, readings}, week) => {
		expect(monthToNumber(month)).toBe(201905);
		const blobs = [Uint32Array.of(1), ends, readings].map(blobOf);
		const checksums = [checksumOf(blobs.slice(0, 1)), checksumOf(blobs.slice(1))];
		db.prepare('INSERT INTO nyc_readings VALUES (?, ?, ?, ?, ?, ?)').run(dayToNumber(week), checksums, blobs);
	});
	db.exec(more);
	db.close();
	const total = async () => (await app.rows('sql', 'SELECT total(entries) AS n FROM nyc_station_days'))[0].n;
	return {app, paths, total};
}

const [monday, tuesday] = [everyFourHours('2019-05-06 00:00', [0, 70]), everyFourHours('2019-05-10 00:00', [90, 95])];

test('weekly files get their own weeks back', async () => {
	const {app, paths, total} = format5([monday, everyFourHours('2019-05-20 00:00', [100, 101, 103])]);
	expect(await total()).toBe(73);
	await app.ok('remove', paths[0]);
	expect(await total()).toBe(3);
});

test.each([
	[0, 1, 5],
	[1, 0, 70],
])('a week from two files goes with file %i, and importing the other restores its part', async (gone, kept, left) => {
	const {app, paths, total} = format5([monday, tuesday]);
	expect(await total()).toBe(75);
	const {stdout, stderr} = await app.run('remove', paths[gone]);
	expect(stdout + stderr).toContain(`${kept}.txt`);
	expect(await total()).toBe(0);
	await app.ok('import', paths[kept]);
	expect(await total()).toBe(left);
});

test('a booth with routes and no station keeps its routes, and takes its name from a lookup', async () => {
	const alias = `INSERT INTO nyc_booth_names VALUES ('R051', 'A002 (456NQRW)', 'Booth A002 R051', '456NQRW')`;
	const {app} = format5([monday], ['456NQRW', 'Booth A002 (456NQRW) R051'], alias);
	const stops = () => app.rows('sql', 'SELECT station, routes FROM nyc_station_days');
	expect(await stops()).toEqual([{station: 'Booth A002 R051', routes: '456NQRW'}]);
	await app.ok('import', app.write('names.csv', 'Remote,Booth,Station,Line Name\nR051,A002,LEXINGTON AVE,456NQR\n'));
	expect(await stops()).toEqual([{station: 'LEXINGTON AVE', routes: '456NQRW'}]);
});

import {spawnSync} from 'node:child_process';
import {chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync} from 'node:fs';
import {dirname, join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {openSqlite} from '../../source/store/sqlite.ts';
import {archive} from '../netherlands/files.ts';
import {everyFourHours, turnstileFile} from '../nyc/turnstile-files.ts';
import {type App, bin, freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {contentsOf, firstFiles, generatedMonths} from './months.ts';

const may = dailyFile('20190501,2호선,강남,100,90,20190504');
const runUnder = (app: App, [program, ...rest]: string[], ...args: string[]) =>
	spawnSync(program, [...rest, process.execPath, bin, ...args], {env: app.env, encoding: 'utf8'});

test('a full disk stops the import with a message, keeps whole files, and a later run finishes', async () => {
	const folder = generatedMonths(8);
	const [app, undisturbed] = [freshApp(), freshApp()];
	await undisturbed.ok('import', folder);
	const whole = contentsOf(undisturbed.database);
	// A limit on file size fails the same writes as a full disk, and needs no privileges.
	const {status, stderr} = runUnder(app, ['bash', '-c', 'ulimit -f 3000; exec "$@"', '-'], 'import', folder);
	expect([status, stderr]).toEqual([1, expect.stringMatching(/subway\.db: the disk is full.*\n.*Free some space/)]);
	const left = contentsOf(app.database);
	expect(left.files.length).toBeGreaterThan(0);
	expect(left).toEqual(firstFiles(whole, Math.min(left.files.length, 7)));
	await app.ok('import', folder);
	expect(contentsOf(app.database)).toEqual(whole);
});

// Root may write anywhere until it gives that up.
const asOrdinaryUser =
	process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : ['env'];

test('in a read-only folder, reports work and an import says what is wrong', async () => {
	const app = freshApp();
	await app.ok('import', app.write('may.csv', may));
	const folder = dirname(app.database);
	for (const name of readdirSync(folder)) chmodSync(join(folder, name), 0o444);
	chmodSync(folder, 0o555);
	try {
		expect(runUnder(app, asOrdinaryUser, 'report', '--trend', '--format', 'csv').stdout).toContain('2019-05,1,100,90');
		for (const database of [app.database, join(folder, 'new.db')]) {
			const {status, stderr} = runUnder(
				app,
				asOrdinaryUser,
				'import',
				app.write('june.csv', may.replace('0501', '0601')),
				'--db',
				database,
			);
			expect([status, stderr]).toEqual([
				1,
				expect.stringMatching(/\.db: the database cannot be opened or written.*\n.*permissions/),
			]);
		}
	} finally {
		chmodSync(folder, 0o755);
	}
});

describe.concurrent.each([
	['a text file', /not a subway-tui database/, (app: App) => writeFileSync(app.database, 'My thesis')],
	[
		"another program's database",
		/not a subway-tui database/,
		(app: App) => openSqlite(app.database).exec('CREATE TABLE notes (text)').close(),
	],
	[
		'a database from a newer version',
		/newer subway-tui.*format 999/,
		async (app: App) => {
			await app.ok('import', app.write('may.csv', may));
			openSqlite(app.database).exec('PRAGMA user_version = 999').close();
		},
	],
])('%s', (_, message, make) => {
	test('is refused untouched', async () => {
		const app = freshApp();
		mkdirSync(dirname(app.database));
		await make(app);
		const state = () => [readdirSync(dirname(app.database)), readFileSync(app.database).toString('base64')];
		const before = state();
		for (const args of [['import', app.write('may.csv', may)], ['report'], ['history'], ['sql', 'SELECT 1']]) {
			expect(await app.run(...args)).toEqual({code: 1, stdout: '', stderr: expect.stringMatching(message)});
		}
		expect(state()).toEqual(before);
	});
});

test.concurrent.each([
	['cut short', (bytes: Buffer) => bytes.subarray(0, bytes.length / 2)],
	['overwritten', (bytes: Buffer) => bytes.fill(0x5a, 200)],
])('a database that was %s is called damaged', async (_, damage) => {
	const app = freshApp();
	await app.ok('import', app.write('may.csv', may));
	writeFileSync(app.database, damage(readFileSync(app.database)));
	for (const args of [['report'], ['import', 'may.csv'], ['history']]) {
		expect(await app.run(...args)).toEqual({
			code: 1,
			stdout: '',
			stderr: expect.stringMatching(/subway\.db: the database is damaged.*\n.*backup/),
		});
	}
});

test('a flipped bit in the packed counts, which SQLite cannot see, never becomes a wrong number', async () => {
	const app = freshApp();
	await app.ok('import', app.write('may.csv', dailyFile('20190502,2호선,강남,1234567,7654321,')));
	const bytes = readFileSync(app.database);
	bytes[bytes.indexOf(Buffer.from(Uint32Array.of(1_234_567, 7_654_321).buffer))] ^= 1;
	writeFileSync(app.database, bytes);
	expect(await app.run('report', '--weekday')).toEqual({
		code: 1,
		stdout: '',
		stderr: expect.stringContaining('201905 fail their checksum'),
	});
});

test.each([
	['contributions', 'data', 'import later.txt'],
	['packed_months', 'day_counts', 'import later.txt'],
	['departure_days', 'cells', 'report --delays'],
	['departure_services', 'services', 'report --delays --by train'],
])('damage inside %s.%s stops `%s`, and is never built upon', async (table, column, command) => {
	const app = freshApp();
	app.write('later.txt', turnstileFile(everyFourHours('2019-05-04 12:00', [30, 40])));
	const earlier = app.write('earlier.txt', turnstileFile(everyFourHours('2019-05-04 00:00', [0, 10, 20])));
	await app.ok('import', earlier, app.write('trains.csv', archive([{time: '2024-05-01T08:00:00+02:00'}])));
	const db = openSqlite(app.database);
	db.function('flipped', (blob: Buffer) => blob.fill(blob[0] ^ 1, 0, 1));
	db.exec(`UPDATE ${table} SET ${column} = flipped(${column})`);
	db.close();
	expect(await app.run(...command.split(' '))).toMatchObject({
		code: 1,
		stderr: expect.stringMatching(/the database is damaged .* fail their checksum/),
	});
});

import {spawnSync} from 'node:child_process';
import {chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync} from 'node:fs';
import {dirname, join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {openSqlite} from '../../source/store/sqlite.ts';
import {archive} from '../netherlands/files.ts';
import {everyFourHours, turnstileFile} from '../nyc/turnstile-files.ts';
import {type App, bin, freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {contentsOf, firstFiles, format5, generatedMonths, townMonths} from './months.ts';

const may = dailyFile('20190501,2호선,강남,100,90,20190504');
const runUnder = (app: App, [program, ...rest]: string[], ...args: string[]) =>
	spawnSync(program, [...rest, process.execPath, bin, ...args], {cwd: app.folder, env: app.env, encoding: 'utf8'});

/** A limit on file size fails the same writes as a full disk, and needs no privileges. */
const withRoomFor = (kilobytes: number, app: App, ...args: string[]) =>
	runUnder(app, ['bash', '-c', `ulimit -f ${kilobytes}; exec "$@"`, '-'], ...args);
const isFull = {status: 1, stderr: expect.stringMatching(/subway\.db: the disk is full.*\n.*Free some space/)};

test.each([
	['a built-in network', 3000, () => ['import', generatedMonths(8)]],
	["a user's network", 2000, () => ['import', townMonths(8), '--network', 'town']],
])('a full disk stops the import of %s, keeps whole files, and a later run finishes', async (_, room, make) => {
	const [app, undisturbed, command] = [freshApp(), freshApp(), make()];
	await undisturbed.ok(...command);
	const whole = contentsOf(undisturbed.database);
	expect(withRoomFor(room, app, ...command)).toMatchObject(isFull);
	const left = contentsOf(app.database);
	expect(left.files.length).toBeGreaterThan(0);
	expect(left).toEqual(firstFiles(whole, Math.min(left.files.length, 7)));
	await app.ok(...command);
	expect(contentsOf(app.database)).toEqual(whole);
});

test('a full disk stops a replacement, a removal and an undo with nothing changed', async () => {
	const [app, folder] = [freshApp(), townMonths(3)];
	await app.ok('import', folder, '--network', 'town');
	const whole = contentsOf(app.database);
	for (const command of [['import', townMonths(1, 390), '--replace'], ['remove', folder], ['undo']]) {
		expect(withRoomFor(150, app, ...command), command[0]).toMatchObject(isFull);
		expect(contentsOf(app.database)).toEqual(whole);
	}
	await app.ok('undo');
	expect(contentsOf(app.database)).toEqual(firstFiles(whole, 0));
});

test('a full disk leaves a database of format 5 as it was, for a later run to migrate', async () => {
	const [app, {bytes, answers}] = [freshApp(), format5()];
	app.write('db/subway.db', bytes);
	expect(withRoomFor(150, app, 'history')).toMatchObject(isFull);
	expect(readFileSync(app.database).equals(bytes)).toBe(true);
	for (const {args, rows} of answers) expect(await app.rows(...args), args.join(' ')).toMatchObject(rows);
});

test.each([
	['brief', 'network', '--force', '--out', 'out/page.html'],
	['export', 'out', '--format', 'csv'],
	['export', 'out', '--format', 'parquet'],
])('a full disk leaves the last good output of %s %s %s %s', async (...command) => {
	const app = freshApp();
	const output = () =>
		readdirSync(join(app.folder, 'out'), {recursive: true, withFileTypes: true})
			.filter(entry => entry.isFile())
			.map(({parentPath, name}) => [name, readFileSync(join(parentPath, name), 'base64')]);
	await app.ok('import', app.write('may.csv', may));
	await app.ok(...command);
	const before = output();
	await app.ok('import', generatedMonths(2));
	// Reading the database takes 32 kB.
	expect(withRoomFor(32, app, ...command)).toMatchObject({
		status: 1,
		stderr: expect.stringMatching(/out.*: the \w+ cannot be written.*\n./),
	});
	expect(output()).toEqual(before);
});

test('a full disk leaves the last good maps of report --out', async () => {
	const app = freshApp();
	const day = (riders: number) =>
		Array.from({length: 300 * 24}, (_, at) => {
			const stop = Math.floor(at / 24);
			return `2024-05-13,${at % 24},Halt ${stop},${40.5 + (stop % 20) / 50},${3.5 + stop / 999},${riders + stop}\n`;
		}).join('');
	const add = (riders: number) =>
		app.ok('import', app.write('day.csv', `date,hour,station,lat,lon,entries\n${day(riders)}`), '--network', 'town');
	const command = ['report', '--map', '--all', '--out', 'maps', '--force'];
	const maps = () =>
		readdirSync(join(app.folder, 'maps')).map(name => readFileSync(join(app.folder, 'maps', name), 'utf8'));
	await add(10);
	await app.ok(...command);
	const before = maps();
	await add(900);
	expect(withRoomFor(32, app, ...command)).toMatchObject({
		status: 1,
		stderr: expect.stringContaining('cannot be written'),
	});
	expect(maps()).toEqual(before);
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

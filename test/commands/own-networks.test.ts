import fc from 'fast-check';
import iconv from 'iconv-lite';
import {expect, test} from 'vitest';
import {type App, freshApp} from '../support/app.ts';
import {hasProgram} from '../support/programs.ts';
import {expectReversible} from '../support/reversibility.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {projectRoot} from '../support/shared.ts';
import {openTerminal} from '../support/terminal.ts';
import {zipOf} from '../support/zip.ts';

const lisbon = ['Rossio', 'Alameda', 'Oriente', 'Saldanha'];
const oslo = ['Tøyen', 'Majorstuen', 'Sognsvann', 'Helsfyr'];

/** Each station has 10 riders on each date. */
const counts = (stations = lisbon, dates = ['2024-05-01', '2024-05-02'], header = 'date,station,entries') =>
	[header, ...dates.flatMap(date => stations.map(name => `${date},${name},10`)), ''].join('\n');
const yearless = counts(lisbon, ['5,1', '5,2'], 'month,day,station,entries');

const own = async (app: App) =>
	(await app.rows('networks')).filter(({network}) => !/^(seoul|nyc|mta|nl)$/.test(network));
const trend = async (app: App, ...flags: string[]) =>
	(await app.rows('report', '--trend', ...flags)).map(({period, boardings}) => [period, boardings]);

test('a network is made by its first stored file, and by no refusal or dry run', async () => {
	const app = freshApp();
	const file = app.write('a.csv', counts());
	await app.ok('import', file, '--network', 'lisbon-metro', '--dry-run');
	expect(
		(await app.run('import', app.write('b.csv', `${counts()}x,Rossio,1\n`), '--network', 'b', '--strict')).code,
	).toBe(1);
	expect(await own(app)).toEqual([]);
	const {stdout, stderr} = await app.run('import', file, '--network', 'Lisbon-Metro');
	expect(stderr).toContain('The new network lisbon-metro is called "Lisbon Metro". It has no holidays');
	expect(stdout).toContain('report --weekday --network lisbon-metro');
	expect(await trend(app)).toEqual([['2024-05', 80]]);
	expect((await app.panels('report', '--trend', '--days', 'workday'))[0].notes.join()).toContain('has no holidays');
});

test.each([
	[['--network', 'Mexico City'], 'such as mexico-city'],
	[['--network', 'seoul', '--name', 'Mine'], 'built in'],
	[['--network', 'a', '--country', 'Portugl'], 'PT (Portugal)'],
	[['--network', 'a', '--country', 'AU-NWS'], 'AU-NSW'],
	[['--columns', 'staton=2'], 'Did you mean station?'],
	[['--encoding', 'big6'], 'Did you mean big5?'],
])('%s is a mistake in the arguments', async (flags, text) => {
	const app = freshApp();
	const outcome = await app.run('import', app.write('a.csv', counts()), ...flags);
	expect(outcome).toMatchObject({code: 2, stderr: expect.stringContaining(text)});
});

test('a doubt in a folder exits 1, and the command that it prints settles it', async () => {
	const app = freshApp();
	app.write("it's here/a b.csv", yearless);
	const {code, stderr, files} = await app.import("it's here", '--network', 'lisbon', '--strict');
	const command = `subway-tui import 'it'\\''s here/a b.csv' --strict --network lisbon --format json --year `;
	expect([code, files[0].status]).toEqual([1, 'refused']);
	for (const text of [stderr, files[0].message]) expect(text).toContain(command);
});

test('each file of a zip can be given its own flags', async () => {
	const app = freshApp();
	app.write('a.zip', await zipOf({'one.csv': yearless, 'two.csv': yearless.replaceAll(',10', ',20')}));
	expect((await app.run('import', 'a.zip', '--network', 'lisbon')).stderr).toContain('import a.zip/two.csv --network');
	await app.ok('import', 'a.zip/one.csv', '--network', 'lisbon', '--year', '2023');
	await app.ok('import', 'a.zip/two.csv', '--year', '2024');
	expect((await trend(app)).filter(([, riders]) => riders)).toEqual([
		['2023-05', 80],
		['2024-05', 160],
	]);
	expect((await app.run('import', 'a.zip/three.csv')).stderr).toContain('holds no file a.zip/three.csv');
});

test('the same bytes with other flags take the place of their earlier reading', async () => {
	const app = freshApp();
	const file = app.write('in/a.csv', yearless);
	await app.ok('import', 'in', '--network', 'lisbon', '--year', '2023');
	expect((await app.import(file)).files[0].status).toBe('unchanged');
	expect((await app.import('in', '--network', 'lisbon', '--year', '2023')).files[0].status).toBe('unchanged');
	expect((await app.import('in', '--year', '2024')).files[0].message).toContain(
		'takes the place of its earlier reading',
	);
	expect(await trend(app)).toEqual([['2024-05', 80]]);
	await app.ok('import', file, '--network', 'porto');
	expect(await own(app)).toMatchObject([{network: 'porto', from: '2024-05-01', stations: 4}]);
});

test('a twin network gets a warning, and the command that it names mends it', async () => {
	const app = freshApp();
	await app.ok('import', app.write('a.csv', counts()), '--network', 'lisbon');
	const june = app.write('b.csv', counts(lisbon, ['2024-06-01']));
	expect((await app.run('import', june, '--network', 'x')).stderr).toContain('x has the stations of lisbon');
	await app.ok('import', june, '--network', 'lisbon');
	expect(await own(app)).toMatchObject([{network: 'lisbon', to: '2024-06-01'}]);
	const slip = await app.run('import', app.write('c.csv', counts(oslo)), '--network', 'lisbom');
	expect(slip.stderr).toContain('lisbom is spelled much like lisbon');
});

test('a folder that went in under a mistyped id moves whole, with its list of stations', async () => {
	const app = freshApp();
	app.write('in/a.csv', counts());
	app.write(
		'in/b.csv',
		`station,latitude,longitude\n${lisbon.map((name, at) => `${name},38.7${at},-9.1${at}\n`).join('')}`,
	);
	await app.ok('import', 'in', '--network', 'lisbom');
	await app.ok('import', 'in', '--network', 'lisbon');
	expect(await own(app)).toMatchObject([{network: 'lisbon', lacks: expect.not.stringContaining('positions')}]);
});

test('a file is kept out of a network that is plainly not its own', async () => {
	const app = freshApp();
	await app.ok('import', app.write('a.csv', counts()), '--network', 'lisbon');
	await app.ok('import', app.write('b.csv', counts(oslo)), '--network', 'oslo');
	const seoul = dailyFile(...['강남', '역삼', '선릉'].map(name => `20190501,2호선,${name},1,1,20190504`));
	for (const [text, network, says] of [
		[counts(oslo, ['2024-06-01']), 'lisbon', 'those of oslo, not of lisbon'],
		[seoul, 'lisbon', 'built-in network seoul'],
		[counts(['Aa', 'Bb', 'Cc']), 'seoul', '--network and a new id'],
		['station,area\nRossio,Baixa\nOriente,East\n', 'nl', 'nl takes no files of this kind'],
	]) {
		const outcome = await app.run('import', app.write('c.csv', text), '--network', network);
		expect(outcome).toMatchObject({code: 1, stderr: expect.stringContaining(says)});
	}
});

test('--name and --country change a network, whose name stays as it was typed', async () => {
	const app = freshApp();
	const file = app.write('a.csv', counts(lisbon, ['1998-04-24', '1998-04-25', '2024-06-10', '2024-06-11']));
	await app.ok('import', file, '--network', 'lisbon');
	await app.ok('import', file, '--name', 'Seoul', '--country', 'portugal');
	expect(
		await trend(app, '--by', 'day', '--days', 'holiday').then(rows => rows.filter(([, riders]) => riders)),
	).toEqual([
		['1998-04-25', 40],
		['2024-06-10', 40],
	]);
	expect((await app.rows('networks', '--lang', 'ko')).at(-1).name).toBe('Seoul');
	await app.ok('import', file, '--country', 'none');
	expect(await own(app)).toMatchObject([{name: 'Seoul', lacks: expect.stringContaining('holidays')}]);
});

test.each([[['undo']], [['remove', 'a.csv']], [['remove', '--network', 'lisbon']]])(
	'after %s, the network of the last file is gone, and can be made again',
	async words => {
		const app = freshApp();
		await app.ok('import', app.write('a.csv', counts()), '--network', 'lisbon');
		expect((await app.run(...words)).stderr).toContain('network lisbon with no files');
		expect(await own(app)).toEqual([]);
		await app.ok('import', app.write('b.csv', counts(oslo.slice(1))), '--network', 'lisbon');
		expect(await own(app)).toMatchObject([{stations: 3}]);
	},
);

test("a user's network takes the place of the sample", async () => {
	const app = freshApp();
	await app.ok('import', `${projectRoot}/data/sample`);
	await app.ok('import', app.write('a.csv', counts()), '--network', 'lisbon');
	expect((await app.rows('networks')).filter(({stations}) => stations)).toMatchObject([{network: 'lisbon'}]);
});

test('watch takes a later file with no flags, in the encoding of the first, and logs the command for a doubt', async () => {
	const app = freshApp();
	const encoded = (dates?: string[]) => iconv.encode(counts([...lisbon, 'Cais do Sodré', 'Praça'], dates), 'cp850');
	await app.ok('import', app.write('a.csv', encoded()), '--network', 'lisbon', '--encoding', 'cp850');
	app.write('in/b.csv', encoded(['2024-06-01']));
	app.write('in/c.csv', counts(oslo));
	const {stdout, stderr} = await app.run('watch', 'in', '--once', '--settle', '1');
	expect(stdout + stderr).toContain('subway-tui import in/c.csv --network NAME');
	expect(await own(app)).toMatchObject([{to: '2024-06-01', stations: 6}]);
});

test.skipIf(!hasProgram('tmux'))('a terminal is asked, and told the command that would have done it', async () => {
	const app = freshApp();
	app.write('in/a.csv', yearless);
	app.write('in/b.csv', counts(lisbon, ['2024-06-10']));
	const terminal = openTerminal(app, {width: 200, height: 60});
	terminal.launch(['import', 'in']);
	for (const [question, answer] of [
		['Which year', '2023'],
		['Which network', 'Metro de Lisboa'],
		['Whose holidays', 'XX'],
		['does not take "XX"', 'PT'],
	]) {
		await terminal.shows(new RegExp(`${question}[^>]*>\\s*$`));
		terminal.enter(answer);
	}
	await terminal.shows('Imported 2 files');
	expect(terminal.screen()).toMatch(
		/Without the questions: .*a\.csv.* --network metro-de-lisboa --name 'Metro de Lisboa' --country PT/,
	);
	expect(await own(app)).toMatchObject([{name: 'Metro de Lisboa', from: '2023-05-01', to: '2024-06-10'}]);
	expect(await app.rows('history')).toMatchObject([{outcome: 'ok'}]);

	terminal.launch(['import', app.write('c.csv', counts(oslo))]);
	await terminal.shows(/c\.csv: its stations[\s\S]*>/);
	terminal.press('C-c');
	await terminal.shows('c.csv --network NAME');
	expect(await terminal.ask('echo $?')).toBe('130');
});

test("any imports and removals leave a user's network as a fresh import would", async () => {
	const row = fc.record({
		date: fc.constantFrom('2024-04-30', '2024-05-01', '2024-05-02'),
		name: fc.constantFrom(...lisbon),
		riders: fc.nat(99),
	});
	const file = fc
		.tuple(
			fc.constantFrom('entries', 'exits'),
			fc.uniqueArray(row, {minLength: 1, selector: each => each.date + each.name}),
		)
		.map(([way, rows]) => [`date,station,${way}`, ...rows.map(each => Object.values(each).join()), ''].join('\n'));
	await expectReversible({
		files: fc.array(file, {minLength: 2, maxLength: 4}),
		always: ['--network', 'lisbon'],
		facts: async app => [
			await own(app),
			await app.rows('sql', 'SELECT * FROM ridership_days ORDER BY 2, 4'),
			await app.rows('report', '--ranking'),
		],
		seed: 7,
		numRuns: 6,
	});
});

import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {gunzipSync} from 'node:zlib';
import {sum} from 'd3-array';
import {expect, test} from 'vitest';
import {statedCause} from '../../source/networks/netherlands/files/ns-departures.ts';
import {openSqlite} from '../../source/store/sqlite.ts';
import {freshApp} from '../support/app.ts';
import {projectRoot} from '../support/shared.ts';
import {archive, reply, saved, train} from './files.ts';

test.each([
	['Rijdt niet door een defecte trein', 'defecte trein'],
	['Later vertrek door werkzaamheden.', 'werkzaamheden'],
	['Rijdt niet verder dan Rotterdam C. door een sein- en wisselstoring', 'sein- en wisselstoring'],
	['Rijdt niet op last van de politie', 'op last van de politie'],
	['Rijdt niet om veiligheidsredenen', 'veiligheidsredenen'],
	['Door een seinstoring rijdt deze trein niet', 'seinstoring'],
	['Rijdt door naar Almere door een wisselstoring. Stap achter in', 'wisselstoring'],
	['Cancelled due to a signal failure', 'signal failure'],
	['Rijdt niet', undefined],
	['Rijdt door naar Almere', undefined],
	['Stopt niet in Zaandam', undefined],
	['Stopt niet in Apeldoorn en Doorn', undefined],
	['18:58 IC Alkmaar spoor 7a eerder in Alkmaar', undefined],
	['Kortere trein, extra druk en mogelijk vol', undefined],
	['Kortere trein door een defecte trein', undefined],
])('"%s" gives the cause %s', (message, cause) => {
	expect(statedCause([message])).toBe(cause);
});

test('of several messages, the one about the departure itself gives the cause', () => {
	expect(statedCause(['Stopt niet in Weesp door werkzaamheden', 'Later vertrek door een seinstoring'])).toBe(
		'seinstoring',
	);
});

const at = (minute: number) => `2026-01-02T08:${minute}:00+0100`;
const saying = (message: string, more = {}) => ({messages: [{message, style: 'WARNING'}], ...more});
const board = reply('ASD', [
	train(1, at(10), 600, saying('Later vertrek door een seinstoring')),
	train(2, at(20), 0, saying('Rijdt niet door een seinstoring', {cancelled: true})),
	train(3, at(30), 0, saying('Rijdt niet door iets nieuws', {cancelled: true})),
	train(4, at(40), 300, saying('Stopt niet in Zaandam')),
	train(5, at(50), 0, {messages: 'door geen lijst'}),
]);
const month = archive([
	{time: '2026-01-02T08:10', train: 1, minutes: 12},
	{time: '2026-01-02T09:10', train: 6, minutes: 30},
	{time: '2026-01-02T09:20', train: 7},
]);
const byCause = ['report', '--delays', '--by', 'cause'];

test('the board shows a cause, and --where finds it', async () => {
	const app = freshApp();
	await app.ok('import', app.write('board.json', board));
	const [panel] = await app.panels('report', '--board');
	expect(panel.rows.map(row => row.cause)).toEqual(['seinstoring', 'seinstoring', 'iets nieuws', null, null]);
	expect(panel).toMatchObject({
		headline:
			'Of 5 departures from Amsterdam Centraal on Fri 2 January 2026 (08:10–08:50), 2 were cancelled and 2 were listed as over 3 minutes late.',
	});
	expect(await app.rows('report', '--board', '--where', 'cause=seinstoring')).toMatchObject([
		{train: '1'},
		{train: '2'},
	]);
});

test('the archive gives the delay and a board the cause, and what was on no board is left out', async () => {
	const app = freshApp();
	await app.ok('import', app.write('month.csv', month));
	expect((await app.panels(...byCause))[0]).toMatchObject({
		rows: [],
		headline: expect.stringContaining('the archive has none'),
	});
	await app.ok('import', app.write('board.json', board));
	const [panel] = await app.panels(...byCause);
	expect(panel.rows).toMatchObject([
		{cause: 'seinstoring', english: 'signal fault', disrupted: 2, cancelled: 1, avg_delay_seconds: 720},
		{cause: 'iets nieuws', english: null, disrupted: 1},
		{cause: null, disrupted: 1, departures: 2, share: 0.25},
	]);
	expect(panel.headline).toBe(
		'NS stated a cause for 3 of 4 late or cancelled departures seen on Fri 2 January 2026, most often signal fault (seinstoring).',
	);
	expect(panel.notes[0]).toMatch(/^2 other departures are left out/);
	await app.ok('undo', '--yes');
	expect(await app.rows(...byCause)).toEqual([]);
});

test('a later sighting takes a cause back, in whatever order the boards come', async () => {
	const app = freshApp();
	await app.ok('import', saved(app, 'later.json', reply('ASD', [train(1, at(10))]), '2026-01-02T07:09Z'));
	await app.ok('import', saved(app, 'earlier.json', board, '2026-01-02T07:00Z'));
	expect((await app.rows(...byCause)).find(row => row.cause === 'seinstoring')).toMatchObject({
		departures: 1,
		cancelled: 1,
	});
});

test.each([
	['files', '', 545],
	[
		'only a live poll',
		`INSERT INTO runs (id, command, started_at, outcome) VALUES (2, 'fetch ns', '2024-01-02T08:00:00Z', 'ok');
		UPDATE files SET run_id = 2 WHERE kind = 'ns-departures';
		DELETE FROM departures WHERE is_archived;
		DELETE FROM departure_days WHERE date NOT IN (SELECT date FROM departures)`,
		1,
	],
])(
	'format 5 with %s has every departure by train, and passes none off as having no cause',
	async (_, change, departures) => {
		const app = freshApp();
		app.write('db/subway.db', gunzipSync(readFileSync(join(projectRoot, 'test/fixtures/format-5.db.gz'))));
		openSqlite(app.database).exec(change).close();
		for (const by of ['station', 'train']) {
			expect(sum(await app.rows('report', '--delays', '--by', by), row => row.departures)).toBe(departures);
		}
		expect(await app.rows(...byCause)).toEqual([]);
	},
);

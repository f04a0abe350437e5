import {expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {archive, reply, saved, train} from './files.ts';

const noon = '2026-03-02T12:00:00+0100';
const later = '2026-03-02T12:10:00+0100';
const delays = 'SELECT train_number AS train, delay_seconds AS delay FROM ns_departures ORDER BY 1';

test('a hundred polls of one board store each train once, with its latest delay', async () => {
	const app = freshApp();
	for (let poll = 0; poll < 100; poll++) {
		// The names are out of step with the times, so the replies are read in a jumbled order.
		const board = reply('ASD', [train(1, noon, poll * 3), train(2, later, 200 - poll * 2)]);
		saved(app, `polls/${(poll * 37) % 100}.json`, board, Date.parse(noon) - (100 - poll) * 60_000);
	}
	await app.ok('import', 'polls');
	expect(await app.rows('sql', delays)).toEqual([
		{train: '1', delay: 297},
		{train: '2', delay: 2},
	]);
	expect(await app.rows('report', '--delays')).toMatchObject([
		{departures: 2, on_time_pct: 50, avg_delay_seconds: 149.5, max_delay_seconds: 297},
	]);
});

test('an older reply imported later does not overwrite a newer one', async () => {
	const app = freshApp();
	await app.import(saved(app, 'new.json', reply('UT', [train(1, noon, 60)]), '2026-03-02T10:59Z'));
	const older = reply('UT', [train(1, noon, 600), train(7, '2026-03-02T11:40:00+0100')]);
	const {files} = await app.import(saved(app, 'old.json', older, '2026-03-02T10:30Z'));
	expect(files).toMatchObject([{read: 2, stored: 1, duplicates: 1}]);
	expect(await app.rows('report', '--board')).toMatchObject([{train: '1', delay_seconds: 60}]);
});

test('the same bytes seen again later are the latest word', async () => {
	const app = freshApp();
	for (const [minute, late] of [0, 300, 0].entries()) {
		await app.import(saved(app, 'board.json', reply('UT', [train(1, noon, late)]), `2026-03-02T10:0${minute}Z`));
	}
	expect(await app.rows('sql', delays)).toEqual([{train: '1', delay: 0}]);
});

test('cancelled trains never look punctual, and an unknown delay is not 0', async () => {
	const app = freshApp();
	await app.import(saved(app, 'before.json', reply('ASD', [train(1, noon)]), '2026-03-02T10:00Z'));
	const trains = [
		train(1, noon, 0, {cancelled: true, departureStatus: 'UNKNOWN'}),
		train(2, noon, 0, {actualDateTime: undefined}),
		train(3, noon, 181),
	];
	await app.import(app.write('after.json', reply('ASD', trains)));
	const figures = {avg_delay_seconds: 181, on_time_pct: 0, cancelled: 1};
	expect(await app.rows('report', '--delays')).toMatchObject([{...figures, departures: 3, p90_delay_seconds: 181}]);
	expect(await app.rows('sql', 'SELECT * FROM delay_summary')).toMatchObject([{...figures, total_departures: 3}]);
	expect(await app.rows('report', '--board')).toMatchObject([
		{remark: 'Cancelled', delay_seconds: null},
		{delay_seconds: null},
		{delay_seconds: 181},
	]);
});

test('an early train has delay 0, and one 180 seconds late is on time', async () => {
	const app = freshApp();
	const odd = {departureStatus: 'HOVERING', product: {number: '2', categoryCode: 'MAGLEV'}};
	await app.import(app.write('board.json', reply('ASD', [train(1, noon, -45), train(2, later, 180, odd)])));
	expect(await app.rows('sql', 'SELECT * FROM ns_departures')).toMatchObject([
		{planned_departure: '2026-03-02T12:00:00+01:00', actual_departure: '2026-03-02T11:59:15+01:00', delay_seconds: 0},
		{delay_seconds: 180, status: 'HOVERING', train_category: 'MAGLEV'},
	]);
	expect(await app.rows('report', '--delays')).toMatchObject([{on_time_pct: 100, avg_delay_seconds: 90}]);
});

test('a departure with no planned time is rejected with its line, and the board is kept', async () => {
	const app = freshApp();
	const board = reply('ASD', [train(1, noon), train(2, noon, 0, {plannedDateTime: undefined})]);
	const line = board.split('\n').findLastIndex(text => text.includes('"direction"'));
	const {code, files} = await app.import(app.write('board.json', board));
	expect(code).toBe(0);
	expect(files).toMatchObject([{read: 2, stored: 1, rejected: 1}]);
	expect(files[0].message).toContain(`line ${line}: the planned time is empty (departure 2)`);
});

test("a board's station comes from --at, its link or its name, and otherwise it is refused", async () => {
	const app = freshApp();
	const board = (station?: string) => reply(station, [train(1, noon)]);
	const refused = await app.import(app.write('NS-board.json', board()));
	expect(refused).toMatchObject({code: 1, stderr: expect.stringContaining('--at ASD')});
	await app.ok('import', 'NS-board.json', '--at', 'gn');
	await app.ok('import', app.write('RTD.json', board('UT')), app.write('board-NA-2026-03-02T12.json', board()));
	await app.ok('import', app.write('ehv.json', board()));
	const rows = await app.rows('sql', 'SELECT station FROM ns_departures ORDER BY 1');
	expect(rows).toEqual(['EHV', 'GN', 'NA', 'UT'].map(station => ({station})));
});

test.each([
	['board.json', 'month.csv'],
	['month.csv', 'board.json'],
])('a train in both %s and %s counts once, as the archive has it', async (...names) => {
	const app = freshApp();
	app.write('board.json', reply('ASD', [train(100, noon, 70)]));
	saved(app, 'month.csv', archive([{time: '2026-03-02T12:00:00+01:00', code: 'asd', minutes: 4}]), '2026-04-01');
	for (const name of names) await app.ok('import', name);
	expect(await app.rows('report', '--delays', '--by', 'category')).toMatchObject([
		{category: 'IC', departures: 1, avg_delay_seconds: 240},
	]);
});

test('the board has only the latest sighting, and says how old it is', async () => {
	const app = freshApp();
	const soon = (minutes: number) => new Date(Date.now() + minutes * 60_000).toISOString();
	const stays = train(2, soon(20), 0, {actualTrack: '7b'});
	saved(app, 'polls/1.json', reply('UT', [train(1, soon(-10)), stays]), soon(-30));
	saved(app, 'polls/2.json', reply('UT', [stays]), soon(-15));
	saved(app, 'polls/3.json', reply('GN', [train(3, noon)]), soon(0));
	await app.ok('import', 'polls');
	const [panel] = await app.panels('report', '--board');
	expect(panel.rows).toMatchObject([
		{station: 'Utrecht Centraal', train: '2', track: '7b', remark: 'Was track 5'},
		{station: 'Groningen', train: '3', time: '12:00'},
	]);
	expect(panel.notes[0]).toMatch(/GN ended \d+ days ago \(2026-03-02 12:00\) and UT seen 1\d minutes ago/);
});

test('with no live board, the board has the last stored departures and says so', async () => {
	const app = freshApp();
	const times = ['2026-03-01T08:00', '2026-03-01T23:00', '2026-03-02T09:00'];
	const stops = times.flatMap((time, train) => [
		{time, train},
		{train, name: 'Den Helder'},
	]);
	await app.ok('import', app.write('month.csv', archive(stops)));
	const [panel] = await app.panels('report', '--board', '--top', '2');
	expect(panel.rows).toMatchObject([{time: '23:00', direction: 'Den Helder'}, {time: '09:00'}]);
	expect(panel.notes[0]).toContain('not a live board: up to 2026-03-02 09:00');
	expect(await app.rows('report', '--board', '--period', '2026-03-01', '--hours', '7-9')).toMatchObject([
		{time: '08:00'},
	]);
});

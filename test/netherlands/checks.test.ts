import {expect, test} from 'vitest';
import {notePoll} from '../../source/networks/netherlands/store/polls.ts';
import {departureChecks} from '../../source/networks/netherlands/views/checks.ts';
import {openForWriting} from '../../source/store/connection.ts';
import {Data} from '../../source/store/data.ts';
import type {Database} from '../../source/store/database.ts';
import {type App, freshApp} from '../support/app.ts';
import {archive, reply, saved, stationList, train} from './files.ts';

const noon = '2026-03-02T12:00:00+0100';

function change(app: App, work: (db: Database) => void) {
	const db = openForWriting(app.database);
	work(db);
	db.close();
}

/** The checks that do not pass. */
function problems(app: App) {
	const data = Data.open(app.database) as Data;
	const findings = departureChecks.flatMap(({name, run}) => run(data).map(finding => ({name, ...finding})));
	data.close();
	expect(findings).toHaveLength(6);
	return findings.filter(({status}) => status !== 'pass');
}

async function watchedApp() {
	const app = freshApp();
	await app.ok('import', app.write('list.csv', stationList), app.write('a.json', reply('ASD', [train(1, noon, 7199)])));
	change(app, db => notePoll(db, 'asd', true));
	return app;
}

test('sound departures pass all six checks', async () => {
	expect(problems(await watchedApp())).toEqual([]);
});

test.each([
	['departure-has-station', 'station_id = 0'],
	['departure-has-time', "planned = ''"],
	['delay-not-negative', 'delay = -1'],
])('%s fails when another program sets %s', async (name, assignment) => {
	const app = await watchedApp();
	change(app, db => db.exec(`UPDATE departures SET ${assignment}`));
	expect(problems(app)).toMatchObject([{name, status: 'fail'}]);
});

test('departures that were rejected for want of a station or a time are a warning', async () => {
	const app = await watchedApp();
	app.write('more/b.json', reply('ASD', [train(2, noon), train(3, noon, 0, {plannedDateTime: null})]));
	app.write('more/c.csv', archive([{time: noon}, {time: noon, code: ''}]));
	await app.ok('import', 'more');
	expect(problems(app)).toMatchObject([
		{name: 'departure-has-station', status: 'warning'},
		{name: 'departure-has-time', status: 'warning'},
	]);
});

test('a code that the station list does not have fails', async () => {
	const app = await watchedApp();
	await app.ok('import', app.write('b.json', reply('QQQ', [train(2, noon)])));
	expect(problems(app)).toMatchObject([
		{name: 'departure-station-known', status: 'fail', finding: 'The station list does not have QQQ.'},
	]);
});

test('a delay of two hours is kept and flagged: a warning in the archive, a failure on a board', async () => {
	const app = await watchedApp();
	await app.ok('import', app.write('month.csv', archive([{time: noon, minutes: 120}])));
	expect(problems(app)).toMatchObject([{name: 'delay-under-two-hours', status: 'warning'}]);
	await app.ok('import', app.write('b.json', reply('HT', [train(2, noon, 7260)])));
	expect(problems(app)).toMatchObject([
		{
			name: 'delay-under-two-hours',
			status: 'fail',
			finding: expect.stringContaining("121 minutes, at 's-Hertogenbosch"),
		},
	]);
	expect(await app.rows('report', '--delays', '--station', 'HT')).toMatchObject([{max_delay_seconds: 7260}]);
});

test('an old board fails only for a station that watch has polled', async () => {
	const app = await watchedApp();
	await app.ok('import', saved(app, 'b.json', reply('HT', [train(2, noon)]), Date.now() - 121 * 60_000));
	expect(problems(app)).toEqual([]);
	change(app, db => notePoll(db, 'HT', false));
	expect(problems(app)).toMatchObject([
		{
			name: 'departures-fresh',
			status: 'fail',
			finding: expect.stringContaining('HT (2 hours ago; its last poll failed)'),
		},
	]);
});

test('failed polls, and a pause in polling, show as gaps', async () => {
	const app = freshApp();
	await app.ok('import', app.write('a.json', reply('ASD', [train(1, noon), train(2, '2026-03-03T12:00:00+0100')])));
	const polls = [
		[0, true],
		[1, false],
		[2, false],
		[3, true],
		[4, true],
		[90, true],
	] as const;
	change(app, db => {
		for (const [minute, isAnswered] of polls) notePoll(db, 'ASD', isAnswered, Date.parse(noon) + minute * 60_000);
	});
	const notesOn = async (day: string) => (await app.panels('report', '--delays', '--period', day))[0].notes.join(' ');
	expect(await notesOn('2026-03-02')).toContain(
		'ASD from 2026-03-02 12:04 to 13:30 and ASD from 2026-03-02 12:01 to 12:03',
	);
	expect(await notesOn('2026-03-03')).not.toContain('gap');
});

import {expect, test} from 'vitest';
import {dutchDateTime} from '../../source/networks/netherlands/dutch-time.ts';
import {freshApp} from '../support/app.ts';
import {archive, reply, train} from './files.ts';

test('Dutch clocks agree with the time zone database around every change since 1996', () => {
	const format = new Intl.DateTimeFormat('sv', {timeZone: 'Europe/Amsterdam', dateStyle: 'short', timeStyle: 'short'});
	const instants = Array.from({length: 40}, (_, year) => 1996 + year).flatMap(year =>
		[2, 9].flatMap(month =>
			[24, 25, 26, 27, 28, 29, 30, 31].flatMap(day => [-1, 0].map(s => Date.UTC(year, month, day, 1, 0, s) / 1000)),
		),
	);
	expect(instants.map(dutchDateTime)).toEqual(instants.map(instant => format.format(instant * 1000)));
});

test.each(['Europe/Amsterdam', 'Asia/Seoul', 'America/Los_Angeles'])(
	'dates, hours and delays are Dutch over both clock changes, on a machine in %s',
	async TZ => {
		const app = freshApp({TZ});
		const board = reply('UT', [
			train(1, '2026-03-29T01:58:00+0100', 0, {actualDateTime: '2026-03-29T03:03:00+0200'}),
			train(2, '2026-10-25T02:58:00+0200', 0, {actualDateTime: '2026-10-25T02:02:00+0100'}),
		]);
		const month = archive([
			{time: '2026-03-28T23:30:00Z', minutes: 1},
			{time: '2026-03-29T03:00:00+02:00', minutes: 2},
			// One train number at 02:30 twice, an hour apart.
			{time: '2026-10-25T02:30:00+02:00', minutes: 6},
			{time: '2026-10-25T02:30:00+01:00', minutes: 8},
			{time: '2026-10-25 23:59:00', minutes: 10},
		]);
		await app.ok('import', '--strict', app.write('board.json', board), app.write('month.csv', month));
		expect(await app.rows('report', '--delays', '--by', 'day')).toMatchObject([
			{day: '2026-03-29', departures: 3, avg_delay_seconds: 160},
			{day: '2026-10-25', departures: 4, avg_delay_seconds: 420},
		]);
		expect(await app.rows('report', '--delays', '--by', 'hour')).toMatchObject([
			{hour: 0, departures: 1, max_delay_seconds: 60},
			{hour: 1, departures: 1, max_delay_seconds: 300},
			{hour: 2, departures: 3, avg_delay_seconds: 360},
			{hour: 3, departures: 1},
			{hour: 23, departures: 1},
		]);
		const query = `SELECT planned_departure AS planned, unixepoch(actual_departure) - unixepoch(planned_departure) AS late
			FROM ns_departures WHERE date = '20261025' ORDER BY unixepoch(planned)`;
		expect(await app.rows('sql', query)).toEqual([
			{planned: '2026-10-25T02:30:00+02:00', late: 360},
			{planned: '2026-10-25T02:58:00+02:00', late: 240},
			{planned: '2026-10-25T02:30:00+01:00', late: 480},
			{planned: '2026-10-25T23:59:00+01:00', late: 600},
		]);
	},
);

test('a time with no offset is rejected where the clocks pass it twice or never', async () => {
	const app = freshApp();
	const times = ['2026-10-25 02:30', '2026-03-29 02:30', '2026-03-29 03:30'];
	const {files} = await app.import(app.write('month.csv', archive(times.map(time => ({time})))));
	expect(files).toMatchObject([{stored: 1, rejected: 2, message: expect.stringContaining('change of the clocks')}]);
});

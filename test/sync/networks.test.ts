import {describe, expect, test} from 'vitest';
import {hasPostgres} from '../support/postgres.ts';
import {importLines, importTrains, may, sent, train, withServer} from './synced-app.ts';

// In UTC, all of these leave in September.
const trains = [
	train(1, '2024-09-30T23:50:00+02:00', 0),
	train(2, '2024-10-01T00:10:00+02:00', 1),
	train(3, '2024-10-01T00:20:00+02:00', 0),
	train(4, '2024-10-01T00:30:00+02:00', 4),
	train(5, '2024-10-01T00:40:00+02:00', 0, true),
];

describe.skipIf(!hasPostgres)('what makes each table change (needs PostgreSQL)', () => {
	const {setUp} = withServer();

	test("a lookup that names New York's stations renames them in Postgres", async () => {
		const {app, postgres} = await setUp();
		const readings = [0, 1, 2].map(step => `06-04-12,${8 + step * 4}:00:00,REGULAR,${100 + step * 10},${50 + step}`);
		await importLines(app, `X001,R900,00-00-00,${readings.join().replace(',8:', ',08:')}`);
		await app.ok('sync');
		const days = 'SELECT station, entries::int FROM nyc_station_days';
		expect(await postgres.query(days)).toEqual([['Booth X001 R900', 20]]);
		await importLines(app, 'Remote,Booth,Station,Line Name,Division', 'R900,X001,MAPLE ST,Q,BMT');
		expect(await sent(app)).toEqual(['nyc_station_days 2012-06', 'nyc_station_seasons']);
		expect(await postgres.query(days)).toEqual([['MAPLE ST', 20]]);
		await importLines(app, 'R900,X001,MAPLE ST,Q,BMT,40.66,-73.96');
		expect(await sent(app)).toEqual(['nyc_station_seasons']);
		expect(await postgres.query('SELECT DISTINCT latitude FROM nyc_station_seasons')).toEqual([[40.66]]);
	});

	test('a new station list or vehicle register replaces the last, whole', async () => {
		const {app, postgres} = await setUp(...may);
		const list = '전철역코드,전철역명,전철명명(영문),호선,외부코드,전철명명(중문),전철명명(일문)';
		const register = 'kenteken,voertuigsoort,merk,handelsbenaming,eerste_kleur';
		await importLines(app, list, '0001,강남,Kangnam,02호선,1,,');
		await importLines(app, register, 'AA1,Personenauto,DAF,33,ROOD', 'AA2,Personenauto,DAF,44,WIT');
		await app.ok('sync');
		await importLines(app, list, '0001,강남,Gangnam,02호선,1,,');
		expect(await sent(app)).toEqual(['subway_info']);
		await importLines(app, register, 'BB1,Personenauto,DAF,55,GEEL');
		expect(await sent(app)).toEqual(['rdw_vehicles']);
		expect(await postgres.query('SELECT station_cd, station_ename FROM subway_info')).toEqual([['0001', 'Gangnam']]);
		expect(await postgres.query('SELECT kenteken FROM rdw_vehicles')).toEqual([['BB1']]);
	});

	test.each([
		['timestamptz', 'boolean', 'double precision', 66.666_666_666_666_67],
		['timestamp', 'integer', 'numeric(5, 2)', 66.67],
		['text', 'text', 'real', 66.666_664],
		['timestamptz', 'boolean', 'integer', 67],
	])('departures go by Dutch months, into %s, %s and %s columns', async (time, flag, decimal, onTime) => {
		const {app, postgres} = await setUp();
		await postgres.query(`
			CREATE TABLE ns_departures (station text, train_category text, direction text, planned_departure ${time},
				actual_departure ${time}, delay_seconds ${decimal}, status text, cancelled ${flag}, ingested_at ${time});
			CREATE TABLE delay_summary (station text, date date, train_category text, avg_delay_seconds ${decimal},
				max_delay_seconds int, total_departures int, on_time_pct ${decimal})`);
		await importTrains(app, ...trains);
		await app.ok('sync');
		await importTrains(app, train(6, '2024-09-30T23:55:00+02:00', 2));
		expect(await sent(app)).toEqual(['ns_departures 2024-09', 'delay_summary 2024-09']);
		expect(await postgres.query('SELECT count(*)::int, sum(cancelled::int)::int FROM ns_departures')).toEqual([[6, 1]]);
		expect(
			await postgres.query(`SELECT on_time_pct::text::float8 FROM delay_summary WHERE date = '2024-10-01'`),
		).toEqual([[onTime]]);
		expect(await app.ok('sync', '--verify')).toContain('agree in 4 months');
	});
});

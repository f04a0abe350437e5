import {describe, expect, test} from 'vitest';
import {departuresOf} from '../../source/networks/netherlands/store/departures.ts';
import {findStation} from '../../source/networks/netherlands/views/select-departures.ts';
import {Data} from '../../source/store/data.ts';
import {freshApp} from '../support/app.ts';
import {hasShared, realFile} from '../support/shared.ts';

async function appWith(path: string) {
	const app = freshApp();
	const {code, files} = await app.import(realFile(`netherlands/${path}`));
	expect(code).toBe(0);
	return {app, files};
}

const counts = `SELECT count(*) AS departures, sum(cancelled) AS cancelled, sum(delay_seconds > 180) AS late,
	max(delay_seconds) AS most FROM ns_departures`;

describe.skipIf(!hasShared)('the real Dutch files', () => {
	test.each([
		['departures-ASD-2026-11-16.json', 'ASD', 40, 2, 2, 541],
		['departures-UT-2026-10-14.json', 'UT', 5, 0, 1, 240],
		['departures-ED-2026-09-28.json', 'ED', 7, 1, 1, 420],
	])('%s has its known departures, cancellations and delays', async (name, code, departures, cancelled, late, most) => {
		const {app, files} = await appWith(`ns/${name}`);
		expect(files).toMatchObject([{kind: 'ns-departures', read: departures, stored: departures, rejected: 0}]);
		expect(await app.rows('sql', counts)).toEqual([{departures, cancelled, late, most}]);
		const ran = departures - cancelled;
		expect(await app.rows('report', '--delays')).toMatchObject([
			{code, departures, cancelled, max_delay_seconds: most, on_time_pct: (100 * (ran - late)) / ran},
		]);
		expect(await app.rows('report', '--board')).toHaveLength(departures);
	});

	test('three of the eleven messages on the boards give a cause', async () => {
		const {app} = await appWith('ns');
		expect(await app.rows('report', '--delays', '--by', 'cause')).toMatchObject([
			{cause: 'defecte trein', departures: 2, cancelled: 2},
			{cause: 'seinstoring', departures: 1, cancelled: 1},
			{cause: null, departures: 49, disrupted: 4},
		]);
	});

	test("the archive's 22 rows hold 19 departures, and its last stops are no error", async () => {
		const {app, files} = await appWith('rdt/services-2026-01-excerpt.csv');
		expect(files).toMatchObject([{kind: 'rdt-services', read: 22, stored: 22, rejected: 0}]);
		expect(await app.rows('sql', counts)).toEqual([{departures: 19, cancelled: 0, late: 2, most: 300}]);
		expect(await app.rows('report', '--delays', '--by', 'category')).toMatchObject([
			{category: 'IC', departures: 18},
			{category: 'NSS', departures: 1},
		]);
	});

	test('the station list has 578 stations, and each is found by its code and by its name', async () => {
		const {app, files} = await appWith('rdt');
		expect(files[1]).toMatchObject({kind: 'rdt-stations', read: 578, stored: 578});
		const data = Data.open(app.database);
		const stations = data ? departuresOf(data).stations : [];
		data?.close();
		expect(stations).toHaveLength(578);
		for (const station of stations) {
			expect(findStation(stations, station.code)).toBe(station);
			expect(findStation(stations, station.name)).toBe(station);
		}
		expect(findStation(stations, 'na').name).toBe('Nieuw Amsterdam');
	});

	test.each([
		['api-1000.csv', 1000, {VOLKSWAGEN: 112, TESLA: 97, TOYOTA: 81, FORD: 62, RENAULT: 62}],
		['portal-export-excerpt.csv', 19, {VOLKSWAGEN: 5, RENAULT: 3}],
		['api-reply-1.json', 1, {PORSCHE: 1}],
		['api-reply-4.json', 1, {OPEL: 1}],
	])('%s has its known top brands', async (name, stored, brands) => {
		const {app, files} = await appWith(`rdw/${name}`);
		expect(files).toMatchObject([{kind: 'rdw-vehicles', read: stored, stored}]);
		const top = Object.entries(brands).map(([brand, vehicles]) => ({brand, vehicles, share: vehicles / stored}));
		expect(await app.rows('report', '--vehicles', '--top', String(top.length))).toEqual(top);
	});
});

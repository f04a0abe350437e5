import {existsSync} from 'node:fs';
import {afterAll, beforeAll, describe, expect, test} from 'vitest';
import {networksPanel} from '../../source/commands/networks.ts';
import {say} from '../../source/language/messages.ts';
import {monthAt} from '../../source/model/calendar.ts';
import {type Grain, hasHours, stepsIn} from '../../source/model/grain.ts';
import {addNetwork, networks} from '../../source/model/network.ts';
import {parsePeriod} from '../../source/model/period.ts';
import {openTemporary} from '../../source/store/connection.ts';
import {saveCounts} from '../../source/store/counts.ts';
import {Data} from '../../source/store/data.ts';
import {stopIds} from '../../source/store/stops.ts';
import {checkPanel} from '../../source/views/check.ts';
import {viewNamed, views} from '../../source/views/index.ts';
import {runView} from '../../source/views/run-view.ts';
import {freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';

test('with no database, every network lacks any data, in every format', async () => {
	const app = freshApp();
	expect(await app.rows('networks')).toMatchObject(
		['seoul', 'nyc', 'mta', 'nl'].map(network => ({network, grains: null, from: null, stations: 0, lacks: 'any data'})),
	);
	for (const format of ['text', 'csv', 'markdown'])
		expect(await app.ok('networks', '--format', format)).toMatch(/nyc.*New York.*any data/);
	expect(existsSync(app.database)).toBe(false);
});

test('a network has the grains, dates and stations of its files', async () => {
	const app = freshApp();
	const rows = ['20190501,2호선,시청,1,1,20190504', '20190503,1호선,시청,1,1,20190506'];
	await app.ok('import', app.write('may.csv', dailyFile(...rows)));
	expect((await app.rows('networks'))[0]).toEqual({
		network: 'seoul',
		name: 'Seoul',
		grains: 'day',
		from: '2019-05-01',
		to: '2019-05-03',
		stations: 1,
		lacks: 'hours, categories, positions, areas',
	});
	const text = await app.ok('networks');
	expect(text).toContain('with nothing imported: nyc, mta and nl.');
	expect(text).not.toContain('any data');
});

test('the headline names the networks that have data, and shows gaps in their dates', async () => {
	const app = freshApp();
	const headline = async () => (await app.panels('networks'))[0].headline;
	expect(await headline()).toBe('None of the 4 networks has any data yet.');
	await app.ok('import', app.write('a.csv', dailyFile('20190501,2호선,시청,1,1,', '20190502,2호선,시청,1,1,')));
	expect(await headline()).toBe('1 of the 4 networks has data: Seoul (1–2 May 2019).');
	await app.ok('import', app.write('b.csv', dailyFile('20190520,2호선,시청,1,1,')));
	expect(await headline()).toBe('1 of the 4 networks has data: Seoul (3 days of May 2019).');
});

describe('a network that is only a description', () => {
	const network = 'atlantis';
	const downloads = {daily: 'days', hourly: 'hours', positions: 'places', gaps: 'Ask for them.'};
	const gates = {grains: [], directions: {boardings: 'taps in', alightings: 'taps out'}, downloads};
	const description = {
		id: network,
		name: 'Atlantis',
		publisher: 'Atlantis Metro',
		timeZone: 'UTC',
		kindPrefixes: [],
		gates,
	};
	beforeAll(() => addNetwork(description));
	afterAll(() => void networks.pop());

	/** Two stations, with 10 riders each way in every slot, in these months of 2024. */
	function dataWith(months: Partial<Record<Grain, number[]>>) {
		const db = openTemporary();
		const ids = stopIds(
			db,
			network,
			['North', 'South'].map(name => ({line: 'Red', name})),
		);
		for (const [grain, own] of Object.entries(months) as Array<[Grain, number[]]>) {
			for (const month of own.map(number => monthAt(2024, number))) {
				const steps = stepsIn(grain, month);
				const counts = new Uint32Array(steps * (hasHours(grain) ? 48 : 2)).fill(10);
				saveCounts(
					db,
					{network, grain, month},
					ids.map(stopId => ({stopId, counts, rows: new Array(steps).fill(1)})),
				);
			}
		}
		const data = new Data(db);
		data.hasNetwork = id => id === network;
		return data;
	}

	test('has every view of counts, in its own words', () => {
		const data = dataWith({'day-hour': [1, 2, 3]});
		const needs = {site: {station: ['North']}, compare: {compare: parsePeriod('2024-01')}};
		const served = views.filter(view => view.serves(description) && view.name !== 'correlate');
		const empty = served.filter(view => runView(view, data, {network, ...needs[view.name]})[0].rows.length === 0);
		expect(empty.map(view => view.name)).toEqual(['along', 'categories', 'transfers', 'map', 'journey', 'anomalies']);
		const [ranking] = runView(viewNamed('ranking'), data, {network, days: 'workday', period: parsePeriod('2024-01')});
		expect(ranking.columns.map(column => say(column.label))).toContain('Taps in');
		// Without a country, New Year's Day is a workday.
		expect(ranking.rows[0]).toMatchObject({station: 'North', days: 23, daily_average: 480});
		expect(checkPanel(data).rows).toContainEqual(expect.objectContaining({network, check: 'missing-days'}));
		expect(networksPanel(data).rows.at(-1)).toMatchObject({
			to: '2024-03-31',
			lacks: 'categories, positions, areas, holidays',
		});
	});

	test.each([
		[{day: [1]}, 'ranking', []],
		[{'day-hour': [1]}, 'hourly', []],
		[{day: [1], 'day-hour': [1]}, 'ranking', ['From the daily data of 2024-01.']],
		[{day: [1], 'day-hour': [1, 2]}, 'ranking', ['From the data by day and hour of 2024-01 to 2024-02.']],
		[{'month-hour': [1], 'day-hour': [1]}, 'hourly', ['From the hourly data of 2024-01.']],
		[{month: [1]}, 'ranking', ['From the month totals of 2024-01.']],
	])('with %j, --%s names its source: %j', (months, view, notes) => {
		const [panel] = runView(viewNamed(view), dataWith(months), {network});
		expect(panel.rows).not.toEqual([]);
		expect(panel.notes.filter(note => note.startsWith('From'))).toEqual(notes);
	});
});

import {range} from 'd3-array';
import {beforeAll, describe, expect, test} from 'vitest';
import {Data} from '../../source/store/data.ts';
import {explain} from '../../source/views/explain.ts';
import {viewNamed} from '../../source/views/index.ts';
import {runView} from '../../source/views/run-view.ts';
import {freshApp} from '../support/app.ts';
import {archive, reply, saved, train, vehiclePage} from './files.ts';

/** A train that leaves from two stations on a day. */
const run = (train: number, date: string, hour: number, minutes: number, to: string) => [
	{train, time: `${date}T${hour}:00`, code: 'ASD', minutes},
	{train, time: `${date}T${hour}:30`, code: 'UT', minutes},
	{train, date, code: 'END', name: to},
];

describe('with two daily trains, and a very late one that ran once', () => {
	const app = freshApp();
	const panelOf = (view: string, filters = {}) => {
		const data = Data.open(app.database) as Data;
		const [panel] = runView(viewNamed(view), data, filters);
		const days = panel.rows.map(
			row => explain(data, panel, row, panel.columns[0]).find(({label}) => label === 'Days')?.paragraphs[0],
		);
		data.close();
		return {...panel, days};
	};

	beforeAll(async () => {
		const daily = range(10, 20).flatMap(day => [
			...run(100, `2026-01-${day}`, 10, 2, 'Zwolle'),
			...run(200, `2026-01-${day}`, 11, 0, 'Breda'),
		]);
		await app.ok('import', app.write('month.csv', archive([...daily, ...run(900, '2026-01-10', 23, 43, 'Wien')])));
		await app.ok('import', app.write('board.json', reply('GN', [train(1, '2026-02-02T08:00:00+0100')])));
		await app.ok('import', saved(app, 'cars.json', vehiclePage('FIAT', '1A', '2A'), '2026-03-01T12:00Z'));
	});

	const january = ['report', '--delays', '--period', '2026-01', '--by'];

	test('it is ranked last and marked, and the headline says whom it compares', async () => {
		const [panel] = await app.panels(...january, 'train');
		expect(panel.rows).toMatchObject([
			{
				train: '100',
				category: 'IC',
				direction: 'Zwolle',
				measured_days: 10,
				departures: 20,
				avg_delay_seconds: 120,
				caution: null,
			},
			{train: '200', caution: null},
			{train: '900', measured_days: 1, avg_delay_seconds: 2580, caution: 'few days'},
		]);
		expect(panel.headline).toBe(
			'Train 100 to Zwolle had the longest average delay of trains that ran on 5+ days in 10–19 January 2026: 2m 00s, against 3m 00s overall.',
		);
		expect(panel.notes).toContain('Ranked last: 1 train with a known delay on under 5 days.');
	});

	test('sorted to the top, it is still marked', async () => {
		const {stdout} = await app.run(...january, 'train', '--sort', 'avg_delay_seconds', '--top', '1');
		expect(stdout).toMatch(/900\*[\s\S]*\* Ran on few days/);
	});

	test('where it leads for want of more days, the caveat says so', async () => {
		const [panel] = await app.panels('report', '--delays', '--by', 'train', '--period', '2026-01-10');
		expect(panel.headline).toMatch(/^Train 900 to Wien had the longest average delay on Sat 10 January 2026/);
		expect(panel.notes[0]).toBe('That average rests on under 5 days, so one bad run can set it.');
	});

	test('destinations, stations and hours filter trains, and rare ones do not lead', async () => {
		expect(await app.rows(...january, 'direction', '--station', 'UT')).toMatchObject([
			{direction: 'Zwolle', departures: 10},
			{direction: 'Breda', departures: 10},
			{direction: 'Wien', departures: 1, caution: 'few departures'},
		]);
		expect(await app.rows(...january, 'train', '--hours', '11-12')).toMatchObject([{train: '200'}]);
		expect((await app.panels(...january, 'hour'))[0].headline).toMatch(
			/^The hour 10:00–11:00 .* of hours with 10\+ departures/,
		);
	});

	test('stations with the same average have no leader', async () => {
		expect((await app.panels(...january, 'station'))[0].headline).toBe(
			'The average delay in 10–19 January 2026 was 3m 00s, over 42 departures.',
		);
	});

	test.each(['delays', 'board'])('the publisher and dates of --%s are those of the chosen departures', view => {
		expect(panelOf(view, {station: ['GN']})).toMatchObject({publisher: 'NS', dates: 'Mon 2 February 2026'});
		expect(panelOf(view, {station: ['UT']})).toMatchObject({
			publisher: 'Rijden de Treinen',
			dates: '10–19 January 2026',
		});
		expect(panelOf(view, {station: ['GN', 'UT']}).publisher).toBe('NS and Rijden de Treinen');
	});

	test('a row is explained by its own departures', () => {
		const {rows, days} = panelOf('delays', {by: 'train'});
		expect(days[rows.findIndex(row => row.train === '900')]).toBe('1 day: 2026-01-10.');
		expect(panelOf('delays', {by: 'cause'}).days).toEqual(['1 day: 2026-02-02.']);
	});

	test('vehicles are dated by their file, and one brand is not the commonest', () => {
		expect(panelOf('vehicles')).toMatchObject({
			publisher: 'RDW',
			headline: 'The only brand given for 2 Dutch vehicles saved on Sun 1 March 2026 is FIAT.',
			caveat: expect.stringContaining('not a random sample'),
		});
	});
});

test("an average of over two years comes with the latest year's", async () => {
	const app = freshApp();
	await app.ok(
		'import',
		app.write('years.csv', archive([...run(1, '2022-01-10', 10, 5, 'Breda'), ...run(1, '2026-01-10', 10, 1, 'Breda')])),
	);
	expect((await app.panels('report', '--delays', '--by', 'train'))[0].headline).toContain(
		'3m 00s (1m 00s on Sat 10 January 2026)',
	);
});

import {group, mean, quantile} from 'd3-array';
import fc from 'fast-check';
import {beforeAll, describe, expect, test} from 'vitest';
import {dutchStationChoices} from '../../source/networks/netherlands/views/tally-delays.ts';
import {formatPanels} from '../../source/render/format-panels.ts';
import {plainTheme} from '../../source/render/theme.ts';
import {Data} from '../../source/store/data.ts';
import {viewNamed} from '../../source/views/index.ts';
import {runView} from '../../source/views/run-view.ts';
import {freshApp} from '../support/app.ts';
import {dataOf, fullApp, openExplorer} from '../tui/open-explorer.ts';
import {archive, reply, saved, stationList, train} from './files.ts';

test('every grouping gives the figures of the latest sightings, with exact percentiles', async () => {
	const sighting = fc.record({
		code: fc.constantFrom('ASD', 'UT', 'GN'),
		number: fc.integer({min: 1, max: 6}),
		day: fc.constantFrom('2026-01-31', '2026-02-01'),
		hour: fc.constantFrom(0, 8, 23),
		category: fc.constantFrom('IC', 'SPR'),
		direction: fc.constantFrom('Zwolle', 'Breda', null),
		cause: fc.constantFrom('seinstoring', 'staking', null),
		late: fc.oneof(
			fc.integer({min: -60, max: 9000}),
			fc.nat(40).map(minutes => minutes * 60),
		),
		fate: fc.constantFrom('ran', 'ran', 'ran', 'cancelled', 'unknown'),
	});
	const sightings = fc.sample(sighting, {seed: 7, numRuns: 300});
	const app = freshApp();
	for (const [index, {code, number, day, hour, category, direction, cause, late, fate}] of sightings.entries()) {
		const seen = train(number, `${day}T${String(hour).padStart(2, '0')}:15:00+0100`, late, {
			product: {number, categoryCode: category},
			direction,
			messages: cause ? [{message: `Later vertrek door een ${cause}`}] : [],
			cancelled: fate === 'cancelled',
			...(fate === 'unknown' && {actualDateTime: null}),
		});
		saved(app, `polls/${(index * 7) % 300}.json`, reply(code, [seen]), 1e12 + index * 1000);
	}
	await app.ok('import', 'polls');
	const latest = [...new Map(sightings.map(one => [[one.code, one.number, one.day, one.hour].join(), one])).values()];
	const disrupted = (all: typeof latest) =>
		all.filter(({fate, late}) => fate === 'cancelled' || (fate === 'ran' && late > 180)).length;
	for (const key of ['code', 'category', 'hour', 'day', 'train', 'direction', 'cause'] as const) {
		const groups = group(latest, one => (key === 'train' ? String(one.number) : one[key]));
		const rows = await app.rows('report', '--delays', '--by', key === 'code' ? 'station' : key);
		expect(rows).toHaveLength(groups.size);
		for (const row of rows) {
			const trains = groups.get(row[key]) ?? [];
			const delays = trains.filter(({fate}) => fate === 'ran').map(({late}) => Math.max(0, late));
			const close = (value = Number.NaN) => expect.closeTo(value, 6);
			expect(row).toMatchObject({
				departures: trains.length,
				cancelled: trains.filter(({fate}) => fate === 'cancelled').length,
				share: key === 'cause' ? disrupted(trains) / disrupted(latest) : trains.length / latest.length,
				on_time_pct: close(mean(delays, delay => (delay <= 180 ? 100 : 0))),
				avg_delay_seconds: close(mean(delays)),
				p50_delay_seconds: close(quantile(delays, 0.5)),
				p90_delay_seconds: close(quantile(delays, 0.9)),
				p99_delay_seconds: close(quantile(delays, 0.99)),
				max_delay_seconds: Math.max(...delays),
			});
		}
	}
});

describe('with an archive and a station list', () => {
	const app = freshApp();
	const codes = async (...filters: string[]) =>
		(await app.rows('report', '--delays', ...filters)).map((row: {code: string}) => row.code);

	beforeAll(async () => {
		const month = archive([
			{time: '2026-01-02T08:00', code: 'ASD', minutes: 1},
			{time: '2026-01-02T08:30', code: 'ASD', minutes: 2},
			{time: '2026-01-03T17:00', code: 'ASD', minutes: 0},
			{time: '2026-01-03T17:20', code: 'HT', minutes: 5},
			{time: '2026-01-03T17:50', code: 'HT', minutes: 3},
			{time: '2026-03-09T12:00', code: 'KOLN', minutes: 0},
			{time: '2026-01-02T12:00', code: 'XY', name: 'Oud Dorp', minutes: 2},
			{time: '2026-03-09T12:00', code: 'XY', name: 'Nieuw Dorp', minutes: 2},
		]);
		await app.ok('import', app.write('month.csv', month), app.write('stations.csv', stationList));
	});

	test('stations rank by their average delay', async () => {
		expect(await codes()).toEqual(['HT', 'XY', 'ASD', 'KOLN']);
	});

	test.each([
		['asd', 'ASD'],
		['Amsterdam', 'ASD'],
		['den bosch', 'HT'],
		['s-Hertogenbosch', 'HT'],
		['koln hbf', 'KOLN'],
		['Oud Dorp', 'XY'],
	])('--station %s finds %s', async (typed, code) => {
		expect(await codes('--station', typed)).toEqual([code]);
	});

	test('an unknown station is a mistake, with the nearest name', async () => {
		const outcome = await app.run('report', '--delays', '--station', 'Amsterdan');
		expect(outcome).toMatchObject({code: 2, stderr: expect.stringContaining('Did you mean Amsterdam?')});
	});

	test('periods, days and hours choose departures by their planned time', async () => {
		expect(await codes('--period', '2026-03')).toEqual(['XY', 'KOLN']);
		expect(await codes('--days', 'weekend')).toEqual(['HT', 'ASD']);
		expect(await codes('--hours', '7-9')).toEqual(['ASD']);
	});

	test.each(['station', 'category', 'hour', 'day', 'heatmap', 'map', 'train', 'direction', 'cause'])(
		'--by %s says what the database covers when filters match nothing',
		async by => {
			const [panel] = await app.panels('report', '--delays', '--by', by, '--station', 'NA');
			expect(panel).toMatchObject({
				rows: [],
				notes: [expect.stringContaining('2026-01-02 to 2026-01-03 and 2026-03-09')],
			});
		},
	);

	test('the heatmap has the busiest stations first, and --top counts stations', async () => {
		expect(await app.rows('report', '--delays', '--by', 'heatmap', '--top', '1', '--scale', 'row')).toEqual([
			{station: 'Amsterdam Centraal', hour: 8, avg_delay_seconds: 90, departures: 2},
			{station: 'Amsterdam Centraal', hour: 17, avg_delay_seconds: 0, departures: 1},
		]);
	});

	test('--where chooses cells of the heatmap, and --top still counts stations', async () => {
		const where = ['--where', 'avg_delay_seconds>=90', '--top', '2'];
		expect(await app.rows('report', '--delays', '--by', 'heatmap', ...where)).toEqual([
			{station: "'s-Hertogenbosch", hour: 17, avg_delay_seconds: 240, departures: 2},
			{station: 'Amsterdam Centraal', hour: 8, avg_delay_seconds: 90, departures: 2},
		]);
	});

	test('the map places the listed stations, and names the others', async () => {
		const [panel] = await app.panels('report', '--delays', '--by', 'map');
		expect(panel.rows).toMatchObject([
			{code: 'ASD', latitude: 52.379, longitude: 4.9, band: 'high'},
			{code: 'HT', band: 'severe'},
			{code: 'KOLN', band: 'low'},
		]);
		expect(panel.notes[0]).toContain('1 station has no place on the map: Nieuw Dorp.');
	});

	test('coverage counts the days and stations of each month', async () => {
		expect(await app.rows('report', '--coverage')).toEqual([
			{dataset: 'nl-departures', period: '2026-01', days: 2, expected_days: 31, stops: 3},
			{dataset: 'nl-departures', period: '2026-03', days: 1, expected_days: 31, stops: 2},
		]);
		expect(await app.rows('report', '--coverage', '--station', 'HT')).toMatchObject([{days: 1, stops: 1}]);
	});

	test("a picker's choices come busiest first, with their other names", () => {
		const data = Data.open(app.database) as Data;
		expect(dutchStationChoices(data)).toMatchObject([
			{code: 'ASD', departures: 3},
			{code: 'HT', otherNames: ['Den Bosch']},
			{name: 'Nieuw Dorp', otherNames: ['Oud Dorp']},
			{code: 'KOLN', departures: 1},
		]);
		data.close();
	});
});

test('a station with a handful of late trains does not head the ranking, unless it is sorted so', async () => {
	const app = freshApp();
	const busy = Array.from({length: 250}, (_, train) => ({time: '2026-01-02T08:00', train, minutes: 1}));
	await app.ok(
		'import',
		app.write('month.csv', archive([...busy, {time: '2026-01-02T03:00', code: 'WIEN', minutes: 50}])),
	);
	const [panel] = await app.panels('report', '--delays');
	expect(panel.rows).toMatchObject([{code: 'ASD'}, {code: 'WIEN'}]);
	expect(panel.notes).toContain('Ranked last: 1 station with under 3 departures.');
	expect(await app.rows('report', '--delays', '--sort', 'avg_delay_seconds', '--top', '1')).toMatchObject([
		{code: 'WIEN'},
	]);
});

test('wherever "on time" is shown, it says that it is not the official figure', async () => {
	const data = dataOf(await fullApp());
	for (const by of ['station', 'category', 'hour', 'day', 'heatmap', 'map']) {
		const panels = runView(viewNamed('delays'), data, {by});
		expect(formatPanels(panels, 'svg', {width: 200, theme: plainTheme})).not.toMatch(/on time/i);
		for (const format of ['text', 'markdown'] as const) {
			const words = formatPanels(panels, format, {width: 200, theme: plainTheme});
			expect(words, `${by} as ${format}`).toContain('On time is not the official figure: ProRail counts arrivals');
		}
	}
	// A pane cuts its notes short, so there the figure's own words must say it.
	for (const size of [
		{width: 140, height: 40},
		{width: 80, height: 24},
	]) {
		const explorer = openExplorer(data, {filters: {network: 'nl'}, ...size});
		const screens = ['2', '3', '4'].flatMap(tab => [explorer.press(tab).text(), explorer.press('t').text()]).join('\n');
		expect(screens).toContain('On time (unofficial)');
		const words = screens.replace(/[│\s]+/g, ' ');
		expect(words.match(/On time (?:\d|Average)|(?<!unofficial) [\d.]+% left/g)).toBeNull();
	}
});

import {afterAll, beforeAll, describe, expect, test} from 'vitest';
import {parseFilters} from '../../source/model/filter-flags.ts';
import type {MapChart, Panel} from '../../source/model/panel.ts';
import {formatSvg} from '../../source/render/format-svg.ts';
import {textWidth} from '../../source/render/svg/markup.ts';
import {createTheme} from '../../source/render/theme.ts';
import {Data} from '../../source/store/data.ts';
import {viewNamed} from '../../source/views/index.ts';
import {runView} from '../../source/views/run-view.ts';
import {draw} from '../render/draw.ts';
import {type App, freshApp} from '../support/app.ts';
import {copyRealMonths} from '../support/real-months.ts';
import {hasShared, realFile} from '../support/shared.ts';
import {zipOf} from '../support/zip.ts';
import {feedOf, nameAt, positionAt, table} from './feeds.ts';

type MapPanel = Panel & {chart: Required<MapChart>};

/** Maps of what `fill` imports, with their charts, which JSON leaves out. */
function mapsOf(app: App, fill: () => Promise<unknown>): (flags?: Record<string, string>) => MapPanel {
	let data: Data;
	beforeAll(async () => {
		await fill();
		data = Data.open(app.database) as Data;
	});
	afterAll(() => data?.close());
	return (flags = {}) => {
		const filters = parseFilters(Object.fromEntries(Object.entries(flags).map(([name, text]) => [name, [text]])));
		return runView(viewNamed('map'), data, filters)[0] as MapPanel;
	};
}

describe('a made-up town', () => {
	const app = freshApp();
	const letters = [...'ABCEFGXY'];
	const growth = {A: 1.3, B: 1.05, C: 1, E: 0.9, F: 0.7, G: 1, X: 1, Y: 1};
	// Y opens in the second year. The nth station has 200 n entries from 08:00, a tenth of that at noon, and no others.
	const counts = [2023, 2024].flatMap(year =>
		Array.from({length: 31}, (_, day) => `${year}-05-${String(day + 1).padStart(2, '0')}`).flatMap(date =>
			letters.slice(0, year === 2023 ? -1 : undefined).flatMap((letter, index) => {
				const riders = 200 * (index + 1) * (year === 2024 ? growth[letter] : 1);
				return Array.from({length: 24}, (_, hour) => [
					date,
					hour,
					nameAt(letter),
					Math.round({8: riders, 12: riders / 10}[hour] ?? 0),
				]);
			}),
		),
	);
	const map = mapsOf(app, async () => {
		await app.ok('import', app.write('counts.csv', table('date,hour,station,entries', ...counts)), '--network', 'town');
		const feed = feedOf([
			{name: '1', colour: 'F94F8E', trips: ['ABCDE', 'YXBA']},
			{name: 'Ring', trips: ['CFGC']},
		]);
		await app.ok('import', app.write('feed.zip', await zipOf(feed)), '--network', 'town');
	});
	const letterAt = ({latitude, longitude}) =>
		[...'ABCDEFGXY'].find(each => Math.hypot(positionAt(each)[0] - latitude, positionAt(each)[1] - longitude) < 1e-4);
	const routesOf = ({chart}: MapPanel) =>
		chart.routes.map(({name, isDim, links}) => [
			name,
			isDim,
			links
				.map(link => link.map(letterAt).sort().join(''))
				.sort()
				.join(' '),
		]);

	test('a branch leaves from its junction, a loop closes, and a station with no counts is passed through', () => {
		expect(routesOf(map())).toEqual([
			['1', false, 'AB BC BX CD DE XY'],
			['Ring', false, 'CF CG FG'],
		]);
	});

	test.each(['route', 'line'])('--%s dims the other routes, and leaves the sizes as they were', flag => {
		const chosen = map({[flag]: 'ring'});
		expect(routesOf(chosen).map(([name, isDim]) => [name, isDim])).toEqual([
			['1', true],
			['Ring', false],
		]);
		expect(chosen.chart.classes).toEqual(map().chart.classes);
	});

	test('a small network has stations of every size, while its fixed bands stay', () => {
		const {rows} = map({period: '2024'});
		expect(new Set(rows.map(row => row.size))).toEqual(new Set([1, 2, 3, 4, 5]));
		expect(new Set(rows.map(row => row.band))).toEqual(new Set(['chartreuse', 'cyan']));
	});

	test('--colour change classes each station, and a new one has no fair comparison', () => {
		const {rows, dates} = map({colour: 'change'});
		const changeAt = (letter: string) => rows.find(row => row.station === nameAt(letter));
		expect(dates).toBe('May 2024 against May 2023');
		expect([...'ABCEFY'].map(changeAt)).toMatchObject([
			{change_pct: expect.closeTo(30), change_band: 'well up'},
			{change_pct: expect.closeTo(5), change_band: 'level'},
			{change_pct: expect.closeTo(0), change_band: 'level'},
			{change_pct: expect.closeTo(-10), change_band: 'down'},
			{change_pct: expect.closeTo(-30), change_band: 'well down'},
			{change_pct: null, change_band: 'not comparable'},
		]);
	});

	test.each([
		[{period: '2023-05'}, /^No earlier year can fairly be set against 2023-05/],
		[{compare: '2010'}, /^There is no data of 2010, so no change is shown \(Town\)\.$/],
	])('with no baseline the map stays, and says why it has no change: %o', (flags, why) => {
		const {rows, headline} = map({colour: 'change', ...flags});
		expect(headline).toMatch(why);
		expect(new Set(rows.map(row => row.change_band))).toEqual(new Set(['not comparable']));
	});

	test('--across hours keeps one scale, and an hour with no riders is still a map', () => {
		const [night, peak, noon] = ['3', '8', '12'].map(hours => map({across: 'hours', hours}));
		for (const {chart} of [night, noon]) expect(chart).toEqual(peak.chart);
		expect(map({hours: '12'}).chart.classes).not.toEqual(map({hours: '8'}).chart.classes);
		expect([peak.rows[0].size, night.rows[0].size]).toEqual([5, 1]);
		expect(night.rows).toHaveLength(8);
		expect(night.headline).toMatch(/^No mapped station counted any boardings/);
		expect(draw(night).lines.join('')).toMatch(/[\u2801-\u28ff]{3}/);
	});

	test('--across months keeps one scale and one frame, though a station opens', () => {
		const [before, after] = ['2023-05', '2024-05'].map(period => map({across: 'months', period}));
		expect([before.rows.length, after.rows.length]).toEqual([7, 8]);
		expect(before.chart).toEqual(after.chart);
	});

	test.each(['', '--hours 7-9'])('--across hours needs a single hour: "%s"', async hours => {
		const args = `report --map --across hours ${hours}`.trim().split(' ');
		expect(await app.run(...args)).toMatchObject({code: 2, stderr: expect.stringContaining('--hours 8-9')});
	});

	test('an SVG has each route in its colour, and names it for grey print', () => {
		const svg = formatSvg([map()]);
		expect(svg.match(/<path d="([^"]*)"[^>]*stroke="#f94f8e"/)?.[1].match(/M/g)).toHaveLength(6);
		expect(svg).toContain('>Ring</text>');
	});
});

describe.skipIf(!hasShared)('real networks (needs ../shared)', () => {
	const app = freshApp();
	const map = mapsOf(app, async () => {
		await copyRealMonths(app);
		await app.ok('import', ...['hourly', 'stations', 'crowding'].map(folder => realFile(`seoul/${folder}`)));
		await app.ok('import', realFile('cities/chicago'), '--network', 'chicago');
	});

	test("each station's change is that of --compare", async () => {
		const compared = await app.rows('report', '--compare', '2019-05', '--period', '2025-05');
		const changes = new Map(compared.map(row => [row.station, row.change_pct]));
		const {rows} = map({colour: 'change', compare: '2019-05', period: '2025-05'});
		expect(rows.length).toBeGreaterThan(500);
		expect(rows.map(row => row.change_pct)).toEqual(rows.map(row => changes.get(row.station) ?? null));
		const withNewLines = rows.filter(row => row.gates === 'lines changed');
		expect(new Set(withNewLines.map(row => row.change_band))).toEqual(new Set(['not comparable']));
	});

	test('a line that is part of a route is bright only along its own stations', () => {
		const bright = map({line: '1호선'}).chart.routes.filter(({isDim}) => !isDim);
		expect(bright.map(({name, links}) => [name, links.length])).toEqual([['1호선', 9]]);
	});

	test('every month has a scale, though some have no days to choose among', () => {
		const [before, during] = ['2019-05', '2020-04'].map(period => map({across: 'months', days: 'workday', period}));
		const largeOf = ({rows}: Panel) => rows.filter(row => Number(row.size) >= 4).length;
		expect(during.chart.classes).toEqual(before.chart.classes);
		expect(largeOf(during)).toBeLessThan(largeOf(before) * 0.7);
	});

	test('an hour with no trains is still a map of crowding', () => {
		const [night, peak] = ['3', '8'].map(hours => map({colour: 'crowding', across: 'hours', hours}));
		expect(night.rows.length).toBeGreaterThan(200);
		expect(night.chart.frame).toEqual(peak.chart.frame);
	});

	test('Chicago has all five sizes, and plain stations for want of a running order', () => {
		const {rows, chart} = map({network: 'chicago'});
		expect(new Set(rows.map(row => row.size)).size).toBe(5);
		expect(chart.routes).toEqual([]);
	});

	test.each([
		[36, 10],
		[78, 18],
		[138, 34],
		[198, 49],
	])('Seoul fills %i×%i, with its busiest station named', (width, height) => {
		for (const theme of [createTheme('none'), createTheme('16', 'light', true)]) {
			const {lines} = draw(map({period: '2025-05'}), {width, height, theme});
			expect(lines.filter(line => line.trim() === '')).toEqual([]);
			expect(lines.join('')).toContain('서울역');
		}
	});

	test.each(['measure', 'change'])('no two names of an SVG by %s overlap', colour => {
		const svg = formatSvg([map({period: '2025-05', names: 'en', colour})]);
		const names = [
			...svg.matchAll(/<text x="([\d.]+)" y="([\d.]+)" font-size="(9|11)"[^>]*middle"(?![^>]*stroke)[^>]*>([^<]*)/g),
		].map(([, x, y, size, text]) => ({
			text,
			x: Number(x),
			y: Number(y),
			half: (textWidth(text.replace(/&#\d+;/g, '&')) * Number(size)) / 24,
		}));
		const overlap = (a, b) => a !== b && Math.abs(a.y - b.y) < 11 && Math.abs(a.x - b.x) < a.half + b.half;
		expect(names.length).toBeGreaterThan(20);
		expect(names.filter(a => names.some(b => overlap(a, b)))).toEqual([]);
	});
});

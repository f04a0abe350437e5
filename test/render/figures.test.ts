import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {chartSvg, formatSvg} from '../../source/render/format-svg.ts';
import {spread} from '../../source/render/svg/lettering.ts';
import {legibleTexts, tipsOf} from './figures.ts';
import {calendar, column, daily, heatmap, monthly, panelOf, ranking, ring, split, stacked} from './panels.ts';

function along() {
	const hours = [7, 8, 9, 10].map(hour => ({key: `hour_${hour}`, label: `${String(hour).padStart(2, '0')}:00`}));
	const rows = [
		{station: 'City Hall', routes: '2호선, 1호선', track: '┌', riders: 900, change: 3.21, hour_7: 10, hour_8: 1234},
		{
			station: 'Seongsu',
			routes: '2호선',
			track: '└',
			riders: 500,
			change: -12,
			gates: true,
			junction: 'branch to Yongdap',
		},
		{station: 'Yongdap', routes: '2호선', track: '  ─', riders: null, change: null},
	];
	const columns = [column('station', 'text'), column('routes', 'lines'), column('riders'), column('change', 'percent')];
	const sides = {
		badges: 'routes',
		remark: 'junction',
		strip: {kind: 'hours', cells: hours},
		aside: {value: 'change', label: 'in a year', mark: 'gates'},
	};
	return panelOf(columns, rows, {
		chart: {kind: 'bars', label: 'station', value: 'riders', colour: 'routes', track: 'track', ...sides},
	});
}

const tenYears = 3653;
const charts = {
	months: monthly([5, 7, undefined, 6, 9]),
	'ten years of days': daily(tenYears),
	'five series': split(5),
	'six series': split(6),
	bars: ranking([45_000_000, 0, -65_000_000]),
	'a line diagram': along(),
	'a stack': stacked([900, 300, 12, 6, 5, 1]),
	'a heatmap': heatmap(40),
	'a map': ring(200),
	'a short calendar': calendar(80),
	'a year': calendar(365),
	'a calendar of ten years': calendar(tenYears),
};

describe.each([360, 720])('a chart for a page, %i wide', width => {
	test.each(Object.entries(charts))('%s is legible, has tips, and can share a page and go dark', (_, panel) => {
		const svg = chartSvg(panel, width);
		expect(svg).toMatch(new RegExp(`^<svg viewBox="0 0 ${width} \\d+" role="img" aria-label="Riders`));
		expect(legibleTexts(svg)).not.toContain('Riders');
		expect(tipsOf(svg).length).toBeGreaterThan(1);
		expect(svg).not.toMatch(/ id=|<style|"#(1f2328|59636e|e3e6ea|ffffff)"/);
		expect(svg).toContain('var(--ink,#1f2328)');
	});
});

test('a page of charts in both widths is light', () => {
	const page = Object.values(charts).flatMap(panel => [chartSvg(panel, 360), chartSvg(panel, 720)]);
	expect(Buffer.byteLength(page.join(''))).toBeLessThan(450_000);
});

test('a table or an empty panel has no chart for a page', () => {
	expect(chartSvg({...ranking([1]), chart: undefined}, 720)).toBeUndefined();
	expect(chartSvg(ranking([]), 720)).toBeUndefined();
});

test("a line's tips are exact, and a gap says that it is one", () => {
	expect(tipsOf(chartSvg(monthly([1_234_567, undefined, 3]), 720))).toEqual([
		'2019-01\n1,234,567 a day',
		'no data',
		'2019-03\n3 a day',
	]);
});

test('where days are averaged, the record is still written out and in a tip', () => {
	const panel = daily(tenYears);
	panel.rows[400].riders = 987_654;
	const svg = chartSvg(panel, 360);
	expect(legibleTexts(svg)).toEqual(expect.arrayContaining(['987,654 · 2020-02-05', 'lowest and highest']));
	expect(tipsOf(svg).join()).toContain('▲ Wed 2020-02-05: 987,654 a day');
});

test('lines that share a plot differ in their dashes, and more than five get a plot each', () => {
	const dashesOf = panel =>
		[...formatSvg([panel]).matchAll(/<polyline[^>]*>/g)].map(([line]) => /dasharray="[^"]*/.exec(line)?.[0]);
	expect(new Set(dashesOf(split(5))).size).toBe(5);
	expect(dashesOf(split(6))).toEqual(new Array(6).fill(undefined));
	expect(legibleTexts(formatSvg([split(6)]))).toEqual(expect.arrayContaining(['riders · all on one scale', '경부선']));
});

test('labels never touch, and keep the order of their lines', () => {
	const label = fc.record({wish: fc.integer({min: -20, max: 320}), height: fc.integer({min: 13, max: 40})});
	fc.assert(
		fc.property(fc.array(label, {maxLength: 7}), labels => {
			const middles = spread(labels, 0, 300);
			let free = 0;
			for (const at of [...labels.keys()].sort((a, b) => labels[a].wish - labels[b].wish)) {
				expect(middles[at] - labels[at].height / 2).toBeGreaterThan(free - 1e-6);
				free = middles[at] + labels[at].height / 2;
			}
			expect(free).toBeLessThan(300 + 1e-6);
		}),
	);
});

test('a line diagram has its other routes, branches, hours and changes', () => {
	const svg = formatSvg([along()]);
	const texts = legibleTexts(svg);
	expect(texts.slice(texts.indexOf('City Hall')).slice(0, 9)).toEqual([
		'City Hall',
		'1',
		'900',
		'3.2%',
		'Seongsu',
		'branch to Yongdap',
		'500',
		'12.0%',
		'*',
	]);
	expect(tipsOf(svg)).toContain('▲ 08:00: 1,234');
});

test('bars in the colours of several lines name them, and a name that repeats says how its rows differ', () => {
	const rows = ['08:00', '18:30'].map((time, at) => ({
		station: 'Sadang',
		line: `${at + 2}호선`,
		time,
		riders: 90 - at,
	}));
	const columns = [column('station', 'text'), column('line', 'line'), column('time', 'text'), column('riders')];
	const panel = panelOf(columns, rows, {chart: {kind: 'bars', label: 'station', value: 'riders', colour: 'line'}});
	expect(legibleTexts(chartSvg(panel, 720)).slice(1)).toEqual([
		'Sadang',
		'2',
		'08:00',
		'90',
		'Sadang',
		'3',
		'18:30',
		'89',
	]);
});

test('a long table is cut, and says so', () => {
	const panel = {...ranking(Array.from({length: 55}, (_, rank) => 9000 - rank)), chart: undefined};
	panel.rows[0].station = '<script>';
	const texts = legibleTexts(formatSvg([panel]));
	expect(texts.slice(2, 10)).toEqual(['station', 'lines', 'days', 'riders', '<script>', '2호선', '365', '9,000']);
	expect(texts.slice(-2)).toEqual(['8,961', 'The first 40 of 55 rows are shown.']);
});

test('a wide table names the columns that it has no room for, and cuts no number', () => {
	const columns = Array.from({length: 10}, (_, at) => column(`c${at}`));
	const texts = legibleTexts(
		formatSvg([panelOf(columns, [Object.fromEntries(columns.map(({key}) => [key, 1_234_567_890]))])]),
	);
	expect(texts.filter(text => text === '1,234,567,890')).toHaveLength(8);
	expect(texts.at(-1)).toBe('Columns left out: c8 and c9.');
});

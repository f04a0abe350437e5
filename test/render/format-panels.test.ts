import {parse} from 'csv-parse/sync';
import {expect, test} from 'vitest';
import {parseFilters} from '../../source/model/filter-flags.ts';
import {formatPanels} from '../../source/render/format-panels.ts';
import {plainTheme} from '../../source/render/theme.ts';
import {column, daily, heatmap, monthly, panelOf, ranking, ring, split} from './panels.ts';

const print = (panel, format = 'text', options = {}) =>
	formatPanels([panel].flat(), format, {width: 60, theme: plainTheme, ...options});
const named = (...names) =>
	panelOf(
		[column('name', 'text'), column('net')],
		names.map(name => ({name, net: -1.25})),
	);

test('a ranking is one table with its bars in it', () => {
	expect(print(ranking([2000, 1000], {notes: ['Gate taps only.']}))).toBe(`Riders
Seoul · 2019

   station         lines  days  riders
   ──────────────  ─────  ────  ──────
1  강남            2호선   365   2,000  ████████████████████
2  잠실(송파구청)  1호선   365   1,000  ██████████

Gate taps only.
`);
});

test("text stops at the view's limit and says so, unless --top is given; CSV has every row", () => {
	const panel = ranking([5, 4, 3, 2, 1], {textRows: 2});
	expect(print(panel)).toContain('3 more rows');
	expect(print(panel)).not.toContain('홍대입구');
	expect(print({...panel, filters: {top: 5}})).toContain('구로디지털단지');
	expect(parse(print(panel, 'csv'))).toHaveLength(6);
});

test('a long trend is charted whole, with its latest rows in the table', () => {
	const text = print(daily(730));
	expect(text).toMatch(/2019 .* 2020/);
	expect(text).toContain('2020-12-30');
	expect(text).toContain('the latest 24 of 730 rows');
});

test('the table of several long series has the latest rows of each', () => {
	const text = print(split(3));
	for (const line of ['2호선', '1호선', '3호선']) expect(text).toContain(`2020-12  ${line}`);
	expect(text).not.toContain('2019-01');
});

test('a series that ended early, or that sorts last, keeps its rows in the table', () => {
	const panel = split(4);
	panel.rows = panel.rows.filter(({line, period}) => line !== '1호선' || period < '2019-04');
	expect(print(panel)).toContain('2019-03  1호선');
	expect(print(panel)).toContain('the latest 6 rows of each series');
	expect(print({...panel, filters: {sort: 'riders'}})).toContain('2019-06  4호선');
});

test('split hours keep every series: all the hours of a few, and the largest of many', () => {
	const tableOf = stations => {
		const chart = {kind: 'line', x: 'hour', step: 'hour', series: [{value: 'riders'}], split: 'station'};
		return print({...heatmap(stations), chart}).match(/^[^\s].* \d\d:00 +[\d,]+$/gm);
	};
	expect(tableOf(3)).toHaveLength(72);
	expect(tableOf(3)[24]).toMatch(/^잠실.* 04:00/);
	const many = tableOf(48);
	expect(many).toHaveLength(96);
	expect(many.slice(-2).map(line => line.match(/.* 47|\d\d:00/g))).toEqual([
		['Times Sq-42 St 47', '08:00'],
		['Times Sq-42 St 47', '18:00'],
	]);
});

test('a long heatmap shows its first stations with all their hours', () => {
	const text = print(heatmap(100), 'text', {width: 80});
	expect(text.match(/[·░▒▓█]{48}/g)).toHaveLength(30);
	expect(text).toContain('70 more rows');
});

test('a table with no chart loses no text, however narrow', () => {
	const message = 'the station names were already lost when it was saved';
	const columns = ['first', 'second', 'third'].map(key => column(key));
	const panel = panelOf([...columns, column('message', 'text')], [{first: 1e9, second: 2e9, third: 3e9, message}]);
	for (const width of [30, 60, 120]) {
		const text = print(panel, 'text', {width});
		expect(text.replace(/\s+/g, ' ')).toContain(message);
		expect(text).toContain('3,000,000,000');
	}
});

test.each(['text', 'markdown', 'svg'])('%s says when the data is generated', format => {
	expect(print(ranking([1], {isSample: true}), format)).toContain('Generated sample data');
	expect(print(ranking([1]), format)).not.toContain('Generated');
});

test('JSON has raw values, and the filters as their flags take them', () => {
	const filters = parseFilters({line: ['2'], period: ['201905'], top: ['3']});
	const panel = panelOf(
		[column('name', 'text', {isDetail: true}), column('net')],
		[{name: '강남\u009b', net: 0.125, unlisted: 1}, {name: 'x'}],
		{filters},
	);
	expect(print(panel, 'json')).not.toContain('\u009b');
	expect(JSON.parse(print(panel, 'json'))).toEqual({
		panels: [
			{
				view: 'made-up',
				title: 'Riders',
				headline: null,
				dates: null,
				caveat: null,
				publisher: null,
				filters: {line: ['2'], period: '2019-05', top: '3'},
				columns: [column('name', 'text'), column('net')],
				rows: [
					{name: '강남\u009b', net: 0.125},
					{name: 'x', net: null},
				],
				notes: [],
			},
		],
	});
});

test('in CSV a name that looks like a formula stays text, and a negative number stays a number', () => {
	const records = parse(print(named('=1+1', '+1', '-1', '@A1', '\tx', '\rx', 'a,"b"\nc', '\u001b[2J'), 'csv'));
	expect(records.map(([name]) => name)).toEqual([
		'name',
		"'=1+1",
		"'+1",
		"'-1",
		"'@A1",
		"'\tx",
		"'\rx",
		'a,"b"\nc',
		'\ufffd[2J',
	]);
	expect(records[1][1]).toBe('-1.25');
});

test('CSV for a spreadsheet opens in Korean Excel, and panels are a blank line apart', () => {
	expect(print(named('강남'), 'csv', {forSpreadsheet: true})).toBe('\ufeffname,net\r\n강남,-1.25\r\n');
	expect(print([named('a'), named(null)], 'csv')).toBe('name,net\na,-1.25\n\nname,net\n,-1.25\n');
});

test('in Markdown a name cannot break the table or become a link or a tag', () => {
	expect(print(named('a|b', '[x](y) <i>*'), 'markdown')).toContain(String.raw`| name             | net |
| ---------------- | --: |
| a\|b             |  -1 |
| \[x\](y) \<i\>\* |  -1 |`);
});

test('in SVG a gap breaks the line, and a name stays text', () => {
	const svg = print({...monthly([1, 2, undefined, 4, 5]), title: '<script>'}, 'svg');
	expect(svg.match(/<polyline/g)).toHaveLength(2);
	expect(svg).not.toContain('<script>');
});

test('SVG bars are as long as their values', () => {
	const [long, short] = [...print(ranking([400, 100]), 'svg').matchAll(/width="([\d.]+)" height="15"/g)].map(match =>
		Number(match[1]),
	);
	expect(long / short).toBeCloseTo(4, 2);
});

test('an SVG map names its busiest stations even in a crowd, and leaves no station out', () => {
	const panel = ring(400);
	panel.rows[399].latitude = 38.5;
	const svg = print(panel, 'svg');
	for (const {station} of panel.rows.slice(0, 10)) expect(svg).toContain(`>${station.split('(')[0]}</text>`);
	expect(
		svg
			.split('The whole network')[0]
			.split('quiet (')[1]
			.match(/<circle|<polygon/g),
	).toHaveLength(400);
});

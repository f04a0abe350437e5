import {afterEach, beforeEach, expect, test} from 'vitest';
import {korean} from '../../source/language/korean.ts';
import {english, msg, speak, speaking} from '../../source/language/messages.ts';
import {formatCell, formatShort, formatTicks} from '../../source/render/format-cell.ts';
import {formatPanels} from '../../source/render/format-panels.ts';
import {toAscii, widthOf, wrap} from '../../source/render/text.ts';
import {plainTheme} from '../../source/render/theme.ts';
import {draw, press} from './draw.ts';
import {legibleTexts} from './figures.ts';
import {calendar, column, daily, heatmap, monthly, panelOf, ranking, ring, split, stacked} from './panels.ts';

beforeEach(() => speak(korean));
afterEach(() => speak(english));

const print = (panel, format) => formatPanels([panel], format, {width: 80, theme: plainTheme});
const weekdays = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

function byWeekday(chart) {
	const rows = weekdays.map((day, index) => ({day, station: '강남', month: '2025-05', riders: 12_500 * (index + 1)}));
	const columns = [column('day', 'text', {words: 'day'}), column('station', 'text'), column('month', 'period')];
	return panelOf([...columns, column('riders')], rows, {chart});
}

const bars = {kind: 'bars', label: 'day', value: 'riders'};
const grid = {kind: 'heatmap', row: 'station', cells: {column: 'day', value: 'riders'}, scale: 'absolute'};

test.each([
	['2025', {type: 'period'}, '2025년'],
	['2025-05', {type: 'period'}, '2025년 5월'],
	['2025-05-03', {type: 'period'}, '2025.05.03'],
	['2025-13', {type: 'period'}, '2025-13'],
	[45, {type: 'seconds'}, '45초'],
	[125, {type: 'seconds'}, '2분 05초'],
	[3725, {type: 'seconds'}, '1시간 02분'],
	[true, {type: 'boolean'}, '예'],
	[1_234_567, {type: 'count'}, '1,234,567'],
])('%j as %j reads %s', (cell, format, text) => expect(formatCell(cell, format)).toBe(text));

test('axes and short numbers count in 만 and 억', () => {
	const count = {type: 'count'};
	expect(formatTicks([0, 2000, 4000], count)).toEqual(['0', '2,000', '4,000']);
	expect(formatTicks([0, 5e5, 1e6], count)).toEqual(['0', '50만', '100만']);
	expect(formatTicks([2e8, 2.5e8], count)).toEqual(['2.0억', '2.5억']);
	expect([2514, 12_549, 12_345_678].map(value => formatShort(value, count))).toEqual(['2,514', '1.25만', '1,230만']);
});

test('a read-out spells the day out, and an axis names its months and days', () => {
	const {readOut, lines} = press(daily(30), []);
	expect(readOut).toMatch(/^2019년 1월 30일 \(수\) /);
	expect(lines.at(-2)).toMatch(/1월 7일 +1월 14일/);
	expect(draw(monthly([1, 2, 3])).lines.at(-1)).toMatch(/2019 +2월 +3월/);
	expect(press(calendar(30), []).readOut).toMatch(/^2019년 1월 30일 \(수\) /);
});

test('the unit goes before its number', () => {
	expect(press(monthly([1280], {unit: '일평균'}), []).readOut).toBe('2019년 1월  일평균 1,280');
});

test("a calendar's months never touch", () => {
	const {lines} = draw(calendar(365), {width: 62});
	expect(lines[0].split(/ +/)).toEqual(['2019', ...Array.from({length: 12}, (_, month) => `${month + 1}월`)]);
	expect(lines[1]).toMatch(/^ 월 /);
});

test.each([
	['bars', bars],
	['a stack', {...bars, kind: 'stacked'}],
	["a heatmap's headings", grid],
	['an axis', {kind: 'line', x: 'day', step: 'category', series: [{value: 'riders'}]}],
	['a legend', {kind: 'line', x: 'month', step: 'month', series: [{value: 'riders'}], split: 'day'}],
])('fixed values are translated in %s', (_, chart) => {
	const panel = byWeekday(chart);
	for (const text of [draw(panel).lines.join('\n'), ...['text', 'markdown', 'svg'].map(each => print(panel, each))]) {
		expect(text).toContain('목');
		expect(text).not.toContain('Thu');
	}
});

test("a map's classes are translated", () => {
	const panel = ring(10);
	panel.chart.classes[0].label = msg('no data');
	for (const text of [print(panel, 'text'), print(panel, 'svg')]) expect(text).toContain('자료 없음');
});

test("a heatmap's numbers stay in line, though a smaller one is the wider", () => {
	const panel = byWeekday(grid);
	Object.assign(panel.rows[6], {riders: 2e8});
	panel.rows.push(...panel.rows.map(row => ({...row, station: '신림', riders: 12_300_000})));
	const [, first, second] = draw(panel, {width: 90}).lines;
	expect(second.match(/1,230만/g)).toHaveLength(7);
	expect(widthOf(first)).toBe(widthOf(second));
});

test('one panel follows a change of language', () => {
	const panel = byWeekday(grid);
	const heading = () => draw(panel).lines[0].trim().split(/ +/).join('');
	expect([heading(), speaking(english, heading), heading()]).toEqual([
		'월화수목금토일',
		weekdays.join(''),
		'월화수목금토일',
	]);
});

test('CSV, and the rows of JSON, are the same in every language', () => {
	const forScripts = () => [print(byWeekday(bars), 'csv'), JSON.parse(print(byWeekday(bars), 'json')).panels[0].rows];
	expect(forScripts()).toEqual(speaking(english, forScripts));
});

test('Korean wraps at spaces, and survives --ascii', () => {
	expect(wrap('강남은 승하차 인원이 가장 많습니다', 14)).toEqual(['강남은 승하차', '인원이 가장', '많습니다']);
	expect(toAscii('서울 · 승차·하차 1~5월…')).toBe('서울 | 승차/하차 1~5월~');
});

const longName = '동대문역사문화공원(DDP)앞환승센터 제2출입구';
const withLongNames = (panel, key) => ({
	...panel,
	rows: panel.rows.map(row => ({...row, [key]: `${row[key]} ${longName}`})),
});
const categories = {kind: 'line', x: 'station', step: 'category', series: [{value: 'riders'}]};
const sentence = '2025년 5월과 10월의 일평균 승하차 인원은 동일 조건에서 2019년 같은 기간보다 7.3% 적었습니다. ';

test.each([
	['months', monthly(Array.from({length: 130}, (_, month) => 1.2e7 + month * 3e4))],
	['days', daily(15)],
	['weeks of days', daily(92)],
	['many series', withLongNames(split(6), 'line')],
	['categories', withLongNames(ranking([1, 2, 3, 4], {chart: categories}), 'station')],
	['bars', withLongNames(ranking(Array.from({length: 50}, (_, rank) => 95_000_000 - rank * 1e6)), 'station')],
	['bars both ways', withLongNames(ranking([45_000_000, 0, -65_000_000]), 'station')],
	['a stack', stacked([900, 300, 120, 60, 5, 1])],
	['a heatmap', withLongNames(heatmap(8), 'station')],
	['a heatmap by row', withLongNames(heatmap(8, 'row'), 'station')],
	['a heatmap with numbers', byWeekday(grid)],
	['a calendar', calendar(800)],
	['a map', withLongNames(ring(200), 'station')],
])('in a Korean figure of %s, no text overlaps another or leaves the page', (_, panel) => {
	const prose = {headline: sentence.repeat(2), caveat: sentence.repeat(3), legend: sentence.repeat(3)};
	const svg = print({...panel, ...prose, title: '일평균 승하차 인원', publisher: '서울 열린데이터광장'}, 'svg');
	expect(legibleTexts(svg).length).toBeGreaterThan(10);
});

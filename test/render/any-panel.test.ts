import fc from 'fast-check';
import {XMLValidator} from 'fast-xml-parser';
import stringWidth from 'string-width';
import {afterEach, expect, test} from 'vitest';
import {korean} from '../../source/language/korean.ts';
import {english, speak} from '../../source/language/messages.ts';
import {drawPanel} from '../../source/render/draw-panel.ts';
import {formatPanels} from '../../source/render/format-panels.ts';
import {withoutStyles} from '../../source/render/text.ts';
import {createTheme} from '../../source/render/theme.ts';
import {column, panelOf} from './panels.ts';

const options = {seed: 20_190_517, numRuns: 500};
const slow = 120_000;

const language = fc.constantFrom(english, korean);
afterEach(() => speak(english));

const amount = fc.oneof(
	{weight: 6, arbitrary: fc.integer({min: 0, max: 300_000})},
	fc.integer({min: -5, max: 5}),
	fc.double(),
	fc.constant(null),
);
const name = fc.oneof(
	fc.constantFrom('강남', '2호선', '동대문역사문화공원(DDP)', '', '\u001b[2J\u0007', 'a\nb', '江南 🚇', '<b>&"', null),
	fc.string({maxLength: 60}),
);
const date = fc.oneof(
	{
		weight: 30,
		arbitrary: fc.integer({min: 16_000, max: 18_000}).map(day => new Date(day * 864e5).toISOString().slice(0, 10)),
	},
	fc.constantFrom('2019', '2019-05', '9999-12-31', 'soon', null),
);
const row = fc.record({
	name,
	date,
	hour: fc.integer({min: 0, max: 23}),
	a: amount,
	b: amount,
	latitude: fc.option(fc.double({min: 37, max: 38, noNaN: true})),
	longitude: fc.double({min: 126, max: 128, noNaN: true}),
});
const series = [{value: 'a'}, {value: 'b'}];
const chart = fc.constantFrom(
	undefined,
	...['day', 'week', 'month', 'year'].map(step => ({
		kind: 'line',
		x: 'date',
		step,
		series: [{value: 'a'}],
		unit: 'a day',
	})),
	{kind: 'line', x: 'hour', step: 'hour', series, baseline: 0},
	{kind: 'line', x: 'date', step: 'day', series, interval: {low: 'a', high: 'b'}},
	{kind: 'line', x: 'date', step: 'month', series, split: 'name', mark: 'latitude'},
	{kind: 'line', x: 'name', step: 'category', series},
	{kind: 'bars', label: 'name', value: 'a', isRanked: true, mark: 'latitude'},
	{kind: 'stacked', label: 'name', value: 'a'},
	{kind: 'heatmap', row: 'name', cells: {column: 'hour', value: 'a'}, scale: 'absolute'},
	{kind: 'heatmap', row: 'hour', cells: {column: 'name', value: 'a'}, scale: 'row'},
	{kind: 'heatmap', row: 'name', cells: {columns: ['a', 'b']}, scale: 'row'},
	{kind: 'calendar', date: 'date', value: 'a'},
	{
		kind: 'map',
		label: 'name',
		value: 'a',
		class: 'name',
		classes: [{name: '강남', label: 'over 50,000', colour: '#ff0000'}],
	},
);
const panel = fc
	.tuple(
		fc.array(row, {maxLength: 50, size: 'max'}),
		fc.constantFrom(1, 2, 5, 50),
		chart,
		fc.constantFrom('count', 'decimal', 'share', 'seconds'),
		name,
	)
	.map(([rows, most, chart, type, note]) => {
		const columns = [
			column('name', 'line'),
			column('date', 'period'),
			column('hour', 'hour', {isDetail: true}),
			column('a', type),
			column('b', type),
		];
		return panelOf(columns, rows.slice(0, most), {
			chart,
			title: note ?? '',
			headline: note ?? '',
			caveat: note ?? undefined,
			notes: [`✖ 07–09 · ${note}…`],
		});
	});
const theme = fc
	.tuple(fc.constantFrom('none', '16', '256', 'truecolor'), fc.constantFrom('dark', 'light'), fc.boolean())
	.map(settings => Object.assign(createTheme(...settings), {[fc.toStringMethod]: () => settings.join()}));
const width = fc.integer({min: 20, max: 200});
const moves = fc.array(fc.constantFrom('up', 'down', 'left', 'right', 'pageUp', 'pageDown', 'first', 'last'), {
	maxLength: 4,
});

function expectClean(lines, width, theme) {
	const text = withoutStyles(lines.join(''));
	expect(Math.max(...lines.map(line => stringWidth(line)))).toBeLessThanOrEqual(width);
	expect(text).not.toMatch(/\p{Cc}|NaN|undefined|Infinity/u);
	if (theme.isAscii) expect(text.replace(/[가-힣江南]|🚇/gu, '')).toMatch(/^[ -~]*$/);
	if (theme.depth === 'none') expect(lines.join('')).toBe(text);
}

test('any panel fills its size exactly, and keys and clicks only ever lead to its rows', {timeout: slow}, () => {
	const size = fc.record({
		width,
		height: fc.integer({min: 3, max: 45}),
		theme,
		mode: fc.constantFrom('chart', 'chart', 'chart', 'table'),
		isOnScreen: fc.boolean(),
	});
	fc.assert(
		fc.property(panel, size, moves, fc.nat(), fc.nat(), language, (panel, size, moves, x, y, language) => {
			speak(language);
			let drawing = drawPanel(panel, size);
			expectClean(drawing.lines, size.width, size.theme);
			expect(drawing.start === undefined).toBe(panel.rows.length === 0);
			const steps = [
				() => drawing.start,
				() => drawing.zoom?.(1) ?? {cursor: x % panel.rows.length},
				...moves.map(move => () => drawing.move(move)),
				() => drawing.at(x % size.width, y % size.height) ?? drawing.start,
			];
			for (const step of panel.rows.length > 0 ? steps : []) {
				const spot = step();
				expect(panel.rows[spot.cursor]).toBeDefined();
				drawing = drawPanel(panel, {...size, ...spot, marked: new Set([0])});
				expect(drawing.lines).toHaveLength(size.height);
				expectClean(drawing.lines, size.width, size.theme);
			}
		}),
		options,
	);
});

test('the text of any panel fits its width and has no trailing spaces', {timeout: slow}, () => {
	fc.assert(
		fc.property(panel, width, theme, language, (panel, width, theme, language) => {
			speak(language);
			const text = formatPanels([panel], 'text', {width, theme});
			expectClean(text.split('\n'), width, theme);
			expect(text).not.toMatch(/ $/m);
		}),
		options,
	);
});

test('the SVG of any chart is well-formed and has a number for every coordinate', {timeout: slow}, () => {
	fc.assert(
		fc.property(
			panel.filter(({chart}) => chart !== undefined),
			panel => {
				const svg = formatPanels([panel], 'svg', {width: 80, theme: createTheme('none')});
				expect(XMLValidator.validate(svg)).toBe(true);
				expect(svg).not.toMatch(/NaN|undefined|Infinity|(width|height)="-|[^\n\P{Cc}]/u);
			},
		),
		options,
	);
});

import fc from 'fast-check';
import {expect, test} from 'vitest';
import {Resampler} from '../../../source/render/charts/resample.ts';
import {lineData} from '../../../source/render/geometry/line-data.ts';
import {withoutStyles} from '../../../source/render/text.ts';
import {createTheme} from '../../../source/render/theme.ts';
import {draw, find, press} from '../draw.ts';
import {column, daily, monthly, panelOf, split} from '../panels.ts';

const plotOf = lines => lines.filter(line => /^[^│┤]*[│┤]/.test(line)).map(line => line.replace(/^[^│┤]*./, ''));
const numberIn = label => Number(label.replace(/[,kMB]/g, '')) * ({k: 1e3, M: 1e6, B: 1e9}[label.at(-1)] ?? 1);

test('the cursor stands at the height that the axis gives for its value', () => {
	const values = fc.array(fc.integer({min: -1000, max: 250_000_000}), {minLength: 2, maxLength: 40});
	fc.assert(
		fc.property(values, fc.integer({min: 8, max: 40}), (values, height) => {
			const {lines} = draw(monthly(values), {height, cursor: 0});
			const ticks = lines.flatMap((line, y) =>
				line.includes('┤') ? [{y, value: numberIn(line.split('┤')[0].trim())}] : [],
			);
			const perRow = (ticks[0].value - ticks[1].value) / (ticks[1].y - ticks[0].y);
			const read = ticks[0].value - (find(lines, '●').y - ticks[0].y) * perRow;
			expect(Math.abs(read - values[0])).toBeLessThanOrEqual(perRow * 0.501);
		}),
		{seed: 1, numRuns: 300},
	);
});

test('a month with no data is a gap, not a fall to zero, and a month on its own is a point', () => {
	const plot = plotOf(draw(monthly([100, 100, undefined, 100, null, 100, 100])).lines).filter(Boolean);
	expect(plot).toHaveLength(1);
	expect(plot[0]).toMatch(/^─+ +• +─+$/);
});

test('a trend opens on its latest month, and works out no change of its own', () => {
	const panel = monthly([...new Array(12).fill(2000), 1280]);
	expect(press(panel, []).readOut).toBe('2020-01  1,280 a day');
	expect(press(daily(400), []).readOut).toMatch(/^Tue 2020-02-04 {2}[\d,]+ a day$/);
});

test("the read-out asks for the change of the cursor's row, and of no other", () => {
	const asked = [];
	const changeAt = ({period}) => {
		asked.push(period);
		return '+1.9% on March 2018';
	};
	const panel = monthly([1, 2, 3, 4], {changeAt});
	draw(panel);
	expect(draw(panel, {cursor: 2}).lines.at(-1)).toBe('2019-03  3 a day  +1.9% on March 2018');
	expect(asked).toEqual(['2019-03']);
});

test.each([
	['boxes', {}, /^─+ +○ +─+$/],
	['braille', {height: 9, isOnScreen: true}, /^[⠁-⣿]+ +○ +[⠁-⣿]+$/],
	['ASCII', {theme: createTheme('none', 'dark', true)}, /^-+ +o +-+$/],
])('in %s, a month that is not whole is a hollow mark apart from the line, with a key', (_, options, pattern) => {
	const panel = monthly(new Array(9).fill(100), {mark: 'partial'});
	panel.rows[4].partial = '2 of 30 days';
	const {lines} = draw(panel, options);
	expect(lines[0]).toMatch(/^per day {2}[○o] incomplete data$/);
	expect(
		lines
			.slice(1)
			.find(line => /[○o]/.test(line))
			.slice(5),
	).toMatch(pattern);
	const pointed = draw(panel, {...options, cursor: 4}).lines;
	expect(pointed.join('')).toMatch(/ [◎O] /);
	expect(pointed.at(-1)).toBe('2019-05  100 a day  2 of 30 days');
});

test('the cursor steps over a gap and stops at the ends', () => {
	const panel = monthly([1, undefined, undefined, 4]);
	expect(press(panel, ['left']).row.period).toBe('2019-01');
	expect(press(panel, ['left', 'left', 'right', 'right']).row.period).toBe('2019-04');
});

test('a click selects the month under it', () => {
	const panel = monthly([5, 9, 3, 7, 4]);
	const {x, y} = find(draw(panel, {cursor: 2}).lines, '●');
	expect(draw(panel, {cursor: 0}).at(x + 1, y).cursor).toBe(2);
});

test('one record day in ten years still shows, and the chart says that it averages', () => {
	const panel = daily(3650);
	panel.rows[1000].riders = 400_000;
	const {lines} = draw(panel);
	expect(lines[0]).toContain('means of 63 days');
	expect(lines.find(line => line.includes('400k'))).toContain('·');
});

test('without colour, each series has its own stroke and its key in the legend', () => {
	const {lines} = draw(split(5), {height: 30});
	expect(lines[0]).toBe('─── 2호선  ━━━ 1호선  ╌╌╌ 3호선  ═══ 4호선  ─a─ 9호선');
	for (const glyph of '─━╌═a') expect(plotOf(lines).join('')).toContain(glyph);
});

test('of too many series, the largest are drawn', () => {
	const panel = split(14);
	panel.rows = panel.rows.map((row, index) => ({...row, line: `L${Math.floor(index / 24) + 1}`}));
	const [legend] = draw(panel, {width: 200}).lines;
	expect(legend).toMatch(/^─── L3 .* L14 {2}2 more not drawn$/);
});

test('up and down change series and keep the month', () => {
	expect(press(split(3), ['left', 'down']).row).toMatchObject({period: '2020-11', line: '1호선'});
});

test('hours run from 04:00, open on the peak, and keep the zero line in view', () => {
	const rows = Array.from({length: 24}, (_, hour) => ({hour, net: hour === 8 ? 900 : 500}));
	const panel = panelOf([column('hour', 'hour'), column('net')], rows, {
		chart: {kind: 'line', x: 'hour', step: 'hour', series: [{value: 'net'}], baseline: 0},
	});
	const {lines, row} = press(panel, []);
	expect(row.hour).toBe(8);
	expect(lines.at(-2)).toMatch(/^ *04.* 02/);
	expect(lines.find(line => / 0 ┤/.test(line))).toContain('┄');
	expect(press(panel, ['last']).row.hour).toBe(3);
});

test('a forecast is drawn inside its interval, which the read-out gives', () => {
	const panel = monthly([100, 100, 100], {interval: {low: 'low', high: 'high'}});
	for (const row of panel.rows) Object.assign(row, {low: 60, high: 140});
	const {lines, readOut} = press(panel, []);
	const {y} = find(lines, '●');
	expect(lines[y - 1]).toContain('░');
	expect(lines[y + 1]).toContain('░');
	expect(readOut).toContain('60 – 140');
});

function twins(gap: number) {
	const rows = Array.from({length: 24}, (_, hour) => ({hour, a: 1000, b: 1000 + gap}));
	return panelOf([column('hour', 'hour'), column('a'), column('b')], rows, {
		chart: {kind: 'line', x: 'hour', step: 'hour', series: [{value: 'a'}, {value: 'b'}], baseline: 0},
	});
}

test('series that coincide take turns, so that neither is hidden', () => {
	expect(plotOf(draw(twins(0)).lines).join('')).toContain('─━─━─━');
	const theme = createTheme('truecolor');
	const line = draw(twins(0), {theme, isOnScreen: true}).lines.findLast(each => each.includes('△'));
	expect(line).toContain(theme.colour('#5fb3f9')('⠒'));
	expect(line).toContain(theme.colour('#e69f00')('⠒'));
});

test('fine lines show a difference of less than a row', () => {
	const {lines} = draw(twins(30), {theme: createTheme('truecolor'), isOnScreen: true});
	expect(lines.map(withoutStyles).join('')).toContain('⠛⠛⠛');
});

test('fine lines leave a gap empty, and are never drawn in ASCII', () => {
	const panel = monthly([100, 100, undefined, 100, null, 100, 100]);
	const options = {height: 8, isOnScreen: true};
	expect(plotOf(draw(panel, options).lines).join('')).toMatch(/^[⠂⠒]+ +• +[⠂⠐⠒]+$/);
	expect(draw(panel, {...options, theme: createTheme('none', 'dark', true)}).lines.join('')).toMatch(/-+ +- +-+/);
});

test('a gap far longer than the data is cut short, and the axis says so', () => {
	const panel = daily(3650);
	panel.rows = [...panel.rows.slice(0, 14), ...panel.rows.slice(-14)];
	const {lines} = draw(panel);
	expect(lines[0]).toBe('per day  // long gap, cut short');
	expect(lines.at(-2)).toMatch(/┬─{20,} +\/\/ +┬─{20,}┬$/);
	expect(lines.at(-1)).toMatch(/2019-01-01 +2028-12-15 +2028-12-28$/);
	for (const cursor of panel.rows.keys()) {
		const drawing = draw(panel, {cursor});
		const {x, y} = find(drawing.lines, '●');
		expect(drawing.at(x, y).cursor).toBe(cursor);
	}
});

test('a chart with more months than columns draws each of them, or else says that it averages', () => {
	const panel = monthly(Array.from({length: 120}, (_, month) => (month === 61 ? 0 : 100)));
	expect(draw(panel).lines[0]).toContain('means of up to 2 months');
	const {lines} = draw(panel, {isOnScreen: true});
	expect(lines[0]).toBe('per day');
	expect(lines.find(line => / 0 ┤/.test(line))).toMatch(/[⠁-⣿]/);
});

test('without colour, more than five series have a row each, which the cursor and a click can reach', () => {
	const {lines, row, at} = press(split(6), ['down'], {height: 11});
	expect(lines[0]).toBe('each row on its own scale');
	expect(lines[1]).toMatch(/^ {2}2호선 +│[▁-▇]+ +70–130$/);
	expect(lines[2]).toMatch(/^▸ 1호선 +│[▁-▇]+● +170–230$/);
	expect(row.line).toBe('1호선');
	expect(split(6).rows[at(20, 6).cursor].line).toBe('경부선');
});

test('the mean of days beside a gap is of whole weeks, not of the Sunday that they start on', () => {
	const panel = daily(1500);
	const rows = panel.rows.filter(({period}) => period < '2020' || period >= '2020-06-07');
	const {axis, series} = lineData({...panel, rows}, panel.chart);
	for (const columns of [60, 97, 150, 211]) {
		const means = new Resampler(axis, columns).sample(series[0].values).mean;
		expect(means.some(Number.isNaN)).toBe(true);
		expect(Math.min(...means.filter(Number.isFinite))).toBeGreaterThan(74_000);
	}
});

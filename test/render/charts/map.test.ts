import {expect, test} from 'vitest';
import {widthOf, withoutStyles} from '../../../source/render/text.ts';
import {createTheme} from '../../../source/render/theme.ts';
import {draw, find, press} from '../draw.ts';
import {column, map, ring} from '../panels.ts';

const braille = /[\u2801-\u28ff]/;
const cellsOf = (lines: string[]) =>
	lines.flatMap((line, y) => [...withoutStyles(line).replace(/[가-힣]/g, '__')].map((glyph, x) => ({glyph, x, y})));
const cross = map([
	[37.5, 127],
	[37.6, 127],
	[37.5, 127.1],
	[37.4, 127],
	[37.5, 126.9],
]);

test('a ring of stations is round on screen, where a cell is twice as tall as it is wide', () => {
	const marks = cellsOf(draw(ring(200), {width: 120, height: 31}).lines.slice(0, 30)).filter(({glyph}) =>
		/[◉⦁]/.test(glyph),
	);
	const spanOf = (axis: string) =>
		Math.max(...marks.map(mark => mark[axis])) - Math.min(...marks.map(mark => mark[axis])) + 1;
	expect(spanOf('y')).toBe(30);
	expect(Math.abs(spanOf('x') - 60)).toBeLessThanOrEqual(1);
});

test('each class has its own glyph in the legend', () => {
	for (const panel of [cross, ring(200)]) {
		const text = draw(panel).lines.join('\n');
		expect(text.match(/(.) busy/)[1]).not.toBe(text.match(/(.) quiet/)[1]);
	}
});

test('the arrows go north, east, south and west, and the cursor names the station', () => {
	expect(['up', 'right', 'down', 'left'].map(move => press(cross, [move]).spot.cursor)).toEqual([1, 2, 3, 4]);
	expect(press(cross, ['up']).readOut).toBe('잠실(송파구청)  89,999 a day  busy');
});

test('zooming in leaves stations out of view, and the view follows the cursor to them', () => {
	let spot = draw(cross).start;
	for (const step of [1, 1]) spot = draw(cross, spot).zoom(step);
	const zoomed = draw(cross, spot);
	expect(zoomed.lines.join('')).toContain('4 out of view');
	expect(draw(cross, zoomed.move('up')).lines.join('')).toContain('❖ 잠실');
	expect(find(draw(cross, zoomed.pan('up')).lines, '❖').y).toBeGreaterThan(find(zoomed.lines, '❖').y);
});

test('a click selects the nearest station', () => {
	const {x, y} = find(draw(cross, {cursor: 3}).lines, '❖');
	expect(draw(cross, {cursor: 0}).at(x + 1, y).cursor).toBe(3);
});

test('the explorer opens on the core of a network with long branches, and zooming out shows them', () => {
	const panel = ring(200);
	panel.rows[199].latitude = 38.5;
	const opened = press(panel, []);
	expect(opened.lines.join('')).toContain('1 out of view');
	let spot = opened.spot;
	for (const step of [-1, -1, -1]) spot = draw(panel, spot).zoom(step);
	expect(draw(panel, spot).lines.join('')).not.toContain('out of view');
});

/** West to east through the middle, and north to south. */
function crossing(dim = '') {
	const panel = structuredClone(cross);
	const linkOf = (from: number, to: number) => [panel.rows[from], panel.rows[to]];
	for (const [index, row] of panel.rows.entries()) Object.assign(row, {station: `S${index}`, size: 5 - index});
	const classes = [5, 4, 3, 2, 1].map(size => ({name: `${size}`, label: `size ${size}`, colour: '#ff0000'}));
	const routes = [
		{name: '2호선', links: [linkOf(4, 0), linkOf(0, 2)], isDim: dim === '2호선'},
		{name: '3호선', links: [linkOf(1, 0), linkOf(0, 3)], isDim: dim === '3호선'},
	];
	Object.assign(panel.chart, {class: 'size', classes, size: {step: 'size', most: 90_000}, routes});
	return panel;
}

const roomy = {width: 80, height: 30};
const truecolor = createTheme('truecolor');
const [green, orange] = ['#00a84d', '#ef7c1c'].map(hex => truecolor.colour(hex)('x').split('x')[0]);

test('routes join their stations in their official colours, and each size has its glyph', () => {
	const lines = draw(crossing(), {...roomy, theme: truecolor}).lines.slice(0, -2);
	const cells = cellsOf(lines);
	const [middle, north, east, south, west] = [...'◉⦁∙⚬⋅'].map(glyph => cells.find(cell => cell.glyph === glyph));
	for (let y = north.y + 1; y < south.y; y++) {
		if (Math.abs(y - middle.y) < 2) continue;
		expect(cells.find(cell => cell.y === y && cell.x === middle.x).glyph).toMatch(braille);
		expect(lines[y]).toContain(orange);
	}
	const between = cells.filter(({x, y}) => y === middle.y && x > west.x && x < east.x);
	expect(between.filter(({glyph}) => braille.test(glyph)).length).toBeGreaterThan(between.length - 10);
	expect(lines[middle.y]).toContain(green);
});

test('a route that is not chosen loses its colour, and with no colour it is dotted', () => {
	const text = draw(crossing('3호선'), {...roomy, theme: truecolor}).lines.join('');
	expect([text.includes(green), text.includes(orange)]).toEqual([true, false]);
	const dotsIn = (dim: string): number => {
		const cells = cellsOf(draw(crossing(dim), roomy).lines.slice(3, 10)).filter(({glyph}) => braille.test(glyph));
		return cells.map(({glyph}) => (glyph.charCodeAt(0) - 0x2800).toString(2).replaceAll('0', '')).join('').length;
	};
	expect(dotsIn('3호선')).toBeLessThan(dotsIn('') / 2);
	expect(dotsIn('2호선')).toBe(dotsIn('') * 2);
});

test('in ASCII, routes are dashes and bars', () => {
	const text = draw(crossing(), {...roomy, theme: createTheme('none', 'dark', true)}).lines.join('\n');
	expect(text).toMatch(/^[ -~\n]*$/);
	expect(text).toMatch(/-{8}.*@/);
	expect(text.match(/^ +\|$/gm).length).toBeGreaterThan(10);
});

test.each([
	[36, 10],
	[70, 28],
	[140, 40],
])('at %i×%i names are whole and apart, and the cursor always shows', (width, height) => {
	const panel = ring(200);
	for (const [index, row] of panel.rows.entries()) row.station = `<${index}>`;
	for (let cursor = 0; cursor < 200; cursor += 7) {
		const {lines} = draw(panel, {width, height, cursor});
		const text = lines.slice(0, -1).join('\n');
		expect(text.match(/❖/g)).toHaveLength(1);
		expect(text).toContain(`<${cursor}>`);
		expect(text.replace(/<\d+>/g, '')).not.toMatch(/[<>]/);
		expect(text).not.toMatch(/> ?</);
		expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(width);
	}
});

test('a map of change names the station that won most riders, though it is the smallest', () => {
	const panel = ring(200);
	for (const [index, row] of panel.rows.entries())
		Object.assign(row, {station: `<${index}>`, change: index === 199 ? 80 : 1});
	panel.columns.push(column('change', 'percent'));
	const named = () => draw(structuredClone(panel), roomy).lines.join('').includes('<199>');
	panel.rows[199].latitude = 37.5;
	panel.rows[199].longitude = 127;
	expect(named()).toBe(false);
	panel.chart.remark = 'change';
	panel.chart.classes[0].sign = 'well up';
	expect(named()).toBe(true);
});

test('of a tangle of routes, the one through the busiest stations keeps its colour', () => {
	const panel = crossing();
	const at = (latitude: number, longitude: number) => ({latitude, longitude});
	const others = Array.from({length: 20}, (_, index) => ({
		name: index === 19 ? '3호선' : `Side ${index}`,
		links: [[at(37.405 + index / 100, 126.91), at(37.405 + index / 100, 127.09)]],
		isDim: false,
	}));
	panel.chart.routes = [...others, panel.chart.routes[0]];
	const colours = (size: object) => {
		const text = draw(panel, {...size, theme: truecolor}).lines.join('');
		return [text.includes(green), text.includes(orange)];
	};
	expect(colours({width: 30, height: 12})).toEqual([true, false]);
	expect(colours({width: 200, height: 80})).toEqual([true, true]);
});

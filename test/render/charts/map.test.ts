import {expect, test} from 'vitest';
import {draw, find, press} from '../draw.ts';
import {map, ring} from '../panels.ts';

const braille = /[\u2801-\u28ff]/;
const cross = map([
	[37.5, 127],
	[37.6, 127],
	[37.5, 127.1],
	[37.4, 127],
	[37.5, 126.9],
]);

test('a ring of stations is round on screen, where a cell is twice as tall as it is wide', () => {
	const lines = draw(ring(200), {width: 120, height: 30}).lines.map(line =>
		line.replace(/[가-힣]/g, '..').slice(0, 94),
	);
	const columns = lines.flatMap(line => [...line].flatMap((glyph, x) => (braille.test(glyph) ? [x] : [])));
	expect(lines.filter(line => braille.test(line))).toHaveLength(30);
	expect(Math.abs(Math.max(...columns) - Math.min(...columns) + 1 - 60)).toBeLessThanOrEqual(1);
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
	expect(draw(cross, zoomed.move('up')).lines.join('')).toContain('◉ 잠실');
	expect(find(draw(cross, zoomed.pan('up')).lines, '◉').y).toBeGreaterThan(find(zoomed.lines, '◉').y);
});

test('a click selects the nearest station', () => {
	const {x, y} = find(draw(cross, {cursor: 3}).lines, '◉');
	expect(draw(cross, {cursor: 0}).at(x + 1, y).cursor).toBe(3);
});

test('a crowded map numbers its busiest stations and names them in a key', () => {
	expect(draw(ring(200), {width: 100, height: 24}).lines.join('\n')).toMatch(/Highest in view\n.* 1 강남\n/);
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

test('the key numbers the busiest stations in order, even where they share a cell', () => {
	const panel = ring(200);
	Object.assign(panel.rows[2], {latitude: panel.rows[0].latitude, longitude: panel.rows[0].longitude});
	const {lines} = draw(panel, {width: 120, height: 30});
	const key = lines.slice(lines.findIndex(line => line.includes('Highest in view')) + 1).slice(0, 4);
	expect(key.map(line => line.match(/(\d) \S+ *$/)[1])).toEqual(['1', '2', '3', '4']);
});

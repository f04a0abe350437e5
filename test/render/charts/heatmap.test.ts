import {expect, test} from 'vitest';
import {draw, press} from '../draw.ts';
import {column, heatmap, panelOf} from '../panels.ts';

test('a heatmap runs from 04:00 and its cursor reads the cell', () => {
	const {lines, readOut} = press(heatmap(3), ['down', 'right']);
	expect(lines[0]).toMatch(/^ +04 .* 02$/);
	expect(readOut).toBe('잠실(송파구청) · 09:00  6,759 a day');
});

test('on one scale a quiet station is faint; on its own it has a peak too', () => {
	expect(draw(heatmap(8)).lines[8]).not.toContain('█');
	const {lines} = draw(heatmap(8, 'row'));
	expect(lines[8]).toContain('█');
	expect(lines[9]).toContain('each row on its own scale');
});

test('a cell with no data is blank, and zero is not', () => {
	const rows = [{name: 'A', mon: 0, tue: null, wed: 9}];
	const panel = panelOf([column('name', 'text'), column('mon'), column('tue'), column('wed')], rows, {
		chart: {kind: 'heatmap', row: 'name', cells: {columns: ['mon', 'tue', 'wed']}, scale: 'absolute'},
	});
	expect(draw(panel, {width: 16}).lines[1]).toBe('  A ····    ████');
	expect(press(panel, ['left']).spot).toMatchObject({cursor: 0, cursorColumn: 'tue'});
});

test('a heatmap too wide for its pane scrolls sideways to the cursor', () => {
	const {lines, row} = press(heatmap(2), new Array(30).fill('right'), {width: 24});
	expect(row.hour).toBe(3);
	expect(lines[1]).toMatch(/◆$/);
});

test('in a narrow pane, names that start alike can still be told apart, and an arrow points to more cells', () => {
	const names = ['Euljiro 1(il)-ga', 'Euljiro 3(sam)-ga', 'Seoul National University', 'Seoul National Cemetery'];
	const panel = heatmap(4);
	const rows = panel.rows.map((row, index) => ({...row, station: names[Math.floor(index / 24)]}));
	const {lines} = draw({...panel, rows}, {width: 38, cursor: 4});
	const shown = lines.slice(1, 5).map(line => line.slice(2, 13).trim());
	expect(shown).toEqual(['Euljiro 1(…', 'Euljiro 3(…', 'Seou…Unive…', 'Seou…Cemet…']);
	expect(draw({...panel, rows}, {width: 30, cursor: 4}).lines[0]).toMatch(/›$/);
});

import {expect, test} from 'vitest';
import {draw, find, press} from '../draw.ts';
import {calendar, column, heatmap, panelOf} from '../panels.ts';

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

test('a calendar puts each day on its weekday, and the arrows move by day and by week', () => {
	const {lines, row, readOut} = press(calendar(365), ['left', 'up']);
	expect(row.period).toBe('2019-12-23');
	expect(readOut).toMatch(/^Mon 2019-12-23/);
	expect(lines[find(lines, '◆').y]).toMatch(/^ Mon/);
});

test('a calendar scrolls to the year of the cursor, and a click finds the day', () => {
	const panel = calendar(1500);
	const {lines} = draw(panel, {cursor: 400});
	const {x, y} = find(lines, '◆');
	expect(lines[0]).toMatch(/^2020 Jan/);
	expect(draw(panel, {cursor: 500}).at(x, y).cursor).toBe(400);
});

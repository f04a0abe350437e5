import {expect, test} from 'vitest';
import {draw, press} from './draw.ts';
import {column, panelOf, ranking} from './panels.ts';

const panel = ranking([1_201_000, 72_000]);

test('Korean names line up and numbers are set right', () => {
	expect(draw(panel, {mode: 'table', height: 3}).lines.map(line => line.trimEnd())).toEqual([
		'  station         lines  days     riders',
		'  강남            2호선   365  1,201,000',
		'  잠실(송파구청)  1호선   365     72,000',
	]);
});

test('a narrow table gives up details first and never cuts a number', () => {
	expect(draw(panel, {mode: 'table', width: 36}).lines[0]).toBe('  station         lines     riders');
	for (let width = 20; width < 45; width++) expect(draw(panel, {mode: 'table', width}).lines[1]).toMatch(/1,201,000$/);
});

test('a column that did not fit comes into view when it is selected', () => {
	const {lines, spot} = press(panel, ['left', 'left'], {mode: 'table', width: 30});
	expect(spot.cursorColumn).toBe('days');
	expect(lines[1]).toContain('365');
});

test('the last of 400,000 rows can be reached', {timeout: 60_000}, () => {
	const long = panelOf(
		[column('n')],
		Array.from({length: 400_000}, (_, n) => ({n})),
	);
	const {lines, readOut} = press(long, ['last']);
	expect(lines.at(-2).trimEnd()).toBe('▸ 399,999');
	expect(readOut).toMatch(/400,000 of 400,000$/);
});

test('a panel with no rows says why', () => {
	const drawing = draw({...panel, rows: [], notes: ['The data covers 2019.']});
	expect(drawing.lines[0]).toBe('The data covers 2019.');
	expect(drawing.start).toBeUndefined();
});

test.each([20, 21])("in %i columns, a long path keeps the file's name", width => {
	const panel = panelOf([column('path', 'text')], [{path: '/home/someone/내려받은지하철자료/201905.csv'}]);
	expect(draw(panel, {width}).lines[1]).toMatch(/^ {2}….*자료\/201905\.csv *$/);
});

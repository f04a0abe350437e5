import {expect, test} from 'vitest';
import {createTheme} from '../../../source/render/theme.ts';
import {draw, press} from '../draw.ts';
import {column, panelOf, ranking, stacked} from '../panels.ts';

const lengthOf = line => [...line].reduce((sum, glyph) => sum + ('▏▎▍▌▋▊▉█'.indexOf(glyph) + 1) / 8, 0);
const many = ranking(Array.from({length: 100}, (_, index) => 1000 - index));

test('bars are in proportion to an eighth of a cell, and only zero or no data has none', () => {
	const lengths = draw(ranking([1000, 333, 1, 0, null]), {height: 5}).lines.map(lengthOf);
	expect(Math.abs(lengths[1] - lengths[0] * 0.333)).toBeLessThanOrEqual(1 / 16);
	expect(lengths.slice(2)).toEqual([1 / 8, 0, 0]);
});

test('a loss runs left from the zero line, on the same scale as a gain', () => {
	const [gain, loss] = draw(ranking([500, -500]), {height: 2}).lines;
	expect(loss).toMatch(/█│$/);
	expect(gain.match(/│(█+)$/)[1]).toBe(loss.match(/█+/)[0]);
});

test('a long ranking scrolls to keep the cursor in view, and says where it is', () => {
	const {lines, readOut} = press(many, ['last', 'up']);
	expect(lines.find(line => line.startsWith('▸'))).toMatch(/^▸ +99 /);
	expect(readOut).toMatch(/902 a day.* 99 of 100$/);
});

test('a list stays still while the cursor moves inside it, and a click finds the row shown', () => {
	const drawing = press(many, ['last', 'up', 'up']);
	expect(drawing.lines[12]).toMatch(/^ +100 /);
	expect(drawing.at(10, 12).cursor).toBe(99);
	expect(drawing.at(10, 13)).toBeUndefined();
});

test('marked rows show without colour', () => {
	expect(
		draw(many, {marked: new Set([1])})
			.lines.slice(0, 3)
			.map(line => line[1]),
	).toEqual([' ', '●', ' ']);
});

test('the parts of a stacked bar fill it in proportion, each in its own pattern', () => {
	const drawing = draw(stacked([60, 30, 10]), {width: 50});
	expect(drawing.lines[1]).toBe('█'.repeat(30) + '░'.repeat(15) + '▓'.repeat(5));
	expect(drawing.lines[0]).toMatch(/^2호선 60% +1호선 30% +10%$/);
	expect(drawing.at(31, 1).cursor).toBe(1);
});

test('a bar for an unusual day names its station as well as its date', () => {
	const columns = [column('date', 'period'), column('station', 'text'), column('excess')];
	const panel = panelOf(columns, [{date: '2016-11-12', station: '시청', excess: 9}], {
		chart: {kind: 'bars', label: 'date', value: 'excess'},
	});
	expect(draw(panel).lines[0]).toMatch(/^ +2016-11-12 +시청 +9 █/);
});

test('a station of several lines wears the colour of the one that was asked for', () => {
	const panel = ranking([10], {filters: {network: 'seoul', line: ['8호선']}});
	panel.rows[0].lines = '2호선, 8호선';
	const theme = createTheme('truecolor');
	const [opening] = theme.line('seoul', '8호선')('█').split('█');
	expect(draw(panel, {theme}).lines[0]).toContain(`${opening}█`);
});

test('on screen, a few bars spread over a tall pane, and a click still finds its row', () => {
	const drawing = draw(ranking([3, 2, 1]), {height: 8, cursor: 0, isOnScreen: true});
	expect(drawing.lines.slice(0, 6).map(line => line.includes('█'))).toEqual([true, false, true, false, true, false]);
	expect(drawing.at(9, 4).cursor).toBe(2);
});

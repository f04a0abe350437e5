import {beforeAll, expect, test} from 'vitest';
import {plainTheme} from '../../source/render/theme.ts';
import type {Data} from '../../source/store/data.ts';
import {findingLines} from '../../source/tui/draw/finding.ts';
import {ranking} from '../render/panels.ts';
import {dataOf, fullApp, openExplorer} from './open-explorer.ts';

let full: Data;
beforeAll(async () => {
	full = dataOf(await fullApp());
});

const small = {width: 80, height: 24};

test.each([small, {width: 140, height: 40}])(
	'at $width columns, the morning arrivals say which hours they count',
	size => {
		expect(openExplorer(full, size).press('5', 'w', 'w').text()).toMatch(/Morning arrivals .* 07:00–09:00/);
	},
);

test('arrivals at other hours are not called morning ones', () => {
	const explorer = openExplorer(full, {...small, filters: {hours: {from: 18, to: 20}}});
	expect(explorer.press('5').text()).not.toContain('Morning');
});

test('the smallest board still says which trains are cancelled', () => {
	const explorer = openExplorer(full, {...small, filters: {network: 'nl'}});
	expect(explorer.text()).toMatch(/Time .* To .* Track +Remark/);
});

const finding = {headline: 'word '.repeat(23).trim(), caveat: 'Mind the gap. '.repeat(9).trim(), notes: ['Method.']};
const linesAbove = (width: number, height: number, told: string[] = []) =>
	findingLines(ranking(new Array(50).fill(1), finding), false, told, {width, height}, plainTheme);

test('a pane has its headline, then one line of its caveat, and no other note', () => {
	expect(linesAbove(70, 20)).toEqual([
		'word '.repeat(14).trim(),
		'word '.repeat(9).trim(),
		'Mind the gap. Mind the gap. Mind the gap. Mind the gap… i for more',
	]);
});

test('a narrow pane gives its headline three lines, and a short one cuts it to keep its rows', () => {
	expect(linesAbove(40, 20).slice(0, -1).join(' ')).toBe(finding.headline);
	expect(linesAbove(40, 20)).toHaveLength(4);
	expect(linesAbove(40, 7)).toEqual(['word word word word word… i for more']);
});

test('a caveat that the pane beside it has told is not repeated', () => {
	expect(linesAbove(70, 20, [finding.caveat]).join(' ')).toBe(finding.headline);
});

test('the top ten shows all ten, however long its headline is', () => {
	const explorer = openExplorer(full, {width: 120, height: 34, filters: {network: 'nyc'}}).press('4', 'w');
	expect(explorer.focused().drawing.lines.length).toBeGreaterThan(10);
});

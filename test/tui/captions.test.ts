import {beforeAll, expect, test} from 'vitest';
import {cut, withoutStyles} from '../../source/render/text.ts';
import {plainTheme} from '../../source/render/theme.ts';
import type {Data} from '../../source/store/data.ts';
import {findingOf} from '../../source/tui/draw/finding.ts';
import {ranking} from '../render/panels.ts';
import {dataOf, dialogOf, eachPane, fullApp, openExplorer} from './open-explorer.ts';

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
	findingOf(ranking(new Array(50).fill(1), finding), {isTable: false, told}, {width, height}, plainTheme).lines;

test('a pane has its headline, then one line of its caveat, and no other note', () => {
	expect(linesAbove(80, 20)).toEqual([
		'word '.repeat(16).trim(),
		'word '.repeat(7).trim(),
		'Mind the gap. Mind the gap. Mind the gap. Mind the gap. Mind the… i for more',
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

test.each([small, {width: 140, height: 40}])('at $width columns, every pane shows its dates and its headline', size => {
	const explorer = openExplorer(full, size).press('/', 'enter');
	for (const {pane, panel, area} of eachPane(explorer)) {
		// Home's panes are its figures, and a narrow list is there to choose from.
		if (panel.rows.length === 0 || !panel.dates || pane.says || area.width < 30) continue;
		const rows = explorer
			.finishedText()
			.split('\n')
			.slice(area.y, area.y + area.height);
		const own = rows.map(row => cut(row, area.x + area.width, '').slice(cut(row, area.x, '').length));
		expect(own.map(row => row.slice(2, -2).trim()).join(' '), pane.id).toContain(panel.dates);
		expect(own[1], pane.id).toContain(panel.headline.slice(0, 12));
	}
});

test('i gives the whole headline, and the notes that the pane leaves out', () => {
	const explorer = openExplorer(full, {width: 250, height: 70}).press('7');
	const {headline, notes, caveat} = explorer.focused().panel;
	const note = notes.find(each => each !== caveat)?.slice(0, 30);
	expect(explorer.text()).not.toContain(note);
	const {screen} = explorer.press('i').session;
	const lines = dialogOf(screen, screen.state.dialog).lines.map(line => withoutStyles(line).slice(2, -2).trim());
	expect(lines.join(' ')).toContain(headline);
	expect(lines.join(' ')).toContain(note);
});

test('the top ten shows all ten, however long its headline is', () => {
	const explorer = openExplorer(full, {width: 120, height: 34, filters: {network: 'nyc'}}).press('4', 'w', 'w');
	expect(explorer.focused().pane.id).toBe('top-ten');
	expect(explorer.focused().drawing.lines.length).toBeGreaterThan(10);
});

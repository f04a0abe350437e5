import {beforeAll, expect, test} from 'vitest';
import {plainTheme} from '../../source/render/theme.ts';
import type {Data} from '../../source/store/data.ts';
import {noteLines} from '../../source/tui/shown-pane.ts';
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

test('a short list leaves its spare lines to the notes', () => {
	const panel = ranking([3, 2], {notes: ['word '.repeat(23).trim()]});
	const notesIn = height => noteLines(panel, false, [], {width: 30, height}, plainTheme).lines;
	expect(notesIn(8).join(' ')).toBe(panel.notes[0]);
	expect(notesIn(5)).toEqual(['word word word word word word', 'word word word… i for more']);
});

test('a note that one pane cuts short is not begun again by the next', () => {
	const panel = ranking(new Array(50).fill(1), {notes: ['word '.repeat(60).trim(), 'Another.']});
	const size = {width: 60, height: 14};
	const {told} = noteLines(panel, false, [], size, plainTheme);
	expect(noteLines(panel, false, told, size, plainTheme).lines).toEqual(['Another.']);
});

test('the top ten shows all ten, however long its notes are', () => {
	const explorer = openExplorer(full, {width: 120, height: 34, filters: {network: 'nyc'}}).press('4', 'w');
	expect(explorer.focused().drawing.lines.length).toBeGreaterThan(10);
});

import {expect, test} from 'vitest';
import {formatPanels} from '../../source/render/format-panels.ts';
import {plainTheme} from '../../source/render/theme.ts';
import {freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {draw} from './draw.ts';
import {column, monthly, ranking} from './panels.ts';

const print = (panels, format = 'text') => formatPanels([panels].flat(), format, {width: 60, theme: plainTheme});
const svgTexts = panel => [...print(panel, 'svg').matchAll(/<text[^>]*>([^<]*)/g)].map(match => match[1]);

function finding(more = {}) {
	const panel = ranking([2000, 1000, 500], {
		headline: '강남 was the busiest in 2019.',
		dates: '2019',
		caveat: 'May is missing.',
		legend: '* Its gates changed.',
		publisher: 'The city',
		notes: ['May is missing.', 'Use --by line for lines.', '* Its gates changed.'],
		textRows: 2,
		...more,
	});
	panel.chart.mark = 'changed';
	if (panel.rows[1]) panel.rows[1].changed = 'gained a line';
	return panel;
}

test('text has the finding, its caveat, the table and its legend, and then the other notes', () => {
	expect(print(finding())).toBe(`강남 was the busiest in 2019.
Riders · Seoul · 2019
May is missing.

   station          lines  days  riders
   ───────────────  ─────  ────  ──────
1  강남             2호선   365   2,000  ███████████████████
2  잠실(송파구청)*  1호선   365   1,000  █████████▌

1 more row left out; --top N or --format csv gives more.
* Its gates changed.

Use --by line for lines.
`);
});

test('the notes of several panels come once at the end, under the panels that they belong to', () => {
	const panels = [
		finding({title: 'A', notes: ['Only A.', 'All.', 'A and B.', 'May is missing.']}),
		finding({title: 'B', notes: ['All.', 'A and B.']}),
		finding({title: 'C', caveat: undefined, notes: ['All.', 'May is missing.']}),
	];
	expect(print(panels).split('\n\n\n').at(-1)).toBe('Notes\nAll.\nA\n  Only A.\nA / B\n  A and B.\n');
	expect(print(panels, 'markdown').split('## ').at(-1)).toBe(
		'Notes\n\n- All.\n\n**A**\n\n- Only A.\n\n**A / B**\n\n- A and B.\n',
	);
});

test('panels with one title are told apart above their notes', () => {
	const panels = ['2019', '2020'].map(subtitle => finding({subtitle, notes: [`About ${subtitle}.`]}));
	expect(print(panels)).toContain('Riders · 2020\n  About 2020.');
});

test.each(['text', 'markdown', 'svg'])('in %s, a panel with no rows says why once', format => {
	const panel = finding({rows: [], headline: 'No such days.', caveat: undefined, notes: ['No such days.']});
	expect(print(panel, format).match(/No such days/g)).toHaveLength(1);
});

test('Markdown keeps the order of text, and names the source', () => {
	const blocks = print(finding(), 'markdown').trim().split('\n\n');
	expect(blocks).toEqual([
		'## Riders',
		'**강남 was the busiest in 2019.**',
		'Seoul · 2019',
		'May is missing.',
		expect.stringContaining('잠실(송파구청)\\*'),
		'\\* Its gates changed.',
		'Source: The city',
		'- Use --by line for lines.',
	]);
});

test('JSON has the finding beside all the notes', () => {
	const {headline, dates, caveat, publisher, notes} = finding();
	expect(JSON.parse(print(finding(), 'json')).panels[0]).toMatchObject({headline, dates, caveat, publisher, notes});
});

test('a figure has the finding, its legend and its source, and names no flag', () => {
	const texts = svgTexts(finding());
	expect(texts.slice(0, 3)).toEqual(['강남 was the busiest in 2019.', 'Riders · Seoul · 2019', 'May is missing.']);
	expect(texts.slice(-3)).toEqual(['The first 2 of 3 rows are shown.', '* Its gates changed.', 'Source: The city']);
	expect(texts).toContain('잠실(송파구청)*');
	expect(texts.join()).not.toContain('--');
});

test.each(['markdown', 'svg', 'json'])('%s never credits generated figures to the publisher', format => {
	expect(print(finding({isSample: true}), format)).not.toContain('The city');
});

test('a marked name keeps its star when it is cut, and the read-out says why', () => {
	expect(draw(finding(), {width: 24}).lines[1]).toMatch(/잠실.*…\*/);
	expect(draw(finding(), {mode: 'table'}).lines[2]).toContain('잠실(송파구청)*');
	expect(draw(finding(), {cursor: 1}).lines.at(-1)).toContain('1,000 a day  gained a line');
});

test('in a figure, a month that is not whole is a hollow mark apart from the line, with a key', () => {
	const panel = monthly([1, 2, 9, 4, 5], {mark: 'partial'});
	panel.rows[2].partial = '2 of 30 days';
	const svg = print(panel, 'svg');
	expect(svg.match(/<polyline/g)).toHaveLength(2);
	expect(svg.match(/<circle[^>]*fill="#ffffff"/g)).toHaveLength(2);
	expect(svg).toContain('incomplete data');
});

test('people see an optional column only when it has a value, and scripts always', () => {
	const withRemark = remark => {
		const panel = ranking([2, 1]);
		panel.columns.push(column('remark', 'text', {isOptional: true}));
		panel.rows[1].remark = remark;
		return [print(panel), print(panel, 'markdown'), draw(panel, {mode: 'table'}).lines[0], print(panel, 'csv')];
	};
	expect(withRemark(null).map(text => text.includes('remark'))).toEqual([false, false, false, true]);
	expect(withRemark('new').map(text => text.includes('remark'))).toEqual([true, true, true, true]);
});

test('beside CSV, the caveat goes to stderr', async () => {
	const app = freshApp();
	await app.ok('import', app.write('a.csv', dailyFile('20190503,2호선,강남,60,40,', '20190701,2호선,강남,1,2,')));
	const [{caveat}] = await app.panels('report', '--trend');
	const {stdout, stderr} = await app.run('report', '--trend', '--format', 'csv');
	expect(stderr).toBe(`· ${caveat}\n`);
	expect(stdout).toMatch(/^period,.*\n2019-05,.*\n2019-07,.*\n$/);
});

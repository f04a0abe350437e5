import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {beforeAll, expect, test} from 'vitest';
import type {App} from '../support/app.ts';
import {dataOf, fullApp, openExplorer, sparseApp} from './open-explorer.ts';

let app: App;
beforeAll(async () => {
	app = await sparseApp();
});

const exporting = (name: string) => openExplorer(dataOf(app)).press('w', 'e', 'ctrl-u').type(join(app.folder, name));
const saved = (name: string) => readFileSync(join(app.folder, name), 'utf8');

test('a CSV file opens in Korean Excel, and a name that starts with = stays text', () => {
	expect(exporting('busiest').press('enter').text()).toContain('Saved');
	expect(saved('busiest.csv')).toMatch(/^\ufeffstation,.*\r\n강남,.*\r\n시청,.*\r\n'=1\+1/);
});

test.each([
	['json', ['tab'], 'json'],
	['markdown', ['tab', 'tab'], 'md'],
])('an export as %s is what report prints', async (format, keys, extension) => {
	exporting('ranking').press(...keys, 'enter');
	expect(saved(`ranking.${extension}`)).toBe(await app.ok('report', '--ranking', '--format', format));
});

test('a file is replaced only after a warning', () => {
	app.write('mine.csv', 'precious');
	const explorer = exporting('mine.csv').press('enter');
	expect(explorer.text()).toContain('That file exists');
	expect(saved('mine.csv')).toBe('precious');
	explorer.press('enter');
	expect(saved('mine.csv')).toContain('강남');
});

test('a warning about one file is no leave to replace another', () => {
	for (const name of ['a.csv', 'ab.csv']) app.write(name, 'precious');
	exporting('a').press('enter', 'b', 'enter');
	expect(saved('ab.csv')).toBe('precious');
});

test('a file that cannot be written leaves the dialog open, with the cause', () => {
	expect(exporting('nowhere/x').press('enter').text()).toContain('There is no such folder');
});

test("an export of the sample says so in the file's name", async () => {
	expect(
		openExplorer(dataOf(await fullApp()))
			.press('e')
			.text(),
	).toContain('sample-trend-seoul.csv');
});

test('an export as HTML is the page that report prints', async () => {
	exporting('page').press('tab', 'tab', 'tab', 'tab', 'enter');
	expect(saved('page.html')).toBe(await app.ok('report', '--ranking', '--format', 'html'));
});

test('a whole tab is one page, with the headline and the command of each panel', () => {
	const explorer = exporting('tab').press('shift-tab', 'enter');
	for (const {panel} of explorer.session.screen.shown) expect(saved('tab.html')).toContain(panel.headline);
	for (const command of ['--trend', '--ranking', '--trend --network seoul --by calendar'])
		expect(saved('tab.html')).toContain(`subway-tui report ${command}`);
});

test("a whole tab's file is named for the tab, and a panel's for its view", () => {
	const explorer = openExplorer(dataOf(app)).press('w', 'e');
	expect(explorer.text()).toMatch(/File +ranking-seoul/);
	expect(explorer.press('shift-tab').text()).toMatch(/File +trend-seoul\S*\.html/);
	expect(explorer.press('tab').text()).toMatch(/File +ranking-seoul/);
});

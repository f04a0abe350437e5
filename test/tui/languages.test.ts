import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {beforeAll, expect, test} from 'vitest';
import {filterArguments, parseFilters} from '../../source/model/filter-flags.ts';
import type {App} from '../support/app.ts';
import {dataOf, eachPane, fullApp, openExplorer, sparseApp} from './open-explorer.ts';

let app: App;
beforeAll(async () => {
	app = await fullApp();
});

type Options = NonNullable<Parameters<typeof openExplorer>[1]>;
/** As it opens without --names. */
const opened = (options: Options = {}, data = dataOf(app)) =>
	openExplorer(data, {...options, filters: {names: undefined, ...options.filters}});
const flags = explorer => filterArguments({...explorer.filters(), network: undefined}).join(' ');
const hangul = /[가-힣]+/g;

test.each(['seoul', 'nyc', 'nl'])('in %s, nothing of one language stays after a switch to the other', network => {
	const screensOf = explorer => Array.from(eachPane(explorer), () => explorer.finishedText());
	const switched = opened({filters: {network}});
	screensOf(switched.press('?', 'escape'));
	const after = screensOf(switched.press('a'));
	const help = switched.press('?').text();
	const korean = opened({filters: {network}, language: 'ko'});
	// It has as much to undo as the other.
	expect(after).toEqual(screensOf(korean.press('2')));
	expect(help).toBe(korean.press('?').text());
	expect(help).toContain('단축키');
});

test('in English, with the station list, no tab has any Hangul but the key that leads to Korean', () => {
	const explorer = opened({filters: parseFilters({line: ['2호선', '3']})});
	expect(flags(explorer)).toBe('--line Line 2 --line Line 3 --names en');
	for (const {pane} of eachPane(explorer)) {
		// These quote the files.
		if (explorer.session.screen.tab.id === 'data') continue;
		expect(explorer.finishedText().replace('a 한국어', '').match(hangul), pane.id).toBeNull();
	}
	expect(explorer.press('1', 'w', 'i').text()).toMatch(/stops?: [A-Z][^가-힣]+ \(Line [23]\)/);
	expect(explorer.press('escape', 'L').text().match(hangul)).toBeNull();
});

test('names follow the language, with the filters, the cursor and the way back', () => {
	const explorer = opened().type('/gangnam').press('enter');
	expect(flags(explorer)).toBe('--station Gangnam --names en');
	expect(flags(explorer.press('a'))).toBe('--station 강남');
	expect(flags(explorer.press('escape'))).toBe('');
	const {cursor} = explorer.press('w', 'down', 'down').focused().spot ?? {};
	expect(cursor).toBe(2);
	expect(explorer.press('a').focused().spot?.cursor).toBe(2);
});

test('names that were chosen stay, whatever the language', () => {
	expect(flags(opened({filters: {names: 'ko'}}).press('a', 'a'))).toBe('');
	expect(flags(opened({language: 'ko'}).press('n', 'a', 'a'))).toBe('--names en');
});

test('when data without a station list arrives, the names are its own again', async () => {
	const explorer = opened({filters: {station: ['Gangnam']}});
	explorer.session.reload(dataOf(await sparseApp()), false);
	expect(flags(explorer)).toBe('--station 강남');
	expect(explorer.focused().panel.rows).toHaveLength(3);
});

test.each([
	['2025년 5월', '--period 2025-05'],
	['2024년 3월~5월', '--period 2024-03..2024-05'],
	['평일', '--days workday'],
])('the period picker reads %s', (typed, given) => {
	expect(flags(opened({language: 'ko'}).press('P').type(typed).press('enter'))).toBe(given);
});

test('the what-if picker reads a Korean type of day', () => {
	expect(flags(opened({language: 'ko'}).type('F평일=-5%').press('enter'))).toBe('--scenario workday=-5%');
});

test('the latest month and year open, and are picked, as dates', async () => {
	const months = await app.rows('report', '--trend', '--period', 'latest-year');
	const [first, last] = [months[0].period, months[11].period];
	const explorer = openExplorer(dataOf(app), {filters: parseFilters({period: ['latest']})});
	expect(flags(explorer)).toBe(`--period ${last}`);
	expect(explorer.press('P').text()).toMatch(/The latest whole month.*\n.*The latest 12 months/);
	expect(
		explorer
			.type('latest-year')
			.press('enter')
			.focused()
			.panel.rows.map(row => row.period),
	).toEqual(months.map(row => row.period));
	expect(explorer.text()).toContain(String(first).slice(0, 4));
});

function exported(name: string, keys: string[], options: Options) {
	const path = join(app.folder, name);
	opened(options)
		.press('w', 'e', 'ctrl-u')
		.type(path)
		.press(...keys, 'enter');
	return readFileSync(path, 'utf8');
}

test.each([
	['csv', []],
	['json', ['tab']],
])('an export as %s is the same in both languages', (format, keys) => {
	expect(exported(`ko.${format}`, keys, {language: 'ko'})).toBe(exported(`en.${format}`, keys, {}));
});

test('with --lang, and in Markdown, an export is what is on screen', async () => {
	const report = (format: string) =>
		app.ok('report', '--ranking', '--period', '2024', '--lang', 'ko', '--format', format);
	expect(exported('named.json', ['tab'], {language: 'ko', isLanguageNamed: true})).toBe(await report('json'));
	expect(exported('ko.md', ['tab', 'tab'], {language: 'ko'})).toBe(await report('markdown'));
});

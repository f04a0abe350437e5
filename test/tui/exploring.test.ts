import {beforeAll, expect, test} from 'vitest';
import {filterArguments, parseFilters} from '../../source/model/filter-flags.ts';
import type {Data} from '../../source/store/data.ts';
import {dataOf, fullApp, openExplorer, sparseApp} from './open-explorer.ts';

let full: Data;
let sparse: Data;
beforeAll(async () => {
	[full, sparse] = [dataOf(await fullApp()), dataOf(await sparseApp())];
});

const flags = explorer => filterArguments({...explorer.filters(), network: undefined}).join(' ');

test.each(['강남', '강남역', 'ㄱㄴ', 'gangnam', 'Gangnam Station', 'rkdska', '가', 'ㅎ무후므', 'gangnan'])(
	'search finds 강남 from %s',
	typed => {
		expect(flags(openExplorer(sparse).press('/').type(typed).press('enter'))).toBe('--station 강남');
	},
);

test('search finds a line, and a Dutch station by its code', () => {
	expect(flags(openExplorer(full).type('/line 3').press('enter'))).toBe('--line 3호선');
	expect(
		flags(
			openExplorer(full, {filters: {network: 'nl'}})
				.type('/asd')
				.press('enter'),
		),
	).toBe('--station Amsterdam Centraal');
});

test("the station picker offers the chosen lines' stations, busiest first", () => {
	expect(openExplorer(sparse).type('L2').press('enter', 'S').text()).toMatch(
		/All stations.*\n.*강남.*\n.*시청.*\n[^=]*$/,
	);
});

test('Space selects several, but is a space inside a name', () => {
	expect(flags(openExplorer(sparse).type('S강남 시청').press('enter'))).toBe('--station 강남 --station 시청');
	const {filters} = openExplorer(full, {filters: {network: 'nl'}})
		.type('Sutrecht c')
		.press('enter');
	expect(filters().station).toEqual(['Utrecht Centraal']);
});

test('Enter goes from a year to a month to a day, and Esc comes back the same way', () => {
	const explorer = openExplorer(full).press('b', 'b', 'b', 'b', 'b', 'g');
	expect(explorer.focused().grouping).toBe('year');
	const visited = ['enter', 'enter', 'enter'].map(key => flags(explorer.press(key)));
	expect(visited).toEqual(['--period 2022', '--period 2022-12', '--period 2022-12-31']);
	expect(explorer.focused().row).toMatchObject({station: expect.any(String), days: 1});
	expect(['escape', 'escape', 'escape'].map(key => flags(explorer.press(key)))).toEqual([
		'--period 2022-12',
		'--period 2022',
		'',
	]);
	expect(explorer.focused().row).toMatchObject({period: '2022'});
});

test('Enter on an unusual day shows that day at that station', () => {
	const explorer = openExplorer(full).press('7', 'w');
	while (!explorer.focused().row?.station) explorer.press('down');
	const {date, station, actual} = explorer.focused().row ?? {};
	expect(flags(explorer.press('enter'))).toBe(`--station ${station} --period ${date}`);
	expect(explorer.session.screen.shown[0].row).toMatchObject({period: date, total: actual});
});

test.each([
	['2019-07..2019-08', '[', '2019-05..2019-06'],
	['2020-03', '[', '2019-05'],
	['2019', ']', '2020'],
	['2020-02-27..2020-02-29', ']', '2020-03-01..2020-03-03'],
	['2020', ']', '2020'],
])('from %s, %s leads to %s', (period, key, next) => {
	expect(flags(openExplorer(sparse, {filters: parseFilters({period: [period]})}).press(key))).toBe(`--period ${next}`);
});

test('marked rows are compared on one chart, and then added up', () => {
	const explorer = openExplorer(sparse).press('w', 'space', 'space', 'c');
	const firstDay = () => explorer.focused().panel.rows.filter(row => row.period === '2019-05-01');
	expect(firstDay()).toMatchObject([
		{station: '시청', total: 100},
		{station: '강남', total: 190},
	]);
	explorer.press('c');
	expect(firstDay()).toMatchObject([{total: 290}]);
});

test('the week of each station sorts by the day under the cursor', () => {
	const explorer = openExplorer(full).press(
		'3',
		'w',
		'w',
		'b',
		'left',
		'right',
		'right',
		'right',
		'right',
		'right',
		'right',
		's',
	);
	const sundays = explorer.focused().panel.rows.map(row => Number(row.sun));
	expect(sundays).toEqual(sundays.toSorted((a, b) => b - a));
	expect(explorer.text()).toContain('sorted by Sun');
});

test('the cursor stays on its row when a filter reorders the list', () => {
	const explorer = openExplorer(full).press('w', 'down', 'down', 'down');
	const before = explorer.focused();
	const after = explorer.press('d', 'd').focused();
	expect(after.row?.station).toBe(before.row?.station);
	expect(after.spot?.cursor).not.toBe(before.spot?.cursor);
});

test('a panel says when it does not follow a filter, or cannot', () => {
	expect(openExplorer(full).press('m', '5').text()).toContain('not filtered by measure');
	const byMonthOnly = openExplorer(full, {filters: {category: ['free']}}).press('d', '5');
	expect(byMonthOnly.focused().panel.notes[0]).toContain('Only the month totals can tell free riders apart');
});

test('when the chosen station leaves the data, the comparison says so', () => {
	const explorer = openExplorer(full, {filters: {station: ['잠실']}}).press('7');
	explorer.session.reload(sparse, false);
	expect(explorer.focused().panel.notes[0]).toContain('No station is called "잠실"');
});

test('a tab without data says which file it needs', () => {
	expect(openExplorer(sparse).press('4').text()).toContain('OA-12252');
});

test('with a Korean keyboard on, the keys still work', () => {
	expect(openExplorer(sparse).press('ㅈ', 'ㅓ').focused().row).toMatchObject({station: '시청'});
	expect(openExplorer(sparse).press('저').focused().row).toMatchObject({station: '시청'});
});

test('i gives the definition, days, stops and files of the selected number', () => {
	const text = openExplorer(sparse).press('w', 'down', 'i').text();
	expect(text).toContain('A day: 100');
	expect(text).toContain('divided by the days that have data');
	expect(text).toContain('1 day: 2019-05-01.');
	expect(text).toContain('2 stops: 시청 (1호선) and 시청 (2호선).');
	expect(text).toContain('may.csv');
	expect(text).not.toContain('march.csv');
});

test.each(['seoul', 'nyc', 'nl'] as const)('in %s, i names as many days as each row counts', network => {
	const explorer = openExplorer(full, {filters: {network}, height: 70}).press('/', 'enter');
	let explained = 0;
	for (const [index] of explorer.session.screen.tabs.entries()) {
		for (const _ of explorer.press(String(index + 1)).session.screen.panes) {
			const {row, panel} = explorer.press('w').focused();
			// A train's own days leave out those on which it was cancelled, and its departures do not.
			const days =
				(row?.train && row.departures) || (row?.days ?? (row?.day && panel.view === 'delays' ? 1 : undefined));
			if (!days || panel.view === 'compare') continue;
			expect(explorer.press('i').text(), panel.title).toMatch(
				new RegExp(`Days +${Number(days).toLocaleString('en')} days?[: ]`),
			);
			explorer.press('escape');
			explained++;
		}
	}
	expect(explained).toBeGreaterThan(1);
});

test('on the Hours tab, c compares the chosen stations by hour', () => {
	const explorer = openExplorer(full, {filters: {station: ['강남', '잠실']}, tab: 'hours'}).press('c');
	expect([explorer.focused().pane.id, explorer.focused().filters.split]).toEqual(['hourly', 'station']);
});

test('the map of change compares the periods that the Change panel does', () => {
	const explorer = openExplorer(full, {tab: 'insights'});
	const {dates} = explorer.focused().panel;
	expect(dates).toContain('against');
	expect(explorer.press('6', 'v').focused().panel.dates).toBe(dates);
});

test('the Data tab draws which months have data', () => {
	// May 2019 and March 2020.
	expect(openExplorer(sparse, {tab: 'data'}).text()).toMatch(/seoul-daily .* ▆·{9}▆/);
});

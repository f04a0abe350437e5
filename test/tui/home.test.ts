import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {beforeAll, expect, test} from 'vitest';
import {formatPeriod} from '../../source/model/period.ts';
import {plainTheme} from '../../source/render/theme.ts';
import {openCopy} from '../../source/store/connection.ts';
import {Data} from '../../source/store/data.ts';
import {drawTiles} from '../../source/tui/draw/tiles.ts';
import {column, panelOf} from '../render/panels.ts';
import {type App, freshApp} from '../support/app.ts';
import {addMadeUp, datesFrom, table} from '../support/made-up-networks.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {projectRoot} from '../support/shared.ts';
import {dataOf, eachPane, fullApp, openExplorer} from './open-explorer.ts';

let app: App;
let full: Data;
beforeAll(async () => {
	app = await fullApp();
	full = dataOf(app);
});

const shownPeriod = (explorer: ReturnType<typeof openExplorer>) =>
	formatPeriod(explorer.focused().filters.period ?? {});
const paneIds = (explorer: ReturnType<typeof openExplorer>) => explorer.session.screen.visiblePanes.map(({id}) => id);

test('it opens on the latest month: its level, its change, and the stations that rose', async () => {
	const data = dataOf(await addMadeUp(freshApp(), 'month-only'));
	const text = openExplorer(data, {tab: '', width: 80, height: 24}).finishedText();
	// Twelve counts of 33,000 in December's 31 days, a tenth more than the year before.
	expect(text).toMatch(/12,774 +▲ 10\.0%/);
	expect(text).toMatch(/taps a day +on December 2018/);
	expect(text).toMatch(/1 Harbour +6,387 .*▲ 10\.0%/);
	expect(text).toContain('P Period 2019-12');
});

test('each figure opens the panel behind it, and Esc comes back', () => {
	const explorer = openExplorer(full, {tab: ''});
	const opened = explorer.focused().panel.rows.map(({figure}) => {
		const {pane, panel} = explorer.press('enter').focused();
		expect(panel.rows.length, pane.id).toBeGreaterThan(0);
		explorer.press('escape', 'right');
		return `${figure} ${pane.id}`;
	});
	expect(opened).toEqual(['level trend', 'change compare', 'busiest-hour hourly', 'busiest-day calendar']);
});

test('the busiest hour and day are those of the hourly and daily reports', async () => {
	const month = ['--period', '2024-12', '--top', '1', '--sort', 'daily_average'];
	const [[hour], [day]] = [
		await app.rows('report', '--hourly', ...month),
		await app.rows('report', '--trend', '--by', 'day', ...month),
	];
	const figures = await app.rows('report', '--summary', '--by', 'figure');
	expect(figures.slice(-2)).toMatchObject([
		{figure: 'busiest-hour', text: `${hour.hour}:00`, value: hour.daily_average},
		{figure: 'busiest-day', value: day.daily_average},
	]);
});

test('on the sample, it says how to get real data for each network', () => {
	const text = openExplorer(new Data(openCopy(readFileSync(join(projectRoot, 'dist', 'sample.db')))), {
		tab: '',
		width: 80,
		height: 24,
	}).text();
	for (const command of ['fetch seoul-daily', 'fetch mta', 'fetch ns']) expect(text).toContain(command);
});

test("the other tabs and a station's page start on the latest twelve months, and a trend shows all time", async () => {
	const explorer = openExplorer(full);
	expect(explorer.text()).toContain('P Period 2024');
	expect(explorer.focused().panel.rows).toHaveLength(36);
	// The last of three years is the last third of the axis.
	const [, before, marked] = /└([─┬]+)(━+) /.exec(explorer.text()) ?? [];
	expect(marked.length / (before + marked).length).toBeCloseTo(1 / 3, 1);
	expect(shownPeriod(explorer.press('w'))).toBe('2024');
	const [first] = await app.rows('report', '--ranking', '--period', '2024');
	const average = Math.round(first.daily_average as number).toLocaleString('en');
	expect(explorer.press('enter').text()).toMatch(new RegExp(`Rank 1 of \\d+ +${average} a day`));
});

test('All dates stays picked until x, and [ steps from the dates that are shown', () => {
	const explorer = openExplorer(full).press('w');
	expect(shownPeriod(explorer.press('P', 'home', 'enter'))).toBe('..');
	expect(shownPeriod(explorer.press('x'))).toBe('2024');
	expect(shownPeriod(explorer.press('['))).toBe('2023');
	expect(shownPeriod(explorer.press('x', '0', '['))).toBe('2024-11');
});

test('a station that closed before the latest twelve months keeps its own dates', async () => {
	const own = freshApp();
	const rows = [
		'20190501,2호선,강남,10,10,20190504',
		'20190501,2호선,시청,5,5,20190504',
		'20220501,2호선,시청,7,7,20220504',
	];
	await own.ok('import', own.write('days.csv', dailyFile(...rows)));
	const explorer = openExplorer(dataOf(own), {filters: {station: ['강남']}, tab: 'station'});
	expect(explorer.text()).toMatch(/Rank 1 of 2 +20 a day/);
});

test('so does a pane whose files end earlier than the others', async () => {
	const own = await addMadeUp(freshApp(), 'entries-only');
	const later = table('date,station,hour,entries', datesFrom('2026-03-01', 31), () =>
		[...Array(24).keys()].map(hour => [hour, 9]),
	);
	const explorer = openExplorer(dataOf(await addMadeUp(own, 'entries-only', later)));
	const {panel, filters} = [...eachPane(explorer)].find(({pane}) => pane.id === 'categories') ?? {};
	expect(explorer.press('1').text()).toContain('2025-04 to 2026-03');
	expect([panel?.dates, filters?.period]).toEqual(['April–May 2024', undefined]);
});

test("from a station's page, 0 leads to the network's Home, and u back", () => {
	const explorer = openExplorer(full).press('/', 'enter', '0');
	expect(explorer.filters().station).toBeUndefined();
	expect(explorer.press('u').filters().station).toHaveLength(1);
});

test('no pane is spent on one bar', () => {
	const pageOf = (station: string) => paneIds(openExplorer(full, {filters: {station: [station]}, tab: 'station'}));
	expect(pageOf('시청')).toContain('contribution');
	expect(pageOf('성수')).not.toContain('contribution');
	expect(paneIds(openExplorer(full, {filters: {line: ['2']}, tab: 'lines'}))).toEqual(['along']);
});

test('a line shows its stations with their other routes, hours and change, and v its crowding each way', async () => {
	const explorer = openExplorer(full, {tab: 'lines'});
	const changes = await app.rows('report', '--compare', '2023', '--period', '2024', '--line', '2');
	const change = Math.abs(changes.find(({station}) => station === '시청')?.change_pct as number).toFixed(1);
	expect(explorer.text()).toMatch(new RegExp(`시청 +1 +[\\d,]+ █.* [░▒▓█ ]{20,} +[▲▼] +${change}%`));
	expect([0, 1, 2].map(() => paneIds(explorer.press('v'))[1])).toEqual(['crowding-0', 'crowding-1', 'along']);
	expect(explorer.focused().pane.id).toBe('lines');
	expect(explorer.press('v', 'w').focused().pane.id).toBe('crowding-0');
});

test('J asks for two different stations, and opens their journey', () => {
	const explorer = openExplorer(full, {tab: ''}).press('J').type('강남').press('enter').type('강남').press('enter');
	expect(explorer.text()).toContain('A journey to');
	expect(explorer.type('시청').press('enter').focused().panel.title).toContain('강남 to 시청');
	expect(explorer.press('escape').session.screen.tab.id).toBe('home');
});

test('> plays the day by itself; it pauses, steps, plays the months, and stops when the tab is left', async () => {
	const explorer = openExplorer(full, {tab: ''}).press('>');
	const hour = () => explorer.focused().filters.hours?.from as number;
	const first = hour();
	await expect.poll(hour, {timeout: 30_000}).not.toBe(first);
	const paused = explorer.press('space') && hour();
	expect(explorer.press(']', ']', '[').text()).toContain(`${`${paused + 1}`.padStart(2, '0')}:00–`);
	expect(shownPeriod(explorer.press('b', ']'))).toBe('2022-02');
	expect(explorer.text()).toContain('February 2022');
	expect(explorer.press('1', 'u').session.screen.scene.play).toBeUndefined();
});

test.each([
	[80, 24],
	[120, 36],
])('at %i×%i, both columns of the busiest stations have their whole headings', (width, height) => {
	expect(openExplorer(full, {tab: '', width, height}).finishedText()).toMatch(/a day {2,}(in a year|on \d{4})/);
});

test('four long figures all show in a narrow pane', () => {
	const meanings = ['일평균 승하차 인원', '2023년 11월 대비', '2019년 11월 대비 수준', '가장 붐빈 시간'];
	const rows = ['1,460만', '▲ 3.0%', '94%', '18:00'].map((text, at) => ({text, meaning: meanings[at]}));
	const panel = panelOf([column('text', 'text'), column('meaning', 'text')], rows);
	const {lines} = drawTiles(panel, {width: 76, height: 2, theme: plainTheme, mode: 'chart'});
	expect(lines[0]).toMatch(/1,460만 일평균 .* 94% 2019년 .* 18:00 가장/);
	expect(lines[1]).toMatch(/승하차 인원 .* 11월 대비 수준 .* 붐빈 시간/);
});

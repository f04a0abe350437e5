import {execFileSync} from 'node:child_process';
import {beforeAll, expect, test} from 'vitest';
import {parseFilters} from '../../source/model/filter-flags.ts';
import {dataCell} from '../../source/render/format-cell.ts';
import {loadSeriesFile} from '../../source/store/series-file.ts';
import {views} from '../../source/views/index.ts';
import {type App, freshApp} from '../support/app.ts';
import {addMadeUp, madeUp, positions} from '../support/made-up-networks.ts';
import {files, survey} from '../trains/two-stations.ts';
import {dataOf, eachPane, fullApp, mtaApp, openExplorer} from './open-explorer.ts';

let app: App;
let full: App;
let series: string;
const printed = new Map<string, Array<{rows: unknown[]}>>();
const viewsWithRows = new Set<string>();

beforeAll(async () => {
	app = await fullApp();
	full = app;
	const days = await app.rows('report', '--trend', '--by', 'day');
	series = app.write(
		'my rain.csv',
		['date,rain', ...days.map(({period}, at) => `${period},${(at * 7) % 11}`)].join('\n'),
	);
	await loadSeriesFile(series);
});

/** Runs the copied text as a shell reads it. */
async function panelsFrom(command: string) {
	if (!printed.has(command)) {
		const [program, ...args] = execFileSync('sh', ['-c', `printf '%s\\0' ${command}`], {encoding: 'utf8'}).split('\0');
		expect(program).toBe('subway-tui');
		printed.set(command, await app.panels(...args.slice(0, -1)));
	}
	return printed.get(command);
}

async function expectSameRows(explorer: ReturnType<typeof openExplorer>) {
	const {pane, panel} = explorer.focused();
	// Such a panel shows why its filters cannot be honoured, which is the command's error too.
	if (panel.view === '') return expect(panel.notes[0]).not.toContain('unexpected');
	const command = explorer.copy();
	const shown = panel.rows.map(row =>
		Object.fromEntries(panel.columns.map(column => [column.key, dataCell(row, column, panel.filters)])),
	);
	expect((await panelsFrom(command))?.[pane.part ?? 0].rows, command).toEqual(shown);
	if (panel.rows.length > 0 && 'view' in pane) viewsWithRows.add(pane.view);
}

async function walk(explorer: ReturnType<typeof openExplorer>, keysInEachPane: string[]) {
	for (const _ of eachPane(explorer)) await expectSameRows(explorer.press(...keysInEachPane));
}

test.each(['seoul', 'nyc', 'nl'] as const)(
	'in %s, the command from y prints the rows of every panel',
	async network => {
		const explorer = openExplorer(dataOf(app), {filters: {network, correlate: series}});
		await walk(explorer, []);
		await walk(explorer.press('/', 'enter', 'm'), ['b', 'down']);
	},
);

test('it still does with lines, a period, a day type, another language and a sort', async () => {
	const filters = parseFilters({line: ['2', '3'], period: ['2024-02..2024-09'], days: ['workday'], names: ['en']});
	await walk(openExplorer(dataOf(app), {filters, width: 80, height: 24}).press('c'), ['t', 's']);
});

test.each(Object.keys(madeUp))('and in %s, whose every pane has rows until a filter empties it', async network => {
	app = await addMadeUp(freshApp(), network);
	printed.clear();
	const explorer = openExplorer(dataOf(app), {filters: {network}});
	const empty = [...eachPane(explorer)].filter(({pane, panel}) => 'view' in pane && panel.rows.length === 0);
	// A site waits for a station, and here nothing unusual happens and no station falls.
	expect(empty.map(({pane}) => pane.id).filter(id => !/^site|anomalies|unusual|falling/.test(id))).toEqual([]);
	await walk(explorer, []);
	await walk(explorer.press('C', 'down', 'enter', '/', 'enter'), ['b']);
});

test('and in mta, which counts entries by hour and fare', async () => {
	app = await mtaApp();
	printed.clear();
	const explorer = openExplorer(dataOf(app), {filters: {network: 'mta'}});
	await walk(explorer, []);
	await walk(explorer.press('C', 'down', 'enter', '/', 'enter'), ['b']);
});

test('and with a survey of crowding and a journey', async () => {
	app = freshApp();
	printed.clear();
	await app.ok(
		'import',
		...Object.entries({...files, 'c-2025.csv': survey}).map(([name, text]) => app.write(name, text)),
	);
	await walk(openExplorer(dataOf(app), {filters: {journey: ['암사', '천호']}}), []);
});

test.each(['seoul', 'mta', 'entries-only', 'month-only'])(
	'and in %s, for each colour and frame of the map',
	async network => {
		if (network in madeUp) app = await addMadeUp(await addMadeUp(freshApp(), network), network, positions);
		else app = network === 'mta' ? await mtaApp() : full;
		printed.clear();
		const explorer = openExplorer(dataOf(app), {filters: {network}, tab: 'map'});
		for (const keys of ['v', 'v', 'v', 'v', '>', ']', '[[', 'b]']) {
			await expectSameRows(explorer.press(...keys));
			expect(explorer.focused().panel.chart?.kind).toBe('map');
		}
	},
);

test('those walks met every view', () => {
	const names = views.map(view => view.name).filter(name => name !== 'overview');
	expect([...viewsWithRows].sort()).toEqual(names.sort());
});

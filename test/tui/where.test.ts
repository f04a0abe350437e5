import {beforeAll, expect, test} from 'vitest';
import {parseFilters} from '../../source/model/filter-flags.ts';
import type {App} from '../support/app.ts';
import {dataOf, fullApp, openExplorer, sparseApp} from './open-explorer.ts';

let sparse: App;
let full: App;
beforeAll(async () => {
	[sparse, full] = [await sparseApp(), await fullApp()];
});

type Explorer = ReturnType<typeof openExplorer>;
const stations = (explorer: Explorer) => explorer.focused().panel.rows.map(row => row.station);
const ranking = (options = {}) => openExplorer(dataOf(sparse), options).press('w');
const sifted = (text: string, explorer = ranking()) => explorer.press('f', 'ctrl-u').type(text).press('enter');

function shortlist(options = {}) {
	const explorer = openExplorer(dataOf(full), options).press('7');
	while (explorer.focused().pane.id !== 'shortlist') explorer.press('w');
	return explorer;
}

test('conditions keep rows of the focused list only, and show in its frame and its command', () => {
	const explorer = sifted('daily_average>50, daily_average<1,000, station!=강남');
	expect(stations(explorer)).toEqual(['시청']);
	expect(explorer.press('z').text()).toContain('f daily_average>50, daily_average<1,000, station!=강남');
	explorer.press('z');
	expect(explorer.copy()).toContain("--where 'daily_average>50' --where 'daily_average<1,000' --where 'station!=강남'");
	expect(explorer.session.screen.shown.filter(({filters}) => filters.where)).toHaveLength(1);
});

test.each([
	['an empty prompt', ['f', 'ctrl-u', 'enter']],
	['x', ['x']],
	['u', ['u']],
])('%s clears conditions, even those that leave no rows', (_, keys) => {
	const explorer = sifted('daily_average>1m');
	expect(explorer.text()).toContain('0 of 3 rows meet');
	expect(stations(explorer.press(...keys))).toHaveLength(3);
});

test.each([
	['busy', '"busy" is not a condition.'],
	['daly_average>5', 'There is no column "daly_average"'],
	['days>1, daily_average>many', '"many" is not one of them'],
])('the mistake in %s is told in the prompt, and changes nothing', (typed, told) => {
	const explorer = sifted(typed);
	expect(explorer.session.screen.state.dialog).toMatchObject({kind: 'where', text: typed});
	expect(explorer.text()).toContain(told);
	expect(stations(explorer)).toHaveLength(3);
});

test('Tab finishes the name of a column', () => {
	expect(stations(ranking().type('fdail').press('tab').type('>150').press('enter'))).toEqual(['강남']);
});

test('a trend takes conditions as a table, and drops them as a chart', () => {
	const explorer = openExplorer(dataOf(sparse));
	expect(explorer.press('f').session.screen.state.dialog).toBeUndefined();
	expect(sifted('period>=2020', explorer.press('t')).focused().panel.rows).toHaveLength(1);
	expect(explorer.press('t').focused().panel.rows).toHaveLength(3);
});

test("the command line's conditions go to the lists that have their columns", () => {
	const explorer = ranking({filters: parseFilters({where: ['station=시청']})});
	expect(stations(explorer)).toEqual(['시청']);
	expect(explorer.session.screen.shown[0].panel.rows).toHaveLength(3);
	expect(stations(sifted('', explorer))).toHaveLength(3);
});

test('the shortlist is sifted and sorted as its command is', async () => {
	const all = shortlist().focused().panel.rows;
	const explorer = sifted('weekend_ratio>0.7', shortlist());
	while (explorer.focused().spot?.cursorColumn !== 'weekend_ratio') explorer.press('right');
	const wanted = all
		.filter(row => Number(row.weekend_ratio) > 0.7)
		.toSorted((a, b) => Number(b.weekend_ratio) - Number(a.weekend_ratio));
	expect(wanted.length).toBeGreaterThan(1);
	expect(wanted.length).toBeLessThan(all.length);
	expect(explorer.press('s').focused().panel.rows).toEqual(wanted);
	expect(explorer.copy()).toBe(
		"subway-tui report --shortlist --network seoul --where 'weekend_ratio>0.7' --sort weekend_ratio",
	);
});

test('conditions typed in Korean hold in English', () => {
	const explorer = sifted('일평균>1천, character=업무형', shortlist({language: 'ko'}));
	const kept = stations(explorer);
	expect(kept).not.toEqual([]);
	expect(explorer.copy()).toContain("--where 'daily_average>1천' --where character=office");
	expect(stations(explorer.press('a'))).toEqual(kept);
});

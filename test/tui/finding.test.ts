import {beforeAll, expect, test} from 'vitest';
import {say} from '../../source/language/messages.ts';
import type {Data} from '../../source/store/data.ts';
import {dashboardKeys, dataOf, fullApp, labelOf, openExplorer} from './open-explorer.ts';

let data: Data;
beforeAll(async () => {
	data = dataOf(await fullApp());
});

test('every command is found, and shown with its key', () => {
	const explorer = openExplorer(data, {width: 80, height: 24});
	for (const binding of dashboardKeys.filter(({keys}) => !keys.includes(':') && !keys.includes('tab'))) {
		explorer.press(':').session.handle([{type: 'paste', text: say(binding.does)}]);
		const rows = explorer.text().split('\n');
		expect(rows.findLast(row => row.includes(say(binding.does)))).toContain(` ${labelOf(binding)} `);
		explorer.press('escape');
	}
});

test('a command runs as its key does, or says why it cannot', () => {
	const explorer = openExplorer(data).press(':').type('pick a period').press('enter');
	expect(explorer.session.screen.state.dialog).toMatchObject({kind: 'picker', name: 'period'});
	explorer.press('escape', ':').type('radius').press('enter');
	expect(explorer.text()).toContain('That does nothing on this panel.');
	expect(explorer.filters().radius).toBeUndefined();
});

test.each([
	['en', 'forecast', 'insights', 'forecast'],
	['en', '예측', 'insights', 'forecast'],
	['ko', 'rejected rows', 'data', 'rejected'],
	['ko', 'anomalies', 'insights', 'anomalies'],
	['en', 'map', 'map', 'map'],
	['en', 'grew', 'insights', 'compare'],
	['en', 'evening', 'hours', 'hourly'],
	['ko', '누락', 'data', 'coverage'],
] as const)('in %s, "%s" leads to its panel, and u comes back', (language, typed, tab, pane) => {
	const explorer = openExplorer(data, {language, width: 80, height: 24}).press('3', ':').type(typed).press('enter');
	expect([explorer.session.screen.tab.id, explorer.focused().pane.id]).toEqual([tab, pane]);
	expect(explorer.press('u').session.screen.tab.id).toBe('weekday');
});

test('a station opens its page', () => {
	const explorer = openExplorer(data).press(':').type('gangnam').press('enter');
	expect([explorer.session.screen.tab.id, explorer.filters().station]).toEqual(['station', ['강남']]);
});

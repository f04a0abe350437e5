import {beforeAll, expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {addMadeUp, madeUp} from '../support/made-up-networks.ts';
import {dataOf, eachPane, openExplorer} from './open-explorer.ts';

const app = freshApp();
const open = (network: string) => openExplorer(dataOf(app), {filters: {network}});

beforeAll(async () => {
	for (const network of Object.keys(madeUp)) await addMadeUp(app, network);
});

test.each([
	['entries-only', ['home', 'trend', 'weekday', 'hours', 'insights', 'data'], 'm', 'the other direction'],
	['month-only', ['home', 'trend', 'insights', 'data'], 'd', 'by station and day'],
])('%s has the tabs that it can fill, and a key that cannot work says why', (network, tabs, key, why) => {
	const explorer = open(network);
	expect(explorer.session.screen.tabs.map(({id}) => id)).toEqual(tabs);
	const before = explorer.filters();
	expect(explorer.press(key).text()).toContain(why);
	expect(explorer.filters()).toEqual(before);
});

test('no read-out repeats the entries as a total', () => {
	const explorer = open('entries-only');
	for (const _ of eachPane(explorer)) expect(explorer.finishedText()).not.toMatch(/Total|Alightings|\btaps\b/);
});

test('C picks a category, which every panel then counts', () => {
	const explorer = open('entries-only').press('C').type('adu').press('enter');
	expect(explorer.filters().category).toEqual(['Adult']);
	expect(explorer.focused().panel.rows[0].boardings).toBe(6 * 30 * 25);
});

test('when the network on screen is removed, the next key goes on in another', async () => {
	const explorer = open('month-only');
	await app.ok('remove', '--network', 'month-only', '--yes');
	expect(explorer.press('2', 'u').filters().network).toBe('entries-only');
});

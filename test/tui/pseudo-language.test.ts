// The pseudo-language accents all that comes through the catalogue, so a plain word on screen has bypassed it.
import {beforeAll, expect, test} from 'vitest';
import {withoutStyles} from '../../source/render/text.ts';
import type {Data} from '../../source/store/data.ts';
import {openingCommandFor} from '../../source/tui/actions/command.ts';
import type {App} from '../support/app.ts';
import {dashboardKeys, dataOf, dialogOf, eachPane, fullApp, openExplorer} from './open-explorer.ts';

const wordsIn = (text: string): string[] => (text.match(/\p{L}{2,}/gu) ?? []).filter(word => /^[A-Za-z]+$/.test(word));

const keyNames = dashboardKeys.flatMap(({label}) => (typeof label === 'string' ? wordsIn(label) : []));
/** Keys, the program and its commands, formats, the language that a key leads to, and the id of a dataset. */
const names = [
	...keyNames,
	'Ctrl',
	'subway',
	'tui',
	'import',
	'CSV',
	'JSON',
	'Markdown',
	'SVG',
	'HTML',
	'English',
	'monthly',
	'fetch',
	'mta',
	'ns',
];

/** Names, codes and paths, as they are stored. A stored message is not data: it has to be translated. */
function storedWords({db}: Data): string[] {
	const tables = db.prepare<[], string>("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
	const texts = tables.flatMap(table =>
		(db.pragma(`table_info(${table})`) as Array<{name: string; type: string}>)
			.filter(({type}) => type === 'TEXT')
			.flatMap(({name}) => db.prepare(`SELECT DISTINCT "${name}" FROM ${table}`).pluck().all()),
	);
	return texts.flatMap(text => (/^\{"id"/.test(String(text)) ? [] : wordsIn(String(text))));
}

let app: App;
let allowed: string[];
beforeAll(async () => {
	app = await fullApp();
	allowed = [...new Set([...names, ...storedWords(dataOf(app))])];
});

/** A word that is cut short is judged by what is left of it. */
function plainWords(text: string, more: string[] = []): string[] {
	const known = [...allowed, ...more];
	const whole = new Set(known.map(word => word.toLowerCase()));
	const isCut = (word: string) =>
		(text.includes(`${word}…`) && known.some(each => each.startsWith(word))) ||
		(text.includes(`…${word}`) && known.some(each => each.endsWith(word)));
	return wordsIn(text).filter(word => !whole.has(word.toLowerCase()) && !isCut(word));
}

test.each(['seoul', 'nyc', 'nl'])('in %s, every tab, pane and dialog comes through the catalogue', network => {
	// Large enough for every column and note.
	const explorer = openExplorer(dataOf(app), {filters: {network}, width: 200, height: 60, language: 'pseudo'});
	const found = new Map<string, string>();
	const look = (place: string, text: string, more?: string[]) => {
		for (const word of plainWords(text, more)) if (!found.has(word)) found.set(word, place);
	};
	const lookAtDialog = (key: string, more?: string[]) => {
		const {screen, frame} = explorer.press(key).session;
		if (!screen.state.dialog) return;
		const lines = [...dialogOf(screen, screen.state.dialog).lines, ...frame.rows.slice(-1)];
		look(`${screen.focusedPane.id}, ${key}`, withoutStyles(lines.join('\n')), more);
		explorer.press('escape');
	};
	const lookAtPane = () => {
		const {pane, panel, grouping} = explorer.focused();
		// Column keys, commands and file names are typed, so they are the same in every language.
		const command = wordsIn(explorer.copy());
		lookAtDialog('f', wordsIn(panel.columns.map(({key}) => key).join(' ')));
		lookAtDialog('y', [...command, ...wordsIn(openingCommandFor(explorer.session.screen).join(' '))]);
		lookAtDialog('e', [...command, ...wordsIn(panel.view)]);
		do {
			look(pane.id, explorer.finishedText());
			lookAtDialog('i');
			if (!explorer.focused().panel.chart) continue;
			look(`${pane.id}, t`, explorer.press('t', 's').finishedText());
			explorer.press('t');
		} while (explorer.press('b').focused().grouping !== grouping);
	};

	for (const _ of eachPane(explorer)) lookAtPane();
	for (const key of '?/:MILRSPHNBF') lookAtDialog(key);
	for (const key of 'cdmop]]') look(key, explorer.press(key).finishedText());
	explorer.press('x', '/', 'enter');
	for (const _ of explorer.session.screen.panes) {
		lookAtPane();
		explorer.press('w');
	}
	explorer.session.resize({width: 60, height: 20});
	look('a small window', explorer.text());
	expect(Object.fromEntries(found)).toEqual({});
});

test('a word that bypasses the catalogue is found', () => {
	expect(plainWords('ţŕéñð Busiest Amsterdam Amster… Esc')).toEqual(['Busiest']);
});

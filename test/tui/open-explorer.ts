import {createRequire} from 'node:module';
import {join} from 'node:path';
import {PassThrough} from 'node:stream';
import xterm from '@xterm/headless';
import * as ink from 'ink';
import {onTestFinished} from 'vitest';
import type {LanguageCode} from '../../source/language/languages.ts';
import {english, speak} from '../../source/language/messages.ts';
import type {Filters} from '../../source/model/filters.ts';
import {withoutStyles} from '../../source/render/text.ts';
import {createTheme} from '../../source/render/theme.ts';
import {Data} from '../../source/store/data.ts';
import {enterFullScreen} from '../../source/tui/terminal/terminal.ts';
import {complexes, csvOf, hoursOf} from '../mta/files.ts';
import {type App, freshApp} from '../support/app.ts';
import {datesFrom} from '../support/made-up-networks.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {projectRoot} from '../support/shared.ts';

// Unbundled, ink-table asks `require` for Ink, which only `import` can load. So it is handed over here.
const require = createRequire(import.meta.url);
require.cache[require.resolve('ink')] = {exports: ink, loaded: true} as NodeJS.Module;

const {mountExplorer, Painter} = await import('../../source/tui/explorer.tsx');
const {Library} = await import('../../source/tui/library.ts');
const {loadSpeeches} = await import('../../source/tui/run-explorer.ts');
const {openingFilters} = await import('../../source/tui/keeping/opening.ts');
const {Session} = await import('../../source/tui/session.ts');
const {openingState} = await import('../../source/tui/state.ts');
const {drawFrame} = await import('../../source/tui/draw/frame.ts');
export const {dialogOf} = await import('../../source/tui/draw/dialog.ts');
export const {reduce} = await import('../../source/tui/session.ts');
export const {dashboardKeys, labelOf} = await import('../../source/tui/key-table.ts');

/** An app that has imported the sample, which has all three networks. */
export async function fullApp() {
	const app = freshApp();
	await app.ok('import', join(projectRoot, 'data', 'sample'));
	return app;
}

/** Three of the MTA's stations by hour and fare, in one week of two years. */
export async function mtaApp() {
	const app = freshApp();
	const hours = [...hoursOf(datesFrom('2023-05-01', 8)), ...hoursOf(datesFrom('2024-05-01', 8), 2)];
	await app.ok('import', app.write('hours.csv', csvOf(hours)), app.write('complexes.csv', csvOf(complexes)));
	return app;
}

/** Three stations on a few days, with gaps, and a name that is hostile to spreadsheets and terminals. */
export async function sparseApp() {
	const app = freshApp();
	const may = dailyFile(
		'20190501,2호선,강남,100,90,20190504',
		'20190502,2호선,강남,300,110,20190505',
		'20190501,2호선,시청,40,30,20190504',
		'20190501,1호선,시청,20,10,20190504',
		'20190501,1호선,=1+1\x1b[31m\x07,0,0,20190504',
	);
	await app.ok(
		'import',
		app.write('may.csv', may),
		app.write('march.csv', dailyFile('20200301,2호선,강남,50,50,20200304')),
	);
	return app;
}

export const dataOf = (app: App) => Data.open(app.database) as Data;

const speeches = {offered: await loadSpeeches('en'), withPseudo: await loadSpeeches('pseudo')};

/** The explorer in this process. It keeps the files' own names, unless `names` is given, if only as undefined. */
export function openExplorer(
	data: Data,
	{
		filters = {} as Filters,
		width = 140,
		height = 40,
		theme = createTheme('truecolor'),
		language = 'en' as LanguageCode,
		isLanguageNamed = false,
		tab = 'trend',
	} = {},
) {
	const world = {
		library: new Library(data),
		theme,
		isBorrowed: false,
		speeches: language === 'pseudo' ? speeches.withPseudo : speeches.offered,
		isLanguageNamed,
	};
	const state = openingState(openingFilters(data, {names: 'ko', ...filters}), {width, height}, language);
	const session = new Session({...state, scene: {...state.scene, tab}}, world);
	onTestFinished(() => {
		session.close();
		speak(english);
	});
	const explorer = {
		session,
		press(...keys: string[]) {
			session.handle(keys.map(key => ({type: 'key', key})));
			return explorer;
		},
		type: (text: string) => explorer.press(...[...text].map(key => (key === ' ' ? 'space' : key))),
		text: () => session.frame.rows.map(withoutStyles).join('\n'),
		/** Without waiting for the slow panels' second frame. */
		finishedText: () => drawFrame(session.screen).rows.map(withoutStyles).join('\n'),
		filters: () => session.screen.scene.filters,
		focused: () => session.screen.focused,
		/** The command that `y` puts on the clipboard. */
		copy() {
			let copied = '';
			session.once('effect', effect => {
				if (effect.type === 'copy') copied = effect.text;
			});
			explorer.press('y', 'escape');
			return copied;
		},
	};
	return explorer;
}

/** Focuses each pane of each tab in turn. */
export function* eachPane(explorer: ReturnType<typeof openExplorer>) {
	// Straight from a station's page, Home would let go of the station.
	const {screen} = explorer.press('1').session;
	for (const tab of screen.tabs) {
		for (const _ of explorer.press(screen.keyOf(tab)).session.screen.panes) {
			yield explorer.focused();
			explorer.press('w');
		}
	}
}

/** The session as it ships, through Ink and the painter, on an emulated terminal. */
export function onTerminal(session: InstanceType<typeof Session>) {
	const {width: cols, height: rows} = session.screen.state.size;
	const terminal = new xterm.Terminal({cols, rows, allowProposedApi: true});
	terminal.write(enterFullScreen);
	const stdin = new PassThrough();
	const written: string[] = [];
	const painter = new Painter(text => {
		written.push(text);
		terminal.write(text);
	});
	const mounted = mountExplorer(session, painter, stdin as unknown as NodeJS.ReadStream);
	/** What the terminal shows, once it has taken in all that was written. */
	async function lines() {
		await new Promise<void>(resolve => terminal.write('', resolve));
		const {active} = terminal.buffer;
		return Array.from({length: terminal.rows}, (_, y) =>
			active.getLine(y)?.translateToString(true, 0, terminal.cols).trimEnd(),
		);
	}
	return {
		written,
		lines,
		text: async () => (await lines()).join('\n'),
		send: (bytes: string) => void stdin.emit('data', bytes),
		cursor: () => ({x: terminal.buffer.active.cursorX, y: terminal.buffer.active.cursorY}),
		async resize(size: {width: number; height: number}) {
			await lines();
			terminal.resize(size.width, size.height);
			painter.forget();
			session.resize(size);
		},
		close() {
			mounted.unmount();
			terminal.dispose();
		},
	};
}

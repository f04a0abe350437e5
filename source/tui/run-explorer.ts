import {constants} from 'node:os';
import {type LanguageCode, languageCodes, loadLanguage} from '../language/languages.ts';
import {type Speech, t} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import type {Filters} from '../model/filters.ts';
import {networkOf} from '../model/network.ts';
import {didYouMean} from '../model/suggest.ts';
import type {Theme} from '../render/theme.ts';
import {databaseFlag} from '../store/database.ts';
import {bookmarkNamed} from './actions/bookmarks.ts';
import {mountExplorer, Painter} from './explorer.tsx';
import {Jobs} from './jobs.ts';
import {Keeper} from './keeping/keeper.ts';
import {startingScene} from './keeping/opening.ts';
import {StateFolder} from './keeping/state-folder.ts';
import type {Size} from './layout.ts';
import {Library} from './library.ts';
import {LiveData} from './live-data.ts';
import {sceneNamed} from './places.ts';
import {Screen, type World} from './screen.ts';
import {Session} from './session.ts';
import {type Bookmark, openingState, type Scene, type State, warned} from './state.ts';
import {Terminal} from './terminal/terminal.ts';

/** Every language, so that a key can switch at once. `first` need not be one that `--lang` offers. */
export async function loadSpeeches(first: LanguageCode): Promise<Map<LanguageCode, Speech>> {
	const codes = [...new Set([first, ...languageCodes])];
	return new Map(await Promise.all(codes.map(async code => [code, await loadLanguage(code)] as const)));
}

interface Options {
	database: string;
	filters: Filters;
	/** It does not come back to where it was left. */
	isFresh: boolean;
	bookmark?: string;
	tab?: string;
	panel?: string;
	language: LanguageCode;
	isLanguageNamed: boolean;
	theme: Theme;
	/** Otherwise the terminal is asked. */
	isBackgroundKnown: boolean;
}

function sceneOfBookmark(bookmarks: Bookmark[], name: string, isAnyUnread: boolean): Scene | undefined {
	const found = bookmarkNamed(bookmarks, name);
	// It may be the one that cannot be read, which has its own notice.
	if (found || isAnyUnread) return found?.scene;
	const names = bookmarks.map(each => each.name);
	throw new UsageError(
		t('There is no bookmark "{name}" for this database.', {name}),
		didYouMean(name, names) ??
			(names.length > 0
				? t('It has {names, list, 8}.##bookmarks', {names})
				: t('Press M in the explorer to keep one.')),
	);
}

function firstState(options: Options, folder: StateFolder, world: World, size: Size): State {
	const {data} = world.library;
	const {bookmark, isFresh, filters, language} = options;
	const bookmarks = folder.bookmarks();
	const left = (): Scene | undefined => (isFresh ? undefined : folder.left(data.isSample));
	const kept = bookmark === undefined ? left() : sceneOfBookmark(bookmarks, bookmark, folder.notice !== undefined);
	const {scene, notice = folder.notice} = startingScene(data, kept, filters);
	const state = {...openingState(scene.filters, size, language), scene, bookmarks};
	const placed = {...state, scene: sceneNamed(new Screen(state, world), options)};
	return notice ? warned(placed, notice) : placed;
}

const endingSignals = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const millisecondsBetweenLooks = 1000;

/** Runs until it is quit, and gives the exit code. However it ends, the terminal is left as it was found. */
export async function runExplorer(options: Options): Promise<number> {
	const {database, language, isLanguageNamed, theme, isBackgroundKnown} = options;
	const speeches = await loadSpeeches(language);
	const live = new LiveData(database);
	const terminal = new Terminal();
	const folder = new StateFolder(database);
	const world: World = {
		library: new Library(live.data),
		theme,
		database: databaseFlag(database) ? database : undefined,
		isBorrowed: live.isBorrowed,
		speeches,
		isLanguageNamed,
	};
	const session = new Session(firstState(options, folder, world, terminal.size), world);
	const painter = new Painter(text => terminal.write(text));
	const cleanUps: Array<() => void> = [];
	const listen = (emitter: NodeJS.EventEmitter, event: string, listener: (error: unknown) => void): void => {
		emitter.on(event, listener);
		cleanUps.push(() => emitter.off(event, listener));
	};
	const repaint = (): void => {
		painter.forget();
		session.resize(terminal.size);
	};
	const reload = (): void => session.reload(live.data, live.isBorrowed);
	let isOver = false;
	// A file that is overwritten in the middle of a read fails in any number of ways, until the next look.
	const isPassing = (): boolean => live.hasChanged();
	const showChanges = async (): Promise<void> => {
		await live.prepare();
		const news = isOver ? undefined : live.refresh();
		if (!news) return;
		const {notice, trouble} = news;
		// Upgrading an older backup has written on the screen.
		painter.forget();
		reload();
		if (notice || trouble !== session.screen.state.trouble)
			session.update(state => ({...(notice ? warned(state, notice) : state), trouble}));
	};
	const look = (): Promise<void> =>
		showChanges().catch(error => {
			if (!isPassing()) throw error;
		});
	const keeper = new Keeper(session, folder);
	const jobs = new Jobs(session, world.database, look);
	const suspend = (): void => {
		if (process.platform === 'win32') return;
		terminal.release();
		live.release();
		// The whole job stops, as it would have without raw mode: `npm start` must give the prompt back too.
		process.kill(0, 'SIGTSTP');
		terminal.take();
		repaint();
	};

	try {
		return await new Promise<number>((resolve, reject) => {
			for (const signal of endingSignals) listen(process, signal, () => resolve(128 + constants.signals[signal]));
			listen(process, 'uncaughtException', error => isPassing() || reject(error));
			listen(process, 'exit', () => terminal.release());
			// A terminal that has gone away can be neither read nor restored.
			for (const event of ['end', 'error']) process.stdin.on(event, () => resolve(128 + constants.signals.SIGHUP));
			listen(process.stdout, 'resize', repaint);
			terminal.take();
			if (!isBackgroundKnown) terminal.askForBackground();
			const ink = mountExplorer(session, painter, process.stdin);
			const listenToMouse = (): void => {
				const {dialog} = session.screen.state;
				terminal.listenToMouse(dialog?.kind !== 'page' || dialog.name !== 'command');
			};
			listenToMouse();
			session.on('frame', listenToMouse);
			session.on('effect', effect => {
				if (effect.type === 'quit') resolve(0);
				if (effect.type === 'suspend') suspend();
				if (effect.type === 'redraw') repaint();
				if (effect.type === 'copy') terminal.copy(effect.text);
				keeper.perform(effect);
				jobs.perform(effect);
			});
			const every = (milliseconds: number, work: () => unknown): void => {
				const timer = setInterval(work, milliseconds);
				cleanUps.push(() => clearInterval(timer));
			};
			every(millisecondsBetweenLooks, () => look().catch(reject));
			every(millisecondsBetweenLooks, () => keeper.catchUp());
			// A board says how old it is, which changes without any new data.
			every(30_000, () => networkOf(session.screen.scene.filters.network).isLive && reload());
			cleanUps.push(() => ink.unmount());
		});
	} finally {
		isOver = true;
		terminal.release();
		session.close();
		keeper.savePlace();
		for (const cleanUp of cleanUps) cleanUp();
		live.close();
		if (jobs.isWriting)
			process.stderr.write(`${t('Stopping. Each file is stored or removed wholly or not at all.')}\n`);
		await jobs.close();
	}
}

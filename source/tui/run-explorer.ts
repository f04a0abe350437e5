import {constants} from 'node:os';
import {type LanguageCode, languageCodes, loadLanguage} from '../language/languages.ts';
import type {Speech} from '../language/messages.ts';
import {knownNetwork} from '../model/filter-values.ts';
import type {Filters} from '../model/filters.ts';
import {networkOf, networks} from '../model/network.ts';
import type {Theme} from '../render/theme.ts';
import type {Data} from '../store/data.ts';
import {storedGrains} from '../store/packed-months.ts';
import {ownViews} from '../views/own-views.ts';
import {resolvePeriod} from '../views/periods.ts';
import {properNames} from '../views/ridership/ridership-view.ts';
import {mountExplorer, Painter} from './explorer.tsx';
import {Library} from './library.ts';
import {LiveData} from './live-data.ts';
import {Session} from './session.ts';
import {openingState, type Scene} from './state.ts';
import {Terminal} from './terminal/terminal.ts';

/** The command line's filters under their proper names. An unknown line or station is refused before the screen opens. */
export function openingFilters(data: Data, given: Filters): Scene['filters'] {
	const filled = networks.filter(({id}) => data.hasNetwork(id));
	// A network may have nothing but a list of stations that it shares with another.
	const counted = filled.find(({id, gates}) => !gates || storedGrains(data.db, id).length > 0);
	const network = knownNetwork(given.network ?? (counted ?? filled[0] ?? networks[0]).id);
	const filters = {
		...given,
		period: data.read(() => resolvePeriod(data, {...given, network})),
		days: given.days === 'all' ? undefined : given.days,
		measure: given.measure === 'total' ? undefined : given.measure,
	};
	const own = ownViews.get(network)?.insteadOfCounts;
	return {
		...data.read(() => own?.properNames(data, filters) ?? properNames(data.ridership(network), filters)),
		network,
	};
}

/** Every language, so that a key can switch at once. `first` need not be one that `--lang` offers. */
export async function loadSpeeches(first: LanguageCode): Promise<Map<LanguageCode, Speech>> {
	const codes = [...new Set([first, ...languageCodes])];
	return new Map(await Promise.all(codes.map(async code => [code, await loadLanguage(code)] as const)));
}

interface Options {
	database: string;
	/** A command needs --db to find the database. */
	isDatabaseNamed: boolean;
	filters: Filters;
	language: LanguageCode;
	isLanguageNamed: boolean;
	theme: Theme;
	/** Otherwise the terminal is asked. */
	isBackgroundKnown: boolean;
}

const endingSignals = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const millisecondsBetweenLooks = 1000;

/** Runs until it is quit, and gives the exit code. However it ends, the terminal is left as it was found. */
export async function runExplorer(options: Options): Promise<number> {
	const {database, isDatabaseNamed, filters, language, isLanguageNamed, theme, isBackgroundKnown} = options;
	const speeches = await loadSpeeches(language);
	const live = new LiveData(database);
	const terminal = new Terminal();
	const session = new Session(openingState(openingFilters(live.data, filters), terminal.size, language), {
		library: new Library(live.data),
		theme,
		database: isDatabaseNamed ? database : undefined,
		isBorrowed: live.isBorrowed,
		speeches,
		isLanguageNamed,
	});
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
	const look = async (): Promise<void> => {
		await live.prepare();
		if (isOver || !live.refresh()) return;
		// Upgrading an older backup has written on the screen.
		painter.forget();
		reload();
	};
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
			listen(process, 'uncaughtException', reject);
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
			});
			const every = (milliseconds: number, work: () => unknown): void => {
				const timer = setInterval(work, milliseconds);
				cleanUps.push(() => clearInterval(timer));
			};
			every(millisecondsBetweenLooks, () => look().catch(reject));
			// A board says how old it is, which changes without any new data.
			every(30_000, () => networkOf(session.screen.scene.filters.network).isLive && reload());
			cleanUps.push(() => ink.unmount());
		});
	} finally {
		isOver = true;
		terminal.release();
		session.close();
		for (const cleanUp of cleanUps) cleanUp();
		live.close();
	}
}

import {readdirSync, statSync} from 'node:fs';
import {join} from 'node:path';
import {t} from '../language/messages.ts';
import {compareNames} from '../model/names.ts';
import {networks} from '../model/network.ts';
import {printable} from '../model/wording.ts';
import {Errand} from './errand.ts';
import {fromHome, type Session} from './session.ts';
import {changed, type Effect, type Job, openingScene, type State, warned} from './state.ts';

const mostLines = 1000;

/** Folders end in a slash. One that cannot be read has none, and importing it says why. */
function namesIn(typed: string): string[] {
	const folder = fromHome(typed) || '.';
	const leadsToFolder = (name: string): boolean => {
		try {
			return statSync(join(folder, name)).isDirectory();
		} catch {
			return false;
		}
	};
	try {
		return readdirSync(folder, {withFileTypes: true})
			.filter(({name}) => printable(name) === name)
			.map(
				entry => entry.name + (entry.isDirectory() || (entry.isSymbolicLink() && leadsToFolder(entry.name)) ? '/' : ''),
			)
			.sort(compareNames);
	} catch {
		return [];
	}
}

function ended(state: State, job: Job, code: number | null): State {
	const isStopped = job.stage === 'stopping';
	if (isStopped && !job.isConfirmed)
		return warned(
			{...state, job: undefined, dialog: state.dialog?.kind === 'job' ? undefined : state.dialog},
			t('Nothing was changed.'),
		);
	const cutShort =
		job.command === 'import'
			? t('Only whole files were stored. Import again to finish.')
			: t('A removal is done wholly or not at all.');
	const lines = (isStopped && code !== 0) || code === null ? [...job.lines, `! ${cutShort}`] : job.lines;
	// Out of sight, one line will do, unless it has more to say.
	const isPlain = code === 0 && !lines.some(line => line.startsWith('!'));
	const headline =
		job.command === 'import'
			? lines.find(line => line.startsWith('✔'))?.slice(2)
			: lines.find(line => /^[^·\s]/.test(line));
	if (state.dialog?.kind !== 'job' && isPlain && headline)
		return {...state, job: undefined, message: {text: headline, tone: 'success'}};
	return {...state, job: {...job, stage: 'ended', lines, progress: undefined}};
}

/** Carries out the effects of `I` and `X`, and keeps the state told of them. */
export class Jobs {
	#errand?: Errand;
	#changes: Array<(job: Job) => Job> = [];
	#isClosed = false;

	/** `database` is undefined where it is the usual one. `look` shows what has changed in it. */
	constructor(
		readonly session: Session,
		readonly database: string | undefined,
		readonly look: () => Promise<void>,
	) {}

	/** Whether the database is being changed. */
	get isWriting(): boolean {
		return this.#errand !== undefined && this.session.screen.state.job?.isConfirmed === true;
	}

	perform(effect: Effect): void {
		if (effect.type === 'list') {
			const listing = {folder: effect.folder, names: namesIn(effect.folder)};
			this.session.update(state => ({...state, listing}));
		}
		if (effect.type === 'start') void this.#run(effect.command, fromHome(effect.path));
		if (effect.type === 'answer') this.#errand?.answer(effect.text);
		if (effect.type === 'stop') this.#errand?.stop();
	}

	/** Stops the job, and waits until it has let go of the database. */
	async close(): Promise<void> {
		this.#isClosed = true;
		this.#errand?.stop();
		await this.#errand?.ended;
	}

	async #run(command: Job['command'], path: string): Promise<void> {
		const {session, database} = this;
		const before = this.#filledNetworks();
		// To `import`, a lone dash is standard input.
		const operand = command === 'import' && path === '-' ? './-' : path;
		const words = [command, ...(database ? [`--db=${database}`] : []), '--', operand];
		this.#errand = new Errand(words, session.screen.state.language, {
			onLine: line => this.#change(job => ({...job, lines: [...job.lines.slice(-mostLines), line]})),
			onNews: news =>
				this.#change(job => {
					if (news.type === 'progress') return {...job, progress: news};
					return job.stage === 'stopping' ? job : {...job, stage: news.type};
				}),
		});
		const code = await this.#errand.ended;
		this.#errand = undefined;
		if (!this.#isClosed) await this.look();
		if (this.#isClosed) return;
		this.#flush();
		// Whoever imports a new city wants to see it.
		const network = this.#filledNetworks().find(id => !before.includes(id));
		session.update(state => {
			const next = state.job ? ended(state, state.job, code) : state;
			if (!network || state.dialog?.kind !== 'job' || network === state.scene.filters.network) return next;
			return changed(next, {...openingScene({network}), marks: undefined, isAllTime: undefined, play: undefined}, []);
		});
	}

	#filledNetworks(): string[] {
		const {data} = this.session.screen.world.library;
		return data.read(() => (data.isSample ? [] : networks.map(({id}) => id).filter(id => data.hasNetwork(id))));
	}

	/** What comes together is drawn once. */
	#change(change: (job: Job) => Job): void {
		if (this.#changes.push(change) === 1) setImmediate(() => this.#flush());
	}

	#flush(): void {
		const changes = this.#changes.splice(0);
		if (this.#isClosed || changes.length === 0) return;
		this.session.update(state => ({
			...state,
			job: state.job && changes.reduce((job, change) => change(job), state.job),
		}));
	}
}

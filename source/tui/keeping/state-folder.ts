import {createHash} from 'node:crypto';
import {mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync} from 'node:fs';
import {dirname, isAbsolute, join} from 'node:path';
import envPaths from 'env-paths';
import {t} from '../../language/messages.ts';
import {codeOf} from '../../model/errors.ts';
import {compareNames} from '../../model/names.ts';
import {type Bookmark, bookmarkKey, type Scene} from '../state.ts';
import {readScene, writtenScene} from './scene-record.ts';

const format = 1;

/** Only Linux has a folder for state. Elsewhere it goes beside the user's data. */
function stateHome(): string {
	const given = process.env.XDG_STATE_HOME;
	if (given && isAbsolute(given)) return join(given, 'subway-tui');
	const {data, log} = envPaths('subway-tui', {suffix: ''});
	return ['darwin', 'win32'].includes(process.platform) ? join(data, 'state') : log;
}

const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16);

const isMissing = (error: unknown): boolean => ['ENOENT', 'ENOTDIR'].includes(codeOf(error) ?? '');

function recordIn(path: string): Record<string, unknown> {
	const record = JSON.parse(readFileSync(path, 'utf8'));
	if (record.format !== format) throw new RangeError('Another version wrote it');
	return record;
}

/**
 * What the explorer keeps for one database. Each bookmark is a file of its own, and is replaced whole, so two
 * explorers need no lock and a damaged file costs only itself.
 */
export class StateFolder {
	readonly path: string;
	/** The first thing that could not be read, in words for the user. */
	notice?: string;

	constructor(readonly database: string) {
		this.path = join(stateHome(), digest(database));
	}

	/** The sample has a place of its own, since its dates and stations mean nothing in real data. */
	left(isSample: boolean): Scene | undefined {
		const notice = t('Where you left off cannot be read, so this is a fresh start.');
		return this.#attempt(notice, () => readScene(recordIn(this.#leftFile(isSample)).scene));
	}

	leave(scene: Scene, isSample: boolean): void {
		this.#write(this.#leftFile(isSample), {scene: writtenScene(scene)});
	}

	/** Changes whenever a bookmark does. */
	get bookmarksStamp(): number | undefined {
		try {
			return statSync(join(this.path, 'bookmarks')).mtimeMs;
		} catch {
			return undefined;
		}
	}

	bookmarks(): Bookmark[] {
		const folder = join(this.path, 'bookmarks');
		const read = (file: string): Bookmark => {
			const {name, scene} = recordIn(join(folder, file));
			if (typeof name !== 'string') throw new TypeError('A bookmark has no name');
			return {name, scene: readScene(scene)};
		};
		const unreadable = (file: string): string => t('The state folder has a file that cannot be read: {file}', {file});
		return (this.#attempt(unreadable('bookmarks'), () => readdirSync(folder)) ?? [])
			.filter(file => file.endsWith('.json'))
			.flatMap(file => this.#attempt(unreadable(file), () => read(file)) ?? [])
			.sort((a, b) => compareNames(a.name, b.name));
	}

	keep({name, scene}: Bookmark): void {
		this.#write(this.#bookmarkFile(name), {name, scene: writtenScene(scene)});
	}

	forget(name: string): void {
		rmSync(this.#bookmarkFile(name), {force: true});
	}

	#leftFile(isSample: boolean): string {
		return join(this.path, isSample ? 'left-on-sample.json' : 'left.json');
	}

	#bookmarkFile(name: string): string {
		return join(this.path, 'bookmarks', `${digest(bookmarkKey(name))}.json`);
	}

	#attempt<Value>(notice: string, read: () => Value): Value | undefined {
		try {
			return read();
		} catch (error) {
			if (!isMissing(error)) this.notice ??= notice;
			return undefined;
		}
	}

	#write(path: string, record: object): void {
		const draft = `${path}.${process.pid}.tmp`;
		mkdirSync(dirname(path), {recursive: true, mode: 0o700});
		try {
			writeFileSync(draft, `${JSON.stringify({format, database: this.database, ...record}, null, '\t')}\n`);
			renameSync(draft, path);
		} finally {
			rmSync(draft, {force: true});
		}
	}
}

import {fstatSync, statSync} from 'node:fs';
import {setTimeout as sleep} from 'node:timers/promises';
import {describeFileError, type FoundFile, findFiles, type OwnPaths} from '../../input/find-files.ts';
import {Spool} from '../../input/spool.ts';
import type {Wording} from '../../language/messages.ts';
import {msg, say, t} from '../../language/messages.ts';
import {Failure} from '../../model/errors.ts';
import {mapInParallel} from '../../remote/map-in-parallel.ts';
import type {Patience} from '../../remote/retries.ts';
import {download, findObjects} from '../../remote/s3/objects.ts';
import {alreadyImported} from '../../store/last-stored.ts';
import {type Feed, oneAtATime, storeRun} from '../fetching/feed.ts';
import {type Archive, storedFiles} from '../importing/archive.ts';
import {isS3Object, isS3Path} from '../importing/s3-path.ts';
import type {Log} from './log.ts';
import type {Job} from './schedule.ts';

/** A place where files arrive. */
export interface Inbox {
	list(): Promise<FoundFile[]>;
	/** Those of the files that have finished arriving, with their bytes on this machine. */
	take(files: FoundFile[], spool: Spool): Promise<FoundFile[]>;
}

/** What browsers and transfer programs call a file until it is complete. */
const unfinishedName = /(\.(part|partial|filepart|crdownload|download|opdownload|tmp|temp)|\._COPYING_)([\\/]|$)/i;

/** Changes whenever a file's bytes do. */
function versionOf(found: FoundFile): string {
	return [found.size, found.modifiedAt, isS3Object(found) ? found.object.etag : say(found.problem ?? '')].join(' ');
}

export function checkIsFolder(path: string): void {
	let problem: Wording = msg('it is not a folder. To store one file, use `subway-tui import`.');
	try {
		if (statSync(path).isDirectory()) return;
	} catch (error) {
		problem = describeFileError(error);
	}
	throw new Failure(msg('{subject}: {problem}', {subject: path, problem}));
}

/** Each look at our own log would add a line to it, and so call for another. `tee` hides which file that is. */
function isLog({location, problem}: FoundFile): boolean {
	if (location.endsWith('.log')) return true;
	const file = problem ? undefined : statSync(location, {bigint: true, throwIfNoEntry: false});
	const outputs = [1, 2].map(descriptor => fstatSync(descriptor, {bigint: true}));
	return outputs.some(({dev, ino}) => file?.dev === dev && file.ino === ino);
}

/** It looks, and does not listen for events, because network drives and containers' mounts send none. */
export function folderInbox(folder: string, own: OwnPaths, settle: number, signal: AbortSignal): Inbox {
	const list = async (): Promise<FoundFile[]> => {
		checkIsFolder(folder);
		const files = findFiles(folder, own);
		const isUnfinished = ({pathInFolder = ''}: FoundFile): boolean => unfinishedName.test(pathInFolder);
		// Firefox keeps an empty file under the final name while it downloads.
		return files.filter(found => !isUnfinished(found) && !isLog(found) && (found.size > 0 || found.problem));
	};
	return {
		list,
		async take(files) {
			const before = new Map(files.map(found => [found.path, versionOf(found)]));
			await sleep(settle, undefined, {signal});
			return (await list()).filter(found => before.get(found.path) === versionOf(found));
		},
	};
}

/** An object is not listed until it is complete. */
export function s3Inbox(address: string, archive: string | undefined, patience: Patience): Inbox {
	const search = {archive: archive && isS3Path(archive) ? archive : undefined, mayBePartial: false};
	return {
		list: () => findObjects(address, search, patience),
		take: (files, spool) => mapInParallel(files.filter(isS3Object), found => download(found, spool, patience.signal)),
	};
}

/** Imports what arrives. A file that was refused or skipped is left alone until it changes. */
export class InboxJob implements Job {
	readonly retryWait: number;
	#handled = new Map<string, FoundFile>();

	constructor(
		readonly inbox: Inbox,
		readonly interval: number,
		readonly archive: Archive | undefined,
		readonly feed: Feed,
		readonly log: Log,
	) {
		this.retryWait = Math.max(interval, feed.patience.backoff * 5);
	}

	nextAfter(): number {
		return Date.now() + this.interval;
	}

	async run(): Promise<unknown[]> {
		const all = await this.inbox.list();
		this.#handled = new Map(all.filter(found => this.#isHandled(found)).map(found => [found.path, found]));
		const fresh = all.filter(found => !this.#handled.has(found.path));
		if (fresh.length === 0) return [];
		const known = await oneAtATime(() => alreadyImported(this.feed.database, this.archive ? [] : fresh));
		const unknown = fresh.filter(found => !known.has(found));
		const spool = new Spool();
		try {
			const arrived = unknown.length > 0 ? await this.inbox.take(unknown, spool) : [];
			// Known files alone need no run. With others they take part, or a register would lose those pages.
			const failures = arrived.length > 0 ? await this.#import(arrived, [...known]) : [];
			if (unknown.length === 0 || arrived.length > 0) for (const found of known) this.#handled.set(found.path, found);
			return failures;
		} finally {
			spool.clear();
		}
	}

	#isHandled(found: FoundFile): boolean {
		const before = this.#handled.get(found.path);
		if (!before || versionOf(before) !== versionOf(found)) return false;
		// The fingerprint also shows mended permissions, and a replacement with the same size and time.
		return !before.fingerprint || before.fingerprint === found.fingerprint;
	}

	async #import(files: FoundFile[], known: FoundFile[]): Promise<unknown[]> {
		const report = await storeRun(this.feed, '', {}, store => store([...known, ...files]));
		for (const note of report.notes) this.log.warning(note);
		const moved = new Set<string>();
		const unmoved =
			(await this.archive?.moveAll(storedFiles(report), (from, to) => {
				if (from === to) return;
				moved.add(from);
				this.log.info(t('moved {from} to {to}', {from, to}));
			})) ?? [];
		const undownloaded = files.filter(found => isS3Object(found) && found.problem);
		const unfinished = new Set([...undownloaded, ...unmoved.map(({found}) => found)]);
		for (const found of files)
			if (!unfinished.has(found) && !moved.has(found.path)) this.#handled.set(found.path, found);
		return [
			...unmoved.map(({failure}) => failure),
			...undownloaded.map(({path}) => t('{path} is left for the next try.', {path})),
		];
	}
}

import type {FoundFile} from '../../input/find-files.ts';
import {Spool} from '../../input/spool.ts';
import {alreadyImported} from '../../store/last-stored.ts';
import {type Feed, oneAtATime, storeRun} from '../fetching/feed.ts';
import {type Archive, storedFiles} from '../importing/archive.ts';
import {isS3Object} from '../importing/s3-path.ts';
import {type Inbox, versionOf} from './inbox.ts';
import type {Log} from './log.ts';
import type {Job} from './schedule.ts';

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
				this.log.info(`moved ${from} to ${to}`);
			})) ?? [];
		const undownloaded = files.filter(found => isS3Object(found) && found.problem);
		const unfinished = new Set([...undownloaded, ...unmoved.map(({found}) => found)]);
		for (const found of files)
			if (!unfinished.has(found) && !moved.has(found.path)) this.#handled.set(found.path, found);
		return [
			...unmoved.map(({failure}) => failure),
			...undownloaded.map(({path}) => `${path} is left for the next try.`),
		];
	}
}

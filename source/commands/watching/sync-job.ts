import {t} from '../../language/messages.ts';
import {patienceFromEnvironment} from '../../remote/retries.ts';
import type {FileResult} from '../../store/file-log.ts';
import {changesSince} from '../../store/last-stored.ts';
import {PublicTablesReader} from '../../store/public-tables-reader.ts';
import {describeServer} from '../../sync/postgres/settings.ts';
import type {Invocation} from '../command.ts';
import {oneAtATime} from '../fetching/feed.ts';
import {destinationOf, type SyncRequest, shrinkWarning, syncDatabase} from '../syncing/sync-database.ts';
import type {Log} from './log.ts';
import type {Job} from './schedule.ts';

/** Syncs at the start, after each import or removal, its own or another command's, and until a sync succeeds. */
export class SyncJob implements Job {
	readonly description: string;
	readonly retryWait: number;
	readonly #request: SyncRequest;
	#isDue = true;
	#lastRun = 0;

	constructor(
		{database, value}: Invocation,
		readonly log: Log,
		signal: AbortSignal,
	) {
		this.#request = {database, schema: value('schema'), signal, log: log.info};
		this.description = t('sync to {server}', {server: describeServer(destinationOf(this.#request).settings)});
		this.retryWait = patienceFromEnvironment(signal, log.warning).backoff * 15;
	}

	/** Unchanged files count, because they can make up a new vehicle register. */
	hearOf({status}: FileResult): void {
		this.#isDue ||= status === 'imported' || status === 'unchanged';
	}

	nextAfter(): number {
		return Date.now() + 1000;
	}

	async run(): Promise<unknown[]> {
		await oneAtATime(async () => {
			this.#request.signal?.throwIfAborted();
			const {lastRun, hasChanges} = changesSince(this.#request.database, this.#lastRun);
			this.#lastRun = lastRun;
			this.#isDue ||= hasChanges;
			if (!this.#isDue) return;
			if (
				await PublicTablesReader.read(
					this.#request.database,
					reader => !reader.isSample,
					() => false,
				)
			) {
				const {months, summary} = await syncDatabase(this.#request);
				this.log.info(summary);
				const warning = shrinkWarning(months, false);
				if (warning) this.log.warning(warning);
			}
			this.#isDue = false;
		});
		return [];
	}
}

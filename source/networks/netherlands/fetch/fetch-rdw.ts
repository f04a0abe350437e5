import type {Flag} from '../../../commands/command.ts';
import {type Feed, type Fetched, failureOf, storeRun} from '../../../commands/fetching/feed.ts';
import type {FoundFile} from '../../../input/find-files.ts';
import {Spool} from '../../../input/spool.ts';
import {Failure} from '../../../model/errors.ts';
import {parseWholeNumber} from '../../../model/filter-values.ts';
import type {RdwApi} from './rdw-api.ts';

/** What the history calls a download. */
export const rdwPath = 'rdw-api/vehicles';

export const limitFlag: Flag = {takes: 'N', summary: 'How many vehicles to download, or "all". Default: 10000'};

export function parseLimit(text = '10000'): number {
	return text.toLowerCase() === 'all' ? Number.POSITIVE_INFINITY : parseWholeNumber('limit', text);
}

/** All pages go into one file, so the stored snapshot is replaced by a complete one or not at all. */
export async function fetchRdw(api: RdwApi, feed: Feed, limit: number): Promise<Fetched> {
	const pages = api.download(limit, count => feed.onProgress?.(count, limit, 'vehicles'));
	const spool = new Spool();
	try {
		let found: FoundFile;
		try {
			found = await spool.add(rdwPath, pages);
		} catch (error) {
			const {message, nextStep, cause} = failureOf('Vehicles', error, feed);
			const failure = new Failure(`${message} The stored vehicles were not changed.`, nextStep, {cause});
			return await storeRun(feed, 'rdw', {failures: [failure]});
		}
		return await storeRun(feed, 'rdw', {}, store => store([found]));
	} finally {
		spool.clear();
	}
}

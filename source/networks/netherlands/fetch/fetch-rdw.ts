import {type Feed, type Fetched, failureOf, oneAtATime, storeRun} from '../../../commands/fetching/feed.ts';
import type {Service} from '../../../commands/fetching/service.ts';
import {nextNight, nightly} from '../../../commands/watching/schedule.ts';
import type {FoundFile} from '../../../input/find-files.ts';
import {Spool} from '../../../input/spool.ts';
import {Failure} from '../../../model/errors.ts';
import {parseWholeNumber} from '../../../model/filter-values.ts';
import {lastStoredAt} from '../../../store/last-stored.ts';
import {RdwApi} from './rdw-api.ts';

/** What the history calls a download. */
const rdwPath = 'rdw-api/vehicles';

function parseLimit(text = '10000'): number {
	return text.toLowerCase() === 'all' ? Number.POSITIVE_INFINITY : parseWholeNumber('limit', text);
}

/** All pages go into one file, so the stored snapshot is replaced by a complete one or not at all. */
async function fetchRdw(api: RdwApi, feed: Feed, limit: number): Promise<Fetched> {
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

export const rdwService: Service = {
	details:
		'rdw: the Dutch vehicle register. It needs no key, and replaces the stored vehicles once the download is complete.',
	flag: {name: 'limit', takes: 'N', summary: 'How many vehicles to download, or "all". Default: 10000'},
	sources: {rdw: ({value}, feed) => fetchRdw(new RdwApi(feed.patience), feed, parseLimit(value('limit')))},
	watch: {
		name: 'rdw',
		summary: 'Download the vehicle register daily at 02:00',
		takesFlag: true,
		plan({value}, feed, log) {
			const [limit, api] = [parseLimit(value('limit')), new RdwApi(feed.patience)];
			const job = nightly(feed, log, async () => {
				// A restart makes up for a missed night, and does not repeat one.
				const storedAt = await oneAtATime(() => lastStoredAt(feed.database, rdwPath));
				if (storedAt === undefined || nextNight(storedAt) <= Date.now()) return fetchRdw(api, feed, limit);
				return {notes: ['The vehicles have been downloaded since the last 02:00.'], failures: []};
			});
			return ['RDW each night', job];
		},
	},
};

import type {Feed} from '../../../commands/fetching/feed.ts';
import type {Log} from '../../../commands/watching/log.ts';
import type {Job} from '../../../commands/watching/schedule.ts';
import {pollNs, storePolls} from './fetch-ns.ts';
import {NsApi} from './ns-api.ts';

/** Rounds of polls that may wait in memory for the database. */
const mostWaiting = 240;

/** NS keeps no history, so polling goes on while a long import or sync has the database. */
export function nsJob(feed: Feed, log: Log, stations: string[], interval: number): Job {
	// The next poll is the real retry, and one slow station must not make the others miss it.
	const {timeout, retries, signal} = feed.patience;
	const api = new NsApi({
		...feed.patience,
		timeout: Math.min(timeout, Math.max(5000, interval / 3)),
		retries: Math.min(retries, 1),
		longestWait: interval / 6,
	});
	let storing = Promise.resolve();
	let waiting = 0;
	return {
		async run() {
			const polls = await pollNs(api, feed, stations);
			waiting++;
			storing = storePolls(feed, polls)
				.then(({notes}) => notes.forEach(log.info))
				.catch(error => void (signal.aborted || log.error(error)))
				.finally(() => waiting--);
			if (waiting >= mostWaiting) await storing;
			return polls.flatMap(({failure}) => failure ?? []);
		},
		nextAfter: startedAt => startedAt + interval,
		finish: () => storing,
	};
}

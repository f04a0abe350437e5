import {fetchRdw, rdwPath} from '../../networks/netherlands/fetch/fetch-rdw.ts';
import {RdwApi} from '../../networks/netherlands/fetch/rdw-api.ts';
import {SeoulApi} from '../../networks/seoul/fetch/api.ts';
import {fetchSeoul} from '../../networks/seoul/fetch/fetch.ts';
import {lastStoredAt, storedSeoulDays} from '../../store/last-stored.ts';
import type {Feed, Fetched} from '../fetching/feed.ts';
import {oneAtATime} from '../fetching/one-at-a-time.ts';
import type {Log} from './log.ts';
import {type Job, nextNight} from './schedule.ts';

// Each job makes its client at once, so that a missing key ends the command before it starts watching.

function finish({notes, failures}: Fetched, log: Log): unknown[] {
	for (const note of notes) log.info(note);
	return failures;
}

function nightly({patience}: Feed, run: Job['run']): Job {
	return {run, nextAfter: nextNight, retryWait: patience.backoff * 60};
}

export function seoulJob(feed: Feed, log: Log): Job {
	const api = new SeoulApi(feed.patience);
	return nightly(feed, async () => {
		const failures = finish(await fetchSeoul(api, feed, 'daily'), log);
		if (failures.length > 0) return failures;
		const hasHours = await oneAtATime(() => storedSeoulDays(feed.database, 'hourly').length > 0);
		return hasHours ? finish(await fetchSeoul(api, feed, 'hourly'), log) : [];
	});
}

export function rdwJob(feed: Feed, log: Log, limit: number): Job {
	const api = new RdwApi(feed.patience);
	return nightly(feed, async () => {
		// A restart makes up for a missed night, and does not repeat one.
		const storedAt = await oneAtATime(() => lastStoredAt(feed.database, rdwPath));
		if (storedAt === undefined || nextNight(storedAt) <= Date.now())
			return finish(await fetchRdw(api, feed, limit), log);
		log.info('The vehicles have been downloaded since the last 02:00.');
		return [];
	});
}

import type {Flag} from '../../../commands/command.ts';
import {type Feed, type Fetched, failureOf, storeRun} from '../../../commands/fetching/feed.ts';
import {hasRefusals} from '../../../commands/importing/print-report.ts';
import {readFiles} from '../../../input/read-files.ts';
import {Spool} from '../../../input/spool.ts';
import {type Failure, UsageError} from '../../../model/errors.ts';
import {mapInParallel} from '../../../remote/map-in-parallel.ts';
import {notePoll} from '../store/polls.ts';
import type {NsApi} from './ns-api.ts';

export interface Poll {
	station: string;
	/** Milliseconds since 1970. */
	at: number;
	/** Undefined when no train is due, too. */
	board?: string;
	failure?: Failure;
}

const usualStations = ['ASD', 'RTD', 'UT', 'EHV'];

export const stationFlag: Flag = {
	takes: 'CODE',
	isRepeatable: true,
	summary: `The NS stations to poll. Default: ${usualStations.join(',')}`,
};

export function parseStations(values: string[]): string[] {
	const names = values.flatMap(value => value.split(',')).map(name => name.trim());
	const wrong = names.find(name => !/^[a-z]{1,6}$/i.test(name));
	if (wrong !== undefined)
		throw new UsageError(`"${wrong}" is not a station's code.`, 'Codes look like ASD (Amsterdam Centraal) or UT.');
	return names.length > 0 ? [...new Set(names.map(name => name.toUpperCase()))] : usualStations;
}

/** Asks for each station's board once. One that fails does not lose the others. */
export function pollNs(api: NsApi, feed: Feed, stations: string[]): Promise<Poll[]> {
	return mapInParallel(stations, async station => {
		try {
			return {station, board: await api.board(station), at: Date.now()};
		} catch (error) {
			return {station, failure: failureOf(station, error, feed), at: Date.now()};
		}
	});
}

export function storePolls(feed: Feed, polls: Poll[]): Promise<Fetched> {
	const failures = polls.flatMap(({failure}) => failure ?? []);
	const notes = polls.flatMap(({station, board, failure}) => (board || failure ? [] : `${station}: no train is due.`));
	return storeRun(feed, 'ns', {failures, notes}, async (store, {db}) => {
		const spool = new Spool();
		try {
			for (const {station, at, board, failure} of polls) {
				const found = board && {...(await spool.add(`ns-api/departures/${station}`, [board])), modifiedAt: at};
				// A board is read sooner than a worker starts.
				const report = found ? await store([found], {at: station, read: readFiles}) : undefined;
				if (report?.isInterrupted) return;
				// One `fetch` promises no next poll, so `check` must not wait for one.
				if (feed.command === 'watch') notePoll(db, station, !failure && !(report && hasRefusals(report)), at);
			}
		} finally {
			spool.clear();
		}
	});
}

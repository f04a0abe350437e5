import {type Feed, type Fetched, failureOf, storeRun} from '../../../commands/fetching/feed.ts';
import type {Service} from '../../../commands/fetching/service.ts';
import {hasRefusals} from '../../../commands/importing/summary.ts';
import type {Log} from '../../../commands/watching/log.ts';
import type {Job} from '../../../commands/watching/schedule.ts';
import {readFiles} from '../../../input/read-files.ts';
import {Spool} from '../../../input/spool.ts';
import {msg, sentences} from '../../../language/messages.ts';
import {Failure, UsageError} from '../../../model/errors.ts';
import {Client} from '../../../remote/client.ts';
import {serviceAddress, variable} from '../../../remote/environment.ts';
import {parseJson, valueAt} from '../../../remote/json.ts';
import {mapInParallel} from '../../../remote/map-in-parallel.ts';
import {type Patience, withRetries} from '../../../remote/retries.ts';
import {notePoll} from '../store/polls.ts';

const howToGetKey = msg(
	'Sign up at https://apiportal.ns.nl, subscribe to the product with the Reisinformatie API, and set NS_API_KEY to its key.',
);

/** A station's board as a JSON file, or undefined if no train is due. */
type NsApi = (station: string) => Promise<string | undefined>;

/** The live departure boards of the Dutch railways. */
function nsApi(patience: Patience): NsApi {
	const key = variable('NS_API_KEY');
	if (!key) throw new Failure(msg('The NS API needs a key, and NS_API_KEY is not set.'), howToGetKey);
	const address = serviceAddress('NS_API_URL', 'https://gateway.apiportal.ns.nl/reisinformatie-api/api/v2/departures');
	const client = new Client(msg('The NS API'), address, [key], patience);
	return station => {
		const url = new URL(address);
		url.searchParams.set('station', station);
		return withRetries(patience, async () => {
			const reply = await client.get(url, {'Ocp-Apim-Subscription-Key': key});
			const json = parseJson(reply.text);
			const departures = valueAt(json, 'payload', 'departures');
			if (reply.status === 200 && Array.isArray(departures))
				return departures.length > 0 ? JSON.stringify({payload: {departures}}) : undefined;
			const failure = client.unexpected(reply, String(valueAt(json, 'message') ?? reply.text));
			if (reply.status === 401)
				throw new Failure(sentences(failure.text, msg('It does not accept NS_API_KEY.')), howToGetKey);
			if (reply.status === 403) throw new Failure(failure.text, msg("Check the key's subscription and its quota."));
			if (reply.status === 400 || reply.status === 404)
				throw new Failure(failure.text, msg("Check that {station} is a station's code, such as ASD or UT.", {station}));
			throw failure;
		});
	};
}

interface Poll {
	station: string;
	/** Milliseconds since 1970. */
	at: number;
	/** Undefined when no train is due, too. */
	board?: string;
	failure?: Failure;
}

const usualStations = ['ASD', 'RTD', 'UT', 'EHV'];

function parseStations(values: string[]): string[] {
	const names = values.flatMap(value => value.split(',')).map(name => name.trim());
	const wrong = names.find(name => !/^[a-z]{1,6}$/i.test(name));
	if (wrong !== undefined)
		throw new UsageError(
			msg('"{wrong}" is not a station\'s code.', {wrong}),
			msg('Codes look like ASD (Amsterdam Centraal) or UT.'),
		);
	return names.length > 0 ? [...new Set(names.map(name => name.toUpperCase()))] : usualStations;
}

/** Asks for each station's board once. One that fails does not lose the others. */
function pollNs(api: NsApi, feed: Feed, stations: string[]): Promise<Poll[]> {
	return mapInParallel(stations, async station => {
		try {
			return {station, board: await api(station), at: Date.now()};
		} catch (error) {
			return {station, failure: failureOf(station, error, feed), at: Date.now()};
		}
	});
}

function storePolls(feed: Feed, polls: Poll[]): Promise<Fetched> {
	const failures = polls.flatMap(({failure}) => failure ?? []);
	const notes = polls.flatMap(({station, board, failure}) =>
		board || failure ? [] : msg('{station}: no train is due.', {station}),
	);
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

/** Rounds of polls that may wait in memory for the database. */
const mostWaiting = 240;

/** NS keeps no history, so polling goes on while a long import or sync has the database. */
function nsJob(feed: Feed, log: Log, stations: string[], interval: number): Job {
	// The next poll is the real retry, and one slow station must not make the others miss it.
	const {timeout, retries, signal} = feed.patience;
	const api = nsApi({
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

export const nsService: Service = {
	details: msg('ns: the live departure boards of Dutch stations, with the key in NS_API_KEY.'),
	flag: {
		name: 'station',
		takes: 'CODE',
		isRepeatable: true,
		summary: msg('The NS stations to poll. Default: {stations}', {stations: usualStations.join(',')}),
	},
	sources: {
		async ns({values}, feed) {
			const stations = parseStations(values('station'));
			return storePolls(feed, await pollNs(nsApi(feed.patience), feed, stations));
		},
	},
	watch: {
		name: 'ns',
		summary: msg('Poll the NS departure boards'),
		takesFlag: true,
		polls: 'NS',
		plan({values}, feed, log, every) {
			const stations = parseStations(values('station'));
			return [
				msg('NS ({stations, list}) every {seconds} s', {stations, seconds: every / 1000}),
				nsJob(feed, log, stations, every),
			];
		},
	},
};

import {groups, range} from 'd3-array';
import {
	addTo,
	type Feed,
	type Fetched,
	failureOf,
	nothingFetched,
	oneAtATime,
	storeRun,
} from '../../../commands/fetching/feed.ts';
import {nightlyFetch, periodFlag} from '../../../commands/fetching/ridership-flags.ts';
import type {Service} from '../../../commands/fetching/service.ts';
import {nightly} from '../../../commands/watching/schedule.ts';
import {Spool} from '../../../input/spool.ts';
import {periodForLater} from '../../../language/dates.ts';
import {msg, sentences, type Wording} from '../../../language/messages.ts';
import {type Day, firstDayOf, formatDay, monthOf, runsOf} from '../../../model/calendar.ts';
import {Failure} from '../../../model/errors.ts';
import {clip, type Period, parsePeriod, type Span, spanOfMonth, spanOfYear} from '../../../model/period.ts';
import {mapInParallel} from '../../../remote/map-in-parallel.ts';
import {storedBoardings, storedDays, storedKinds} from '../../../store/last-stored.ts';
import {complexesKind} from '../kinds.ts';
import {datasets, fields, Portal} from './portal.ts';

const network = 'mta';

/** Each file has its whole month resolved again, so days are stored several at a time: a month in four files. */
const daysInFile = 8;

/** How far back `watch` looks for new and revised days. */
const watchedDays = 60;

const describeDays = (days: Day[]): Wording[] =>
	runsOf(days.toSorted((a, b) => a - b)).map(([from, to]) => periodForLater({from, to}));

async function storeFile(feed: Feed, path: string, text: Iterable<string>, ending: Partial<Fetched>): Promise<Fetched> {
	const spool = new Spool();
	try {
		const found = await spool.add(`mta-api/${path}`, text);
		return await storeRun(feed, network, ending, store => store([found]));
	} finally {
		spool.clear();
	}
}

/** Some days of one month: those that the portal has and the database lacks, or has with other riders. */
async function fetchDays(
	portal: Portal,
	feed: Feed,
	days: Day[],
	onDay: (day: Day, isEmpty: boolean) => void,
): Promise<Fetched> {
	const stored = await oneAtATime(() => storedBoardings(feed.database, network, 'day-hour', monthOf(days[0])));
	const texts = new Map<Day, string>();
	const failures: Failure[] = [];
	await mapInParallel(days, async day => {
		if (failures.length > 0) return;
		try {
			const announced = await portal.announced(day);
			const isNews = announced.rows > 0 && announced.riders !== stored.get(day);
			if (isNews) texts.set(day, `${(await portal.day(day, announced)).join('\n')}\n`);
			onDay(day, announced.rows === 0);
		} catch (error) {
			failures.push(failureOf(formatDay(day), error, feed));
		}
	});
	// Days that failed together did so for one reason.
	const ending = {failures: failures.slice(0, 1)};
	const got = days.filter(day => texts.has(day));
	if (got.length === 0) return failures.length > 0 ? storeRun(feed, network, ending) : nothingFetched();
	const path = [...new Set([got[0], got[got.length - 1]])].map(formatDay).join('..');
	return storeFile(feed, path, [`${fields.join()}\n`, ...got.map(day => texts.get(day) ?? '')], ending);
}

/** The ridership can do without the list, so a failure here is only a note. */
async function fetchComplexes(portal: Portal, feed: Feed): Promise<Fetched> {
	if ((await oneAtATime(() => storedKinds(feed.database))).includes(complexesKind)) return nothingFetched();
	try {
		return await storeFile(feed, 'stations-and-complexes', [await portal.complexes()], {});
	} catch (error) {
		const {text} = failureOf(msg('The list of stations'), error, feed);
		return {...nothingFetched(), notes: [sentences(text, msg('The next fetch asks for it again.'))]};
	}
}

async function fetchSpan(portal: Portal, feed: Feed, {from, to}: Span): Promise<Fetched> {
	const days = range(from, to + 1);
	const files = groups(days, day => `${monthOf(day)} ${Math.floor((day - firstDayOf(monthOf(day))) / daysInFile)}`);
	const [fetched, left, empty] = [nothingFetched(), new Set(days), [] as Day[]];
	const tell = (day: Day): void => feed.onProgress?.(days.length - left.size, days.length, formatDay(day));
	for (const [, own] of files) {
		tell(own[0]);
		const part = await fetchDays(portal, feed, own, (day, isEmpty) => {
			left.delete(day);
			if (isEmpty) empty.push(day);
			tell(day);
		});
		addTo(fetched, part);
		if (fetched.isInterrupted) return fetched;
		if (fetched.failures.length > 0) break;
	}
	if (left.size > 0)
		fetched.notes.push(
			msg('Not fetched yet: {dates, list, 4}. The same command goes on from there.', {dates: describeDays([...left])}),
		);
	else if (empty.length < days.length) addTo(fetched, await fetchComplexes(portal, feed));
	if (empty.length > 0)
		tellOfLack(fetched, feed, msg('data.ny.gov has no ridership for {dates, list, 4}.', {dates: describeDays(empty)}));
	return fetched;
}

function tellOfLack({failures, notes}: Fetched, {isStrict, command}: Feed, lack: Wording): void {
	if (isStrict && command === 'fetch') failures.push(new Failure(lack));
	else notes.push(lack);
}

/** A period, or else the latest whole month. */
async function fetchMta(portal: Portal, feed: Feed, period?: Period): Promise<Fetched> {
	const [first, newest] = [datasets[0], datasets[datasets.length - 1]].map(({year}) => spanOfYear(year).from);
	const isPast = period?.to !== undefined && period.to < newest;
	const published = {from: first, to: isPast ? newest : await portal.latestDay()};
	const span = period ? clip(published, period) : spanOfMonth(monthOf(published.to + 1) - 1);
	const ending = msg('The MTA has published its ridership up to {day}.', {day: formatDay(published.to)});
	if (period && span.from > span.to)
		throw new Failure(
			msg('data.ny.gov has no ridership for {dates, list, 4}.', {dates: [periodForLater(period)]}),
			isPast ? msg('It begins in {year}.', {year: String(datasets[0].year)}) : ending,
		);
	const fetched = await fetchSpan(portal, feed, span);
	if ((period?.to ?? span.to) > span.to) tellOfLack(fetched, feed, ending);
	return fetched;
}

export const mtaService: Service = {
	details: msg(
		"mta: New York's ridership by station, hour and fare, from data.ny.gov, with no key. Without --period it takes the latest whole month. A day is stored whole or not at all, and is downloaded again only if its riders have changed.",
	),
	flag: periodFlag,
	sources: {
		mta: ({values}, feed) => fetchMta(new Portal(feed.patience), feed, values('period').map(parsePeriod)[0]),
	},
	watch: {
		...nightlyFetch,
		network,
		plan(_, feed, log) {
			const portal = new Portal(feed.patience);
			const job = nightly(feed, log, async () => {
				const [first] = await oneAtATime(() => storedDays(feed.database, network, 'day-hour'));
				const to = await portal.latestDay();
				return fetchSpan(portal, feed, clip({from: to - watchedDays + 1, to}, {from: first}));
			});
			return [msg('the MTA each night'), job];
		},
	},
};

import {range} from 'd3-array';
import type {Invocation} from '../../../commands/command.ts';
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
import type {FoundFile} from '../../../input/find-files.ts';
import {Spool} from '../../../input/spool.ts';
import {periodForLater} from '../../../language/dates.ts';
import type {Message, Wording} from '../../../language/messages.ts';
import {msg, sentences} from '../../../language/messages.ts';
import {type Day, firstDayOf, formatDay, formatMonth, monthAt, monthOf, runsOf} from '../../../model/calendar.ts';
import {Failure} from '../../../model/errors.ts';
import {type Period, parsePeriod} from '../../../model/period.ts';
import type {Resolution} from '../../../query/packed-month.ts';
import {Transient} from '../../../remote/retries.ts';
import {storedDays} from '../../../store/last-stored.ts';
import {SeoulApi} from './api.ts';

/** What one download covers: a day of daily data, or a month of hourly data. */
interface Steps {
	service: string;
	of(day: Day): number;
	format(step: number): string;
	/** How far back a first fetch goes. */
	recent: number;
	/** How many of the latest may simply not be published yet. */
	late: number;
	/** Where to get what the service lacks. */
	files: Message;
}

const seoulSteps: Record<Resolution, Steps> = {
	daily: {
		service: 'CardSubwayStatsNew',
		of: day => day,
		format: formatDay,
		recent: 30,
		late: 7,
		files: msg('It may keep only nine months: import the monthly files from data.seoul.go.kr, dataset OA-12914.'),
	},
	hourly: {
		service: 'CardSubwayTime',
		of: monthOf,
		format: formatMonth,
		recent: 3,
		late: 1,
		files: msg('Import the hourly file from data.seoul.go.kr, dataset OA-12252.'),
	},
};

const firstPublished = firstDayOf(monthAt(2015, 1));

/** Korea is nine hours ahead of UTC all year. */
const todayInSeoul = (): Day => Math.floor((Date.now() / 3_600_000 + 9) / 24);

const newestFirst = (first: number, last: number): number[] => range(last, first - 1, -1);

/** The days or months of a period that have ended, newest first. */
function stepsIn({of}: Steps, period: Period, today: Day): number[] {
	const first = Math.max(period.from ?? firstPublished, firstPublished);
	return newestFirst(of(first), Math.min(of(period.to ?? today), of(today) - 1));
}

/** All since the first one stored, newest first. Old gaps count, because a fetch that is cut short leaves one. */
function missingSteps({of, recent}: Steps, storedDays: Day[], today: Day): number[] {
	const now = of(today);
	const stored = new Set(storedDays.map(of));
	const first = Math.max(Math.min(now - recent, ...stored), of(firstPublished));
	return newestFirst(first, now - 1).filter(step => !stored.has(step));
}

/** Near ones see past a missing day, and far ones past an outage. */
const sampleDistances = [1, 2, 4, 8, 16, 32, 64, 128];
const sampledGaps = 8;

/** A few of the steps, which show whether the service has any. An earlier fetch broke off at the top of some gap. */
function samplesOf(steps: number[]): number[] {
	const tops = steps.filter((step, index) => index > 0 && steps[index - 1] !== step + 1).slice(0, sampledGaps);
	return steps.filter(
		(step, index) => sampleDistances.includes(index + 1) || tops.includes(step) || index === steps.length - 1,
	);
}

/**
 * The steps to ask for, which end where the service's data does. The caller adds each that had no data to `empty`
 * before it takes the next. `steps` are newest first, and those from `firstLate` on say nothing by being empty.
 */
export function* workBack(steps: number[], firstLate: number, empty: ReadonlySet<number>): Generator<number> {
	const asked = new Set<number>();
	let reachesBackTo = firstLate;
	for (const [index, step] of steps.entries()) {
		if (asked.has(step)) continue;
		yield step;
		if (!empty.has(step) || step >= reachesBackTo) continue;
		for (const sample of samplesOf(steps.slice(index + 1))) {
			if (!asked.has(sample)) yield sample;
			asked.add(sample);
			if (empty.has(sample)) continue;
			reachesBackTo = sample;
			break;
		}
		if (step < reachesBackTo) return;
	}
}

/** A long fetch stores as it goes, so that stopping it wastes little of the key's quota. */
const filesInRun = 31;

/** After this many failures in a row, the fault is the service's and not a date's. */
const mostFailures = 3;

async function stepsToFetch(feed: Feed, resolution: Resolution, today: Day, period?: Period): Promise<number[]> {
	if (!period) {
		const stored = await oneAtATime(() =>
			storedDays(feed.database, 'seoul', resolution === 'daily' ? 'day' : 'month-hour'),
		);
		return missingSteps(seoulSteps[resolution], stored, today);
	}
	const steps = stepsIn(seoulSteps[resolution], period, today);
	if (steps.length > 0) return steps;
	throw new Failure(
		msg('Seoul cannot have published {resolution, select, daily {daily} other {hourly}} data for {dates}.', {
			resolution,
			dates: periodForLater(period),
		}),
		resolution === 'daily'
			? msg('It begins in 2015, and each day comes a few days after its end.')
			: msg('It begins in 2015, and each month comes a few days after its end.'),
	);
}

/** Each run of them, for a message that is stored. */
function describeSteps(resolution: Resolution, steps: number[]): Wording[] {
	const {format} = seoulSteps[resolution];
	return runsOf(steps.toSorted((a, b) => a - b)).map(([first, last]) =>
		first === last ? format(first) : msg('{start} to {end}', {start: format(first), end: format(last)}),
	);
}

/** What the service lacks. `passedOver` lie beyond the end of its data, and were not asked for. */
function describeLacking(resolution: Resolution, empty: number[], passedOver: number[], firstLate: number): Failure[] {
	const late = empty.filter(step => step >= firstLate);
	const old = empty.filter(step => step < firstLate);
	const noData = (steps: number[]): Message =>
		msg('The Seoul API has no {resolution, select, daily {daily} other {hourly}} data for {dates, list, 4}.', {
			resolution,
			dates: describeSteps(resolution, steps),
		});
	const lacking: Failure[] = [];
	if (late.length > 0) lacking.push(new Failure(noData(late), msg('It publishes a few days late.')));
	if (old.length === 0) return lacking;
	const problem =
		passedOver.length === 0
			? noData(old)
			: msg(
					'The Seoul API seems to have no {resolution, select, daily {daily} other {hourly}} data for {dates, list, 4}: it had none for the {tried, plural, one {# date} other {# dates}} tried.',
					{resolution, dates: describeSteps(resolution, [...old, ...passedOver]), tried: old.length},
				);
	return [...lacking, new Failure(problem, seoulSteps[resolution].files)];
}

/** Downloads a period, or else what is missing. Each day or month is one file, and so whole or absent. */
async function fetchSeoul(api: SeoulApi, feed: Feed, resolution: Resolution, period?: Period): Promise<Fetched> {
	const {service, format, of, late} = seoulSteps[resolution];
	const today = todayInSeoul();
	const firstLate = of(today) - late;
	const steps = await stepsToFetch(feed, resolution, today, period);
	const fetched = nothingFetched();
	const spool = new Spool();
	const files: FoundFile[] = [];
	const unasked = new Set(steps);
	const empty = new Set<number>();
	const failures: Failure[] = [];
	const flush = async (ending: Partial<Fetched>): Promise<void> => {
		addTo(fetched, await storeRun(feed, `seoul-${resolution}`, ending, store => store(files.splice(0))));
		spool.clear();
	};
	try {
		let failuresInRow = 0;
		let isCutShort = false;
		for (const step of workBack(steps, firstLate, empty)) {
			if (files.length === filesInRun) await flush({});
			feed.onProgress?.(steps.length - unasked.size, steps.length, format(step));
			unasked.delete(step);
			const date = format(step).replaceAll('-', '');
			try {
				const text = await api.download(service, date);
				if (text) files.push(await spool.add(`seoul-api/${service}/${date}`, [text]));
				else empty.add(step);
				failuresInRow = 0;
			} catch (error) {
				failures.push(failureOf(format(step), error, feed));
				isCutShort = !(error instanceof Transient) || ++failuresInRow === mostFailures;
				if (isCutShort) break;
			}
		}
		const notes: Wording[] = [];
		const lacking = describeLacking(resolution, [...empty], isCutShort ? [] : [...unasked], firstLate);
		if (feed.isStrict && period) failures.push(...lacking);
		else notes.push(...lacking.map(({text, nextText}) => sentences(text, nextText)));
		if (isCutShort && unasked.size > 0)
			notes.push(msg('Not asked for yet: {dates, list, 4}.', {dates: describeSteps(resolution, [...unasked])}));
		await flush({failures, notes});
		return fetched;
	} finally {
		spool.clear();
	}
}

const fetching =
	(resolution: Resolution) =>
	({values}: Invocation, feed: Feed) => {
		const [period] = values('period').map(parsePeriod);
		return fetchSeoul(new SeoulApi(feed.patience), feed, resolution, period);
	};

export const seoulService: Service = {
	details: msg(
		'seoul-daily and seoul-hourly: ridership from data.seoul.go.kr, with the key in SEOUL_API_KEY. They work back from the newest date and stop where the service has no more, which for daily data may be after nine months. Without --period they ask for what is missing. A day or month is stored whole or not at all.',
	),
	flag: periodFlag,
	sources: {'seoul-daily': fetching('daily'), 'seoul-hourly': fetching('hourly')},
	watch: {
		...nightlyFetch,
		network: 'seoul',
		plan(_, feed, log) {
			const api = new SeoulApi(feed.patience);
			const job = nightly(feed, log, async () => {
				const fetched = await fetchSeoul(api, feed, 'daily');
				if (fetched.failures.length > 0) return fetched;
				for (const note of fetched.notes.splice(0)) log.info(note);
				const hasHours = await oneAtATime(() => storedDays(feed.database, 'seoul', 'month-hour').length > 0);
				return hasHours ? fetchSeoul(api, feed, 'hourly') : fetched;
			});
			return [msg('Seoul each night'), job];
		},
	},
};

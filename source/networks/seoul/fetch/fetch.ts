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
import type {Service} from '../../../commands/fetching/service.ts';
import {nightly} from '../../../commands/watching/schedule.ts';
import type {FoundFile} from '../../../input/find-files.ts';
import {Spool} from '../../../input/spool.ts';
import {type Day, runsOf} from '../../../model/calendar.ts';
import {Failure} from '../../../model/errors.ts';
import {describePeriod, type Period, parsePeriod} from '../../../model/period.ts';
import {counted, listed} from '../../../model/wording.ts';
import type {Resolution} from '../../../query/packed-month.ts';
import {Transient} from '../../../remote/patience.ts';
import {storedDays} from '../../../store/last-stored.ts';
import {SeoulApi} from './api.ts';
import {missingSteps, seoulSteps, stepsIn, todayInSeoul, workBack} from './dates.ts';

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
		`Seoul cannot have published ${resolution} data for ${describePeriod(period)}.`,
		`It begins in 2015, and each ${resolution === 'daily' ? 'day' : 'month'} comes a few days after its end.`,
	);
}

function describeSteps(resolution: Resolution, steps: number[]): string {
	const {format} = seoulSteps[resolution];
	const runs = runsOf(steps.toSorted((a, b) => a - b));
	return listed(
		runs.map(([first, last]) => format(first) + (first === last ? '' : ` to ${format(last)}`)),
		4,
	);
}

/** What the service lacks. `passedOver` lie beyond the end of its data, and were not asked for. */
function describeLacking(resolution: Resolution, empty: number[], passedOver: number[], firstLate: number): Failure[] {
	const late = empty.filter(step => step >= firstLate);
	const old = empty.filter(step => step < firstLate);
	const noData = (steps: number[]): string => `no ${resolution} data for ${describeSteps(resolution, steps)}`;
	const lacking: Failure[] = [];
	if (late.length > 0) lacking.push(new Failure(`The Seoul API has ${noData(late)}.`, 'It publishes a few days late.'));
	if (old.length === 0) return lacking;
	const message =
		passedOver.length === 0
			? `The Seoul API has ${noData(old)}.`
			: `The Seoul API seems to have ${noData([...old, ...passedOver])}: it had none for the ${counted(old.length, 'date')} tried.`;
	return [...lacking, new Failure(message, seoulSteps[resolution].files)];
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
		const notes: string[] = [];
		const lacking = describeLacking(resolution, [...empty], isCutShort ? [] : [...unasked], firstLate);
		if (feed.isStrict && period) failures.push(...lacking);
		else notes.push(...lacking.map(({message, nextStep}) => `${message} ${nextStep}`));
		if (isCutShort && unasked.size > 0) notes.push(`Not asked for yet: ${describeSteps(resolution, [...unasked])}.`);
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
	details:
		'seoul-daily and seoul-hourly: ridership from data.seoul.go.kr, with the key in SEOUL_API_KEY. They work back from the newest date and stop where the service has no more, which for daily data may be after nine months. Without --period they ask for what is missing. A day or month is stored whole or not at all.',
	flag: {name: 'period', takes: 'PERIOD', summary: "Seoul's dates: 2024, 2024-05, 2024-05-17 or 2024-03..2024-06"},
	sources: {'seoul-daily': fetching('daily'), 'seoul-hourly': fetching('hourly')},
	watch: {
		name: 'fetch',
		summary: "Download Seoul's missing days now, and daily at 02:00",
		plan(_, feed, log) {
			const api = new SeoulApi(feed.patience);
			const job = nightly(feed, log, async () => {
				const fetched = await fetchSeoul(api, feed, 'daily');
				if (fetched.failures.length > 0) return fetched;
				for (const note of fetched.notes.splice(0)) log.info(note);
				const hasHours = await oneAtATime(() => storedDays(feed.database, 'seoul', 'month-hour').length > 0);
				return hasHours ? fetchSeoul(api, feed, 'hourly') : fetched;
			});
			return ['Seoul each night', job];
		},
	},
};

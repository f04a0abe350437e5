import type {FoundFile} from '../../input/find-files.ts';
import {Spool} from '../../input/spool.ts';
import {runsOf} from '../../model/calendar.ts';
import {Failure} from '../../model/errors.ts';
import type {Resolution} from '../../model/packed-month.ts';
import {describePeriod, type Period} from '../../model/period.ts';
import {listed} from '../../model/wording.ts';
import {Transient} from '../../remote/patience.ts';
import type {SeoulApi} from '../../remote/seoul-api.ts';
import {storedSeoulDays} from '../../store/last-stored.ts';
import {addTo, type Feed, type Fetched, failureOf, nothingFetched, storeRun} from './feed.ts';
import {oneAtATime} from './one-at-a-time.ts';
import {missingSteps, seoulSteps, stepsIn, todayInSeoul} from './seoul-dates.ts';

/** A long fetch stores as it goes, so that stopping it wastes little of the key's quota. */
const filesInRun = 31;

/** After this many failures in a row, the fault is the service's and not a date's. */
const mostFailures = 3;

async function stepsToFetch(feed: Feed, resolution: Resolution, period?: Period): Promise<number[]> {
	const today = todayInSeoul();
	if (!period) {
		const stored = await oneAtATime(() => storedSeoulDays(feed.database, resolution));
		return missingSteps(seoulSteps[resolution], stored, today);
	}
	const steps = stepsIn(seoulSteps[resolution], period, today);
	if (steps.length > 0) return steps;
	throw new Failure(
		`Seoul cannot have published ${resolution} data for ${describePeriod(period)}.`,
		`It begins in 2015, and each ${resolution === 'daily' ? 'day' : 'month'} comes a few days after its end.`,
	);
}

function describeEmpty(resolution: Resolution, steps: number[]): string {
	const {format} = seoulSteps[resolution];
	const spans = runsOf(steps).map(([first, last]) => format(first) + (first === last ? '' : ` to ${format(last)}`));
	return `The Seoul API has no ${resolution} data for ${listed(spans, 4)}. It publishes a few days late.`;
}

/** Downloads a period, or else what is missing. Each day or month is one file, and so whole or absent. */
export async function fetchSeoul(api: SeoulApi, feed: Feed, resolution: Resolution, period?: Period): Promise<Fetched> {
	const {service, format} = seoulSteps[resolution];
	const steps = await stepsToFetch(feed, resolution, period);
	const fetched = nothingFetched();
	const spool = new Spool();
	const files: FoundFile[] = [];
	const empty: number[] = [];
	const failures: Failure[] = [];
	const flush = async (ending: Partial<Fetched>): Promise<void> => {
		addTo(fetched, await storeRun(feed, `seoul-${resolution}`, ending, store => store(files.splice(0))));
		spool.clear();
	};
	try {
		let failuresInRow = 0;
		for (const [index, step] of steps.entries()) {
			if (files.length === filesInRun) await flush({});
			feed.onProgress?.(index, steps.length, format(step));
			const date = format(step).replaceAll('-', '');
			try {
				const text = await api.download(service, date);
				if (text) files.push(await spool.add(`seoul-api/${service}/${date}`, [text]));
				else empty.push(step);
				failuresInRow = 0;
			} catch (error) {
				failures.push(failureOf(format(step), error, feed));
				// The next fetch goes on from the last date stored, so without a period none may be passed over.
				if (period && error instanceof Transient && ++failuresInRow < mostFailures) continue;
				const rest = steps.slice(index + 1);
				if (rest.length > 0) fetched.notes.push(`The dates from ${format(rest[0])} on were not asked for.`);
				break;
			}
		}
		const notes = empty.length > 0 ? [describeEmpty(resolution, empty)] : [];
		if (feed.isStrict && period) failures.push(...notes.splice(0).map(note => new Failure(note, 'Try again later.')));
		await flush({failures, notes});
		return fetched;
	} finally {
		spool.clear();
	}
}

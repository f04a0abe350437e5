import {type Day, firstDayOf, formatDay, formatMonth, monthAt, monthOf} from '../../../model/calendar.ts';
import type {Period} from '../../../model/period.ts';
import type {Resolution} from '../../../query/packed-month.ts';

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
	files: string;
}

export const seoulSteps: Record<Resolution, Steps> = {
	daily: {
		service: 'CardSubwayStatsNew',
		of: day => day,
		format: formatDay,
		recent: 30,
		late: 7,
		files: 'It may keep only nine months: import the monthly files from data.seoul.go.kr, dataset OA-12914.',
	},
	hourly: {
		service: 'CardSubwayTime',
		of: monthOf,
		format: formatMonth,
		recent: 3,
		late: 1,
		files: 'Import the hourly file from data.seoul.go.kr, dataset OA-12252.',
	},
};

const firstPublished = firstDayOf(monthAt(2015, 1));

/** Korea is nine hours ahead of UTC all year. */
export const todayInSeoul = (): Day => Math.floor((Date.now() / 3_600_000 + 9) / 24);

const newestFirst = (first: number, last: number): number[] =>
	Array.from({length: Math.max(0, last - first + 1)}, (_, index) => last - index);

/** The days or months of a period that have ended, newest first. */
export function stepsIn({of}: Steps, period: Period, today: Day): number[] {
	const first = Math.max(period.from ?? firstPublished, firstPublished);
	return newestFirst(of(first), Math.min(of(period.to ?? today), of(today) - 1));
}

/** All since the first one stored, newest first. Old gaps count, because a fetch that is cut short leaves one. */
export function missingSteps({of, recent}: Steps, storedDays: Day[], today: Day): number[] {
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

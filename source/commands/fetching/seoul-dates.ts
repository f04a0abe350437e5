import {type Day, firstDayOf, formatDay, formatMonth, monthAt, monthOf} from '../../model/calendar.ts';
import type {Resolution} from '../../model/packed-month.ts';
import type {Period} from '../../model/period.ts';

/** What one download covers: a day of daily data, or a month of hourly data. */
interface Steps {
	service: string;
	of(day: Day): number;
	format(step: number): string;
	/** How far back a first fetch goes, and how long a gap is asked for again. */
	recent: number;
}

export const seoulSteps: Record<Resolution, Steps> = {
	daily: {service: 'CardSubwayStatsNew', of: day => day, format: formatDay, recent: 30},
	hourly: {service: 'CardSubwayTime', of: monthOf, format: formatMonth, recent: 3},
};

const firstPublished = firstDayOf(monthAt(2015, 1));

/** Korea is nine hours ahead of UTC all year. */
export const todayInSeoul = (): Day => Math.floor((Date.now() / 3_600_000 + 9) / 24);

const range = (first: number, last: number): number[] =>
	Array.from({length: Math.max(0, last - first + 1)}, (_, index) => first + index);

/** The days or months of a period that have ended. */
export function stepsIn({of}: Steps, period: Period, today: Day): number[] {
	const first = Math.max(period.from ?? firstPublished, firstPublished);
	return range(of(first), Math.min(of(period.to ?? today), of(today) - 1));
}

/** All after the last one stored, and the recent gaps: a day can be published after the one that follows it. */
export function missingSteps({of, recent}: Steps, storedDays: Day[], today: Day): number[] {
	const now = of(today);
	const stored = storedDays.map(of).filter(step => step <= now);
	if (stored.length === 0) return range(now - recent, now - 1);
	const first = Math.min(stored[stored.length - 1], Math.max(stored[0], now - recent));
	const known = new Set(stored);
	return range(Math.max(first, of(firstPublished)), now - 1).filter(step => !known.has(step));
}

import {type Day, dayToNumber, weekdayOf} from '../../source/model/calendar.ts';
import {holidayName} from '../../source/model/holidays.ts';
import {parsePeriod, parseSpan} from '../../source/model/period.ts';
import {freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';

export const dayOf = (date: string) => parseSpan(date).from;

export function daysOf(period: string) {
	const {from = 0, to = 0} = parsePeriod(period);
	return Array.from({length: to - from + 1}, (_, index) => from + index);
}

/** A number from 0 to 1 that depends on its keys alone, so that two databases can share their noise. */
export function chance(...keys: number[]) {
	let hash = 0x9e3779b9;
	for (const key of keys) {
		hash = Math.imul(hash ^ key, 0x85ebca6b);
		hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
		hash ^= hash >>> 16;
	}
	return (hash >>> 0) / 2 ** 32;
}

/** Workdays are 1, Saturdays 0.8, and Sundays and holidays 0.5. */
export function weekShape(day: Day) {
	return holidayName('seoul', day) ? 0.5 : [1, 1, 1, 1, 1, 0.8, 0.5][weekdayOf(day)];
}

/** Up to 2% either way. */
export const noise = (day: Day, station: number) => 0.98 + 0.04 * chance(day, station);

/** An app with daily data. Stops are "line,station"; `riders` gives boardings, or undefined for no row. */
export async function madeUpCity(
	period: string,
	stops: string[],
	riders: (day: Day, stop: number) => number | undefined,
) {
	const app = freshApp();
	const rows = daysOf(period).flatMap(day =>
		stops.flatMap((stop, index) => {
			const count = riders(day, index);
			return count === undefined ? [] : `${dayToNumber(day)},${stop},${Math.round(count)},0,`;
		}),
	);
	await app.ok('import', app.write('daily.csv', dailyFile(...rows)));
	return app;
}

export const fiveStops = ['2호선,강남', '2호선,역삼', '2호선,신림', '5호선,광화문', '5호선,까치산'];

import {group, median, sum} from 'd3-array';
import {firstDayOf, lastDayOf, type Month, monthOf} from '../../../model/calendar.ts';
import type {Filters} from '../../../model/filters.ts';
import {type Hours, includesHour} from '../../../model/hours.ts';
import type {Place} from '../../../model/place.ts';
import type {Ridership} from '../../../query/ridership.ts';
import {measured} from '../../../query/selection.ts';
import {kindOf} from '../day-kinds.ts';
import {partialDays} from '../whole-days.ts';

export const bands = {
	morning: {from: 6, to: 10},
	midday: {from: 10, to: 15},
	evening: {from: 18, to: 21},
	late: {from: 22, to: 4},
} satisfies Record<string, Hours>;

/** With fewer riders a day than this, a station's hours are chance. */
export const fewestRiders = 100;
const borrowedMonths = 3;

export interface Figures {
	daily_average: number;
	morning_net: number;
	midday_net: number;
	evening_net: number;
	late_share: number;
	weekend_ratio: number | null;
}

export interface Survey {
	figures: Map<Place, Figures>;
	/** Stations with too few riders, or none in one direction. */
	tooQuiet: Set<Place>;
	hourlyMonths: Month[];
	dailyMonths: Month[];
}

/** The months of hourly data that the period touches; with no period, those of the latest year of it. */
export function hourlyMonthsOf(ridership: Ridership, {period, season}: Filters): Month[] {
	const months = ridership.hourly({period, season}).months();
	return period ? months : months.filter(month => month > months[months.length - 1] - 12);
}

/** The same months of daily data, or else the nearest few: hourly and daily files need not cover the same ones. */
function dailyMonthsFor(ridership: Ridership, months: Month[]): Month[] {
	const all = ridership.months('daily').map(packed => packed.month);
	const same = all.filter(month => months.includes(month));
	if (same.length > 0) return same;
	const distance = (month: Month): number => Math.min(...months.map(other => Math.abs(other - month)));
	return all
		.sort((a, b) => distance(a) - distance(b))
		.slice(0, borrowedMonths)
		.sort((a, b) => a - b);
}

const spanOf = (months: Month[]): Filters => ({
	period: {from: firstDayOf(months[0]), to: lastDayOf(months[months.length - 1])},
});

function weekendRatios(ridership: Ridership, months: Month[]): Map<Place, number> {
	if (months.length === 0) return new Map();
	const partial = partialDays(ridership);
	const isWeekend = (day: number): boolean | undefined => {
		const kind = kindOf(ridership.network, day);
		return kind === 'Holiday' || partial.has(day) || !months.includes(monthOf(day)) ? undefined : kind !== 'Workday';
	};
	const totals = ridership.daily(spanOf(months)).totals({group: stop => stop.place, period: isWeekend});
	const averages = (weekend: boolean): Array<[Place, number]> =>
		totals.filter(total => total.period === weekend).map(total => [total.group, measured(total) / total.days]);
	const workdays = new Map(averages(false).filter(([, average]) => average > 0));
	return new Map(
		averages(true).flatMap(([place, average]) =>
			workdays.has(place) ? [[place, average / (workdays.get(place) ?? 1)]] : [],
		),
	);
}

/** Every station's figures, from these months of hourly data. */
export function survey(ridership: Ridership, hourlyMonths: Month[]): Survey {
	const found: Survey = {figures: new Map(), tooQuiet: new Set(), hourlyMonths, dailyMonths: []};
	if (hourlyMonths.length === 0) return found;
	found.dailyMonths = dailyMonthsFor(ridership, hourlyMonths);
	const ratios = weekendRatios(ridership, found.dailyMonths);
	const totals = ridership.hourly(spanOf(hourlyMonths)).totals({
		group: stop => stop.place,
		period: day => (hourlyMonths.includes(monthOf(day)) && !partialDays(ridership).has(day)) || undefined,
		hour: hour => Object.values(bands).find(band => includesHour(band, hour)) ?? null,
	});
	for (const [place, parts] of group(totals, total => total.group)) {
		const [boardings, alightings] = [sum(parts, part => part.boardings), sum(parts, part => part.alightings)];
		const dailyAverage = (boardings + alightings) / parts[0].days;
		if (dailyAverage < fewestRiders || boardings === 0 || alightings === 0) {
			found.tooQuiet.add(place);
			continue;
		}
		const inBand = (band: Hours): (typeof parts)[number] => parts.find(part => part.hour === band) ?? parts[0];
		// Each direction counts by its share of its own day, because some gates miss many exits.
		const net = (band: Hours): number => {
			const [arriving, leaving] = [inBand(band).alightings / alightings, inBand(band).boardings / boardings];
			return (arriving - leaving) / (arriving + leaving) || 0;
		};
		found.figures.set(place, {
			daily_average: dailyAverage,
			morning_net: net(bands.morning),
			midday_net: net(bands.midday),
			evening_net: net(bands.evening),
			late_share: inBand(bands.late).boardings / boardings,
			weekend_ratio: ratios.get(place) ?? null,
		});
	}
	return found;
}

type Character = 'residential' | 'office' | 'nightlife' | 'leisure' | 'mixed';

/** The network's middle station, against which nights and weekends are judged. */
interface Typical {
	lateShare: number;
	weekendRatio: number;
}

function characterOf({morning_net, late_share, weekend_ratio}: Figures, typical: Typical): Character {
	const weekend = weekend_ratio === null ? undefined : weekend_ratio / typical.weekendRatio;
	// Office districts have late boardings too, but strong mornings and quiet weekends with them.
	if (late_share >= typical.lateShare + 0.06 && morning_net < 0.6 && (weekend ?? 1.1) >= 1.1) return 'nightlife';
	if ((weekend ?? 0) >= 1.35 && ((weekend_ratio ?? 0) >= 1 || morning_net >= 0.15)) return 'leisure';
	if (morning_net >= 0.3) return 'office';
	return morning_net <= -0.2 ? 'residential' : 'mixed';
}

export function classify(figures: Map<Place, Figures>): Map<Place, Character> {
	const typical = {
		lateShare: median(figures.values(), own => own.late_share) ?? 0,
		weekendRatio: median(figures.values(), own => own.weekend_ratio) || 1,
	};
	return new Map([...figures].map(([place, own]) => [place, characterOf(own, typical)]));
}

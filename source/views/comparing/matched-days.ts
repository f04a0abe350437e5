// Which days of two periods are set against each other: the same dates, festivals and kinds of day.
import {group, rollup, sum} from 'd3-array';
import {type Day, daysIn, firstDayOf, monthOf, monthOfYear, weekdayNames, weekdayOf} from '../../model/calendar.ts';
import {festivalsOf, holidayName, isDayType} from '../../model/holidays.ts';
import type {Network} from '../../model/network.ts';
import {remembered} from '../../model/remembered.ts';
import {holidayBeside, isChosenDay, isHoliday, kindOf} from '../insights/days.ts';
import type {NetworkFilters} from '../view.ts';

export type Sides<Value> = [earlier: Value, later: Value];

export const mapSides = <From, To>(sides: Sides<From>, map: (side: From, index: number) => To): Sides<To> => [
	map(sides[0], 0),
	map(sides[1], 1),
];

/** Days that are alike: one kind of day, in one month of the year or one festival. */
export interface Stratum {
	kind: string;
	/** Its share of the later period's days. */
	weight: number;
}

export interface MatchedDays {
	strata: Stratum[];
	/** The index of each day's stratum. A day that is left out has none. */
	strataOfDays: Sides<Map<Day, number>>;
	/** The dates that are compared, before festivals and odd kinds of day are taken out of them. */
	dates: Sides<Day[]>;
	isSameSeason: boolean;
	/** A month's total cannot be parted into its days. */
	isByDay: boolean;
	/** The festivals that the periods do not hold alike. They are left out, unless there are only month totals. */
	unevenFestivals: string[];
}

const monthKey = (day: Day): number => monthOfYear(monthOf(day));
/** 29 February goes with the 28th. Remembered, since an index asks for its baseline's with every month. */
const dateKey = remembered((day: Day): number => {
	const month = monthKey(day);
	return month * 32 + Math.min(day - firstDayOf(monthOf(day)), month === 2 ? 27 : 30);
});

/** One year's festival, and the unbroken run of days off around it. */
interface Festival {
	name: string;
	days: Day[];
	daysOff: Day[];
}

function findFestival(network: Network, day: Day): Festival | undefined {
	const isOff = (other: Day): boolean => !isDayType('workday', network, other);
	if (!isOff(day) || (!isHoliday(network, day) && !(holidayBeside(network, day, 1) ?? holidayBeside(network, day, -1))))
		return undefined;
	const daysOff = [day];
	while (isOff(daysOff[0] - 1)) daysOff.unshift(daysOff[0] - 1);
	while (isOff(daysOff[daysOff.length - 1] + 1)) daysOff.push(daysOff[daysOff.length - 1] + 1);
	const name = festivalsOf(network).find(each => daysOff.some(other => holidayName(network, other) === each));
	return name ? {name, days: daysOff.filter(other => holidayName(network, other) === name), daysOff} : undefined;
}

const festivalsIn = remembered((network: Network) => remembered((day: Day) => findFestival(network, day)));

/** The festivals that one side lacks or has only a part of, with all their days off on either side. */
function unevenFestivalsOf(network: Network, dates: Sides<Day[]>): Map<string, Day[]> {
	const held = dates.flatMap((days, side) =>
		days.flatMap(day => {
			const festival = festivalsIn(network)(day);
			return festival ? {...festival, side, isWhole: festival.days.every(own => days.includes(own))} : [];
		}),
	);
	const uneven = [...group(held, ({name}) => name)].filter(
		([, all]) => all.some(({isWhole}) => !isWhole) || new Set(all.map(({side}) => side)).size < 2,
	);
	return new Map(uneven.map(([name, all]) => [name, all.flatMap(({daysOff}) => daysOff)]));
}

function wholeMonthsOf(days: Day[]): Day[] {
	const whole = [...group(days, monthOf)].flatMap(([month, own]) => (own.length === daysIn(month) ? own : []));
	return whole.length > 0 ? whole : days;
}

/** `given` are each period's days with data, whatever the filters' type of day: a Monday has another date each year. */
export function matchDays(filters: NetworkFilters, given: Sides<Day[]>, isByDay: boolean): MatchedDays {
	const {network, by} = filters;
	const all = isByDay ? given : mapSides(given, wholeMonthsOf);
	const keyOf = isByDay ? dateKey : monthKey;
	const keys = mapSides(all, days => new Set(days.map(keyOf)));
	const shared = mapSides(all, (days, side) => days.filter(day => keys[1 - side].has(keyOf(day))));
	const isSameSeason = shared[0].length > 0;
	const dates = isSameSeason ? shared : all;

	const uneven = unevenFestivalsOf(network, dates);
	const offKey = isSameSeason ? dateKey : (day: Day): number => day;
	const leftOut = new Set(isByDay ? [...uneven.values()].flat().map(offKey) : []);
	const kindOfDay = (day: Day): string =>
		by === 'weekday' && !isHoliday(network, day) ? weekdayNames[weekdayOf(day)] : kindOf(network, day);
	const nameOf = (day: Day): string => {
		const season = isSameSeason ? monthKey(day) : 0;
		if (!isByDay) return `Day,${season}`;
		// A festival that both hold is set against itself, in whichever month it falls.
		const festival = festivalsIn(network)(day);
		return `${kindOfDay(day)},${festival ? [festival.name, festival.days.includes(day)] : season}`;
	};
	const chosen = {...filters, period: undefined};
	const named = mapSides(dates, days =>
		days.filter(day => !leftOut.has(offKey(day)) && isChosenDay(chosen, day)).map(day => ({day, name: nameOf(day)})),
	);
	const sizes = mapSides(named, days =>
		rollup(
			days,
			same => same.length,
			({name}) => name,
		),
	);
	const common = [...sizes[1]].filter(([name]) => sizes[0].has(name));
	const indexes = new Map(common.map(([name], index) => [name, index]));
	const total = sum(common, ([, size]) => size);
	return {
		strata: common.map(([name, size]) => ({kind: name.split(',')[0], weight: size / total})),
		strataOfDays: mapSides(
			named,
			days =>
				new Map(days.filter(({name}) => indexes.has(name)).map(({day, name}) => [day, indexes.get(name) as number])),
		),
		dates,
		isSameSeason,
		isByDay,
		unevenFestivals: [...uneven.keys()],
	};
}

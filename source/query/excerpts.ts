// A file of one line among files of all: its days have only an excerpt of the network, and would pass for quiet ones.

import {least} from 'd3-array';
import {type Day, firstDayOf} from '../model/calendar.ts';
import {remembered} from '../model/remembered.ts';
import type {PackedMonth} from './packed-month.ts';
import {stopsByDay} from './packed-month.ts';

/** Under this share of the stops that there have been, the rest are missing and not closed. */
export const leastStops = 0.75;
/** Fewer stops may well have doubled, as a line is extended. */
const manyStops = 100;
/** One of a station's two lines may well have closed. */
const fewStops = 4;

/** Of counts of stops in time order, those that are only an excerpt. */
export function excerptsAmong<Item>(items: Item[], countOf: (item: Item) => number): Item[] {
	const most = items.reduce((found, item) => Math.max(found, countOf(item)), 0);
	let soFar = 0;
	return items.filter(item => {
		const count = countOf(item);
		soFar = Math.max(soFar, count);
		return (most >= manyStops && count < most / 2) || (soFar > fewStops && count < leastStops * soFar);
	});
}

interface CountedDay {
	day: Day;
	packed: PackedMonth;
	stops: number;
}

const countedDays = remembered(
	(packed: PackedMonth): CountedDay[] =>
		[...stopsByDay(packed)].map(([day, stops]) => ({day, packed, stops})).filter(each => each.stops > 0),
	new WeakMap(),
);

/** A download that begins or ends within a day has under this share of the stops of each day in the week beside it. */
const leastStopsAtEdge = 0.9;

/** The first and the last day, if only a part of it was downloaded. */
export function cutEdges(months: PackedMonth[]): Day[] {
	const daysOf = (own: PackedMonth[]): CountedDay[] => own.flatMap(packed => countedDays(packed));
	return [daysOf(months.slice(0, 2)), daysOf(months.slice(-2)).reverse()].flatMap(([edge, ...inner]) => {
		const week = inner.filter(({day}) => Math.abs(day - edge.day) <= 7);
		return week.length === 7 && week.every(({stops}) => edge.stops < leastStopsAtEdge * stops) ? edge.day : [];
	});
}

/** Each day that is an excerpt of the network, with the nearest that is not. */
const networkExcerpts = remembered((months: PackedMonth[]): Array<[CountedDay, CountedDay]> => {
	const cut = cutEdges(months);
	const days = months.flatMap(packed => countedDays(packed)).filter(({day}) => !cut.includes(day));
	const excerpts = new Set(excerptsAmong(days, ({stops}) => stops));
	const edges = days.filter(
		(own, at) => !excerpts.has(own) && (excerpts.has(days[at - 1]) || excerpts.has(days[at + 1])),
	);
	return [...excerpts].map(own => [own, least(edges, ({day}) => Math.abs(day - own.day)) as CountedDay]);
}, new WeakMap());

/** An excerpt, with how many stops of each group it has, and how many the nearest whole day has. */
interface Excerpt {
	day: Day;
	has: Uint32Array;
	whole: Uint32Array;
}

/** Those of the network's excerpts that pass `isWanted`. `groupsOfStop` numbers a stop's groups, from 0 up to `groups`. */
export function excerptsByGroup(
	months: PackedMonth[],
	isWanted: (day: Day) => boolean,
	groups: number,
	groupsOfStop: Array<number[] | undefined>,
): Excerpt[] {
	const stopsOn = remembered(({day, packed: {month, stopIds, presence}}: CountedDay): Uint32Array => {
		const bit = 1 << (day - firstDayOf(month));
		const counts = new Uint32Array(groups);
		for (let stop = 0; stop < stopIds.length; stop++)
			if (presence[stop] & bit) for (const group of groupsOfStop[stopIds[stop]] ?? []) counts[group]++;
		return counts;
	});
	return networkExcerpts(months)
		.filter(([{day}]) => isWanted(day))
		.map(([own, whole]) => ({day: own.day, has: stopsOn(own), whole: stopsOn(whole)}));
}

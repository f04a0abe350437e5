// The headline of any view that sets stations or lines against each other: which one leads.

import {greatest} from 'd3-array';
import type {Wording} from '../../language/messages.ts';
import {type Message, msg, t} from '../../language/messages.ts';
import {gatesOf} from '../../model/network.ts';
import {percent} from '../../model/wording.ts';
import type {Selection} from '../../query/selection.ts';
import type {NetworkFilters} from '../view.ts';
import {datesOf, latestYearOf} from './dates-covered.ts';
import {hasFewDays, mostDays, withFewStops} from './few-days.ts';
import {unitName} from './totals.ts';

export interface Entrant {
	name: string;
	/** The largest leads. */
	value: number;
	/** The dates on which it has data. */
	days: number;
	/** Those on which only some of its stops have. */
	thinDays?: number;
}

/** How a headline gives an entrant's value: in full, and briefly where it comes a second time. */
export type Figure<Each> = (entrant: Each) => {full: Message; brief: Wording};

export const aDay =
	(filters: NetworkFilters): Figure<Entrant> =>
	({value: average}) => ({
		full: msg('{average, number} {unit} a day', {average, unit: unitName(filters)}),
		brief: msg('{average, number}##taps a day', {average}),
	});

/** For a value that is a fraction of 1. `inWords` gets it in percent. */
export const aShare =
	(inWords: (share: number) => Message): Figure<Entrant> =>
	({value}) => ({full: inWords(value * 100), brief: percent(value * 100)});

export const counts = {
	station: (count: number): Message => msg('{count, plural, one {# station} other {# stations}}', {count}),
	line: (count: number): Message => msg('{count, plural, one {# line} other {# lines}}', {count}),
	area: (count: number): Message => msg('{count, plural, one {# area} other {# areas}}', {count}),
	route: (count: number): Message => msg('{count, plural, one {# route} other {# routes}}', {count}),
};

export const byAverage = <Key extends string>(
	rows: Array<Record<Key, string> & {daily_average: number; days: number; thinDays?: number}>,
	key: Key,
): Entrant[] => rows.map(row => ({name: row[key], value: row.daily_average, days: row.days, thinDays: row.thinDays}));

/** What `find` gives for the latest year, with its dates, where the selection spans over two. */
export function lately<Found extends object>(
	selection: Selection,
	find: (latest: Selection) => Found | undefined,
): (Found & {dates: string}) | undefined {
	const latest = latestYearOf(selection);
	const found = latest && find(latest);
	return found && {...found, dates: datesOf(latest)};
}

const leaderOf = <Each extends Entrant>(entrants: Each[]): Each | undefined => greatest(entrants, each => each.value);

interface Contest<Each> {
	selection: Selection;
	entrants: Each[];
	/** The same, for a part of the selection. */
	entrantsOf(part: Selection): Each[];
	/** "530 stations" */
	field(count: number): Message;
	/** What a sentence calls an entrant, if not by its name. */
	called?(name: string): string;
	figure: Figure<Each>;
}

/** Where lines share their gates, a line's count is that of its stations, and not of its trains. */
export function fieldOf(
	{network}: NetworkFilters,
	kind: keyof typeof counts,
): Pick<Contest<Entrant>, 'field' | 'called'> {
	const isShared = (kind === 'line' || kind === 'route') && gatesOf(network).sharesGates;
	const called = (line: string): string =>
		/^[A-Z\d]{1,3}$/.test(line) ? t("Line {line}'s stations", {line}) : t("{line}'s stations", {line});
	return {field: counts[kind], called: isShared ? called : undefined};
}

/** It always says among how many, so that the first of three chosen stations is not quoted as the city's. */
export function leaderHeadline<Each extends Entrant>(contest: Contest<Each>): string | undefined {
	const leader = leaderOf(contest.entrants);
	return leader && withFewStops(leaderSentence(contest, leader), leader.name, leader);
}

function leaderSentence<Each extends Entrant>(contest: Contest<Each>, leader: Each): string {
	const {selection, entrants, entrantsOf, figure, called = name => name} = contest;
	const own = {name: called(leader.name), dates: datesOf(selection), figure: figure(leader).full};
	const latest = lately(selection, part => leaderOf(entrantsOf(part)));
	const since = latest && {latest: latest.dates, recent: figure(latest).brief, other: called(latest.name)};
	if (entrants.length === 1)
		return since
			? t('{name} had {figure} in {dates}, and {recent} in {latest}.', {...own, ...since})
			: t('{name} had {figure} in {dates}.', own);

	const first = {...own, field: contest.field(entrants.length)};
	const level = entrants.filter(each => each.value === leader.value).map(each => called(each.name));
	if (level.length > 1)
		return t('{level, list, 3} shared first place among {field} in {dates}, with {figure}.', {...first, level});

	const few = {days: leader.days, all: mostDays(entrants)};
	if (hasFewDays(leader, few.all))
		return since
			? t(
					'{name} ranked first of {field} in {dates}, with {figure}, but on only {days, number} of {all, number} days; in {latest} {other} led, with {recent}.',
					{...first, ...few, ...since},
				)
			: t(
					'{name} ranked first of {field} in {dates}, with {figure}, but on only {days, number} of {all, number} days.',
					{
						...first,
						...few,
					},
				);
	if (!since) return t('{name} ranked first of {field} in {dates}, with {figure}.', first);
	return latest.name === leader.name
		? t('{name} ranked first of {field} in {dates}, with {figure}, and in {latest} too, with {recent}.', {
				...first,
				...since,
			})
		: t('{name} ranked first of {field} in {dates}, with {figure}; in {latest} {other} led, with {recent}.', {
				...first,
				...since,
			});
}

/** With fewer taps a day than this, a share says more about a few people than about a place. */
export const leastForShare = 1000;

interface ShareContest<Item> {
	selection: Selection;
	filters: NetworkFilters;
	kind: keyof typeof counts;
	rows: Item[];
	rowsOf(part: Selection): Item[];
	/** A fraction of 1. */
	shareOf(row: Item): number | null;
	inWords(percent: number): Message;
}

/** Which row has the largest share of its own taps in some hours or days. Tiny ones take no part, and it says so. */
export function shareHeadline<Item extends Omit<Entrant, 'value'> & {daily_average: number}>(
	contest: ShareContest<Item>,
): string | undefined {
	const {selection, filters, kind, rows, rowsOf, shareOf, inWords} = contest;
	const entrantsIn = (all: Item[], least: number): Entrant[] =>
		all.flatMap(row => {
			const value = shareOf(row);
			return value === null || row.daily_average < least
				? []
				: {name: row.name, days: row.days, thinDays: row.thinDays, value};
		});
	const [all, large] = [entrantsIn(rows, 0), entrantsIn(rows, leastForShare)];
	const least = large.length > 1 && large.length < all.length ? leastForShare : 0;
	return leaderHeadline({
		selection,
		...fieldOf(filters, kind),
		entrants: least > 0 ? large : all,
		entrantsOf: part => entrantsIn(rowsOf(part), least),
		field: count =>
			least > 0
				? msg('{field} with {least, number}+ {unit} a day', {
						field: counts[kind](count),
						least,
						unit: unitName(filters),
					})
				: counts[kind](count),
		figure: aShare(inWords),
	});
}

// Files of two grains that count the same riders, but not to the last one.

import {greatest, rollups, sum} from 'd3-array';
import {describeDays, describeMonth, describeMonths} from '../language/dates.ts';
import {t} from '../language/messages.ts';
import {type Day, daysIn, type Month} from '../model/calendar.ts';
import {type Grain, hasDays} from '../model/grain.ts';
import type {Direction} from '../model/network.ts';
import {spanOfMonth} from '../model/period.ts';
import type {Stop} from '../model/place.ts';
import type {Ridership} from '../query/ridership.ts';
import {sourceNames} from './ridership/sources.ts';
import type {Finding} from './view.ts';

/** In per cent of the reference. Operators and fare systems differ by under one, and by far more at a few stops. */
const tolerances = {month: 3, day: 10};
/** Fewer stops than this may be just those at which the publishers differ. */
const tellingStops = 10;

interface Pair {
	stop: string;
	day: Day;
	own: number;
	other: number;
}

function gapOf(pairs: Pair[]): number {
	const [own, other] = [sum(pairs, pair => pair.own), sum(pairs, pair => pair.other)];
	return (100 * (own - other)) / Math.max(other, 1);
}

const stopKey = (stop: Stop): string => `${stop.lines} ${stop.place.name}`;

/** What both grains count: each stop's days, or where one has only months, the stops that the other has on every day. */
function pairsIn(ridership: Ridership, grains: Grain[], month: Month): Pair[] {
	const isByDay = grains.every(hasDays);
	const extents = ridership.source.extents().filter(each => each.month === month && grains.includes(each.grain));
	const partial = extents.flatMap(each => each.partialDays);
	const shared = (['boardings', 'alightings'] as Direction[]).filter(direction =>
		extents.every(each => each.directions.includes(direction)),
	);
	const [own, other] = grains.map(grain =>
		ridership
			.at(grain, {period: spanOfMonth(month)})
			.totals({group: stopKey, period: day => (partial.includes(day) ? undefined : isByDay ? day : 0)})
			.filter(({days}) => isByDay || days === daysIn(month))
			.map(total => ({stop: total.group, day: total.period, own: sum(shared, direction => total[direction])})),
	);
	const others = new Map(other.map(each => [`${each.day} ${each.stop}`, each.own]));
	return own.flatMap(each => {
		const count = others.get(`${each.day} ${each.stop}`);
		return count === undefined ? [] : {...each, other: count};
	});
}

/** Sets each month of a grain against the first of the `references` that has it. */
function against(ridership: Ridership, grain: Grain, references: Grain[]): Finding[] {
	const compared = ridership
		.at(grain, {})
		.months()
		.flatMap(month => {
			for (const reference of references) {
				// Month totals cannot leave a partial day out.
				const isComparable =
					[grain, reference].every(hasDays) ||
					!ridership.source.extents().some(each => each.month === month && each.partialDays.length > 0);
				const pairs = isComparable ? pairsIn(ridership, [grain, reference], month) : [];
				if (pairs.length === 0) continue;
				const days = rollups(pairs, gapOf, pair => pair.day).filter(
					([, gap]) => hasDays(grain) && hasDays(reference) && Math.abs(gap) > tolerances.day,
				);
				const stops = new Set(pairs.map(pair => pair.stop)).size;
				return {month, reference, stops, gap: gapOf(pairs), days: days.map(([day]) => day).sort((a, b) => a - b)};
			}
			return [];
		});
	const source = sourceNames[grain];
	const apart = compared.filter(({gap, days}) => Math.abs(gap) > tolerances.month || days.length > 0);
	const findings = apart.map(({month, reference, stops, gap, days}): Finding => {
		const values = {source, reference: sourceNames[reference], stops, gap, month: describeMonth(month)};
		return {
			status: stops < tellingStops ? 'warning' : 'fail',
			finding:
				Math.abs(gap) > tolerances.month
					? t(
							'In {month}, the counts of the {source} are {gap, percent, signed} against the {reference}, at the {stops, plural, one {# stop} other {# stops}} that both have.',
							values,
						)
					: t('The {source} and the {reference} are over {most}% apart on {days}.', {
							...values,
							most: tolerances.day,
							days: describeDays(days),
						}),
			affects: t(
				'Views that rest on one disagree with views that rest on the other, and at least one of them is wrong.',
			),
			nextStep: t('Download both files of that month again and import them with --replace, or remove the wrong one.'),
		};
	});
	for (const reference of references) {
		const agreeing = compared.filter(each => each.reference === reference && !apart.includes(each));
		const widest = greatest(agreeing, ({gap}) => Math.abs(gap));
		if (!widest) continue;
		const finding = t(
			'The {source} and the {reference} agree in {months}, on the stops and days that both count; the widest gap is {gap, percent, signed}.',
			{
				source,
				reference: sourceNames[reference],
				months: describeMonths(agreeing.map(each => each.month)),
				gap: widest.gap,
			},
		);
		findings.push({status: 'pass', finding});
	}
	return findings;
}

export const hoursByDayAgainstTotals = (ridership: Ridership): Finding[] =>
	against(ridership, 'day-hour', ['day', 'month-hour']);

export const monthsAgainstTotals = (ridership: Ridership): Finding[] =>
	against(ridership, 'month', ['day', 'month-hour', 'day-hour']);

// The checks that every network with gate counts gets.

import {describeDay, describeDays, describeMonth, describeMonths} from '../language/dates.ts';
import {say, t, word} from '../language/messages.ts';
import {type Day, type Month, monthOf} from '../model/calendar.ts';
import {directions, gatesOf} from '../model/network.ts';
import {spanOfMonth} from '../model/period.ts';
import {percent} from '../model/wording.ts';
import type {PackedMonth} from '../query/packed-month.ts';
import {stopsByDay} from '../query/packed-month.ts';
import type {Ridership} from '../query/ridership.ts';
import type {Counts} from '../query/selection.ts';
import {hoursByDayAgainstTotals, monthsAgainstTotals} from './grain-checks.ts';
import {daysOfFewStops} from './ridership/dates-covered.ts';
import {lacksMonths, sourceNames} from './ridership/sources.ts';
import type {Finding} from './view.ts';

/** The days that have data, but for under 90% of the stops of the month's fullest day. */
function thinDays(stops: Map<Day, number>): Day[] {
	const most = Math.max(...stops.values());
	return [...stops].filter(([, count]) => count > 0 && count < most * 0.9).map(([day]) => day);
}

/** A day is published about three days later. */
const publishingDelay = 4;

/** What an ascending list skips between its first and last value. */
function skipped(values: number[]): number[] {
	return values.flatMap((value, index) =>
		Array.from({length: Math.max(0, (values[index + 1] ?? value) - value - 1)}, (_, offset) => value + offset + 1),
	);
}

/** In files of whole months the first and last can lack days too, and a missing month is told apart. */
function missingWithinMonths(days: Day[]): Day[] {
	const months = new Set(days.map(monthOf));
	const published = Math.floor(Date.now() / 86_400_000) - publishingDelay;
	const before = spanOfMonth(Math.min(...months)).from - 1;
	const after = Math.min(spanOfMonth(Math.max(...months)).to, published) + 1;
	return skipped([before, ...days, after]).filter(day => months.has(monthOf(day)));
}

function missingMonths(ridership: Ridership): Finding[] {
	const {isFromReadings, downloads} = gatesOf(ridership.network);
	return (isFromReadings ? [] : ridership.grains).flatMap((grain): Finding[] => {
		const months = ridership.at(grain, {}).months();
		const missing = skipped(months);
		const values = {grain, source: sourceNames[grain], months: describeMonths(months)};
		if (missing.length === 0)
			return [
				{
					status: 'pass',
					finding: t(
						'The {source} {grain, select, month {cover {months}, and skip} other {covers {months}, and skips}} no month.',
						values,
					),
				},
			];
		const finding = lacksMonths(grain, missing);
		const affects = t('Trends have a gap there, and longer totals and averages leave those months out.');
		return [{status: 'warning', finding, affects, nextStep: say(downloads.gaps)}];
	});
}

function missingDays(ridership: Ridership): Finding[] {
	const days = ridership.days('daily');
	if (days.length === 0) return [];
	const {isFromReadings, downloads} = gatesOf(ridership.network);
	const missing = isFromReadings ? skipped(days) : missingWithinMonths(days);
	if (missing.length === 0)
		return [{status: 'pass', finding: t('There is data for every day of {days}.', {days: describeDays(days)})}];
	const finding = t('There is no data for {count, plural, one {# day} other {# days}}: {days}.', {
		count: missing.length,
		days: describeDays(missing),
	});
	const affects = t('Totals over those dates are too low. Daily averages leave the missing days out.');
	return [{status: 'warning', finding, affects, nextStep: say(downloads.gaps)}];
}

function missingStops(ridership: Ridership): Finding[] {
	const months = ridership.months('daily');
	if (gatesOf(ridership.network).isFromReadings || months.length === 0) return [];
	// A month that is an excerpt throughout has no fuller day of its own.
	const excerpts = daysOfFewStops(ridership.daily({}));
	const thin = [...new Set([...months.flatMap(packed => thinDays(stopsByDay(packed))), ...excerpts])].sort(
		(a, b) => a - b,
	);
	if (thin.length === 0) return [{status: 'pass', finding: t("Every day has at least 90% of its month's stops.")}];
	return [
		{
			status: 'warning',
			finding: t('Over a tenth of the stops have no row on {days}.', {days: describeDays(thin)}),
			affects: t('Totals for lines and for the network are too low on those days, and so are their averages.'),
			nextStep: t('The download may have broken off. Download those months again and import them.'),
		},
	];
}

interface Difference {
	stop: string;
	direction: 'boardings' | 'alightings';
	inHours: number;
	inDays: number;
}

interface Comparison {
	month: Month;
	contradictions: Difference[];
	/** One side lacks days or stops, which explains every difference. */
	isIncomplete: boolean;
}

/** Stop by stop, so that two errors cannot cancel out, and under any spelling of a stop. */
function compare(ridership: Ridership, daily: PackedMonth): Comparison {
	const {month} = daily;
	const [days, hours] = (['day', 'month-hour'] as const).map(grain => {
		const totals = ridership.at(grain, {period: spanOfMonth(month)}).totals({
			group: stop => `${stop.lines} ${stop.place.name}`,
		});
		return new Map<string, Counts>(totals.map(total => [total.group, total]));
	});
	const stops = stopsByDay(daily);
	const lacksDays = thinDays(stops).length > 0 || [...stops.values()].includes(0);
	const differences = [...new Set([...days.keys(), ...hours.keys()])]
		.flatMap(stop =>
			directions.map(direction => ({
				stop,
				direction,
				inHours: hours.get(stop)?.[direction] ?? 0,
				inDays: days.get(stop)?.[direction] ?? 0,
			})),
		)
		.filter(({inHours, inDays}) => inHours !== inDays);
	const isGap = ({stop, inHours, inDays}: Difference): boolean =>
		!days.has(stop) || !hours.has(stop) || (lacksDays && inHours > inDays && days.get(stop)?.days !== stops.size);
	return {month, contradictions: differences.filter(each => !isGap(each)), isIncomplete: differences.some(isGap)};
}

function describeContradiction({month, contradictions}: Comparison): Finding {
	const size = ({inHours, inDays}: Difference): number => Math.abs(inHours - inDays);
	const largest = contradictions.toSorted((a, b) => size(b) - size(a)).slice(0, 3);
	const examples = largest.map(({stop, direction, inHours, inDays}) =>
		t('{stop} has {inHours, number} {direction} by hour and {inDays, number} by day', {
			stop,
			inHours,
			inDays,
			direction: word('direction', direction),
		}),
	);
	const stops = new Set(contradictions.map(({stop}) => stop)).size;
	return {
		status: 'fail',
		finding: t(
			'The hours of {month} do not add up to its days at {stops, plural, one {# stop} other {# stops}}: {examples, list}.',
			{month: describeMonth(month), stops, examples},
		),
		affects: t('Views of hours and views of days disagree for that month, and at least one of them is wrong.'),
		nextStep: t("Download the month's daily and hourly files again, and import them with --replace."),
	};
}

/** For a network that publishes the same taps twice, by day and by hour. */
function hoursAgainstDays(ridership: Ridership): Finding[] {
	const [withDays, withHours] = (['day', 'month-hour'] as const).map(
		grain => new Set(ridership.at(grain, {}).months()),
	);
	const compared = ridership
		.months('daily')
		.filter(packed => withDays.has(packed.month) && withHours.has(packed.month))
		.map(packed => compare(ridership, packed));
	const findings = compared.filter(each => each.contradictions.length > 0).map(describeContradiction);
	const consistent = compared.filter(each => each.contradictions.length === 0);
	const incomplete = consistent.filter(each => each.isIncomplete).map(each => each.month);
	const agreeing = consistent.filter(each => !each.isIncomplete).map(each => each.month);
	if (incomplete.length > 0) {
		findings.push({
			status: 'warning',
			finding: t('The hours of {months} do not add up to the days, because one of the two lacks days or stops.', {
				months: describeMonths(incomplete),
			}),
			affects: t('Views of hours and views of days count different riders there.'),
			nextStep: t('Import the whole daily and hourly files of those months.'),
		});
	}
	if (agreeing.length > 0) {
		const finding = t('Hours and days are in agreement at every stop in {months}.', {months: describeMonths(agreeing)});
		findings.push({status: 'pass', finding});
	}
	return findings;
}

const tolerance = 0.02;

interface Imbalance {
	day: number;
	/** The difference, as a part of the larger count. */
	gap: number;
}

function describe(days: Imbalance[]): string {
	const examples = days.map(({day, gap}) => `${describeDay(day)} (${percent(100 * gap)})`);
	return t(
		'Boardings and alightings are more than 2% apart on {count, plural, one {# day} other {# days}}: {examples, list, 5}.',
		{count: days.length, examples},
	);
}

/** With far fewer stops than the network has, riders leave at stops that are not there. */
function balance(ridership: Ridership): Finding[] {
	const wholeNetwork = gatesOf(ridership.network).balancedFrom;
	if (wholeNetwork === undefined) return [];
	const days = ridership
		.daily({})
		.totals({period: day => day})
		.map(({period: day, boardings, alightings}) => ({
			day,
			gap: Math.abs(boardings - alightings) / Math.max(boardings, alightings, 1),
		}))
		.sort((a, b) => b.gap - a.gap);
	if (days.length === 0) return [];
	const apart = days.filter(({gap}) => gap > tolerance);
	if (apart.length === 0) {
		const finding = t(
			'Boardings and alightings are within 2% on every day; the widest gap is {gap, percent}, on {day}.',
			{gap: 100 * days[0].gap, day: describeDay(days[0].day)},
		);
		return [{status: 'pass', finding}];
	}
	const wholeDays = new Set(
		ridership.months('daily').flatMap(packed => {
			const stops = stopsByDay(packed);
			const thin = thinDays(stops);
			return [...stops].filter(([day, count]) => count >= wholeNetwork && !thin.includes(day)).map(([day]) => day);
		}),
	);
	const contradicting = apart.filter(({day}) => wholeDays.has(day));
	const partial = apart.filter(({day}) => !wholeDays.has(day));
	const findings: Finding[] = [];
	if (contradicting.length > 0) {
		findings.push({
			status: 'fail',
			finding: describe(contradicting),
			affects: t('Nearly everyone who taps in also taps out, so a count is wrong in every total that has those days.'),
			nextStep: t(
				'Find the station with `subway-tui report --ranking --period DAY`, or download the month again and import it with --replace.',
			),
		});
	}
	if (partial.length > 0) {
		findings.push({
			status: 'warning',
			finding: `${describe(partial)} ${t('Only a part of the network is imported for them, which can explain it.')}`,
			affects: t("Those days' totals are not the whole network's."),
			nextStep: t('Import the whole files of those months, unless you meant to have only these stops.'),
		});
	}
	return findings;
}

/** The keys are public: they are in `check --format json`. */
export const countChecks = {
	'missing-months': missingMonths,
	'missing-days': missingDays,
	'missing-stops': missingStops,
	'hours-against-days': hoursAgainstDays,
	'hours-by-day-against-totals': hoursByDayAgainstTotals,
	'months-against-totals': monthsAgainstTotals,
	balance,
};

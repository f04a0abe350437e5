// Which of a network's files a panel rests on, and what that leaves out.
import {greatest, max} from 'd3-array';
import {describeDay, describeDays, describeMonths} from '../../language/dates.ts';
import {type Message, msg, say, t} from '../../language/messages.ts';
import {type Month, monthOf} from '../../model/calendar.ts';
import {type Grain, hasDays, hasHours} from '../../model/grain.ts';
import {clockTime} from '../../model/hours.ts';
import {gatesOf} from '../../model/network.ts';
import {leastStops} from '../../query/excerpts.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured, type Selection, type Total} from '../../query/selection.ts';
import {isChosenDay, partialDays} from '../insights/days.ts';
import type {Answer} from '../view.ts';
import {manyPartial} from './few-days.ts';

export const sourceNames: Record<Grain, Message> = {
	day: msg('daily data'),
	'day-hour': msg('data by day and hour'),
	'month-hour': msg('hourly data'),
	month: msg('month totals'),
};

export const lacksMonths = (grain: Grain, missing: Month[]): string =>
	t(
		'The {source} {grain, select, month {lack} other {lacks}} {count, plural, one {# month} other {# months}}: {months}.',
		{
			grain,
			source: sourceNames[grain],
			count: missing.length,
			months: describeMonths(missing),
		},
	);

type Remarks = {caveats: string[]; notes: string[]};

function partialRemarks(ridership: Ridership, selection: Selection): Remarks {
	const {network, filters, grain} = selection;
	const partial = [...partialDays(ridership, grain)].filter(
		day => isChosenDay({...filters, network}, day) && selection.only?.has(day) !== false,
	);
	const days = partial.map(describeDay);
	if (days.length === 0) return {caveats: [], notes: []};
	if (gatesOf(network).isFromReadings)
		return {
			caveats: [],
			notes: [t('The first and last day of a run of weeks are incomplete: {days, list, 6}.', {days})],
		};
	const remark = t('The files have only a part of {days, list, 6}, which lowers totals and averages.', {days});
	return days.length >= manyPartial * selection.days().length
		? {caveats: [remark], notes: []}
		: {caveats: [], notes: [remark]};
}

export const mostStops = (selection: Selection): number => max(selection.stopsByMonth().values()) ?? 0;

/** Hours by day, and month totals by fare, may be published for fewer stops than the main files are. */
export const isSideSource = (grain: Grain): boolean => grain === 'day-hour' || grain === 'month';

function fewerStopsCaveats(ridership: Ridership, selection: Selection): string[] {
	const {network, grain, filters} = selection;
	const own = grain === 'day-hour' && gatesOf(network).caveats?.[grain];
	const {whole} = ridership;
	// In the main files, a month of fewer stops is told of as an excerpt.
	const isSuspect = isSideSource(grain) || ridership.chosen.length > 0;
	const others = isSuspect ? whole.grains.filter(other => other !== grain || ridership.chosen.length > 0) : [];
	const [last] = selection.months().slice(-1);
	const nearestStops = (other: Grain): number =>
		greatest(
			whole.at(other, {...filters, period: undefined}).stopsByMonth(),
			([month]) => -Math.abs(month - last),
		)?.[1] ?? 0;
	const [stops, all] = [mostStops(selection), max(others, nearestStops) ?? 0];
	const values = {stops, all, source: sourceNames[grain]};
	return [
		...(stops < leastStops * all
			? [t('This rests on {stops, number} of {all, number} stops: the rest are not in the {source}.', values)]
			: []),
		...(own ? [say(own)] : []),
	];
}

/** The dates of the period that only another source has. */
function leftOutRemarks(ridership: Ridership, selection: Selection): Remarks {
	const {grain, resolution, filters} = selection;
	const isOfHours = resolution === 'hourly';
	const others = ridership.grains.filter(other => other !== grain && (!isOfHours || hasHours(other)));
	const days = new Set(others.length > 0 ? selection.days() : []);
	const months = new Set(selection.months());
	const found: Remarks = {caveats: [], notes: []};
	for (const other of others) {
		const own = ridership.at(other, filters);
		const dates = hasDays(other)
			? own.days().filter(day => !days.has(day))
			: own.days().filter(day => !months.has(monthOf(day)));
		if (dates.length === 0) continue;
		const theirs = [...new Set(dates.map(monthOf))];
		const remark = t('Left out, because they have {source} only: {dates}.', {
			source: sourceNames[other],
			dates: hasDays(other) ? describeDays(dates, 6) : describeMonths(theirs),
		});
		(hasDays(other) && dates.length > selection.days().length ? found.caveats : found.notes).push(remark);
		for (const day of dates) days.add(day);
		for (const month of theirs) months.add(month);
	}
	return found;
}

/** Calls an open first and last hour what they are. Which those are differs from year to year, so the counts must tell. */
export function withOpenHours(answer: Answer, {whole}: Ridership, selection: Selection): Answer {
	const {network, grain, resolution, filters} = selection;
	const {openHours} = gatesOf(network);
	if (!openHours || grain !== 'day-hour' || resolution !== 'hourly') return answer;
	const hasColumn = answer.columns.some(column => column.type === 'hour');
	if (!hasColumn && !filters.hours && !filters.daypart) return answer;
	const hoursOf = (own: Selection): Array<Total<null, null, number>> => own.totals({hour: hour => hour});
	const ridden = hoursOf(whole.at(grain, {period: filters.period}, resolution)).filter(total => measured(total) > 0);
	// The night runs on as hours 24, 25…, up to the first hour of the morning.
	const late = (hour: number): number => (hour < openHours.first ? hour + 24 : hour);
	const end = max(ridden, ({hour}) => late(hour)) ?? 0;
	// A file with riders in the small hours has a column for each of them.
	if (end > late(openHours.last)) return answer;
	const [first, last] = [openHours.first, end === 23 ? end : openHours.last];
	if (!hoursOf(selection).some(({hour}) => hour === first || late(hour) >= late(last))) return answer;
	const times = {
		first: clockTime(first),
		end: clockTime(first + 1),
		last: clockTime(last),
		start: clockTime(late(last)),
	};
	const hourNames = {[first]: t('before {end}', times), [last]: t('after {start}', times)};
	const legend = t('{first} stands for all before {end}, and {last} for all after {start}.', times);
	return {
		...answer,
		columns: answer.columns.map(column => (column.type === 'hour' ? {...column, hourNames} : column)),
		legend: answer.legend ? `${legend} ${answer.legend}` : legend,
	};
}

export function sourceRemarks(ridership: Ridership, selection: Selection): Remarks {
	const {grain, resolution} = selection;
	const rivals = ridership.grains.filter(resolution === 'daily' ? hasDays : hasHours);
	// The only source that has days needs no name.
	const from =
		!hasDays(grain) || rivals.length > 1
			? [t('From the {source} of {months}.', {source: sourceNames[grain], months: describeMonths(selection.months())})]
			: [];
	const [partial, leftOut] = [partialRemarks(ridership, selection), leftOutRemarks(ridership, selection)];
	return {
		caveats: [...fewerStopsCaveats(ridership, selection), ...leftOut.caveats, ...partial.caveats],
		notes: [...partial.notes, ...from, ...leftOut.notes],
	};
}

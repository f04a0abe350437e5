// A site's panels by kind of day, by hour and by month.

import {greatest, group, sum} from 'd3-array';
import {datesInWords} from '../../language/dates.ts';
import {msg, t, word} from '../../language/messages.ts';
import {monthOf, yearOf} from '../../model/calendar.ts';
import type {Hours} from '../../model/hours.ts';
import {describeHours, includesHour} from '../../model/hours.ts';
import type {Column} from '../../model/panel.ts';
import type {Period} from '../../model/period.ts';
import {formatPeriod, overlapsMonth, spanOfMonth, spanOfYear} from '../../model/period.ts';
import type {Place} from '../../model/place.ts';
import {grouped, percent, signedPercent} from '../../model/wording.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import {calendarCaveat} from '../calendar-caveat.ts';
import {byStations, type Comparison, percentChange} from '../comparing/fair.ts';
import {changeSentence, changeValues, comparisonCaveats} from '../comparing/telling.ts';
import {datesOf, leastShare, partialColumn} from '../ridership/dates-covered.ts';
import {stationColumn} from '../ridership/groupings.ts';
import {has, lacking} from '../ridership/lacking.ts';
import {caveatOn, excerptCaveats} from '../ridership/ridership-view.ts';
import {sourceRemarks} from '../ridership/sources.ts';
import {measureTitle, shareColumn, unitName, withShares} from '../ridership/totals.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {dayKinds, kindOf} from './days.ts';
import {type Footfall, footfall} from './footfall.ts';
import type {Site} from './stations-of-site.ts';

/** What every panel of a site is made from. */
export interface Page {
	ridership: Ridership;
	/** For whole days, in the period of the page. */
	filters: NetworkFilters;
	site: Site;
	/** Stations that were named are rivals, and stand side by side. Those around one point are added up. */
	isSplit: boolean;
	hourly: Selection;
	comparison?: Comparison;
	/** Whether a station's riders may only have changed gates. It compares the whole network, so it is made once. */
	markOf?: (place: Place) => string | null;
}

type Part<Key> = {key: Key; days: number; daily_average: number};

/** One series for each rival, or one in all. It adds stations' own averages, so one that opened midway counts as it is now. */
function seriesOf<Own extends Footfall<unknown, unknown>, Key>(
	{ridership, filters, isSplit}: Page,
	parts: Own[],
	keyOf: (part: Own) => Key,
): Array<{named: {station?: string}; parts: Array<Part<Key>>}> {
	return [...group(parts, part => (isSplit ? part.place : undefined))].map(([place, own]) => ({
		named: place ? {station: ridership.stations.nameOf(place, filters.names)} : {},
		parts: [...group(own, keyOf)].map(([key, same]) => ({
			key,
			days: Math.max(...same.map(part => part.days)),
			daily_average: sum(same, part => part.average),
		})),
	}));
}

const mostMonths = 24;
/** Of each rival's rows, under a chart that shows them all. */
const eachInText = 5;

export const averageColumn: Column = {
	key: 'daily_average',
	label: msg('A day'),
	type: 'count',
	definition: msg('What the gates counted, divided by the days that have data.'),
};
const daysColumn: Column = {
	key: 'days',
	label: msg('Days'),
	type: 'count',
	definition: msg('The dates that have data.'),
};
const splitColumns = ({isSplit}: Page): Column[] => (isSplit ? [stationColumn] : []);

/** "50% at 강남", or only "50%" where there is one series. */
export const at = (value: string, {station}: {station?: string}): string =>
	station ? t('{value} at {station}', {value, station}) : value;

export function daysPanel(page: Page): Answer {
	const {ridership, filters} = page;
	const selection = ridership.daily(filters).withoutExcerpts();
	const series = seriesOf(
		page,
		footfall(ridership, selection, day => kindOf(filters.network, day)),
		part => part.period,
	);
	const rows = dayKinds.flatMap(day =>
		series.flatMap(({named, parts}) => {
			const [own, workday] = [day, 'Workday'].map(kind => parts.find(part => part.key === kind));
			if (!own) return [];
			const {days, daily_average} = own;
			const of_workday = workday?.daily_average ? daily_average / workday.daily_average : null;
			return {
				day,
				...named,
				label: [word('day', day), named.station].filter(Boolean).join(' · '),
				days,
				daily_average,
				of_workday,
			};
		}),
	);
	const dates = datesOf(selection);
	const shares = rows
		.filter(row => row.day === 'Saturday' && row.of_workday !== null)
		.map(row => at(percent(100 * Number(row.of_workday), 0), row));
	return {
		view: 'site-days',
		title: t('Workdays against weekends'),
		headline:
			shares.length > 0
				? t("In {dates}, a Saturday's {unit} as a share of a workday's were {shares, list, 6}.", {
						dates,
						unit: unitName(filters),
						shares,
					})
				: t('The data of {dates} does not have both a workday and a Saturday.', {dates}),
		lacks: shares.length > 0 ? undefined : 'finding',
		dates,
		basis: selection,
		columns: [
			{key: 'day', label: msg('Kind of day'), type: 'text', words: 'day'},
			...splitColumns(page),
			daysColumn,
			averageColumn,
			{key: 'of_workday', label: msg('Of a workday'), type: 'share', definition: msg("This average ÷ a workday's.")},
		],
		rows,
		chart: {kind: 'bars', label: page.isSplit ? 'label' : 'day', value: 'daily_average', unit: t('a day')},
		caveats: [...excerptCaveats(selection), ...calendarCaveat(filters.network)],
		notes:
			rows.length > 0 ? [] : [lacking(ridership, 'daily') ?? t('This needs daily data, and the period has none here.')],
	};
}

const inHours = <Own extends {hour: number}>(rows: Own[], hours: Hours): Own[] =>
	rows.filter(row => includesHour(hours, row.hour));

export function hoursPanel(page: Page, hours: Hours | undefined): Answer {
	const {ridership, filters, hourly, isSplit} = page;
	const series = seriesOf(
		page,
		footfall(ridership, hourly, undefined, hour => hour),
		part => part.hour,
	).map(({named, parts}) =>
		withShares(
			parts.map(({key, daily_average}) => ({hour: key, ...named, daily_average})),
			row => row.daily_average,
		),
	);
	const peaks = series.flatMap(rows => greatest(rows, row => row.daily_average) ?? []);
	const chosen = (within: Hours): string[] =>
		series.map(rows => {
			const own = inHours(rows, within);
			const values = {count: sum(own, row => row.daily_average), share: 100 * sum(own, row => row.share)};
			return t('In {hours}: {count, number} a day, {share, percent, 0} of the whole.', {
				hours: at(describeHours(within), rows[0]),
				...values,
			});
		});
	const dates = datesOf(hourly);
	const isBorrowed = !hourly.months().some(month => overlapsMonth(filters.period, month));
	const unit = t('a day');
	return {
		view: 'site-hours',
		title: t('Through the day'),
		headline: hours
			? t('In {dates}, the {unit} a day in {hours} were {counts, list, 6}.', {
					dates,
					unit: unitName(filters),
					hours: describeHours(hours),
					counts: series.map(rows => at(grouped(sum(inHours(rows, hours), row => row.daily_average)), rows[0])),
				})
			: t('The busiest hour in {dates} was {hours, list, 6}.', {
					dates,
					hours: peaks.map(row => at(describeHours({from: row.hour, to: row.hour + 1}), row)),
				}),
		lacks: peaks.length === 0 && has(ridership, 'hourly') ? 'hours' : undefined,
		dates,
		basis: hourly,
		columns: [
			{key: 'hour', label: msg('Hour'), type: 'hour'},
			...splitColumns(page),
			averageColumn,
			shareColumn(msg("This hour's part of the day.")),
		],
		rows: series.flat().sort((a, b) => ((a.hour + 20) % 24) - ((b.hour + 20) % 24)),
		textRows: isSplit ? eachInText * series.length : undefined,
		chart: isSplit
			? {kind: 'line', x: 'hour', step: 'hour', series: [{value: 'daily_average'}], split: 'station', unit}
			: {kind: 'bars', label: 'hour', value: 'daily_average', unit},
		caveats: [
			...(peaks.length > 0 ? sourceRemarks(ridership, hourly).caveats : []),
			...caveatOn(ridership, 'hours'),
			...(isBorrowed ? [t('The period has no hourly data, so this is the nearest month that has.')] : []),
		],
		notes:
			peaks.length === 0
				? [lacking(ridership, 'hourly') ?? t('This needs hourly data, and there is none here.')]
				: hours
					? chosen(hours)
					: [],
	};
}

function growthOf({
	ridership,
	filters,
	isSplit,
	comparison,
	markOf,
}: Page): Pick<Answer, 'headline' | 'caveats' | 'lacks'> {
	if (!comparison)
		return {
			lacks: 'finding',
			headline: t('No earlier year has data for {dates}, so no change is given.', {
				dates: datesOf(ridership.select(filters)),
			}),
		};
	const stations = [...byStations(comparison)];
	const nameOf = (place: Place): string => ridership.stations.nameOf(place, filters.names);
	const marked = stations.filter(([place]) => markOf?.(place)).map(([place]) => nameOf(place));
	const changes = stations.flatMap(([place, pair]) =>
		percentChange(pair) === null ? [] : at(signedPercent(Number(percentChange(pair))), {station: nameOf(place)}),
	);
	const [baseline, dates] = comparison.days.dates.map(datesInWords);
	const {fairness} = changeValues(comparison);
	return {
		headline:
			isSplit && changes.length > 0
				? t(
						'From {baseline} to {dates}, {fairness, select, full {like for like} other {in month totals whose days cannot be matched}}: {changes, list, 6}.',
						{baseline, dates, fairness, changes},
					)
				: changeSentence(comparison, measureTitle(filters)),
		caveats: [
			...(marked.length > 0
				? [
						t(
							'Riders may only have changed gates at {marked, list, 4}, where a line came or went, or is not counted.',
							{marked},
						),
					]
				: []),
			...comparisonCaveats(comparison),
		],
	};
}

/** Over all the data, unless a period was asked for. */
export function trendPanel(page: Page, period: Period | undefined): Answer {
	const {ridership, filters, isSplit} = page;
	const selection = ridership.select({...filters, period}).withoutExcerpts();
	const months = selection.months();
	const step = months[months.length - 1] - months[0] < mostMonths ? 'month' : 'year';
	const [periodOf, spanOf] = step === 'year' ? [yearOf, spanOfYear] : [monthOf, spanOfMonth];
	const rows = seriesOf(page, footfall(ridership, selection, periodOf), part => part.period)
		.flatMap(({named, parts}) => parts.map(part => ({...part, named})))
		.sort((a, b) => a.key - b.key)
		.map(({key, named, days, daily_average}) => {
			const span = spanOf(key);
			const partial = days < leastShare.days * (span.to - span.from + 1) ? 'few days' : null;
			return {period: formatPeriod(span), ...named, days, daily_average, partial};
		});
	const drawn = {unit: t('a day'), mark: 'partial'};
	return {
		view: 'site-trend',
		title: t('Trend'),
		...growthOf(page),
		dates: datesOf(selection),
		basis: selection,
		columns: [
			{key: 'period', label: step === 'year' ? msg('Year') : msg('Month'), type: 'period', narrows: 'period'},
			...splitColumns(page),
			daysColumn,
			averageColumn,
			partialColumn,
		],
		rows,
		textRows: isSplit ? eachInText * page.site.places.size : undefined,
		legend: !isSplit && rows.some(row => row.partial) ? t('* Only some of the days have data.') : undefined,
		chart: isSplit
			? {kind: 'line', x: 'period', step, series: [{value: 'daily_average'}], split: 'station', ...drawn}
			: {kind: 'bars', label: 'period', value: 'daily_average', ...drawn},
	};
}

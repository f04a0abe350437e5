import {greatest, groups, least, range, rollup} from 'd3-array';
import {dayInWords, describePeriod} from '../../language/dates.ts';
import type {Message} from '../../language/messages.ts';
import {msg, t, words} from '../../language/messages.ts';
import {type Day, formatDay, formatMonth, mondayOf, monthOf, yearOf} from '../../model/calendar.ts';
import {UsageError} from '../../model/errors.ts';
import {gatesOf} from '../../model/network.ts';
import type {Chart, Row} from '../../model/panel.ts';
import type {Span} from '../../model/period.ts';
import {clip, parseSpan, spanOfMonth, spanOfYear} from '../../model/period.ts';
import {remembered} from '../../model/remembered.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import {changeOf} from '../comparing/baselines.ts';
import {percentChange, totalPair} from '../comparing/fair.ts';
import {changeSentence, changeValues, comparisonCaveats, levelSentence} from '../comparing/telling.ts';
import {isChosenDay, partialDays} from '../insights/days.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {areaNotes, byArea, withSetName} from './areas.ts';
import {datesOf, daysOfFewStops, latestMonthOf, leastShare, partialColumn} from './dates-covered.ts';
import {byKind, columnOfKind} from './groupings.ts';
import {ridershipView} from './ridership-view.ts';
import {seasonality} from './seasonality.ts';
import {type Figures, figureColumns, figuresOf, measureTitle, unitName} from './totals.ts';

interface TrendStep {
	of(day: Day): number;
	span(key: number): Span;
	format(key: number): string;
	label: Message;
}

const steps = {
	month: {of: monthOf, span: spanOfMonth, format: formatMonth, label: msg('Month')},
	day: {of: day => day, span: day => ({from: day, to: day}), format: formatDay, label: msg('Day##date')},
	week: {of: mondayOf, span: day => ({from: day, to: day + 6}), format: formatDay, label: msg('Week of')},
	year: {of: yearOf, span: spanOfYear, format: String, label: msg('Year')},
} satisfies Record<string, TrendStep>;

const [fewDays, fewStops, partDay] = words('partial', ['few days', 'few stops', 'part of a day']);

/** A row, with what it stands for. */
interface Point {
	span: Span;
	/** Its line, station or area, with `--split`. Null is the stations in no area, which no filter chooses. */
	series: string | null;
	row: Figures & {period: string; partial: string | null};
}

/** The filters that choose one series. */
function filtersOf(filters: NetworkFilters, series: string): NetworkFilters {
	return filters.split ? {...filters, [filters.split]: [series], split: undefined} : filters;
}

function pointsOf(ridership: Ridership, selection: Selection, filters: NetworkFilters, step: TrendStep): Point[] {
	const {split, days = 'all', season} = filters;
	const expectedDays = remembered((key: number): number => {
		const {from, to} = step.span(key);
		if (days === 'all' && !season) return to - from + 1;
		return range(from, to + 1).filter(day => isChosenDay({...filters, period: undefined}, day)).length;
	});
	const excerpts = daysOfFewStops(selection);
	// One line's file is an excerpt of the network, but all of that line.
	const excerptsOf = remembered((series: string | null): Set<number> => {
		const own =
			series !== null && excerpts.size > 0 ? daysOfFewStops(ridership.select(filtersOf(filters, series))) : excerpts;
		return new Set([...own].map(step.of));
	});
	const partial = partialDays(ridership, selection.grain);
	// Weeks of readings always begin and end within a day, which says nothing of their month.
	const partialIn = rollup(gatesOf(filters.network).isFromReadings ? [] : partial, own => own.length, step.of);
	const group = split === 'area' ? byArea(ridership, filters) : split && byKind[split](ridership, filters);
	return selection.totals<string | null, number>({group, period: step.of}).map(total => {
		const span = step.span(total.period);
		const isDay = span.from === span.to;
		const isShort = isDay
			? partial.has(span.from)
			: total.days - (partialIn.get(total.period) ?? 0) < leastShare.days * expectedDays(total.period);
		const mark = excerptsOf(total.group).has(total.period) ? fewStops : isShort ? (isDay ? partDay : fewDays) : null;
		// Ten years are thousands of days, and copying fields into each would take most of the time.
		const row = figuresOf(total, filters) as Point['row'];
		row.period = step.format(total.period);
		row.partial = mark;
		if (split) Object.assign(row, {[split]: total.group});
		return {span, series: total.group, row};
	});
}

type Finding = Pick<Answer, 'headline' | 'caveats' | 'notes'>;

const sizeOf = ({row}: Point): number => row.daily_average;

/** The rows that are whole; failing that, those with all the stops; failing that, all. */
function soundest(points: Point[]): Point[] {
	const whole = points.filter(({row}) => row.partial === null);
	return [whole, points.filter(({row}) => row.partial !== fewStops)].find(own => own.length > 0) ?? points;
}

function extremes(points: Point[], filters: NetworkFilters, dates: string): string {
	const [most, fewest] = [greatest(points, sizeOf), least(points, sizeOf)] as Point[];
	const values = {dates, unit: unitName(filters), most: sizeOf(most), fewest: sizeOf(fewest)};
	const days = {busiest: dayInWords(most.span.from), quietest: dayInWords(fewest.span.from)};
	return filters.by === 'week'
		? t(
				'The busiest week in {dates} began on {busiest}, with {most, number} {unit} a day; the quietest on {quietest}, with {fewest, number}.',
				{...values, ...days},
			)
		: t(
				'The busiest day in {dates} was {busiest}, with {most, number} {unit}; the quietest was {quietest}, with {fewest, number}.',
				{...values, ...days},
			);
}

/** The latest month that has all its days, or else the latest row that is not marked. */
function latestOf(points: Point[], selection: Selection, {by = 'month'}: NetworkFilters): Point {
	const sound = soundest(points);
	const month = by === 'month' ? latestMonthOf(selection) : undefined;
	const latest = greatest(sound, ({span}) => span.from) as Point;
	// Where several years with gaps follow it, the last whole one is old news.
	const newest = greatest(
		points.filter(({row}) => row.partial !== fewStops),
		({span}) => span.from,
	);
	if (by === 'year' && newest && yearOf(newest.span.from) > yearOf(latest.span.from) + 1) return newest;
	return sound.find(({span}) => monthOf(span.from) === month) ?? latest;
}

function ofOneSeries(ridership: Ridership, selection: Selection, filters: NetworkFilters, points: Point[]): Finding {
	const {by = 'month'} = filters;
	const sound = soundest(points);
	if (by !== 'month' && by !== 'year' && sound.length > 1)
		return {headline: extremes(sound, filters, datesOf(selection))};
	const latest = latestOf(points, selection, filters);
	const span = clip(latest.span, filters.period);
	const comparison = changeOf(ridership, filters, span);
	return {
		headline: levelSentence(filters, sizeOf(latest), datesOf(selection.within(span)), comparison),
		caveats: comparison && comparisonCaveats(comparison),
	};
}

/** With more series than this, their notes would bury the rest. */
const mostSeries = 30;

function ofEachSeries(ridership: Ridership, selection: Selection, filters: NetworkFilters, drawn: Point[]): Finding {
	const {by = 'month'} = filters;
	// One day or week says little of which series is the larger.
	const points = by === 'month' || by === 'year' ? drawn : pointsOf(ridership, selection, filters, steps.month);
	const {span} = latestOf(points, selection, {...filters, by: by === 'year' ? by : 'month'});
	const latest = points
		.filter((point): point is Point & {series: string} => point.span.from === span.from && point.series !== null)
		.sort((a, b) => sizeOf(b) - sizeOf(a));
	if (latest.length === 0) return {headline: t('None of these stations is in an area.')};
	const [dates, unit] = [datesOf(selection.within(span)), unitName(filters)];
	const [first, last] = [latest[0], latest[latest.length - 1]];
	const comparison = changeOf(ridership, filters, clip(span, filters.period));
	const groupOf = byKind[filters.split ?? 'line'](ridership, filters);
	const parts = (comparison?.kept ?? []).flatMap(kept =>
		[groupOf(kept.gate.stop)].flat().map(series => ({...kept, series})),
	);
	const pairs = rollup(parts, totalPair, ({series}) => series);
	const noteOn = ({series, row}: Point & {series: string}): string => {
		const pair = pairs.get(series);
		const level = t('{series}: {count, number} {unit} a day in {dates}.', {
			series,
			count: row.daily_average,
			unit,
			dates,
		});
		return comparison && pair && percentChange(pair) !== null
			? `${level} ${changeSentence(comparison, measureTitle(filters), pair)}`
			: level;
	};
	return {
		headline:
			first === last
				? noteOn(first)
				: t(
						'In {dates}, {first} had the most {unit} a day ({most, number}) and {last} the fewest ({fewest, number}).',
						{
							dates,
							unit,
							first: first.series,
							most: sizeOf(first),
							last: last.series,
							fewest: sizeOf(last),
						},
					),
		notes: first !== last && latest.length <= mostSeries ? latest.map(noteOn) : [],
	};
}

function partialCaveats(points: Point[]): string[] {
	const spans = rollup(
		points.filter(({row}) => row.partial !== null),
		([{span}]) => span,
		({span}) => span.from,
	);
	const periods = [...spans.values()].map(span => describePeriod(span));
	return periods.length > 0
		? [t('Marked, since only some days or stops have data: {periods, list, 6}.', {periods})]
		: [];
}

/** Dozens of areas need an order. The stations in none come last. */
function largestSeriesFirst(points: Point[]): Point[] {
	return groups(points, ({series}) => series)
		.map(([series, own]) => ({own, size: series === null ? -1 : sizeOf(own[own.length - 1])}))
		.sort((a, b) => b.size - a.size)
		.flatMap(({own}) => own);
}

function monthsByArea(filters: NetworkFilters): NetworkFilters {
	if ((filters.split ?? 'area') === 'area') return {...filters, by: 'month', split: 'area'};
	throw new UsageError(t('--by area draws a series for each area, so it cannot honour --split.'), t('Leave one out.'));
}

export const trend = ridershipView({
	name: 'trend',
	question: 'size',
	summary: msg('Ridership over time'),
	needs: ['daily', 'hourly'],
	groupings: ['month', 'day', 'week', 'year', 'calendar', 'month-of-year', 'area'],
	alsoAccepts: ['split'],
	answer(ridership, given, data) {
		const filters = given.by === 'area' ? monthsByArea(given) : given;
		const {by = 'month', split} = filters;
		const step = (by === 'calendar' ? 'day' : by) as keyof typeof steps;
		const isFine = step === 'day' || step === 'week';
		// Where only months have hours, adding them up by day says so.
		const isByDay = isFine && (ridership.hasHoursByDay || !(filters.hours || filters.daypart));
		const selection = isByDay ? ridership.byDay(filters) : ridership.select(filters);
		if (by === 'month-of-year') return {...seasonality(selection, filters), selection};

		const points = pointsOf(ridership, selection, filters, steps[step]);
		const {
			headline,
			caveats = [],
			notes,
		} = points.length > 0
			? (split ? ofEachSeries : ofOneSeries)(ridership, selection, filters, points)
			: ({} as Finding);
		const changeAt = remembered((row: Row): string | undefined => {
			if (split && row[split] === null) return undefined;
			const own = filtersOf(filters, String(row[split ?? '']));
			const comparison = data.read(() => changeOf(ridership, own, clip(parseSpan(String(row.period)), filters.period)));
			if (!comparison || percentChange(comparison.whole) === null) return undefined;
			const {size, baseline, fairness} = changeValues(comparison);
			return t('{size, percent, signed} on {baseline}{fairness, select, full {} other {, days not matched}}', {
				size,
				baseline,
				fairness,
			});
		});
		const unit = t('a day');
		const chart: Chart =
			by === 'calendar' && !split
				? {kind: 'calendar', date: 'period', value: 'daily_average', unit}
				: {
						kind: 'line',
						x: 'period',
						step,
						series: [{value: 'daily_average'}],
						split,
						unit,
						mark: 'partial',
						changeAt: isFine ? undefined : changeAt,
					};
		const title = t(
			'{step, select, day {{measure} by day} week {{measure} a day, by week} year {{measure} a day, by year} other {{measure} a day, by month}}',
			{step, measure: measureTitle(filters)},
		);
		return {
			title: split === 'area' ? withSetName(title, ridership, filters) : title,
			headline,
			columns: [
				{key: 'period', label: steps[step].label, type: 'period', narrows: step === 'week' ? 'week' : 'period'},
				...(split ? [columnOfKind[split]] : []),
				...figureColumns(filters),
				partialColumn,
			],
			rows: (split === 'area' ? largestSeriesFirst(points) : points).map(({row}) => row),
			topBy: 'daily_average',
			chart,
			caveats: [...caveats, ...partialCaveats(points)],
			notes: split === 'area' ? [...(notes ?? []), ...areaNotes(ridership, selection)] : notes,
			selection,
		};
	},
});

// What a list of stations can show beside each bar: the fair change, and the shape of the day or of the year.
import {range, rollup} from 'd3-array';
import {datesInWords, monthInWords} from '../../language/dates.ts';
import {t} from '../../language/messages.ts';
import {daysIn, monthOf, yearOf} from '../../model/calendar.ts';
import {clockTime} from '../../model/hours.ts';
import type {BarChart, Column, Row} from '../../model/panel.ts';
import type {Span} from '../../model/period.ts';
import type {Place, Stop} from '../../model/place.ts';
import {remembered} from '../../model/remembered.ts';
import {needsDays, type Ridership} from '../../query/ridership.ts';
import {measured, type Selection} from '../../query/selection.ts';
import {type Comparison, percentChange, totalPair} from '../comparing/fair.ts';
import {changeColumn, gatesColumn, gatesMarker} from '../comparing/telling.ts';
import type {NetworkFilters} from '../view.ts';
import {datesOf, leastShare, yearUpTo} from './dates-covered.ts';
import {has} from './lacking.ts';

/** An addition to a list whose rows each stand for a key. */
export interface Beside<Key> {
	columns: Column[];
	chart: Partial<BarChart>;
	fieldsOf(key: Key, place?: Place): Row;
	/** Its dates, which need not be those of the bars. */
	legend?: string;
}

const nothing: Beside<unknown> = {columns: [], chart: {}, fieldsOf: () => ({})};

export function changesBeside<Key>(
	ridership: Ridership,
	comparison: Comparison | undefined,
	keyOf: (stop: Stop) => Key | undefined,
): Beside<Key> {
	if (!comparison) return nothing;
	const pairs = rollup(comparison.kept, totalPair, ({gate}) => keyOf(gate.stop));
	const markOf = gatesMarker(ridership, comparison);
	const [before, after] = comparison.days.dates;
	const [baseline, dates] = [before, after].map(datesInWords);
	const isYearBefore = Math.round((after[0] - before[0]) / 365) === 1 && comparison.days.isSameSeason;
	const years = [...new Set([before[0], before[before.length - 1]].map(yearOf))].join('–');
	return {
		columns: [changeColumn(comparison), {...gatesColumn, isDetail: false}],
		chart: {
			aside: {
				value: 'change_pct',
				mark: 'gates',
				label: isYearBefore ? t('in a year##the change') : t('on {baseline}##a change', {baseline: years}),
			},
		},
		fieldsOf: (key, place) => ({change_pct: percentChange(pairs.get(key)), gates: place ? markOf(place) : null}),
		legend: t(
			'The change is from {baseline} to {dates}. A chart marks it with * where riders may only have changed gates.',
			{
				baseline,
				dates,
			},
		),
	};
}

type Average<Key> = {key: Key; at: number; value: number};

function stripOf<Key>(
	kind: 'hours' | 'months',
	slots: Array<{at: number; label: string}>,
	averages: Array<Average<Key>>,
): Beside<Key> {
	const cells = new Map(slots.map(({at, label}) => [at, {key: `${kind}_${at}`, label}]));
	const fieldsOf = remembered((_: Key): Row => ({}));
	for (const {key, at, value} of averages) {
		const cell = cells.get(at);
		if (cell) fieldsOf(key)[cell.key] = value;
	}
	return {columns: [], chart: {strip: {kind, cells: [...cells.values()]}}, fieldsOf};
}

/** The hours of the service day in which anyone rides, where the files have them for these filters. */
export function hoursBeside<Key>(
	ridership: Ridership,
	{filters: own}: Selection,
	keyOf: (stop: Stop) => Key | undefined,
): Beside<Key> {
	const filters = {...own, hours: undefined, daypart: undefined};
	if (!has(ridership, 'hourly') || (needsDays(filters) && !ridership.hasHoursByDay)) return nothing;
	const selection = ridership.hourly(filters);
	const averages = selection
		.totals({group: keyOf, hour: hour => hour})
		.map(total => ({key: total.group, at: total.hour, value: measured(total, filters.measure) / total.days}));
	const day = range(24).map(index => (index + 4) % 24);
	const busiest = averages.reduce((most, {value}) => Math.max(most, value), 0);
	const isRidden = (hour: number): boolean => averages.some(({at, value}) => at === hour && value > busiest / 500);
	const hours = day.slice(day.findIndex(isRidden), day.findLastIndex(isRidden) + 1);
	if (hours.length < 2) return nothing;
	return {
		...stripOf(
			'hours',
			hours.map(at => ({at, label: clockTime(at)})),
			averages,
		),
		legend: t("Where a chart shades the hours, they are those of {dates}, each station's on its own scale.", {
			dates: datesOf(selection),
		}),
	};
}

/** The twelve months up to the end of a period. */
export function monthsBeside<Key>(
	ridership: Ridership,
	filters: NetworkFilters,
	period: Span,
	keyOf: (stop: Stop) => Key | undefined,
): Beside<Key> {
	const last = monthOf(period.to);
	const selection = ridership.select({...filters, period: yearUpTo(last)});
	if (selection.months().length < 3) return nothing;
	const averages = selection
		.totals({group: keyOf, period: monthOf})
		// Two workdays would stand out as the busiest month.
		.filter(total => total.days >= leastShare.days * daysIn(total.period))
		.map(total => ({key: total.group, at: total.period, value: measured(total, filters.measure) / total.days}));
	const cells = range(selection.months()[0], last + 1).map(at => ({at, label: monthInWords(at)}));
	return {
		...stripOf('months', cells, averages),
		legend: t(
			"Where a chart has small bars, they are the months of {dates}, each station's on its own scale, which does not start at zero.",
			{
				dates: datesOf(selection),
			},
		),
	};
}

// `--summary --by figure`: what someone should know of a period in five seconds.
import {greatest} from 'd3-array';
import {dated, datesInWords} from '../../language/dates.ts';
import {msg, t, words} from '../../language/messages.ts';
import {hasDays} from '../../model/grain.ts';
import {clockTime} from '../../model/hours.ts';
import type {Column, Row} from '../../model/panel.ts';
import {unitOf} from '../../model/period.ts';
import {grouped} from '../../model/wording.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured, type Selection} from '../../query/selection.ts';
import {type Comparison, percentChange} from '../comparing/fair.ts';
import {has} from '../ridership/lacking.ts';
import {figuresOf, unitName} from '../ridership/totals.ts';
import type {NetworkFilters} from '../view.ts';

const [level, change, recovery, busiestDay, busiestHour] = words('figure', [
	'level',
	'change',
	'recovery',
	'busiest-day',
	'busiest-hour',
]);

export const keyFigureColumns: Column[] = [
	{key: 'figure', label: msg('Kind##of figure'), type: 'text', words: 'figure', isForPrograms: true},
	{key: 'text', label: msg('Figure'), type: 'text'},
	{key: 'meaning', label: msg('What it is'), type: 'text'},
	{
		key: 'value',
		label: msg('Value'),
		type: 'decimal',
		isForPrograms: true,
		definition: msg('A daily average, a change or an index in per cent, or the count of the busiest day or hour.'),
	},
];

function changeRow(comparison: Comparison | undefined): Row[] {
	const value = percentChange(comparison?.whole);
	if (!comparison || value === null) return [];
	const arrow = Math.abs(value) < 0.05 ? '' : value > 0 ? '▲ ' : '▼ ';
	const meaning = t('on {baseline}##a change', {baseline: datesInWords(comparison.days.dates[0])});
	return [{figure: change, text: `${arrow}${Math.abs(value).toFixed(1)}%`, meaning, value}];
}

function recoveryRow(comparison: Comparison | undefined): Row[] {
	const percent = percentChange(comparison?.whole);
	if (!comparison || percent === null) return [];
	const meaning = t('of {baseline}##an index', {baseline: datesInWords(comparison.days.dates[0])});
	return [{figure: recovery, text: `${Math.round(100 + percent)}%`, meaning, value: 100 + percent}];
}

function busiestDayRow(selection: Selection, {measure}: NetworkFilters): Row[] {
	const days = hasDays(selection.grain) ? selection.totals({period: day => day}) : [];
	const day = days.length > 1 ? greatest(days, total => measured(total, measure)) : undefined;
	if (!day) return [];
	const text = dated(t('%a %-d %b##a day of the period'), day.period);
	return [{figure: busiestDay, text, meaning: t('busiest day'), value: measured(day, measure)}];
}

/** Only from hours of the same dates and stations. */
function busiestHourRow(ridership: Ridership, selection: Selection, filters: NetworkFilters): Row[] {
	if (!has(ridership, 'hourly') || (!ridership.hasHoursByDay && !isOfWholeMonths(filters))) return [];
	const hourly = ridership.hourly(filters);
	if (hourly.days().length < selection.days().length || !ridership.isAsWide(hourly, selection)) return [];
	const hour = greatest(hourly.totals({hour: each => each}), total => measured(total, filters.measure));
	if (!hour) return [];
	const value = measured(hour, filters.measure) / hour.days;
	return [{figure: busiestHour, text: clockTime(hour.hour), meaning: t('busiest hour'), value}];
}

const isOfWholeMonths = ({period = {}}: NetworkFilters): boolean => unitOf(period) !== 'day';

export function keyFigures(
	ridership: Ridership,
	filters: NetworkFilters,
	selection: Selection,
	comparisons: {change?: Comparison; recovery?: Comparison},
): Row[] {
	const [total] = selection.totals();
	if (!total) return [];
	const value = figuresOf(total, filters).daily_average;
	return [
		{figure: level, text: grouped(Math.round(value)), meaning: t('{unit} a day', {unit: unitName(filters)}), value},
		...changeRow(comparisons.change),
		...recoveryRow(comparisons.recovery),
		...busiestHourRow(ridership, selection, filters),
		...busiestDayRow(selection, filters),
	];
}

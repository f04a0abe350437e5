// `--heatmap --by weekday`.

import {greatest} from 'd3-array';
import {msg, t} from '../../language/messages.ts';
import {weekdayNames, weekdayOf} from '../../model/calendar.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured, type Selection} from '../../query/selection.ts';
import {partialDays} from '../insights/days.ts';
import type {NetworkFilters} from '../view.ts';
import {hourColumn} from './by-hour.ts';
import {datesOf} from './dates-covered.ts';
import {lacking} from './lacking.ts';
import {lately} from './leader.ts';
import type {Summed} from './ridership-view.ts';
import {measureTitle, unitName} from './totals.ts';
import {hourName} from './travel-advice.ts';
import {fullName, tiltCaveats, weekdayColumn} from './weekday.ts';

type Cell = {weekday: string; hour: number; daily_average: number; day: number};

function cellsOf(selection: Selection): Cell[] {
	return selection
		.totals({period: weekdayOf, hour: hour => hour})
		.sort((a, b) => a.period - b.period)
		.map(({period: day, hour, ...total}) => ({
			weekday: weekdayNames[day],
			hour,
			daily_average: measured(total, selection.filters.measure) / total.days,
			day,
		}));
}

function busiestOf(cells: Cell[]): {day: string; hour: string; average: number} | undefined {
	const cell = greatest(cells, each => each.daily_average);
	return cell && {day: fullName(cell.day), hour: hourName(cell.hour), average: cell.daily_average};
}

function headlineOf(selection: Selection, filters: NetworkFilters, cells: Cell[]): string | undefined {
	const busiest = busiestOf(cells);
	if (!busiest) return undefined;
	const own = {...busiest, unit: unitName(filters), dates: datesOf(selection)};
	if (busiest.average === 0) return t('No {unit} were counted in {dates}.', own);
	const latest = lately(selection, part => busiestOf(cellsOf(part)));
	return latest
		? t(
				'The busiest hour of the week in {dates} was {day} {hour}, with {average, number} {unit} on average; in {latest} it was {otherDay} {otherHour}, with {recent, number}.',
				{...own, latest: latest.dates, otherDay: latest.day, otherHour: latest.hour, recent: latest.average},
			)
		: t('The busiest hour of the week in {dates} was {day} {hour}, with {average, number} {unit} on average.', own);
}

export function weekByHour(ridership: Ridership, filters: NetworkFilters): Summed {
	const measure = measureTitle(filters);
	const title = t('{measure} by day of the week and hour', {measure});
	const definition = msg('{measure} in this hour, divided by the dates of this weekday that have data.', {measure});
	const columns = [
		weekdayColumn,
		hourColumn,
		{key: 'daily_average', label: msg('A day'), type: 'count', definition} as const,
	];
	const lack = lacking(ridership, 'hoursByDay');
	if (lack) return {title, columns, rows: [], notes: [lack]};
	const all = ridership.at('day-hour', filters, 'hourly');
	// The hours that a day lacks would pass for empty ones.
	const whole = all.days().filter(day => !partialDays(ridership, all.grain).has(day));
	const selection = whole.length > 0 && whole.length < all.days().length ? all.on(new Set(whole)) : all;
	const rows = cellsOf(selection);
	return {
		title,
		headline: headlineOf(selection, filters, rows),
		columns,
		rows,
		topBy: 'daily_average',
		chart: {
			kind: 'heatmap',
			row: 'weekday',
			cells: {column: 'hour', value: 'daily_average'},
			scale: filters.scale ?? 'absolute',
			unit: t('a day'),
		},
		caveats: tiltCaveats(ridership, selection, filters),
		legend: t('The hours after midnight are in the row of the date that the files give them.'),
		notes: selection === all ? [] : [t('Days of which the files have only a part are left out.')],
		selection,
	};
}

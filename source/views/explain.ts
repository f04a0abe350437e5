import {type Day, formatDay, monthNames, monthOf, monthOfYear, runsOf} from '../model/calendar.ts';
import type {Filters} from '../model/filters.ts';
import {compareNames} from '../model/names.ts';
import type {RidershipNetwork} from '../model/network.ts';
import type {Resolution} from '../model/packed-month.ts';
import type {Column, Panel, Row} from '../model/panel.ts';
import type {Ridership} from '../model/ridership.ts';
import type {Selection} from '../model/selection.ts';
import {counted, listed} from '../model/wording.ts';
import type {Data} from '../store/data.ts';
import {filesBehindCounts} from '../store/provenance.ts';
import {narrowing} from './explain-row.ts';
import {describeMonths} from './ridership/ridership-view.ts';

export interface Section {
	label: string;
	paragraphs: string[];
}

const hourlyViews = ['hourly', 'heatmap', 'rush', 'netflow', 'seasons'];
/** Each of these views' rows is a plain sum of stored counts. The others state their method in their notes. */
const summingViews = [...hourlyViews, 'trend', 'lines', 'ranking', 'weekday', 'transfers', 'contribution', 'map'];

function resolutionOf(ridership: Ridership, {view, filters}: Panel, row: Row): Resolution | undefined {
	if (view === 'coverage') return String(row.dataset).endsWith('hourly') ? 'hourly' : 'daily';
	if (hourlyViews.includes(view)) return 'hourly';
	return summingViews.includes(view) ? ridership.select(filters).resolution : undefined;
}

function daysOf(ridership: Ridership, selection: Selection, row: Row): Day[] {
	const isMonthly = selection.resolution === 'hourly' && !ridership.hasHoursByDay;
	const months = new Set(selection.months());
	const days = isMonthly
		? ridership.days('hourly').filter(day => months.has(monthOf(day)))
		: selection.totals({period: day => day}).map(total => total.period);
	// A row of --by month-of-year is that month in every year.
	const month = (monthNames as readonly unknown[]).indexOf(row.period) + 1;
	return month > 0 ? days.filter(day => monthOfYear(monthOf(day)) === month) : days;
}

function describeDays(days: Day[]): string {
	const runs = runsOf(days).map(run => [...new Set(run)].map(formatDay).join(' to '));
	const months = [...new Set(days.map(monthOf))];
	return runs.length <= 8
		? `${counted(days.length, 'day')}: ${listed(runs)}.`
		: `${counted(days.length, 'day')} in ${describeMonths(months)}.`;
}

function describeFiles(paths: string[]): Section {
	const shown =
		paths.length > 8
			? [...paths.slice(0, 4), `… ${counted(paths.length - 7, 'more file')} …`, ...paths.slice(-3)]
			: paths;
	return {label: paths.length === 1 ? 'File' : 'Files', paragraphs: shown};
}

function countsBehind(data: Data, network: RidershipNetwork, panel: Panel, row: Row): Section[] {
	const ridership = data.ridership(network);
	const resolution = resolutionOf(ridership, panel, row);
	if (!resolution) return [];
	const filters: Filters = {...panel.filters, ...narrowing(panel, row)};
	const selection = ridership[resolution](filters);
	const days = daysOf(ridership, selection, row);
	const stops = selection.totals({group: stop => stop}).map(total => total.group);
	const names = stops.map(stop => `${stop.name} (${stop.line})`).sort(compareNames);
	const paths = filesBehindCounts(
		data.db,
		network,
		resolution,
		days,
		stops.map(stop => stop.id),
	);
	const files = describeFiles(paths);
	return [
		{label: 'Days', paragraphs: [describeDays(days)]},
		{label: 'Stops', paragraphs: [`${counted(stops.length, 'stop')}, as the files spell them: ${listed(names, 12)}.`]},
		network === 'nyc' ? {...files, paragraphs: ['Those with readings in these months:', ...files.paragraphs]} : files,
	];
}

/** How one cell of a panel was made: its definition, and the days, stops and files that were added up. */
export function explain(data: Data, panel: Panel, row: Row, column: Column): Section[] {
	const {network} = panel.filters;
	return [
		{label: 'Definition', paragraphs: column.definition ? [column.definition] : []},
		...(network && network !== 'nl' ? data.read(() => countsBehind(data, network, panel, row)) : []),
		{label: 'Notes', paragraphs: panel.notes},
	].filter(section => section.paragraphs.length > 0);
}

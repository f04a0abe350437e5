import {describeDays, describeMonths} from '../language/dates.ts';
import {say, t} from '../language/messages.ts';
import {type Day, monthNames, monthOf, monthOfYear, runsOf, seasons} from '../model/calendar.ts';
import type {Filters} from '../model/filters.ts';
import {hasDays} from '../model/grain.ts';
import {type DayType, dayTypes} from '../model/holidays.ts';
import {dayparts} from '../model/hours.ts';
import {compareNames} from '../model/names.ts';
import {networkOf} from '../model/network.ts';
import type {Cell, Column, Panel, Row} from '../model/panel.ts';
import {clip, parseSpan} from '../model/period.ts';
import type {Stop} from '../model/place.ts';
import type {Ridership} from '../query/ridership.ts';
import type {Selection} from '../query/selection.ts';
import type {Data} from '../store/data.ts';
import {filesBehindCounts} from '../store/datasets.ts';
import {periodsOf} from './comparing/baselines.ts';
import {comparePeriods} from './comparing/fair.ts';
import {datasetsOf} from './coverage.ts';
import {dayKinds, kindOf, partialDays} from './insights/days.ts';
import {ownViews} from './own-views.ts';
import {narrowedTo} from './ridership/narrow.ts';
import type {NetworkFilters, Sources} from './view.ts';

function dayTypeIn(cell: Cell): DayType | undefined {
	return dayTypes.find(type => type === String(cell).toLowerCase());
}

function filterFor({narrows, type}: Column, cell: Cell, within: Filters): Filters {
	const text = String(cell);
	switch (narrows) {
		case 'period':
			return {period: clip(parseSpan(text), within.period)};
		case 'week':
			return {period: clip({from: parseSpan(text).from, to: parseSpan(text).from + 6}, within.period)};
		case 'line':
		case 'route':
			return {[narrows]: type === 'lines' ? text.split(', ') : [text]};
		case 'station':
		case 'area':
		case 'category':
			return {[narrows]: [text]};
		case 'days':
			return dayTypeIn(cell) ? {days: dayTypeIn(cell)} : {};
		case 'hours':
			return typeof cell === 'number' ? {hours: {from: cell, to: cell + 1}} : {};
		case 'season':
			return seasons.some(season => season === text) ? ({season: text} as Filters) : {};
		case 'daypart':
			return dayparts.some(daypart => daypart === text) ? ({daypart: text} as Filters) : {};
		default:
			return {};
	}
}

/** The filters to add to a panel's own, to see only the data behind one of its rows. */
export function narrowing(panel: Panel, row: Row): Filters {
	const parts = panel.columns.map(column =>
		(row[column.key] ?? '') === '' ? {} : filterFor(column, row[column.key], panel.filters),
	);
	return Object.assign({}, ...parts);
}

/** None for a view whose rows are not sums of stored counts. Such a view's notes say what it rests on. */
function selectionsFor(ridership: Ridership, {view, basis}: Panel, row: Row, narrowed: Filters): Selection[] {
	if (basis)
		return [
			basis.grain ? ridership.at(basis.grain, narrowed, basis.resolution) : ridership[basis.resolution](narrowed),
		];
	if (view === 'coverage')
		return datasetsOf(ridership).flatMap(({dataset, grain}) =>
			dataset === row.dataset ? ridership.at(grain, narrowed) : [],
		);
	if (view !== 'compare' || !(row.station || row.area)) return [];
	const own = narrowed as NetworkFilters;
	const {selections, days} = comparePeriods(ridership, own, periodsOf(ridership, own));
	return selections.map((selection, side) => selection.on(new Set(days.strataOfDays[side].keys())));
}

function daysOf(ridership: Ridership, selection: Selection, row: Row): Day[] {
	const isMonthly = !hasDays(selection.grain);
	const months = new Set(isMonthly ? selection.totals({period: monthOf}).map(total => total.period) : []);
	const days = isMonthly
		? selection.days().filter(day => months.has(monthOf(day)))
		: selection.totals({period: day => day}).map(total => total.period);
	if (dayKinds.some(kind => kind === row.day)) return days.filter(day => kindOf(ridership.network, day) === row.day);
	// A row of --by month-of-year is that month in every year.
	const month = (monthNames as readonly unknown[]).indexOf(row.period) + 1;
	return month > 0 ? days.filter(day => monthOfYear(monthOf(day)) === month) : days;
}

/** As its file spells it, unless other names were asked for. */
function stopName({stations}: Ridership, {name, line, place}: Stop, {names = 'ko'}: Filters): string {
	return `${place.translations?.[names] ?? name} (${stations.lineName(line, names)})`;
}

function countSources(data: Data, ridership: Ridership, selection: Selection, {view}: Panel, row: Row): Sources {
	const leftOut = view.startsWith('site') ? partialDays(ridership, selection.grain) : new Set();
	const days = daysOf(ridership, selection, row).filter(day => !leftOut.has(day));
	const stops = selection.totals({group: stop => stop}).map(total => total.group);
	return {
		days,
		stops: stops.map(stop => stopName(ridership, stop, selection.filters)),
		paths: filesBehindCounts(
			data.db,
			ridership.network,
			selection.grain,
			days,
			stops.map(stop => stop.id),
		),
	};
}

function sourcesOf(data: Data, panel: Panel, row: Row): Sources[] {
	const {network} = panel.filters;
	const filters = panel.basis?.filters ?? panel.filters;
	const narrowed = {...filters, ...narrowing({...panel, filters}, row)};
	// No filter chooses the stations that are in no area.
	if (network === undefined || panel.columns.some(({narrows, key}) => narrows === 'area' && row[key] === null))
		return [];
	const own = ownViews.get(network)?.insteadOfCounts;
	if (own) return [own.sources(data, panel, row, narrowed)];
	const ridership = narrowedTo(data.ridership(network), {...narrowed, network});
	return selectionsFor(ridership, panel, row, narrowed).map(selection =>
		countSources(data, ridership, selection, panel, row),
	);
}

export interface Section {
	label: string;
	paragraphs: string[];
}

function tellDays(days: Day[]): string[] {
	const count = days.length;
	if (count === 0) return [];
	return runsOf(days).length <= 8
		? [t('{count, plural, one {# day} other {# days}}: {days}.', {count, days: describeDays(days)})]
		: [t('{count, number} days in {months}.', {count, months: describeMonths([...new Set(days.map(monthOf))])})];
}

function describeStops(all: string[]): string[] {
	const [count, stops] = [all.length, all.sort(compareNames)];
	return count > 0 ? [t('{count, plural, one {# stop} other {# stops}}: {stops, list, 12}.', {count, stops})] : [];
}

/** How one cell of a panel was made: its definition, and the days, stops and files that were added up. */
export function explain(data: Data, panel: Panel, row: Row, column: Column): Section[] {
	const sources = data.read(() => sourcesOf(data, panel, row));
	const all = (key: 'stops' | 'paths'): string[] => [...new Set(sources.flatMap(each => each[key]))];
	const paths = all('paths');
	const {network} = panel.filters;
	const heading =
		network && networkOf(network).gates?.isFromReadings
			? t('{count, number} files with readings in these months:', {count: paths.length})
			: t('{count, number} files in all:', {count: paths.length});
	return [
		{label: t('Definition'), paragraphs: column.definition ? [say(column.definition)] : []},
		{label: t('Days##which were added up'), paragraphs: sources.flatMap(({days}) => tellDays(days))},
		{label: t('Notes'), paragraphs: panel.notes},
		// The long lists go last, since a pane sends people here for the rest of its notes.
		{label: t('Stops##which were added up'), paragraphs: describeStops(all('stops'))},
		{label: t('Files'), paragraphs: paths.length > 1 ? [heading, ...paths] : paths},
	].filter(section => section.paragraphs.length > 0);
}

import {rollup, sum} from 'd3-array';
import {describeMonths, describePeriod} from '../../language/dates.ts';
import {listed, say} from '../../language/messages.ts';
import {formatMonth, monthOf, weekdayNames} from '../../model/calendar.ts';
import {gatesOf} from '../../model/network.ts';
import type {Cell, Column, Row} from '../../model/panel.ts';
import {clip, type Period, spanOfMonth} from '../../model/period.ts';
import type {Place, Stop} from '../../model/place.ts';
import {counted, grouped, signedPercent} from '../../model/wording.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured, Selection} from '../../query/selection.ts';
import type {Data} from '../../store/data.ts';
import {byLine, lineColumn, stationColumn} from '../ridership/groupings.ts';
import {caveatOn, ridershipView} from '../ridership/ridership-view.ts';
import {measureTitle} from '../ridership/totals.ts';
import type {Answer, NetworkFilters, View} from '../view.ts';
import {scopeOf} from './days.ts';
import {
	type Comparison,
	leastPresence,
	likeForLike,
	type Pair,
	type Periods,
	periodsOf,
	type Selections,
	type Side,
	selectionsOf,
	sideOf,
	totalPair,
	weightedAverage,
} from './like-for-like.ts';

/** One row's daily averages, and how much of an average day they stand for. */
export interface Change extends Pair {
	label: Cell;
	weight: number;
}

export interface Changes {
	column: Column;
	changes: Change[];
	stations: Comparison<Place>;
}

const largestFirst = (changes: Change[]): Change[] =>
	changes.sort((a, b) => Math.abs(b.after - b.before) - Math.abs(a.after - a.before));

function byLines(ridership: Ridership, filters: NetworkFilters, selections: Selections): Change[] {
	// A line's new platform at an old station is an opening too, so the unit is a station on one line.
	const linesOf = byLine(ridership, filters);
	const units = new Map<string, {lines: string[]}>();
	const unitOf = (stop: Stop): {lines: string[]} => {
		const lines = linesOf(stop);
		const key = `${ridership.stations.nameOf(stop.place)} ${lines}`;
		const unit = units.get(key) ?? {lines};
		units.set(key, unit);
		return unit;
	};
	const {earlier, later, kindOfDay} = selections;
	const {kept} = likeForLike(sideOf(earlier, unitOf, kindOfDay), sideOf(later, unitOf, kindOfDay));
	// Gates that serve several lines are shared evenly, so that the lines add up to the whole.
	const parts = [...kept].flatMap(([{lines}, {before, after}]) =>
		lines.map(line => ({line, before: before / lines.length, after: after / lines.length})),
	);
	return largestFirst(
		[...rollup(parts, totalPair, part => part.line)].map(([label, pair]) => ({label, weight: 1, ...pair})),
	);
}

function byHours({earlier, later, kindOfDay}: Selections, {kept, weights}: Comparison<Place>): Change[] {
	const averages = (selection: Selection): Map<number, number> => {
		const group = (stop: Stop): Place | undefined => (kept.has(stop.place) ? stop.place : undefined);
		const hours = new Map<number, number>();
		for (const total of selection.totals({group, period: kindOfDay, hour: hour => hour})) {
			const part = ((weights.get(total.period) ?? 0) * measured(total, selection.filters.measure)) / total.days;
			hours.set(total.hour, (hours.get(total.hour) ?? 0) + part);
		}
		return hours;
	};
	const before = averages(earlier);
	return [...averages(later)].map(([hour, after]) => ({label: hour, weight: 1, before: before.get(hour) ?? 0, after}));
}

/** The like-for-like change of each station, line, weekday or hour. */
function changesOf(ridership: Ridership, filters: NetworkFilters, selections: Selections): Changes {
	const [earlier, later] = [selections.earlier, selections.later].map(selection =>
		sideOf(selection, stop => stop.place, selections.kindOfDay),
	);
	const stations = likeForLike(earlier, later);
	const {kept, weights} = stations;
	if (filters.by === 'line') return {column: lineColumn, changes: byLines(ridership, filters, selections), stations};
	if (filters.by === 'hour') {
		const column: Column = {key: 'hour', label: 'Hour', type: 'hour', narrows: 'hours'};
		return {column, changes: byHours(selections, stations), stations};
	}
	if (filters.by === 'weekday') {
		const kinds = kept.size > 0 ? [...weekdayNames, 'Holiday'].filter(kind => weights.has(kind)) : [];
		const changes = kinds.map(kind => {
			const only = new Map([[kind, 1]]);
			const pairs = [...kept.keys()].map(place => ({
				before: weightedAverage(earlier.units.get(place), only),
				after: weightedAverage(later.units.get(place), only),
			}));
			return {label: kind, weight: weights.get(kind) ?? 0, ...totalPair(pairs)};
		});
		return {column: {key: 'weekday', label: 'Day', type: 'text', narrows: 'days'}, changes, stations};
	}
	const changes = [...kept].map(([place, pair]) => ({
		label: ridership.stations.nameOf(place, filters.names),
		weight: 1,
		...pair,
	}));
	return {column: stationColumn, changes: largestFirst(changes), stations};
}

const columns: Column[] = [
	{key: 'period', label: 'Month', type: 'period', narrows: 'period'},
	{key: 'index', label: 'Index', type: 'decimal', digits: 1, definition: '100 × after ÷ before.'},
	{
		key: 'before',
		label: 'Before',
		type: 'count',
		definition: "The base period's daily average, for this month's stations and mix of days.",
	},
	{key: 'after', label: 'After', type: 'count', definition: "This month's daily average at the same stations."},
	{key: 'stations', label: 'Stations', type: 'count', isDetail: true, definition: 'The stations present in both.'},
];

/** `--compare A --by month`: each month of the period against A, which is 100. */
function recovery(ridership: Ridership, filters: NetworkFilters, base: Period, data: Data): Answer {
	const {network, days, hours, daypart, season} = filters;
	const key = JSON.stringify([network, scopeOf(filters), base, days, hours, daypart, season]);
	const {earlier, later, kindOfDay, isMixMatched} = selectionsOf(ridership, filters, {
		earlier: base,
		later: filters.period ?? {},
	});
	const known = data.cached(`recovery ${key} ${later.resolution}`, () => new Map<string, Row | undefined>());
	const sideFor = (selection: Selection): Side<Place> => sideOf(selection, stop => stop.place, kindOfDay);
	const months = ridership.source.months(later.grain, later.resolution, ridership.category);
	let baseSide: Side<Place> | undefined;
	const rowOf = (period: string, span: Period): Row | undefined => {
		baseSide ??= sideFor(earlier);
		const month = new Selection(network, later.grain, later.resolution, later.stops, months, {
			...filters,
			period: span,
		});
		const {kept} = likeForLike(baseSide, sideFor(month));
		const {before, after} = totalPair(kept.values());
		return before > 0 ? {period, index: (100 * after) / before, before, after, stations: kept.size} : undefined;
	};
	const rows = later.months().flatMap((month): Row[] => {
		const span = clip(spanOfMonth(month), filters.period);
		const dates = `${span.from} ${span.to}`;
		if (!known.has(dates)) known.set(dates, rowOf(formatMonth(month), span));
		const row = known.get(dates);
		return row ? [row] : [];
	});
	const mix = isMixMatched
		? 'at the same mix of workdays, weekends and holidays'
		: 'from month totals, whatever their mix of days';
	const method = `Each month against all of ${describePeriod(base)}, for the stations present in both, ${mix}.`;
	return {
		title: `${measureTitle(filters)} by month, ${describePeriod(base)} = 100`,
		columns,
		rows,
		topBy: 'index',
		chart: {kind: 'line', x: 'period', step: 'month', series: [{value: 'index'}], baseline: 100},
		notes: rows.length > 0 ? [method, ...caveatOn(ridership, 'insights')] : [],
	};
}

/** A percentage of fewer riders a day than this is noise. */
const fewestRiders = 20;

type ApartRow = Omit<Comparison<Place>['apart'][number], 'unit'> & {station: string};

/** The files also gain and lose stations when a line changes operator. */
const apartHeadings = {
	opened: 'Opened or new to the files',
	closed: 'Closed or gone from the files',
	incomplete: 'Incomplete',
};

const pairColumns: Column[] = [
	{key: 'before', label: 'Before', type: 'count', definition: 'The daily average in the period of --compare.'},
	{key: 'after', label: 'After', type: 'count', definition: 'The daily average in the period of --period.'},
];

const changeColumns: Column[] = [
	...pairColumns,
	{key: 'change', label: 'Change', type: 'count', isSigned: true, definition: 'After less before, a day.'},
	{
		key: 'change_pct',
		label: 'Change %',
		type: 'percent',
		isSigned: true,
		definition: `The change as a percentage of before; none where that is under ${fewestRiders} a day.`,
	},
	{
		key: 'contribution',
		label: 'Points',
		type: 'decimal',
		digits: 2,
		isSigned: true,
		isDetail: true,
		definition: "This row's part of the whole change, in percentage points. The rows add up to it.",
	},
];

function apartRows(ridership: Ridership, {names}: NetworkFilters, {apart}: Comparison<Place>): ApartRow[] {
	return apart
		.map(({unit, ...rest}) => ({station: ridership.stations.nameOf(unit, names), ...rest}))
		.sort((a, b) => Math.max(b.before ?? 0, b.after ?? 0) - Math.max(a.before ?? 0, a.after ?? 0));
}

function methodOf({isMixMatched}: Selections, {kept}: Comparison<Place>, {later}: Periods): string {
	const mix = isMixMatched
		? `, both at the mix of workdays, weekends and holidays of ${describePeriod(later)}`
		: '. The hourly data holds month totals, so the mix of workdays and weekends is not matched';
	return `Like for like: the ${counted(kept.size, 'station')} present in both periods${mix}.`;
}

/** Names the months behind a period that has data for only some of its own. */
function coverageNotes(selections: Selections, periods: Periods): string[] {
	return (['earlier', 'later'] as const).flatMap(side => {
		const months = selections[side].months();
		const {from, to} = periods[side];
		const isWhole = from !== undefined && to !== undefined && months.length > monthOf(to) - monthOf(from);
		return isWhole ? [] : [`The data of ${describePeriod(periods[side])} is that of ${describeMonths(months)}.`];
	});
}

function changeTable({column, changes}: Changes): Pick<Answer, 'columns' | 'rows' | 'chart'> & {summary: string} {
	const before = sum(changes, change => change.weight * change.before);
	const after = sum(changes, change => change.weight * change.after);
	const percent = before > 0 ? ` (${signedPercent((100 * (after - before)) / before)})` : '';
	return {
		columns: [column, ...changeColumns],
		rows: changes.map(row => ({
			[column.key]: row.label,
			before: row.before,
			after: row.after,
			change: row.after - row.before,
			change_pct: row.before >= fewestRiders ? (100 * (row.after - row.before)) / row.before : null,
			contribution: before > 0 ? (100 * row.weight * (row.after - row.before)) / before : null,
		})),
		chart: {kind: 'bars', label: column.key, value: 'change', unit: 'a day'},
		summary: `In all, from ${grouped(before)} to ${grouped(after)} a day${percent}; Points is each row's part of that percentage.`,
	};
}

function answerFor(ridership: Ridership, filters: NetworkFilters, periods: Periods, selections: Selections): Answer {
	const against = `${describePeriod(periods.later)} against ${describePeriod(periods.earlier)}`;
	const found = changesOf(ridership, filters, selections);
	const {summary, ...table} = changeTable(found);
	const apart = apartRows(ridership, filters, found.stations);
	const title = `${measureTitle(filters)} a day: ${against}`;
	if (found.stations.weights.size === 0) {
		const why = 'Too little data: the two periods have no kind of day (workday, Saturday, Sunday, holiday) in common.';
		return {title, ...table, notes: [why]};
	}
	if (filters.by === 'opened-closed') {
		const rule = `A station is present in a period if it has riders on ${leastPresence * 100}% of its days. One that only joined or left the files also shows as opened or closed.`;
		return {
			title: `Stations opened and closed: ${against}`,
			columns: [stationColumn, {key: 'status', label: 'Status', type: 'text'}, ...pairColumns],
			rows: apart,
			notes: [apart.length > 0 ? rule : 'Every station is present in both periods.'],
		};
	}
	const apartNotes = (['opened', 'closed', 'incomplete'] as const).flatMap(status => {
		const names = apart.filter(row => row.status === status).map(row => row.station);
		const more = names.length > 8 ? ' (--by opened-closed lists them)' : '';
		return names.length > 0 ? [`${apartHeadings[status]}, and left out: ${listed(names, 8)}${more}.`] : [];
	});
	const isShared = filters.by === 'line' && gatesOf(filters.network).sharesGates;
	return {
		title,
		...table,
		topBy: filters.by === 'weekday' || filters.by === 'hour' ? 'change' : undefined,
		textRows: filters.by === 'hour' ? undefined : 20,
		notes: [
			...(table.rows.length > 0
				? [summary, methodOf(selections, found.stations, periods)]
				: ['No station is present in both periods.']),
			...(isShared ? ['Gates that serve several lines are shared evenly among them.'] : []),
			...apartNotes,
			...coverageNotes(selections, periods),
			...caveatOn(ridership, 'insights'),
		],
	};
}

export const compare: View = ridershipView({
	name: 'compare',
	summary: 'Who gained and lost since this period, like for like',
	needs: ['daily', 'hourly'],
	groupings: ['station', 'line', 'weekday', 'hour', 'month', 'opened-closed'],
	alsoAccepts: ['compare'],
	answer(ridership, filters, data) {
		const periods = periodsOf(ridership, filters);
		const selections = selectionsOf(ridership, filters, periods);
		const sides = filters.by === 'month' ? (['earlier'] as const) : (['earlier', 'later'] as const);
		const empty = sides.find(side => selections[side].months().length === 0);
		if (empty) {
			const kind = selections[empty].resolution === 'hourly' ? 'hourly data' : 'data';
			const notes = [
				`There is no ${kind} to compare in ${describePeriod(periods[empty])}.`,
				compare.coverage?.(data, filters.network) ?? '',
			];
			return {
				title: say(compare.summary),
				columns: [stationColumn, ...changeColumns],
				rows: [],
				notes,
				isArranged: true,
			};
		}
		if (filters.by === 'month') return recovery(ridership, filters, periods.earlier, data);
		return answerFor(ridership, filters, periods, selections);
	},
});

import {sum} from 'd3-array';
import {monthOf} from '../../model/calendar.ts';
import {gatesOf} from '../../model/network.ts';
import type {Column} from '../../model/panel.ts';
import {describeMonths, describePeriod} from '../../model/period.ts';
import type {Place} from '../../model/place.ts';
import {counted, grouped, listed, signedPercent} from '../../model/wording.ts';
import type {Ridership} from '../../query/ridership.ts';
import {caveatOn} from '../ridership/caveats.ts';
import {stationColumn} from '../ridership/groupings.ts';
import {ridershipView} from '../ridership/ridership-view.ts';
import {measureTitle} from '../ridership/totals.ts';
import type {Answer, NetworkFilters, View} from '../view.ts';
import {type Changes, changesOf} from './compare/changes.ts';
import {type Comparison, leastPresence} from './compare/like-for-like.ts';
import {type Periods, periodsOf, type Selections, selectionsOf} from './compare/periods.ts';
import {recovery} from './compare/recovery.ts';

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
			return {title: compare.summary, columns: [stationColumn, ...changeColumns], rows: [], notes, isArranged: true};
		}
		if (filters.by === 'month') return recovery(ridership, filters, periods.earlier, data);
		return answerFor(ridership, filters, periods, selections);
	},
});

import {greatest, group, rollup, sum} from 'd3-array';
import {datesInWords, describePeriod} from '../../language/dates.ts';
import {msg, t} from '../../language/messages.ts';
import {weekdayNames} from '../../model/calendar.ts';
import {gatesOf} from '../../model/network.ts';
import type {Cell, Column} from '../../model/panel.ts';
import type {Place} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import {areaColumn, areaNotes, withSetName} from '../ridership/areas.ts';
import {byLine, lineColumn, stationColumn} from '../ridership/groupings.ts';
import {caveatOn, ridershipView} from '../ridership/ridership-view.ts';
import {measureName, measureTitle} from '../ridership/totals.ts';
import type {Answer, View} from '../view.ts';
import {areaFinding, areaGatesColumn, areaGatesLegend, ofAreas} from './areas.ts';
import {periodsOf} from './baselines.ts';
import {
	byStations,
	type Comparison,
	compareFairly,
	comparePeriods,
	fewestRiders,
	leastPresence,
	type Pair,
	percentChange,
	selectionOf,
	statuses,
	totalPair,
} from './fair.ts';
import {recovery} from './recovery.ts';
import {
	changeSentence,
	comparisonCaveats,
	gatesColumn,
	gatesLegend,
	gatesMarker,
	methodNote,
	pairColumns,
} from './telling.ts';

/** One row's daily averages, and how much of an average day they stand for. */
interface Change extends Pair {
	label: Cell;
	weight?: number;
	gates?: string | null;
}

const largestFirst = (changes: Change[]): Change[] =>
	changes.sort((a, b) => Math.abs(b.after - b.before) - Math.abs(a.after - a.before));

function ofStations(ridership: Ridership, comparison: Comparison): Change[] {
	const markOf = gatesMarker(ridership, comparison);
	const nameOf = (place: Place): string => ridership.stations.nameOf(place, comparison.filters.names);
	return largestFirst(
		[...byStations(comparison)].map(([place, pair]) => ({label: nameOf(place), ...pair, gates: markOf(place)})),
	);
}

function ofLines(ridership: Ridership, {kept, filters}: Comparison): Change[] {
	const linesOf = byLine(ridership, filters);
	// Gates that serve several lines are shared evenly, so that the lines add up to the whole.
	const parts = kept.flatMap(({gate, before, after}) =>
		linesOf(gate.stop).map((line, _, {length}) => ({line, before: before / length, after: after / length})),
	);
	return largestFirst([...rollup(parts, totalPair, part => part.line)].map(([label, pair]) => ({label, ...pair})));
}

function ofWeekdays(_: Ridership, {parts, days: {strata}}: Comparison): Change[] {
	const kinds = group(parts, ({part}) => strata[part].kind);
	return [...weekdayNames, 'Holiday'].flatMap(label => {
		const own = kinds.get(label) ?? [];
		const [weight, {before, after}] = [sum(own, ({part}) => strata[part].weight), totalPair(own)];
		return weight > 0 ? {label, weight, before: before / weight, after: after / weight} : [];
	});
}

const ofHours = (_: Ridership, {parts}: Comparison): Change[] =>
	parts.map(({part, ...pair}) => ({label: part, ...pair}));

interface Grouping {
	column: Column;
	changes(ridership: Ridership, comparison: Comparison): Change[];
	/** For rows whose riders may only have changed gates. */
	marks?: {column: Column; legend(): string};
}

const groupings: Record<string, Grouping> = {
	station: {column: stationColumn, changes: ofStations, marks: {column: gatesColumn, legend: gatesLegend}},
	area: {column: areaColumn, changes: ofAreas, marks: {column: areaGatesColumn, legend: areaGatesLegend}},
	line: {column: lineColumn, changes: ofLines},
	weekday: {
		column: {key: 'weekday', label: msg('Day##of the week'), type: 'text', words: 'day', narrows: 'days'},
		changes: ofWeekdays,
	},
	hour: {column: {key: 'hour', label: msg('Hour'), type: 'hour', narrows: 'hours'}, changes: ofHours},
};

const changeColumns: Column[] = [
	...pairColumns,
	{
		key: 'change',
		label: msg('Change##in a count'),
		type: 'count',
		isSigned: true,
		definition: msg('After less before, a day.'),
	},
	{
		key: 'change_pct',
		label: msg('Change %'),
		type: 'percent',
		isSigned: true,
		definition: msg('The change as a percentage of before; none where that is under {fewestRiders} a day.', {
			fewestRiders,
		}),
	},
	{
		key: 'contribution',
		label: msg('Points'),
		type: 'decimal',
		digits: 2,
		isSigned: true,
		isDetail: true,
		definition: msg("This row's part of the whole change, in percentage points. The rows add up to it."),
	},
];

type ApartRow = {station: string; status: (typeof statuses)[number]; before: number | null; after: number | null};

/** The stations that have no gates in both periods, busiest first. */
function apartRows({stations}: Ridership, comparison: Comparison): ApartRow[] {
	const kept = byStations(comparison);
	const sizeOf = ({before, after}: Pick<ApartRow, 'before' | 'after'>): number => Math.max(before ?? 0, after ?? 0);
	const places = group(
		comparison.apart.filter(({gate}) => !kept.has(gate.place)),
		({gate}) => gate.place,
	);
	return [...places]
		.map(([place, gates]): ApartRow => {
			const [before, after] = (['before', 'after'] as const).map(side =>
				gates.some(gate => gate[side] !== null) ? sum(gates, gate => gate[side]) : null,
			);
			// One line's gates went and another's came.
			const isReplaced = statuses.slice(0, 2).every(status => gates.some(gate => gate.status === status));
			const status = isReplaced ? 'incomplete' : (greatest(gates, sizeOf) ?? gates[0]).status;
			return {station: stations.nameOf(place, comparison.filters.names), status, before, after};
		})
		.sort((a, b) => sizeOf(b) - sizeOf(a));
}

function apartNotes(rows: ApartRow[]): string[] {
	const [opened, closed, incomplete] = statuses.map(status =>
		rows.filter(row => row.status === status).map(row => row.station),
	);
	return [
		// The files also gain and lose stations when a line changes operator, or a small count is withheld.
		opened.length > 0 &&
			t(
				'Left out, with too few counts in the earlier period (not yet open, not in the files or withheld): {opened, list, 8}.',
				{opened},
			),
		closed.length > 0 &&
			t(
				'Left out, with too few counts in the later period (closed, not in the files or withheld): {closed, list, 8}.',
				{closed},
			),
		incomplete.length > 0 &&
			t('Incomplete, or with no line counted in both periods, and left out: {incomplete, list, 8}.', {incomplete}),
		rows.length > 8 && t('--by opened-closed lists all that are left out.'),
	].filter(note => note !== false);
}

function openedAndClosed(rows: ApartRow[], periods: {baseline: string; dates: string}): Answer {
	const [opened, closed] = statuses.map(status => rows.filter(row => row.status === status).length);
	return {
		title: t('Stations opened and closed'),
		headline: t(
			'From {baseline} to {dates}, {opened, plural, one {# station} other {# stations}} came to be counted, and {closed, number} ceased to be.',
			{...periods, opened, closed},
		),
		columns: [stationColumn, {key: 'status', label: msg('Status'), type: 'text', words: 'presence'}, ...pairColumns],
		rows,
		caveats: [
			t('A station also shows as opened or closed if it only joined or left the files, or its counts are withheld.'),
		],
		notes: [
			rows.length > 0
				? t('A station is present in a period if it has riders on {share, percent, 0} of its days.', {
						share: 100 * leastPresence,
					})
				: t('Every station is present in both periods.'),
		],
	};
}

/** Mondays against Mondays weigh the days otherwise than workdays against workdays, so the two totals can differ. */
function plainChangeNote(ridership: Ridership, {filters, selections, whole}: Comparison): string[] {
	const plain = compareFairly(ridership, {...filters, by: undefined}, selections);
	const [own, change] = [percentChange(whole), percentChange(plain.whole)];
	return own === null || change === null || own.toFixed(1) === change.toFixed(1)
		? []
		: [
				t(
					'Here each day of the week is set against itself. With all workdays taken together, as in other comparisons, the change is {change, percent, signed}.',
					{change},
				),
			];
}

const tallyNote = (rows: Array<{change: number}>): string =>
	t('Of {all, number} stations, {rose, number} rose and {fell, number} fell.', {
		all: rows.length,
		rose: rows.filter(row => row.change > 0).length,
		fell: rows.filter(row => row.change < 0).length,
	});

function changeTable(ridership: Ridership, comparison: Comparison): Omit<Answer, 'title'> {
	const {filters, whole} = comparison;
	const {by = 'station'} = filters;
	const {column, changes, marks} = groupings[by];
	const rows = (comparison.kept.length > 0 ? changes(ridership, comparison) : []).map(
		({label, weight = 1, ...own}) => ({
			[column.key]: label,
			...own,
			change: own.after - own.before,
			change_pct: percentChange(own),
			contribution: whole.before > 0 ? (100 * weight * (own.after - own.before)) / whole.before : null,
		}),
	);
	const columns = [column, ...changeColumns, ...(marks ? [marks.column] : [])];
	const left = apartNotes(apartRows(ridership, comparison));
	if (rows.length === 0)
		return {
			columns,
			rows,
			notes: [t('No gates are counted in both periods, so there is nothing to compare.'), ...left],
		};
	const legend = rows.some(row => row.gates) ? marks?.legend() : undefined;
	const isOneMarked = legend !== undefined && rows.length === 1;
	const finding = by === 'area' ? areaFinding(ridership, comparison, measureTitle(filters)) : undefined;
	return {
		headline:
			whole.before > 0
				? (finding?.headline ?? changeSentence(comparison, measureTitle(filters)))
				: t('The baseline has no riders, so there is no percentage of change.'),
		lacks: whole.before > 0 ? undefined : 'finding',
		columns,
		rows,
		chart: {
			kind: 'bars',
			label: column.key,
			mark: legend && 'gates',
			...(by === 'area' ? {value: 'change_pct'} : {value: 'change', unit: t('a day')}),
		},
		topBy: by === 'weekday' || by === 'hour' ? 'change' : undefined,
		textRows: by === 'hour' || by === 'area' ? undefined : 20,
		legend: isOneMarked ? undefined : legend,
		caveats: [
			...(isOneMarked ? [legend] : []),
			...(finding?.skipped ? [finding.skipped] : []),
			...comparisonCaveats(comparison),
			...(by === 'area'
				? [t('Riders who moved to a new station, or to a line that the files do not count, look like a loss.')]
				: []),
			...caveatOn(ridership, 'insights'),
		],
		notes: [
			t('In all, from {before, number} to {after, number} a day ({change, percent, signed}).', {
				...whole,
				change: percentChange(whole) ?? 0,
			}),
			...(by === 'weekday' ? plainChangeNote(ridership, comparison) : []),
			...(by === 'station' && rows.length > 1 ? [tallyNote(rows)] : []),
			methodNote(comparison),
			...(by === 'line' && gatesOf(filters.network).sharesGates
				? [t('Gates that serve several lines are shared evenly among them.')]
				: []),
			...(by === 'area' ? areaNotes(ridership, comparison.selections[1]) : []),
			...left,
		],
	};
}

export const compare: View = ridershipView({
	name: 'compare',
	question: 'change',
	summary: msg('Who gained, lost or recovered since 2019, previous, last-year or any period'),
	needs: ['daily', 'hourly'],
	groupings: ['station', 'line', 'area', 'weekday', 'hour', 'month', 'opened-closed'],
	alsoAccepts: ['compare'],
	answer(ridership, filters, data) {
		const nothing = (...notes: string[]): Answer => ({
			title: t('Comparison'),
			columns: [stationColumn, ...changeColumns],
			rows: [],
			notes,
			isArranged: true,
		});
		const periods = periodsOf(ridership, filters);
		const isByMonth = filters.by === 'month';
		for (const period of isByMonth ? periods.slice(0, filters.compare && !filters.compare.named ? 1 : 0) : periods) {
			const selection = selectionOf(ridership, filters, period);
			if (selection.months().length > 0) continue;
			const missing = {resolution: selection.resolution, period: describePeriod(period)};
			const why = t(
				'There is no {resolution, select, hourly {hourly data} other {data}} to compare in {period}.',
				missing,
			);
			return nothing(why, compare.coverage?.(data, filters.network) ?? '');
		}
		if (isByMonth) return recovery(ridership, filters);

		const comparison = comparePeriods(ridership, filters, periods);
		const {strata, unevenFestivals} = comparison.days;
		if (strata.length === 0) {
			return nothing(
				unevenFestivals.length > 0
					? t(
							'Too little data: without the days off around a festival that only one period holds, the two have no kind of day in common.',
						)
					: t(
							'Too little data: on the dates that are compared, the two periods have no kind of day (workday, Saturday, Sunday, holiday) in common.',
						),
			);
		}
		const [baseline, dates] = comparison.days.dates.map(datesInWords);
		const answer =
			filters.by === 'opened-closed'
				? openedAndClosed(apartRows(ridership, comparison), {baseline, dates})
				: {
						title: t('Change in {measure} a day', {measure: measureName(filters)}),
						...changeTable(ridership, comparison),
					};
		const title = filters.by === 'area' ? withSetName(answer.title, ridership, filters) : answer.title;
		return {...answer, title, dates: t('{dates} against {baseline}', {dates, baseline})};
	},
});

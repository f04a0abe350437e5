import {msg, t} from '../../language/messages.ts';
import {gatesOf} from '../../model/network.ts';
import type {Column} from '../../model/panel.ts';
import type {Stop} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured, type Selection} from '../../query/selection.ts';
import type {NetworkFilters} from '../view.ts';
import {fewDaysMark, fewDaysRemarks, hasFewDays, markFewDays, mostDays, withDays} from './few-days.ts';
import {
	byLine,
	kindName,
	lineColumn,
	linelessCaveats,
	linesCell,
	overlapCaveats,
	routeColumn,
	uncountedGates,
} from './groupings.ts';
import type {Entrant} from './leader.ts';
import {aDay, aShare, byAverage, counts, fieldOf, leaderHeadline} from './leader.ts';
import {gateTaps, properNames, ridershipView} from './ridership-view.ts';
import type {Figures} from './totals.ts';
import {
	figureColumns,
	figuresOf,
	measureName,
	measureTitle,
	ranked,
	shareColumn,
	unitName,
	withShares,
} from './totals.ts';

type Kind = 'line' | 'route';
type LineRow = Figures & {line: string};

const kindOf = ({by}: NetworkFilters): Kind => (by === 'route' ? 'route' : 'line');
const columnOf = (kind: Kind): Column => (kind === 'line' ? lineColumn : routeColumn);

function lineRows(selection: Selection, filters: NetworkFilters, group: (stop: Stop) => string | string[]): LineRow[] {
	return ranked(selection.totals<string>({group}).map(total => ({line: total.group, ...figuresOf(total, filters)})));
}

/** At chosen stations a line's count is not the line's, so a sentence says where it was made. */
function atStations(ridership: Ridership, filters: NetworkFilters): {called?(line: string): string} {
	const {station: stations} = properNames(ridership, filters);
	if (!stations) return {};
	return gatesOf(filters.network).sharesGates
		? {called: line => t('Gates for {line} at {stations, list, 3}', {line, stations})}
		: {called: line => t('{line} at {stations, list, 3}', {line, stations})};
}

function partLineCaveats({network, stations}: Ridership, filters: NetworkFilters, rows: LineRow[]): string[] {
	if (kindOf(filters) === 'route' || filters.station) return [];
	return Object.entries(gatesOf(network).partLines ?? {}).flatMap(([own, route]) => {
		const line = stations.lineName(own, filters.names);
		if (!rows.some(row => row.line === line)) return [];
		const {size} = new Set(stations.select({line: [own]}).map(stop => stop.place));
		return t(
			'In the files, {line} is only {size, plural, one {# station} other {# stations}} of what riders call {route}.',
			{line, size, route},
		);
	});
}

export const lines = ridershipView({
	name: 'lines',
	question: 'where',
	summary: msg('Daily average by line'),
	needs: ['daily', 'hourly'],
	requires: ['lines'],
	groupings: ['line', 'route'],
	answer(ridership, filters) {
		const kind = kindOf(filters);
		const selection = ridership.select(filters);
		const [all] = selection.totals();
		const group = byLine(ridership, filters, kind);
		const whole = all ? measured(all, filters.measure) : 0;
		const rows = markFewDays(
			withShares(lineRows(selection, filters, group), row => measured(row, filters.measure), whole),
		);
		const columns = [
			columnOf(kind),
			...figureColumns(filters),
			shareColumn(
				msg("This {kind}'s part of all {measure} that pass the filters.", {
					kind: kindName(kind),
					measure: measureName(filters),
				}),
			),
		];
		const few = fewDaysRemarks(rows, columns, filters, {hasMarks: true, textRows: rows.length});
		const partLines = partLineCaveats(ridership, filters, rows);
		return {
			title: t('{measure} a day, by {kind}', {measure: measureTitle(filters), kind: kindName(kind)}),
			headline: leaderHeadline({
				selection,
				entrants: byAverage(rows, 'line'),
				entrantsOf: part => byAverage(lineRows(part, filters, group), 'line'),
				...fieldOf(filters, kind),
				...atStations(ridership, filters),
				figure: aDay(filters),
			}),
			columns,
			rows,
			chart: {kind: 'bars', label: 'line', value: 'daily_average', colour: 'line', mark: fewDaysMark, unit: t('a day')},
			caveats: [...overlapCaveats(selection), ...partLines, ...few.caveats],
			legend: few.legend,
			notes:
				partLines.length > 0
					? [t('Grouping by route (--by route) shows lines as riders know them.')]
					: linelessCaveats(selection),
			selection,
		};
	},
});

export const contribution = ridershipView({
	name: 'contribution',
	question: 'where',
	summary: msg("Each line's part of the chosen stations"),
	needs: ['daily', 'hourly'],
	requires: ['lines'],
	groupings: ['line', 'route'],
	answer(ridership, filters) {
		const kind = kindOf(filters);
		const selection = ridership.select(filters);
		// Gates that serve several lines are one part, so that the parts add up to the whole.
		const group = (stop: Stop): string | [] =>
			linesCell(ridership, filters, kind === 'line' ? stop.lines : stop.routes) || [];
		const partsOf = (part: Selection): Array<LineRow & {share: number | null}> =>
			withShares(lineRows(part, filters, group), row => measured(row, filters.measure));
		const rows = partsOf(selection);
		const hasSharedGates = rows.some(row => row.line.includes(', '));
		const [names, unit] = [{kind: kindName(kind), measure: measureName(filters)}, unitName(filters)];
		// All of one line's taps are its own, so its count is the finding.
		const entrantsIn = (own: typeof rows): Entrant[] =>
			own.map(row => ({
				name: row.line,
				days: row.days,
				thinDays: row.thinDays,
				value: rows.length > 1 ? (row.share ?? 0) : row.daily_average,
			}));
		const allDays = mostDays(rows);
		const late = rows.filter(row => hasFewDays(row, allDays));
		const places = filters.station ? selection.stops.map(stop => stop.place) : [];
		return {
			title: t("Each {kind}'s part of {measure}", names),
			headline: leaderHeadline({
				selection,
				entrants: entrantsIn(rows),
				entrantsOf: part => entrantsIn(partsOf(part)),
				field: hasSharedGates ? count => msg('{count, number} sets of gates', {count}) : counts[kind],
				called: gatesOf(filters.network).sharesGates ? line => t('Gates for {line} alone', {line}) : undefined,
				...atStations(ridership, filters),
				figure: rows.length > 1 ? aShare(share => msg('{share, percent} of the {unit}', {share, unit})) : aDay(filters),
			}),
			columns: [
				{...columnOf(kind), type: hasSharedGates ? 'lines' : 'line'},
				...figureColumns(filters),
				shareColumn(msg("This {kind}'s part of the {measure} at the chosen stations.", names)),
			],
			rows,
			chart: {kind: 'stacked', label: 'line', value: 'share'},
			caveats: [
				...(late.length > 0
					? [
							t('Counted on only some of the {all, number} days, which lowers their share: {each, list, 3}.', {
								all: allDays,
								each: withDays(late, 'line'),
							}),
						]
					: []),
				...linelessCaveats(selection),
				...uncountedGates(ridership, filters, places),
				...partLineCaveats(ridership, filters, rows),
				gateTaps(filters),
			],
			notes: [
				...(rows.length === 0 ? linelessCaveats(selection) : []),
				...(filters.station ? [] : [t('These are all the stations together. Choose one to see its own lines.')]),
				...(hasSharedGates ? [t('Lines that share their gates cannot be told apart, and are one row.')] : []),
			],
			selection,
		};
	},
});

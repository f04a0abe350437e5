import {gatesOf} from '../../model/network.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured} from '../../query/selection.ts';
import {byLine, lineColumn} from './groupings.ts';
import {gateTaps, ridershipView} from './ridership-view.ts';
import {
	capitalised,
	figureColumns,
	figuresOf,
	measureName,
	measureTitle,
	ranked,
	shareColumn,
	withShares,
} from './totals.ts';

function lineNotes({network, stations}: Ridership, kind: 'line' | 'route', rows: Array<{line: string}>): string[] {
	const {sharesGates, partLines = {}} = gatesOf(network);
	if (sharesGates) return ['A station counts in full on every route that serves it, so the rows overlap.'];
	return Object.entries(partLines).flatMap(([line, route]) => {
		if (kind === 'route' || !rows.some(row => row.line === line)) return [];
		const {size} = new Set(stations.select({line: [line]}).map(stop => stop.place));
		return `${line} is only ${size === 10 ? 'ten' : size} stations of what riders call ${route}; grouping by route (--by route) shows lines as riders know them.`;
	});
}

export const lines = ridershipView({
	name: 'lines',
	summary: 'Daily average by line',
	needs: ['daily', 'hourly'],
	groupings: ['line', 'route'],
	answer(ridership, filters) {
		const kind = filters.by === 'route' ? 'route' : 'line';
		const selection = ridership.select(filters);
		const [all] = selection.totals();
		const totals = selection.totals({group: byLine(ridership, filters, kind)});
		const rows = withShares(
			ranked(totals.map(total => ({line: total.group, ...figuresOf(total, filters)}))),
			row => measured(row, filters.measure),
			all ? measured(all, filters.measure) : 0,
		);
		return {
			title: `${measureTitle(filters)} a day, by ${kind}`,
			columns: [
				{...lineColumn, label: capitalised(kind), narrows: kind},
				...figureColumns(filters),
				shareColumn(`This ${kind}'s part of all ${measureName(filters)} that pass the filters.`),
			],
			rows,
			chart: {kind: 'bars', label: 'line', value: 'daily_average', colour: 'line', unit: 'a day'},
			notes: lineNotes(ridership, kind, rows),
			selection,
		};
	},
});

export const contribution = ridershipView({
	name: 'contribution',
	summary: "Each line's part of the chosen stations",
	needs: ['daily', 'hourly'],
	groupings: ['line', 'route'],
	answer(ridership, filters) {
		const kind = filters.by === 'route' ? 'route' : 'line';
		const selection = ridership.select(filters);
		// Gates that serve several lines are one part, so that the parts add up to the whole.
		const rows = selection
			.totals({group: stop => (kind === 'line' ? stop.lines : stop.routes).join(', ')})
			.map(total => ({line: total.group, ...figuresOf(total, filters)}));
		const hasSharedGates = rows.some(row => row.line.includes(', '));
		const notes = [
			...(filters.station ? [] : ['These are all the stations together. Choose one to see its own lines.']),
			...(hasSharedGates
				? [`${capitalised(kind)}s that share their gates cannot be told apart, and are one row.`]
				: []),
			gateTaps(),
		];
		return {
			title: `Each ${kind}'s part of ${measureName(filters)}`,
			columns: [
				{...lineColumn, label: capitalised(kind), type: hasSharedGates ? 'lines' : 'line', narrows: kind},
				...figureColumns(filters),
				shareColumn(`This ${kind}'s part of the ${measureName(filters)} at the chosen stations.`),
			],
			rows: withShares(ranked(rows), row => measured(row, filters.measure)),
			chart: {kind: 'stacked', label: 'line', value: 'share'},
			notes,
			selection,
		};
	},
});

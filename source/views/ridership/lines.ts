import type {Ridership} from '../../query/ridership.ts';
import {measured} from '../../query/selection.ts';
import {caveats} from './caveats.ts';
import {byLine, lineColumn} from './groupings.ts';
import {ridershipView} from './ridership-view.ts';
import {capitalised, figureColumns, figuresOf, measureName, ranked, shareColumn, withShares} from './totals.ts';

function lineNotes({network, stations}: Ridership, kind: 'line' | 'route', names: string[]): string[] {
	if (network === 'nyc') return ['A station counts in full on every route that serves it, so the rows overlap.'];
	if (kind === 'route' || !names.includes('1호선')) return [];
	const places = new Set(stations.select({line: ['1호선']}).map(stop => stop.place));
	return [
		`1호선 is only ${places.size === 10 ? 'ten' : places.size} stations of what riders call Line 1; grouping by route (--by route) shows lines as riders know them.`,
	];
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
			title: `${capitalised(measureName(filters))} a day, by ${kind}`,
			columns: [
				{...lineColumn, label: capitalised(kind), narrows: kind},
				...figureColumns(filters),
				shareColumn(`This ${kind}'s part of all ${measureName(filters)} that pass the filters.`),
			],
			rows,
			chart: {kind: 'bars', label: 'line', value: 'daily_average', colour: 'line', unit: 'a day'},
			notes: all
				? [
						...lineNotes(
							ridership,
							kind,
							rows.map(row => row.line),
						),
						...caveats(ridership, selection),
					]
				: [],
		};
	},
});

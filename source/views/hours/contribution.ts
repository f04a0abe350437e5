import {measured} from '../../query/selection.ts';
import {gateTaps} from '../ridership/caveats.ts';
import {lineColumn} from '../ridership/groupings.ts';
import {ridershipView} from '../ridership/ridership-view.ts';
import {
	capitalised,
	figureColumns,
	figuresOf,
	measureName,
	ranked,
	shareColumn,
	withShares,
} from '../ridership/totals.ts';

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
			gateTaps,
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

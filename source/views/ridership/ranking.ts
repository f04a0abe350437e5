import {compareNames} from '../../model/names.ts';
import type {Place, Stop} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured, type Selection} from '../../query/selection.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {caveats} from './caveats.ts';
import {linesColumn, stationColumn} from './groupings.ts';
import {ridershipView} from './ridership-view.ts';
import {figureColumns, figuresOf, measureName, ranked, shareColumn, withShares} from './totals.ts';

interface Entry {
	place: Place;
	lines: Set<string>;
}

/** The places of a selection that `isWanted`, busiest first; with `--by stop`, each of their lines apart. */
export function rankStations(
	ridership: Ridership,
	selection: Selection,
	filters: NetworkFilters,
	isWanted: (place: Place) => boolean = () => true,
): Omit<Answer, 'title'> {
	const entries = new Map<string, Entry>();
	// A line that had no stop here in these months is not one of the row's lines.
	const entryOfStop = new Map<Stop, Entry>();
	for (const {group: stop} of selection.totals({group: each => (isWanted(each.place) ? each : undefined)})) {
		const key = `${ridership.stations.nameOf(stop.place)} ${filters.by === 'stop' ? stop.lines : ''}`;
		const entry = entries.get(key) ?? {place: stop.place, lines: new Set<string>()};
		for (const line of stop.lines) entry.lines.add(line);
		entries.set(key, entry);
		entryOfStop.set(stop, entry);
	}
	const rows = selection.totals({group: stop => entryOfStop.get(stop)}).map(total => ({
		station: ridership.stations.nameOf(total.group.place, filters.names),
		lines: [...total.group.lines].sort(compareNames).join(', '),
		...figuresOf(total, filters),
	}));
	return {
		columns: [
			stationColumn,
			filters.by === 'stop' ? {...linesColumn, isDetail: false, narrows: 'line'} : linesColumn,
			...figureColumns(filters),
			shareColumn(`This row's part of the ${measureName(filters)} of all the rows, shown or not.`),
		],
		rows: withShares(ranked(rows), row => measured(row, filters.measure)),
		chart: {kind: 'bars', label: 'station', value: 'daily_average', colour: 'lines', isRanked: true, unit: 'a day'},
		basis: selection,
		notes: rows.length > 0 ? caveats(ridership, selection) : [],
	};
}

export const ranking = ridershipView({
	name: 'ranking',
	summary: 'The busiest stations',
	needs: ['daily', 'hourly'],
	groupings: ['station', 'stop'],
	answer: (ridership, filters) => ({
		title: `Busiest stations, by ${measureName(filters)} a day`,
		textRows: 20,
		...rankStations(ridership, ridership.select(filters), filters),
	}),
});

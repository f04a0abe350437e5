import {listed} from '../../language/messages.ts';
import {compareNames} from '../../model/names.ts';
import {gatesOf, networkOf} from '../../model/network.ts';
import type {Column} from '../../model/panel.ts';
import type {Place, Stop} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured, type Selection} from '../../query/selection.ts';
import type {NetworkFilters} from '../view.ts';
import {linesColumn, stationColumn} from './groupings.ts';
import type {Summed} from './ridership-view.ts';
import {gateTaps, ridershipView} from './ridership-view.ts';
import {figureColumns, figuresOf, measureName, ranked, shareColumn, withShares} from './totals.ts';

interface Entry {
	place: Place;
	lines: Set<string>;
}

/** The places of a selection that `isWanted`, busiest first; with `--by stop`, each of their lines apart. */
function rankStations(
	ridership: Ridership,
	selection: Selection,
	filters: NetworkFilters,
	isWanted: (place: Place) => boolean = () => true,
): Omit<Summed, 'title'> {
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
		selection,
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

type Ranking = ReturnType<typeof rankStations>;

const isTransfer = (place: Place): boolean => place.routes.length >= 2;

const routesColumn: Column = {
	key: 'routes',
	label: 'Routes',
	type: 'lines',
	isDetail: true,
	definition: 'Every route known to call here, in any period, also those whose gates are not in the ridership files.',
};

/** Routes say why a station is a transfer, so they colour the bars and outlast the lines in a narrow table. */
function withRoutes({columns, rows, chart}: Ranking, routes: Map<string, string>, isByStop: boolean): Ranking {
	const [station, lines, ...figures] = columns;
	return {
		columns: [station, routesColumn, lines, ...figures],
		rows: rows.map(row => ({...row, routes: routes.get(String(row.station)) ?? null})),
		chart: chart?.kind === 'bars' && !isByStop ? {...chart, colour: 'routes'} : chart,
	};
}

/** Said only of stations that were asked for by name: the whole network has dozens. */
function uncountedNote(places: Place[], nameOf: (place: Place) => string): string[] {
	const found = places.flatMap(place => {
		const routes = place.routes.filter(route => !place.stops.some(stop => stop.routes.includes(route)));
		return routes.length > 0 ? `${routes.join(', ')} at ${nameOf(place)}` : [];
	});
	return found.length > 0
		? [`The ridership files have no gates of ${listed(found, 6)}: taps there are not counted.`]
		: [];
}

export const transfers = ridershipView({
	name: 'transfers',
	summary: 'The busiest transfer stations',
	needs: ['daily', 'hourly'],
	groupings: ['station', 'stop'],
	answer(ridership, filters, data) {
		const selection = ridership.select(filters);
		const ranking = rankStations(ridership, selection, filters, isTransfer);
		const nameOf = (place: Place): string => ridership.stations.nameOf(place, filters.names);
		const places = [...new Set(selection.stops.map(stop => stop.place))];
		const routes = new Map(places.filter(isTransfer).map(place => [nameOf(place), place.routes.join(', ')]));
		const others = filters.station ? places.filter(place => !isTransfer(place)).map(nameOf) : [];
		const hasNone = routes.size === 0 && selection.months().length > 0;
		const {sharesGates, stationList} = gatesOf(filters.network);
		const lacksList = stationList && !data.kinds().includes(stationList.kind);
		const withoutList = `Import ${networkOf(filters.network).name}'s station list to find more: the ridership files miss routes that have no gates of their own here.`;
		return {
			...ranking,
			title: `Busiest transfer stations, by ${measureName(filters)} a day`,
			...(!sharesGates && withRoutes(ranking, routes, filters.by === 'stop')),
			textRows: 15,
			notes: [
				...(others.length > 0 ? [`On one route only, and so no transfer station: ${listed(others, 6)}.`] : []),
				...(hasNone && others.length === 0 ? ['None of these stations is on two routes.'] : []),
				...(filters.station && !sharesGates ? uncountedNote(places, nameOf) : []),
				...(ranking.rows.length > 0 ? [gateTaps(), ...(ranking.notes ?? [])] : []),
				...(lacksList && selection.months().length > 0 ? [withoutList] : []),
			],
		};
	},
});

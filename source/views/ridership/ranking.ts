import type {Message} from '../../language/messages.ts';
import {msg, t} from '../../language/messages.ts';
import {compareNames} from '../../model/names.ts';
import {gatesOf, networkName} from '../../model/network.ts';
import type {Column} from '../../model/panel.ts';
import type {Place, Stop} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured, type Selection} from '../../query/selection.ts';
import {changingBeside} from '../trains/changing.ts';
import type {NetworkFilters} from '../view.ts';
import {areaRanking} from './area-ranking.ts';
import {stationsAreaColumn} from './areas.ts';
import {fewDaysMark, fewDaysRemarks, markFewDays} from './few-days.ts';
import {linesCell, linesColumn, routesColumn, stationColumn, uncountedGates} from './groupings.ts';
import {aDay, byAverage, counts, leaderHeadline} from './leader.ts';
import type {Summed} from './ridership-view.ts';
import {gateTaps, ridershipView} from './ridership-view.ts';
import type {Figures} from './totals.ts';
import {figureColumns, figuresOf, measureName, ranked, shareColumn, withShares} from './totals.ts';

interface Entry {
	place: Place;
	lines: Set<string>;
}

type Ranked = Figures & {place: Place; station: string; lines: string};

/** The places of a selection that `isWanted`, busiest first; with `--by stop`, each of their lines apart. */
function rankStations(
	ridership: Ridership,
	selection: Selection,
	filters: NetworkFilters,
	isWanted: (place: Place) => boolean,
): Ranked[] {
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
	return ranked(
		selection.totals({group: stop => entryOfStop.get(stop)}).map(total => ({
			place: total.group.place,
			station: ridership.stations.nameOf(total.group.place, filters.names),
			lines: linesCell(ridership, filters, [...total.group.lines].sort(compareNames)),
			...figuresOf(total, filters),
		})),
	);
}

const stopName = ({station, lines}: Ranked): string =>
	lines === '' || station.endsWith(`(${lines})`) ? station : `${station} (${lines})`;

interface RankingSpec {
	isWanted(place: Place): boolean;
	field(count: number): Message;
	textRows: number;
	/** Routes say why a station is a transfer, so they colour the bars and outlast the lines in a narrow table. */
	hasRoutes?: boolean;
	/** A figure from another source than the gates. */
	beside?: {column?: Column; of?(place: Place): number | null};
}

/** A missing route could cost one of these the first place. Further down, the whole network has dozens. */
const contenders = 5;

function rankingOf(
	ridership: Ridership,
	selection: Selection,
	filters: NetworkFilters,
	{isWanted, field, textRows, hasRoutes, beside}: RankingSpec,
): Omit<Summed, 'title'> & {notes: string[]} {
	const isByStop = filters.by === 'stop';
	const named = (own: Ranked[]): Array<Ranked & {name: string}> =>
		own.map(row => ({...row, name: isByStop ? stopName(row) : row.station}));
	const stations = named(rankStations(ridership, selection, filters, isWanted));
	const areas = ridership.stations.areaSet(filters);
	const columns: Column[] = [
		stationColumn,
		...(hasRoutes ? [routesColumn] : []),
		isByStop ? {...linesColumn, isDetail: false, narrows: 'line'} : linesColumn,
		...figureColumns(filters),
		...(beside?.column ? [beside.column] : []),
		shareColumn(
			msg("This row's part of the {measure} of all the rows, shown or not.", {measure: measureName(filters)}),
		),
		...(areas ? [{...stationsAreaColumn, isDetail: true}] : []),
	];
	const listed = stations.map(({place, ...row}) => ({
		...row,
		...(areas && {area: areas.areaOf(place, filters.names)}),
		...(beside?.column && {[beside.column.key]: beside.of?.(place) ?? null}),
		...(hasRoutes && {routes: linesCell(ridership, filters, place.routes)}),
	}));
	const rows = markFewDays(withShares(listed, row => measured(row, filters.measure)));
	const few = fewDaysRemarks(rows, columns, filters, {hasMarks: true, textRows, nameKey: 'name'});
	const leading = (filters.station ? stations : stations.slice(0, contenders)).map(row => row.place);
	return {
		headline: leaderHeadline({
			selection,
			entrants: byAverage(stations, 'name'),
			entrantsOf: part => byAverage(named(rankStations(ridership, part, filters, isWanted)), 'name'),
			field: isByStop ? count => msg('{count, plural, one {# stop} other {# stops}}', {count}) : field,
			figure: aDay(filters),
		}),
		columns,
		rows,
		chart: {
			kind: 'bars',
			label: 'station',
			value: 'daily_average',
			colour: hasRoutes && !isByStop ? 'routes' : 'lines',
			isRanked: true,
			mark: fewDaysMark,
			unit: t('a day'),
		},
		textRows,
		...few,
		caveats: [...few.caveats, ...uncountedGates(ridership, filters, leading)],
		selection,
	};
}

export const ranking = ridershipView({
	name: 'ranking',
	question: 'where',
	summary: msg('The busiest stations'),
	needs: ['daily', 'hourly'],
	groupings: ['station', 'stop', 'area'],
	answer: (ridership, filters) =>
		filters.by === 'area'
			? areaRanking(ridership, filters)
			: {
					title: t('Busiest stations, by {measure} a day', {measure: measureName(filters)}),
					...rankingOf(ridership, ridership.select(filters), filters, {
						isWanted: () => true,
						field: counts.station,
						textRows: 20,
					}),
				},
});

const isTransfer = (place: Place): boolean => place.routes.length >= 2;

export const transfers = ridershipView({
	name: 'transfers',
	question: 'where',
	summary: msg('The busiest transfer stations'),
	needs: ['daily', 'hourly'],
	requires: ['lines'],
	groupings: ['station', 'stop'],
	answer(ridership, filters, data) {
		const selection = ridership.select(filters);
		const {sharesGates, stationList} = gatesOf(filters.network);
		const beside = changingBeside(data, selection, filters, isTransfer);
		const answer = rankingOf(ridership, selection, filters, {
			beside,
			isWanted: isTransfer,
			field: count => msg('{count, plural, one {# transfer station} other {# transfer stations}}', {count}),
			textRows: 15,
			hasRoutes: !sharesGates,
		});
		const places = [...new Set(selection.stops.map(stop => stop.place))];
		const others = (filters.station ? places : [])
			.filter(place => !isTransfer(place))
			.map(place => ridership.stations.nameOf(place, filters.names));
		const notes = [...(answer.rows.length > 0 ? beside.notes : []), ...answer.notes];
		if (others.length > 0)
			notes.unshift(t('On one route only, and so no transfer station: {others, list, 6}.', {others}));
		else if (!places.some(isTransfer)) notes.unshift(t('None of these stations is on two routes.'));
		if (stationList && !data.kinds().includes(stationList.kind))
			notes.push(
				t(
					"Import {network}'s station list to find more: the ridership files miss routes that have no gates of their own here.",
					{
						network: networkName(filters.network),
					},
				),
			);
		return {
			...answer,
			title: t('Busiest transfer stations, by {measure} a day', {measure: measureName(filters)}),
			// A ranking of transfer stations is easily taken for one of transfers.
			caveats: [
				beside.column
					? t('The ranking is by gate taps: people who change trains are counted apart, and never added.')
					: gateTaps(filters),
				...(answer.caveats ?? []),
			],
			notes,
		};
	},
});

import {rollup} from 'd3-array';
import {msg, t} from '../../language/messages.ts';
import type {Ridership} from '../../query/ridership.ts';
import {measured, type Selection} from '../../query/selection.ts';
import type {NetworkFilters} from '../view.ts';
import {areaColumn, areaNotes, byArea, withSetName} from './areas.ts';
import {fewDaysMark, fewDaysRemarks, markFewDays} from './few-days.ts';
import {aDay, byAverage, counts, type Entrant, leaderHeadline} from './leader.ts';
import type {Summed} from './ridership-view.ts';
import {figureColumns, figuresOf, measureName, ranked, shareColumn, withShares} from './totals.ts';

/** `--ranking --by area`. The stations with no area come last, and take no part in the headline. */
export function areaRanking(ridership: Ridership, filters: NetworkFilters): Summed {
	const selection = ridership.select(filters);
	const group = byArea(ridership, filters);
	const entrantsOf = (part: Selection): Entrant[] =>
		byAverage(
			part
				.totals({group: stop => group(stop) ?? undefined})
				.map(total => ({name: total.group, ...figuresOf(total, filters)})),
			'name',
		);
	const stations = rollup(
		selection.totals({group: stop => stop.place}),
		places => places.length,
		total => group(total.group.stops[0]),
	);
	const areas = ranked(
		selection.totals({group}).map(total => ({
			area: total.group,
			stations: stations.get(total.group) ?? 0,
			...figuresOf(total, filters),
		})),
	).sort((a, b) => Number(a.area === null) - Number(b.area === null));
	const rows = markFewDays(withShares(areas, row => measured(row, filters.measure)));
	const measure = measureName(filters);
	const columns = [
		areaColumn,
		{
			key: 'stations',
			label: msg('Stations##how many'),
			type: 'count' as const,
			definition: msg('The stations in the area that have data.'),
		},
		...figureColumns(filters),
		shareColumn(msg("This row's part of the {measure} of all the rows, shown or not.", {measure})),
	];
	const named = rows.filter(row => row.area !== null);
	const few = fewDaysRemarks(named, columns, filters, {hasMarks: true, textRows: 30});
	const share = 100 * (rows.find(row => row.area === null)?.share ?? 0);
	return {
		title: withSetName(t('Busiest areas, by {measure} a day', {measure}), ridership, filters),
		headline:
			leaderHeadline({
				selection,
				entrants: entrantsOf(selection),
				entrantsOf,
				field: counts.area,
				figure: aDay(filters),
			}) ?? t('None of these stations is in an area.'),
		columns,
		rows,
		chart: {kind: 'bars', label: 'area', value: 'daily_average', isRanked: true, mark: fewDaysMark, unit: t('a day')},
		textRows: 30,
		legend: few.legend,
		caveats: [
			...(share >= 1 ? [t('Stations in no area have {share, percent} of the {measure}.', {share, measure})] : []),
			...few.caveats,
		],
		notes: [...few.notes, ...areaNotes(ridership, selection)],
		selection,
	};
}

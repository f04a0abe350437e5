import {formatMonth} from '../../../model/calendar.ts';
import type {Column, Row} from '../../../model/panel.ts';
import {clip, describePeriod, type Period, spanOfMonth} from '../../../model/period.ts';
import type {Place} from '../../../model/place.ts';
import type {Ridership} from '../../../query/ridership.ts';
import {Selection} from '../../../query/selection.ts';
import type {Data} from '../../../store/data.ts';
import {caveatOn} from '../../ridership/caveats.ts';
import {measureTitle} from '../../ridership/totals.ts';
import type {Answer, NetworkFilters} from '../../view.ts';
import {scopeOf} from '../whole-days.ts';
import {likeForLike, type Side, sideOf, totalPair} from './like-for-like.ts';
import {selectionsOf} from './periods.ts';

const columns: Column[] = [
	{key: 'period', label: 'Month', type: 'period', narrows: 'period'},
	{key: 'index', label: 'Index', type: 'decimal', digits: 1, definition: '100 × after ÷ before.'},
	{
		key: 'before',
		label: 'Before',
		type: 'count',
		definition: "The base period's daily average, for this month's stations and mix of days.",
	},
	{key: 'after', label: 'After', type: 'count', definition: "This month's daily average at the same stations."},
	{key: 'stations', label: 'Stations', type: 'count', isDetail: true, definition: 'The stations present in both.'},
];

/** `--compare A --by month`: each month of the period against A, which is 100. */
export function recovery(ridership: Ridership, filters: NetworkFilters, base: Period, data: Data): Answer {
	const {network, days, hours, daypart, season} = filters;
	const key = JSON.stringify([network, scopeOf(filters), base, days, hours, daypart, season]);
	const {earlier, later, kindOfDay, isMixMatched} = selectionsOf(ridership, filters, {
		earlier: base,
		later: filters.period ?? {},
	});
	const known = data.cached(`recovery ${key} ${later.resolution}`, () => new Map<string, Row | undefined>());
	const sideFor = (selection: Selection): Side<Place> => sideOf(selection, stop => stop.place, kindOfDay);
	const months = ridership.source.months(later.grain, later.resolution, ridership.category);
	let baseSide: Side<Place> | undefined;
	const rowOf = (period: string, span: Period): Row | undefined => {
		baseSide ??= sideFor(earlier);
		const month = new Selection(network, later.grain, later.resolution, later.stops, months, {
			...filters,
			period: span,
		});
		const {kept} = likeForLike(baseSide, sideFor(month));
		const {before, after} = totalPair(kept.values());
		return before > 0 ? {period, index: (100 * after) / before, before, after, stations: kept.size} : undefined;
	};
	const rows = later.months().flatMap((month): Row[] => {
		const span = clip(spanOfMonth(month), filters.period);
		const dates = `${span.from} ${span.to}`;
		if (!known.has(dates)) known.set(dates, rowOf(formatMonth(month), span));
		const row = known.get(dates);
		return row ? [row] : [];
	});
	const mix = isMixMatched
		? 'at the same mix of workdays, weekends and holidays'
		: 'from month totals, whatever their mix of days';
	const method = `Each month against all of ${describePeriod(base)}, for the stations present in both, ${mix}.`;
	return {
		title: `${measureTitle(filters)} by month, ${describePeriod(base)} = 100`,
		columns,
		rows,
		topBy: 'index',
		chart: {kind: 'line', x: 'period', step: 'month', series: [{value: 'index'}], baseline: 100},
		notes: rows.length > 0 ? [method, ...caveatOn(ridership, 'insights')] : [],
	};
}

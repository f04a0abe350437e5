import {formatDay} from '../../../model/calendar.ts';
import type {Filters} from '../../../model/filters.ts';
import {compareNames} from '../../../model/names.ts';
import type {Row} from '../../../model/panel.ts';
import {counted, grouped} from '../../../model/wording.ts';
import {stationColumn} from '../../../views/ridership/groupings.ts';
import type {Answer} from '../../../views/view.ts';
import {codeColumn, delayNotes, figureColumns, figuresOf, hourColumn, shareColumn} from './delay-figures.ts';
import {delayHeatmap} from './delay-heatmap.ts';
import {delayMap} from './delay-map.ts';
import {type DelayTally, totalOf} from './delay-tally.ts';
import {type DepartureSelection, departureView} from './select-departures.ts';
import {tallyDelays} from './tally-delays.ts';

type Grouping = (selection: DepartureSelection, filters: Filters) => Answer;

const series = [{value: 'avg_delay_seconds', label: 'Average delay'}];

const percentiles = 'Nine trains in ten are at most P90 late, and 99 in 100 at most P99.';

function rowsOf(tallies: Array<[number, DelayTally]>, label: (key: number) => Row): Row[] {
	const total = totalOf(tallies).departures;
	return tallies.map(([key, tally]) => ({...label(key), ...figuresOf(tally), share: tally.departures / total}));
}

const byStation: Grouping = (selection, filters) => {
	const {stationOfId} = selection.departures;
	const tallies = tallyDelays(selection, {station: 1});
	// Otherwise a far-off stop of one late night train would head the list.
	const fewest = selection.chosen ? 0 : Math.ceil(Math.max(0, ...tallies.map(([, tally]) => tally.departures)) / 100);
	const isRare = (tally: DelayTally): number => Number(tally.departures < fewest);
	tallies.sort(
		([a, left], [b, right]) =>
			isRare(left) - isRare(right) ||
			(right.average ?? -1) - (left.average ?? -1) ||
			compareNames(stationOfId[a].name, stationOfId[b].name),
	);
	const rare = filters.sort ? 0 : tallies.filter(([, tally]) => isRare(tally)).length;
	return {
		title: 'Average delay, by station',
		columns: [stationColumn, ...figureColumns, shareColumn, codeColumn],
		rows: rowsOf(tallies, id => ({station: stationOfId[id].name, code: stationOfId[id].code})),
		chart: {kind: 'bars', label: 'station', value: 'avg_delay_seconds', isRanked: true},
		textRows: 20,
		notes: [
			...delayNotes(tallies, selection, filters),
			...(rare > 0 ? [`Ranked last: ${counted(rare, 'station')} with under ${grouped(fewest)} departures.`] : []),
		],
	};
};

const byCategory: Grouping = (selection, filters) => {
	const nameOf = (id: number): string => selection.departures.categoryOfId[id] ?? 'Unknown';
	const tallies = tallyDelays(selection, {category: 1}).sort(
		([a, left], [b, right]) => right.departures - left.departures || compareNames(nameOf(a), nameOf(b)),
	);
	const definition = 'As NS codes it: IC is Intercity, SPR Sprinter, ST stopping train, NSS and NSB replacement buses.';
	return {
		title: 'Departures and delays, by train category',
		columns: [
			{key: 'category', label: 'Category', type: 'text', definition},
			{...shareColumn, isDetail: false},
			...figureColumns,
		],
		rows: rowsOf(tallies, id => ({category: nameOf(id)})),
		chart: {kind: 'stacked', label: 'category', value: 'share'},
		notes: delayNotes(tallies, selection, filters),
	};
};

const byHour: Grouping = (selection, filters) => {
	const tallies = tallyDelays(selection, {hour: 1});
	return {
		title: 'Average delay, by hour',
		columns: [hourColumn, ...figureColumns, shareColumn],
		rows: rowsOf(tallies, hour => ({hour})),
		topBy: 'avg_delay_seconds',
		chart: {kind: 'line', x: 'hour', step: 'hour', series, baseline: 0},
		notes: delayNotes(tallies, selection, filters),
	};
};

const byDay: Grouping = (selection, filters) => {
	const tallies = tallyDelays(selection, {day: 1});
	const definition = 'The Dutch date of the planned departure. A day with no data has no row.';
	return {
		title: 'Average delay, by day',
		columns: [{key: 'day', label: 'Day', type: 'period', narrows: 'period', definition}, ...figureColumns, shareColumn],
		rows: rowsOf(tallies, day => ({day: formatDay(day)})),
		topBy: 'avg_delay_seconds',
		chart: {kind: 'line', x: 'day', step: 'day', series, baseline: 0},
		notes: delayNotes(tallies, selection, filters),
	};
};

const groupings: Record<string, Grouping> = {
	station: byStation,
	category: byCategory,
	hour: byHour,
	day: byDay,
	heatmap: delayHeatmap,
	map: delayMap,
};

export const delays = departureView({
	name: 'delays',
	summary: 'Dutch trains: delays, punctuality and cancellations',
	groupings: Object.keys(groupings),
	alsoAccepts: ['scale'],
	answer(selection, filters) {
		const answer = groupings[filters.by ?? 'station'](selection, filters);
		const hasPercentiles = answer.rows.length > 0 && answer.columns.some(({key}) => key === 'p90_delay_seconds');
		return hasPercentiles ? {...answer, notes: [...(answer.notes ?? []), percentiles]} : answer;
	},
});

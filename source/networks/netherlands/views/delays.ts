import {group} from 'd3-array';
import {dayInWords} from '../../../language/dates.ts';
import {msg, t, words} from '../../../language/messages.ts';
import {formatDay} from '../../../model/calendar.ts';
import type {Filters} from '../../../model/filters.ts';
import {describeHours} from '../../../model/hours.ts';
import {compareNames} from '../../../model/names.ts';
import type {Column, MapClass, Row} from '../../../model/panel.ts';
import {arrange, arranged} from '../../../views/arrange.ts';
import {positionColumns, stationColumn} from '../../../views/ridership/groupings.ts';
import type {Answer} from '../../../views/view.ts';
import {
	averageColumn,
	categoryColumn,
	departuresColumn,
	figureColumns,
	hourColumn,
	rowsOf,
	shareColumn,
	withFigures,
} from './delay-columns.ts';
import {about, type Contest, fewestToLead, longestDelay} from './delay-findings.ts';
import {byCause, byDirection, byStation, byTrain, stationContest} from './delay-rankings.ts';
import {unknown} from './glossary.ts';
import {codeColumn, type DepartureSelection, departureView} from './select-departures.ts';
import {type Tallied, type Tallies, tallyDelays, totalOf} from './tally-delays.ts';

type Grouping = (selection: DepartureSelection, filters: Filters) => Answer;

/** An answer's words, where its finding is the group with the longest average. */
function finding(
	selection: DepartureSelection,
	tallied: Tallied,
	filters: Filters,
	contest: Contest,
): ReturnType<typeof about> & {headline: string} {
	const {headline, leaders} = longestDelay(selection, tallied, contest);
	return {headline, ...about(selection, tallied, filters, leaders)};
}

const describeHour = (hour: number): string => describeHours({from: hour, to: hour + 1});

const stationsInText = 20;

/** A station as one row, which `--sort` and `--top` work on: its whole day, and its worst hour. */
function summarise(station: string, hours: Tallies): Row {
	const {departures, measured, seconds} = totalOf(hours);
	const [key] = hours.reduce((worst, next) => ((next[1].average ?? -1) > (worst[1].average ?? -1) ? next : worst));
	return {station, hour: key % 24, avg_delay_seconds: measured > 0 ? seconds / measured : null, departures};
}

const delayHeatmap: Grouping = (selection, filters) => {
	const columns = [stationColumn, hourColumn, averageColumn, departuresColumn];
	const tally = (own: DepartureSelection): Tallied => tallyDelays(own, {station: 24, hour: 1});
	const tallied = tally(selection);
	const {tallies} = tallied;
	const stationOf = (key: number): string => selection.departures.stationOfId[Math.floor(key / 24)].name;
	const nameOf = (key: number): string =>
		t('{station} at {hours}', {station: stationOf(key), hours: describeHour(key % 24)});
	const cellOf = ([key, {average, departures}]: Tallies[number]): Row => ({
		station: stationOf(key),
		hour: key % 24,
		avg_delay_seconds: average,
		departures,
	});
	const cells = tallies.map(cellOf);
	const {where, sort, top} = filters;
	// --where chooses cells, and --sort and --top whole stations.
	const answer = arranged(
		{
			title: t('Average delay, by station and hour'),
			columns,
			rows: cells,
			...finding(selection, tallied, filters, {kind: 'heatmap', tally, nameOf, fewest: fewestToLead(tallies)}),
		},
		{where},
	);
	const kept = answer.rows.length < cells.length ? new Set(answer.rows) : undefined;
	const hoursOf = group(kept ? tallies.filter((_, at) => kept.has(cells[at])) : tallies, ([key]) => stationOf(key));
	const busiest = [...hoursOf]
		.map(([station, hours]) => summarise(station, hours))
		.sort((a, b) => Number(b.departures) - Number(a.departures) || compareNames(`${a.station}`, `${b.station}`));
	const lines = arrange(busiest, columns, {sort, top}).map(({station}) =>
		(hoursOf.get(String(station)) ?? []).map(cellOf),
	);
	return {
		...answer,
		rows: lines.flat(),
		isArranged: true,
		textRows: lines.slice(0, stationsInText).flat().length || undefined,
		chart: {
			kind: 'heatmap',
			row: 'station',
			cells: {column: 'hour', value: 'avg_delay_seconds'},
			scale: filters.scale ?? 'absolute',
		},
	};
};

const [severe, high, moderate, low, unmeasured] = words('delay band', ['severe', 'high', 'moderate', 'low', 'unknown']);
const bands: Array<MapClass & {least: number}> = [
	{name: severe, label: msg('2 min or more'), colour: '#e5484d', least: 120},
	{name: high, label: msg('1 to 2 min'), colour: '#f59e0b', least: 60},
	{name: moderate, label: msg('30 s to 1 min'), colour: '#3fb6a8', least: 30},
	{name: low, label: msg('under 30 s'), colour: '#5b8def', least: 0},
	{name: unmeasured, label: msg('no known delay'), colour: '#8b919a', least: -1},
];

const bandColumn: Column = {
	key: 'band',
	label: msg('Band##of delays'),
	type: 'text',
	words: 'delay band',
	isDetail: true,
	definition: msg('The class of the average delay.'),
};

const delayMap: Grouping = (selection, filters) => {
	const tallied = tallyDelays(selection, {station: 1});
	const stations = tallied.tallies
		.map(([id, tally]) => ({...selection.departures.stationOfId[id], tally}))
		.sort((a, b) => b.tally.departures - a.tally.departures || compareNames(a.name, b.name));
	const rows = stations.flatMap(({name, code, position, tally}): Row[] => {
		const band = bands.find(({least}) => (tally.average ?? -1) >= least)?.name ?? null;
		return position ? [{...withFigures({station: name}, tally), band, code, ...position}] : [];
	});
	const names = stations.filter(({position}) => !position).map(({name}) => name);
	const answer = finding(selection, tallied, filters, stationContest(selection, tallied));
	if (names.length > 0) {
		const unplaced = t(
			'{count, plural, one {# station has} other {# stations have}} no place on the map: {names, list, 3}.',
			{count: names.length, names},
		);
		const hint = t('Import the station list (stations.csv) from rijdendetreinen.nl/open-data.');
		answer.caveats.unshift(unplaced);
		answer.notes.unshift(rows.length > 0 ? hint : `${unplaced} ${hint}`);
	}
	return {
		...answer,
		title: t('Average delay on the map'),
		columns: [stationColumn, ...figureColumns, bandColumn, codeColumn, ...positionColumns],
		rows,
		textRows: 10,
		chart: {
			kind: 'map',
			label: 'station',
			value: 'avg_delay_seconds',
			class: 'band',
			classes: bands
				.filter(({name, least}) => least >= 0 || rows.some(({band}) => band === name))
				.map(({least, ...band}) => band),
		},
	};
};

const byCategory: Grouping = (selection, filters) => {
	const codeOf = (id: number): string => selection.departures.categoryOfId[id] ?? unknown;
	const tally = (own: DepartureSelection): Tallied => tallyDelays(own, {category: 1});
	const tallied = tally(selection);
	const tallies = tallied.tallies.sort(
		([a, left], [b, right]) => right.departures - left.departures || compareNames(codeOf(a), codeOf(b)),
	);
	return {
		title: t('Departures and delays, by train category'),
		columns: [categoryColumn, {...shareColumn, isDetail: false}, ...figureColumns],
		rows: rowsOf(tallies, id => ({category: codeOf(id)})),
		chart: {kind: 'stacked', label: 'category', value: 'share'},
		legend: t('The bar shows the share of departures, not of delay.'),
		...finding(selection, tallied, filters, {
			kind: 'category',
			tally,
			nameOf: id => t('Category {code}##of train', {code: codeOf(id)}),
			fewest: fewestToLead(tallies),
			groups: tallies.filter(([id]) => id > 0),
		}),
	};
};

const dayColumn: Column = {
	key: 'day',
	label: msg('Day##a date'),
	type: 'period',
	narrows: 'period',
	definition: msg('The Dutch date of the planned departure. A day with no data has no row.'),
};

function overTime(step: 'hour' | 'day'): Grouping {
	const isHourly = step === 'hour';
	const tally = (own: DepartureSelection): Tallied => tallyDelays(own, {[step]: 1});
	const nameOf = (key: number): string =>
		isHourly ? t('The hour {hours}', {hours: describeHour(key)}) : dayInWords(key);
	return (selection, filters) => {
		const tallied = tally(selection);
		return {
			title: isHourly ? t('Average delay, by hour') : t('Average delay, by day'),
			columns: [isHourly ? hourColumn : dayColumn, ...figureColumns, shareColumn],
			rows: rowsOf(tallied.tallies, key => ({[step]: isHourly ? key : formatDay(key)})),
			topBy: 'avg_delay_seconds',
			chart: {
				kind: 'line',
				x: step,
				step,
				series: [{value: 'avg_delay_seconds', label: t('Average delay')}],
				baseline: 0,
			},
			...finding(selection, tallied, filters, {kind: step, tally, nameOf, fewest: fewestToLead(tallied.tallies)}),
		};
	};
}

const groupings: Record<string, Grouping> = {
	station: byStation,
	category: byCategory,
	hour: overTime('hour'),
	day: overTime('day'),
	heatmap: delayHeatmap,
	map: delayMap,
	train: byTrain,
	direction: byDirection,
	cause: byCause,
};

export const delays = departureView({
	name: 'delays',
	question: 'ride',
	summary: msg('Dutch trains: delays, punctuality and cancellations'),
	groupings: Object.keys(groupings),
	alsoAccepts: ['scale'],
	answer(selection, filters) {
		const answer = groupings[filters.by ?? 'station'](selection, filters);
		if (answer.rows.length > 0 && answer.columns.some(({key}) => key === 'p90_delay_seconds'))
			answer.notes?.push(
				t(
					'A wide table, or --format csv, has P90 and P99: the delays that nine trains in ten, and 99 in 100, stay within.',
				),
			);
		return answer;
	},
});

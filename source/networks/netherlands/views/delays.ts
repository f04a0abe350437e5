import {group} from 'd3-array';
import {listed} from '../../../language/messages.ts';
import {formatDay} from '../../../model/calendar.ts';
import type {Filters} from '../../../model/filters.ts';
import {compareNames} from '../../../model/names.ts';
import type {Column, MapClass, Row} from '../../../model/panel.ts';
import {counted, grouped} from '../../../model/wording.ts';
import {arrange} from '../../../views/arrange.ts';
import {positionColumns, stationColumn} from '../../../views/ridership/groupings.ts';
import type {Answer} from '../../../views/view.ts';
import {codeColumn, type DepartureSelection, departureView, outageNotes} from './select-departures.ts';
import {type DelayTally, mostOnTimeSeconds, type Tallies, tallyDelays, totalOf} from './tally-delays.ts';

const ofMeasured = 'of the trains that ran with a known delay';

const notOfficial = 'On time is not the official figure: ProRail counts arrivals under three minutes late.';

const hourColumn: Column = {
	key: 'hour',
	label: 'Hour',
	type: 'hour',
	narrows: 'hours',
	definition: 'The hour of the planned departure, on Dutch clocks.',
};
const departuresColumn: Column = {
	key: 'departures',
	label: 'Departures',
	type: 'count',
	definition: 'Planned departures, cancelled ones included. A train counts once at each station.',
};
const averageColumn: Column = {
	key: 'avg_delay_seconds',
	label: 'Average',
	type: 'seconds',
	definition: `The mean delay ${ofMeasured}. An early train counts as 0, and the archive has whole minutes.`,
};

const percentileColumn = (percent: number, label: string): Column => ({
	key: `p${percent}_delay_seconds`,
	label,
	type: 'seconds',
	isDetail: true,
	definition: `${percent}% ${ofMeasured} were at most this late. Exact, and interpolated linearly.`,
});

const figureColumns: Column[] = [
	departuresColumn,
	{
		key: 'cancelled',
		label: 'Cancelled',
		type: 'count',
		definition: 'Departures that did not take place. They are in no delay figure.',
	},
	{
		key: 'on_time_pct',
		// The label says so too, because a small pane has no room for notes.
		label: 'On time (unofficial)',
		type: 'percent',
		definition: `The part ${ofMeasured} that left at most ${mostOnTimeSeconds} seconds late. ${notOfficial}`,
	},
	averageColumn,
	percentileColumn(90, 'P90'),
	{key: 'max_delay_seconds', label: 'Worst', type: 'seconds', isDetail: true, definition: 'The longest delay.'},
	percentileColumn(50, 'Median'),
	percentileColumn(99, 'P99'),
];

const shareColumn: Column = {
	key: 'share',
	label: 'Share',
	type: 'share',
	isDetail: true,
	definition: "This row's part of the departures of all the rows, shown or not.",
};

/** The values of `figureColumns`. */
function figuresOf(tally: DelayTally): Row {
	const [p50, p90, p99] = tally.percentiles(50, 90, 99);
	return {
		departures: tally.departures,
		cancelled: tally.cancelled,
		on_time_pct: tally.onTimePercent,
		avg_delay_seconds: tally.average,
		p90_delay_seconds: p90,
		max_delay_seconds: tally.measured > 0 ? tally.most : null,
		p50_delay_seconds: p50,
		p99_delay_seconds: p99,
	};
}

/** The figures of all the rows together, and what they leave out. None where there are no rows. */
function delayNotes(tallies: Tallies, selection: DepartureSelection, filters: Filters): string[] {
	if (tallies.length === 0) return [];
	const {departures, cancelled, measured, onTime, seconds} = totalOf(tallies);
	const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(1)}%`;
	const unknown = departures - cancelled - measured;
	const sentences = [
		`${counted(departures, 'departure')}, ${grouped(cancelled)} cancelled (${percent(cancelled, departures)}).`,
		measured > 0 &&
			`Of those that ran, an unofficial ${percent(onTime, measured)} left on time, within ${mostOnTimeSeconds / 60} minutes, and the average delay was ${grouped(seconds / measured)} s.`,
		unknown > 0 && `${counted(unknown, 'train has', 'trains have')} no known delay, and no part in those figures.`,
	];
	return [
		sentences.filter(Boolean).join(' '),
		...outageNotes(selection, filters.period),
		...(measured > 0 ? [notOfficial] : []),
	];
}

const stationsInText = 20;

/** A station as one row, which `--sort` and `--top` work on: its whole day, and its worst hour. */
function summarise(station: string, hours: Tallies): Row {
	const {departures, measured, seconds} = totalOf(hours);
	const [key] = hours.reduce((worst, next) => ((next[1].average ?? -1) > (worst[1].average ?? -1) ? next : worst));
	return {station, hour: key % 24, avg_delay_seconds: measured > 0 ? seconds / measured : null, departures};
}

function delayHeatmap(selection: DepartureSelection, filters: Filters): Answer {
	const columns = [stationColumn, hourColumn, averageColumn, departuresColumn];
	const tallies = tallyDelays(selection, {station: 24, hour: 1});
	const hoursOf = group(tallies, ([key]) => selection.departures.stationOfId[Math.floor(key / 24)].name);
	const busiest = [...hoursOf]
		.map(([station, hours]) => summarise(station, hours))
		.sort((a, b) => Number(b.departures) - Number(a.departures) || compareNames(`${a.station}`, `${b.station}`));
	const lines = arrange(busiest, columns, filters).map(({station}) =>
		(hoursOf.get(String(station)) ?? []).map(([key, {average, departures}]) => ({
			station,
			hour: key % 24,
			avg_delay_seconds: average,
			departures,
		})),
	);
	return {
		title: 'Average delay, by station and hour',
		columns,
		rows: lines.flat(),
		isArranged: true,
		textRows: lines.slice(0, stationsInText).flat().length || undefined,
		chart: {
			kind: 'heatmap',
			row: 'station',
			cells: {column: 'hour', value: 'avg_delay_seconds'},
			scale: filters.scale ?? 'absolute',
		},
		notes: delayNotes(tallies, selection, filters),
	};
}

const bands: Array<MapClass & {least: number}> = [
	{name: 'severe', label: '2 min or more', colour: '#e5484d', least: 120},
	{name: 'high', label: '1 to 2 min', colour: '#f59e0b', least: 60},
	{name: 'moderate', label: '30 s to 1 min', colour: '#3fb6a8', least: 30},
	{name: 'low', label: 'under 30 s', colour: '#5b8def', least: 0},
	{name: 'unknown', label: 'no known delay', colour: '#8b919a', least: -1},
];

const listHint = 'Import the station list (stations.csv) from rijdendetreinen.nl/open-data.';

function delayMap(selection: DepartureSelection, filters: Filters): Answer {
	const tallies = tallyDelays(selection, {station: 1});
	const stations = tallies
		.map(([id, tally]) => ({...selection.departures.stationOfId[id], tally}))
		.sort((a, b) => b.tally.departures - a.tally.departures || compareNames(a.name, b.name));
	const rows = stations.flatMap(({name, code, position, tally}) => {
		const band = bands.find(({least}) => (tally.average ?? -1) >= least)?.name ?? null;
		return position ? [{station: name, ...figuresOf(tally), band, code, ...position}] : [];
	});
	const unplaced = stations.filter(({position}) => !position).map(({name}) => name);
	const count = counted(unplaced.length, 'station has', 'stations have');
	return {
		title: 'Average delay on the map',
		columns: [
			stationColumn,
			...figureColumns,
			{key: 'band', label: 'Band', type: 'text', isDetail: true, definition: 'The class of the average delay.'},
			codeColumn,
			...positionColumns,
		],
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
		notes: [
			...(unplaced.length > 0 ? [`${count} no place on the map: ${listed(unplaced, 3)}. ${listHint}`] : []),
			...delayNotes(tallies, selection, filters),
		],
	};
}

type Grouping = (selection: DepartureSelection, filters: Filters) => Answer;

const percentiles = 'Nine trains in ten are at most P90 late, and 99 in 100 at most P99.';

function rowsOf(tallies: Tallies, label: (key: number) => Row): Row[] {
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

const dayColumn: Column = {
	key: 'day',
	label: 'Day',
	type: 'period',
	narrows: 'period',
	definition: 'The Dutch date of the planned departure. A day with no data has no row.',
};

function overTime(step: 'hour' | 'day', column: Column, label: (key: number) => Row): Grouping {
	return (selection, filters) => {
		const tallies = tallyDelays(selection, {[step]: 1});
		return {
			title: `Average delay, by ${step}`,
			columns: [column, ...figureColumns, shareColumn],
			rows: rowsOf(tallies, label),
			topBy: 'avg_delay_seconds',
			chart: {kind: 'line', x: step, step, series: [{value: 'avg_delay_seconds', label: 'Average delay'}], baseline: 0},
			notes: delayNotes(tallies, selection, filters),
		};
	};
}

const groupings: Record<string, Grouping> = {
	station: byStation,
	category: byCategory,
	hour: overTime('hour', hourColumn, hour => ({hour})),
	day: overTime('day', dayColumn, day => ({day: formatDay(day)})),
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

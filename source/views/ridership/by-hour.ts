import {group} from 'd3-array';
import {listed} from '../../language/messages.ts';
import {describeHours, type Hours, includesHour, rushHours} from '../../model/hours.ts';
import {gatesOf, wordFor} from '../../model/network.ts';
import type {Column, Row, Series} from '../../model/panel.ts';
import {grouped} from '../../model/wording.ts';
import type {Ridership} from '../../query/ridership.ts';
import {type Counts, measured, type Selection} from '../../query/selection.ts';
import {arrange} from '../arrange.ts';
import type {NetworkFilters} from '../view.ts';
import {byKind, byStation, columnOfKind, stationColumn} from './groupings.ts';
import {caveatOn, gateTaps, ridershipView} from './ridership-view.ts';
import {figureColumns, figuresOf, measureName, measureTitle, ranked, shareColumn, withShares} from './totals.ts';

const hourColumn: Column = {
	key: 'hour',
	label: 'Hour',
	type: 'hour',
	narrows: 'hours',
	definition: 'The hour that starts at this time.',
};

/** The columns that name a row of `byHour`. */
function hourColumns({split}: NetworkFilters): Column[] {
	return split ? [hourColumn, columnOfKind[split]] : [hourColumn];
}

/** One row an hour; with `--split`, one for each line or station and hour. */
function byHour<Figures extends Row>(
	ridership: Ridership,
	selection: Selection,
	filters: NetworkFilters,
	figures: (counts: Counts) => Figures,
): Array<{hour: number} & Figures> {
	const {split} = filters;
	const group = split && byKind[split](ridership, filters);
	return selection
		.totals<string, null, number>({group, hour: hour => hour})
		.map(total => ({hour: total.hour, ...(split && {[split]: total.group}), ...figures(total)}));
}

interface HourLoad {
	hour: number;
	/** Riders a day. */
	load: number;
}

/** Outside these, a station is empty because few trains run. */
const travelHours: Hours = {from: 6, to: 23};
const middayHours: Hours = {from: 9, to: 18};

const nameOf = ({hour}: HourLoad): string => describeHours({from: hour, to: hour + 1});

/** The peak, and the best times to travel. */
function travelAdvice(loads: HourLoad[]): string[] {
	const rising = loads.toSorted((a, b) => a.load - b.load);
	const peak = rising.at(-1);
	if (!peak || peak.load === 0 || loads.length < 2) return [];
	const quietest = (hours: Hours): HourLoad[] => rising.filter(each => each !== peak && includesHour(hours, each.hour));
	const againstPeak = (each: HourLoad): string => `${nameOf(each)} (${Math.round((each.load / peak.load) * 100)}%)`;
	const best = quietest(travelHours).slice(0, 3);
	const [midday] = quietest(middayHours);
	const daytime = midday && !best.includes(midday) ? `; in the daytime, ${againstPeak(midday)}` : '';
	return [
		`Peak: ${nameOf(peak)}, with ${grouped(peak.load)} a day.`,
		...(best.length > 0
			? [
					`Best time to travel between 06:00 and 23:00, as a share of the peak: ${listed(best.map(againstPeak))}${daytime}.`,
				]
			: []),
	];
}

const directions = ['boardings', 'alightings'] as const;

function averageColumns(filters: NetworkFilters): Column[] {
	return directions.map((measure, index) => ({
		key: `daily_${measure}`,
		label: ['In/day', 'Out/day'][index],
		type: 'count',
		definition: `${measureTitle({...filters, measure})} in this hour, divided by the days that have data.`,
	}));
}

function seriesOf(filters: NetworkFilters): Series[] {
	if (filters.split) return [{value: 'daily_average'}];
	return directions
		.filter(measure => [measure, 'total'].includes(filters.measure ?? 'total'))
		.map(measure => ({value: `daily_${measure}`, label: measureTitle({...filters, measure})}));
}

export const hourly = ridershipView({
	name: 'hourly',
	summary: 'Ridership by hour, with the peak and the best time to travel',
	needs: ['hourly'],
	alsoAccepts: ['split'],
	answer(ridership, filters) {
		const selection = ridership.hourly(filters);
		const rows = byHour(ridership, selection, filters, counts => ({
			...figuresOf(counts, filters),
			daily_boardings: counts.boardings / counts.days,
			daily_alightings: counts.alightings / counts.days,
		}));
		const whole = filters.split
			? byHour(ridership, selection, {...filters, split: undefined}, counts => figuresOf(counts, filters))
			: rows;
		const loads = whole.map(({hour, daily_average}) => ({hour, load: daily_average}));
		return {
			title: `${measureTitle(filters)} a day, by hour`,
			columns: [
				...hourColumns(filters),
				...figureColumns(filters),
				...averageColumns(filters),
				shareColumn(`This row's part of the ${measureName(filters)} of all the rows.`),
			],
			rows: withShares(rows, row => measured(row, filters.measure)),
			topBy: 'daily_average',
			chart: {kind: 'line', x: 'hour', step: 'hour', series: seriesOf(filters), split: filters.split, unit: 'a day'},
			notes: travelAdvice(loads),
			selection,
		};
	},
});

/** How many times one direction's morning share must be the other's to give a station its character. */
const lean = 1.25;
/** With fewer riders a day in either direction, a station's shares say nothing. */
const fewestRiders = 20;

function verdict(leaving: number, arriving: number): string {
	if (arriving > leaving * lean) return 'a destination';
	return leaving > arriving * lean ? 'residential' : 'balanced';
}

/**
 * Whether each chosen station is residential or a destination. Each direction is set against its own day, so
 * gates that undercount one direction do not tilt every station the same way.
 */
function flowVerdicts(ridership: Ridership, filters: NetworkFilters): string[] {
	const selection = ridership.hourly({...filters, hours: undefined, daypart: undefined});
	const group = byStation(ridership, filters);
	const days = new Map(selection.totals({group}).map(total => [total.group, total]));
	const gates = gatesOf(ridership.network);
	const {boardings, alightings} = {...gates.directions, ...gates.titles};
	const percent = (share: number): string => `${Math.round(share * 100)}%`;
	return selection.totals({group, hour: hour => includesHour(rushHours.morning, hour) || undefined}).map(morning => {
		const day = days.get(morning.group) ?? morning;
		if (Math.min(day.boardings, day.alightings) < fewestRiders * day.days) {
			return `${morning.group} has too few riders to tell whether it is residential or a destination.`;
		}
		const [leaving, arriving] = [morning.boardings / day.boardings, morning.alightings / day.alightings];
		return `${morning.group} is ${verdict(leaving, arriving)}: ${describeHours(rushHours.morning)} has ${percent(arriving)} of its ${alightings} and ${percent(leaving)} of its ${boardings}.`;
	});
}

export const netflow = ridershipView({
	name: 'netflow',
	summary: 'Arrivals less departures by hour: residential, or a destination',
	needs: ['hourly'],
	alsoAccepts: ['split'],
	// A net flow is made of both measures.
	refuses: ['measure'],
	answer(ridership, filters) {
		const selection = ridership.hourly(filters);
		const rows = byHour(ridership, selection, filters, ({boardings, alightings, days}) => ({
			net: (alightings - boardings) / days,
		}));
		const difference = `${wordFor(filters.network, 'alightings')} less ${wordFor(filters.network, 'boardings')}`;
		const definition = `The hour's ${difference}, divided by the days that have data. Above zero, more arrive than leave.`;
		const net: Column = {key: 'net', label: 'Net a day', type: 'count', isSigned: true, definition};
		const notes = [
			...(filters.station
				? flowVerdicts(ridership, filters)
				: ['These are all the stations together. Choose one to see whether it is residential or a destination.']),
			'Above zero, more people arrive than leave.',
			...caveatOn(ridership, 'netFlow'),
			gateTaps(),
		];
		return {
			title: `Net flow by hour: ${difference}`,
			columns: [...hourColumns(filters), net],
			rows,
			topBy: 'net',
			chart: {
				kind: 'line',
				x: 'hour',
				step: 'hour',
				series: [{value: 'net'}],
				split: filters.split,
				baseline: 0,
				unit: 'a day',
			},
			notes,
			selection,
		};
	},
});

type Cell = {station: string; hour: number; daily_average: number};

const stationsInText = 20;

/** A station as one row, which `--sort` and `--top` work on: its busiest hour, and its whole day. */
function summarise(cells: Cell[]): Cell {
	const peak = cells.reduce((most, cell) => (cell.daily_average > most.daily_average ? cell : most));
	return {...peak, daily_average: cells.reduce((sum, cell) => sum + cell.daily_average, 0)};
}

export const heatmap = ridershipView({
	name: 'heatmap',
	summary: 'Each station by hour; --top counts stations',
	needs: ['hourly'],
	alsoAccepts: ['scale'],
	answer(ridership, filters) {
		const selection = ridership.hourly(filters);
		const cells = selection.totals({group: byStation(ridership, filters), hour: hour => hour}).map(total => ({
			station: total.group,
			hour: total.hour,
			daily_average: measured(total, filters.measure) / total.days,
		}));
		const cellsOf = group(cells, cell => cell.station);
		const definition = `${measureTitle(filters)} in this hour, divided by the days that the station has data.`;
		const columns: Column[] = [
			stationColumn,
			hourColumn,
			{key: 'daily_average', label: 'A day', type: 'count', definition},
		];
		const stations = arrange(ranked([...cellsOf.values()].map(summarise)), columns, filters);
		const lines = stations.map(({station}) => cellsOf.get(String(station)) ?? []);
		return {
			title: `${measureTitle(filters)} a day, by station and hour`,
			columns,
			rows: lines.flat(),
			isArranged: true,
			textRows: stationsInText * (lines[0]?.length ?? 0),
			chart: {
				kind: 'heatmap',
				row: 'station',
				cells: {column: 'hour', value: 'daily_average'},
				scale: filters.scale ?? 'absolute',
				unit: 'a day',
			},
			selection,
		};
	},
});

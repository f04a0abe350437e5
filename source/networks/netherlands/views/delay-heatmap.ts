import type {Filters} from '../../../model/filters.ts';
import {compareNames} from '../../../model/names.ts';
import type {Row} from '../../../model/panel.ts';
import {arrange} from '../../../views/arrange.ts';
import {stationColumn} from '../../../views/ridership/groupings.ts';
import type {Answer} from '../../../views/view.ts';
import {averageColumn, delayNotes, departuresColumn, hourColumn} from './delay-figures.ts';
import {type DelayTally, totalOf} from './delay-tally.ts';
import type {DepartureSelection} from './select-departures.ts';
import {tallyDelays} from './tally-delays.ts';

const stationsInText = 20;
const columns = [stationColumn, hourColumn, averageColumn, departuresColumn];

/** A station as one row, which `--sort` and `--top` work on: its whole day, and its worst hour. */
function summarise(station: string, hours: Array<[hour: number, tally: DelayTally]>): Row {
	const {departures, measured, seconds} = totalOf(hours);
	const [hour] = hours.reduce((worst, next) => ((next[1].average ?? -1) > (worst[1].average ?? -1) ? next : worst));
	return {station, hour, avg_delay_seconds: measured > 0 ? seconds / measured : null, departures};
}

export function delayHeatmap(selection: DepartureSelection, filters: Filters): Answer {
	const tallies = tallyDelays(selection, {station: 24, hour: 1});
	const hoursOf = new Map<string, Array<[number, DelayTally]>>();
	for (const [key, tally] of tallies) {
		const {name} = selection.departures.stationOfId[Math.floor(key / 24)];
		if (!hoursOf.has(name)) hoursOf.set(name, []);
		hoursOf.get(name)?.push([key % 24, tally]);
	}
	const busiest = [...hoursOf]
		.map(([station, hours]) => summarise(station, hours))
		.sort((a, b) => Number(b.departures) - Number(a.departures) || compareNames(`${a.station}`, `${b.station}`));
	const lines = arrange(busiest, columns, filters).map(({station}) =>
		(hoursOf.get(String(station)) ?? []).map(([hour, {average, departures}]) => ({
			station,
			hour,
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

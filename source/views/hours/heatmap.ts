import {group} from 'd3-array';
import type {Column} from '../../model/panel.ts';
import {measured} from '../../query/selection.ts';
import {arrange} from '../arrange.ts';
import {byStation, stationColumn} from '../ridership/groupings.ts';
import {ridershipView} from '../ridership/ridership-view.ts';
import {measureTitle, ranked} from '../ridership/totals.ts';
import {hourColumn} from './by-hour.ts';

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

import {greatest, group, sum} from 'd3-array';
import {msg, t} from '../../language/messages.ts';
import type {Column} from '../../model/panel.ts';
import {arrange, arranged} from '../arrange.ts';
import {hourColumn, loadsOf, peakHeadline} from './by-hour.ts';
import {fewDaysRemarks, markFewDays} from './few-days.ts';
import {stationColumn} from './groupings.ts';
import {ridershipView} from './ridership-view.ts';
import {measureTitle, ranked} from './totals.ts';
import {weekByHour} from './week-by-hour.ts';

type Cell = {station: string; hour: number; days: number; daily_average: number};

const stationsInText = 20;

/** A station as one row, which `--sort` and `--top` work on: its busiest hour, and all its hours added up. */
function summarise(cells: Cell[]): Cell {
	const peak = greatest(cells, cell => cell.daily_average) as Cell;
	return {...peak, daily_average: sum(cells, cell => cell.daily_average)};
}

export const heatmap = ridershipView({
	name: 'heatmap',
	question: 'when',
	summary: msg('Each station or day of the week by hour; --top counts stations'),
	needs: ['hourly'],
	groupings: ['station', 'weekday'],
	alsoAccepts: ['scale'],
	answer(ridership, filters) {
		if (filters.by === 'weekday') return weekByHour(ridership, filters);
		const selection = ridership.hourly(filters);
		const eachStation = {...filters, split: 'station' as const};
		const loads = loadsOf(ridership, selection, eachStation);
		const measure = measureTitle(filters);
		const title = t('{measure} a day, by station and hour', {measure});
		const definition = msg('{measure} in this hour, divided by the days that the station has data.', {measure});
		const columns: Column[] = [
			stationColumn,
			hourColumn,
			{key: 'daily_average', label: msg('A day'), type: 'count', definition},
		];
		// `--where` chooses among the cells, and the rest among the stations that have any left.
		const {where, ...order} = filters;
		const {rows: cells, notes = []} = arranged({title, columns, rows: loads}, {where});
		const cellsOf = group(cells as Cell[], cell => cell.station);
		const stations = markFewDays(ranked([...cellsOf.values()].map(summarise)));
		const lines = arrange(stations, columns, order).map(({station}) => cellsOf.get(String(station)) ?? []);
		const few = fewDaysRemarks(stations, columns, order);
		return {
			title,
			headline: peakHeadline(ridership, selection, eachStation, loads),
			columns,
			rows: lines.flat(),
			isArranged: true,
			textRows: sum(lines.slice(0, stationsInText), line => line.length),
			chart: {
				kind: 'heatmap',
				row: 'station',
				cells: {column: 'hour', value: 'daily_average'},
				scale: filters.scale ?? 'absolute',
				unit: t('a day'),
			},
			caveats: few.caveats,
			notes: [...notes, ...few.notes],
			selection,
		};
	},
});

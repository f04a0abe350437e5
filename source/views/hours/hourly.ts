import type {Series} from '../../model/chart.ts';
import type {Column} from '../../model/panel.ts';
import {measured} from '../../query/selection.ts';
import {caveats} from '../ridership/caveats.ts';
import {type RidershipFilters, ridershipView} from '../ridership/ridership-view.ts';
import {capitalised, figureColumns, figuresOf, measureName, shareColumn, withShares} from '../ridership/totals.ts';
import {byHour, hourColumns} from './by-hour.ts';
import {travelAdvice} from './travel-advice.ts';

const directions = ['boardings', 'alightings'] as const;

function averageColumns(filters: RidershipFilters): Column[] {
	return directions.map((measure, index) => ({
		key: `daily_${measure}`,
		label: ['In/day', 'Out/day'][index],
		type: 'count',
		definition: `${capitalised(measureName({...filters, measure}))} in this hour, divided by the days that have data.`,
	}));
}

function seriesOf(filters: RidershipFilters): Series[] {
	if (filters.split) return [{value: 'daily_average'}];
	return directions
		.filter(measure => [measure, 'total'].includes(filters.measure ?? 'total'))
		.map(measure => ({value: `daily_${measure}`, label: capitalised(measureName({...filters, measure}))}));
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
			title: `${capitalised(measureName(filters))} a day, by hour`,
			columns: [
				...hourColumns(filters),
				...figureColumns(filters),
				...averageColumns(filters),
				shareColumn(`This row's part of the ${measureName(filters)} of all the rows.`),
			],
			rows: withShares(rows, row => measured(row, filters.measure)),
			topBy: 'daily_average',
			chart: {kind: 'line', x: 'hour', step: 'hour', series: seriesOf(filters), split: filters.split, unit: 'a day'},
			notes: [...travelAdvice(loads), ...caveats(ridership, selection)],
		};
	},
});

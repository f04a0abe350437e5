import {describeHours, type Hours, includesHour} from '../../model/hours.ts';
import type {Column, Series} from '../../model/panel.ts';
import {grouped, listed} from '../../model/wording.ts';
import {measured} from '../../query/selection.ts';
import {ridershipView} from '../ridership/ridership-view.ts';
import {figureColumns, figuresOf, measureName, measureTitle, shareColumn, withShares} from '../ridership/totals.ts';
import type {NetworkFilters} from '../view.ts';
import {byHour, hourColumns} from './by-hour.ts';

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

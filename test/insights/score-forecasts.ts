import {firstDayOf, monthAt} from '../../source/model/calendar.ts';
import type {Data} from '../../source/store/data.ts';
import {forecast} from '../../source/views/insights/forecast.ts';
import {runView} from '../../source/views/run-view.ts';

const horizon = 28;

/**
 * Scores the forecast view as `report --forecast --station X --period ..DATE` runs it: for every station, from
 * the first of each month of a year, 28 days ahead. Errors are Σ|miss| ÷ Σ actual.
 */
export function scoreForecasts(data: Data, year: number) {
	return data.read(() => {
		const ridership = data.ridership('seoul');
		const {firstDay, values} = ridership.daily({}).series(stop => stop.place);
		const sums = {days: 0, unforecast: 0, actual: 0, miss: 0, naiveMiss: 0, held: 0};
		for (const [place, counts] of values) {
			const station = [ridership.stations.nameOf(place)];
			for (let month = 1; month <= 12; month++) {
				const start = firstDayOf(monthAt(year, month));
				const actuals = counts.subarray(start - firstDay, start - firstDay + horizon);
				if (actuals.every(Number.isNaN)) continue;
				const [{rows}] = runView(forecast, data, {station, period: {to: start - 1}});
				for (const [index, actual] of actuals.entries()) {
					if (Number.isNaN(actual)) continue;
					const date = new Date((start + index) * 86_400_000).toISOString().slice(0, 10);
					const row = (rows[index]?.period === date ? rows[index] : undefined) as Record<string, number> | undefined;
					const naive = counts[start - firstDay - 7 + (index % 7)];
					sums.days++;
					sums.actual += actual;
					// A day with no forecast, as at a station about to open, is missed in full.
					sums.miss += Math.abs(actual - (row?.forecast ?? 0));
					sums.naiveMiss += Math.abs(actual - (naive || 0));
					if (!row) sums.unforecast++;
					else if (row.low !== null && actual >= row.low && actual <= row.high) sums.held++;
				}
			}
		}
		const {days, unforecast, actual, miss, naiveMiss, held} = sums;
		return {days, unforecast, error: miss / actual, naiveError: naiveMiss / actual, held: held / days};
	});
}

import {greatest, range} from 'd3-array';
import {t} from '../../language/messages.ts';
import {clockTime} from '../../model/hours.ts';
import {type Direction, gatesOf} from '../../model/network.ts';
import type {Call} from '../../model/running-order.ts';
import {halfHours, hourOfHalf} from '../../model/trains.ts';
import type {Data} from '../../store/data.ts';
import {resolvePeriod} from '../periods.ts';
import {loadsOf, mixedDaysRemark} from '../ridership/by-hour.ts';
import {datesOf} from '../ridership/dates-covered.ts';
import {caveatOn} from '../ridership/ridership-view.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {type Journey, leavingColumns} from './legs.ts';
import {minutesOf} from './quickest-path.ts';

/** In place of crowding: who enters at the start of a journey and who leaves at its end, by hour. `why` says why. */
export function gateCurves(data: Data, journey: Journey, given: NetworkFilters, why: string): Answer {
	const {steps, from, to} = journey;
	const {network, hours} = given;
	const ridership = data.ridership(network);
	const takes = {from, to, minutes: minutesOf(steps)};
	// With no rows a reader is shown the title, and the panel of legs comes only second.
	const none: Answer = {
		title: t('{from} to {to}: about {minutes, number} min', takes),
		columns: leavingColumns,
		rows: [],
		notes: [why],
		covers: {network},
	};
	if (ridership.months('hourly').length === 0) return none;
	const days = ridership.hasHoursByDay ? given.days : undefined;
	const filters = {network, hours, days, period: resolvePeriod(data, given, true)};
	const [first, last] = [steps[0].hop, steps[steps.length - 1].hop];
	const ends: Array<[Direction, Call, route: string, label: string]> = [
		['boardings', first.from, first.route, t('In at {from}', {from})],
		['alightings', last.to, last.route, t('Out at {to}', {to})],
	];
	const curves = ends.flatMap(([measure, {stopId}, route, label]) => {
		const place = ridership.stations.stops.find(({id}) => id === stopId)?.place;
		// Where the route's own gates are not counted, those of another line say nothing of it.
		if (!place || place.otherRoutes?.includes(route) || !gatesOf(network).directions[measure]) return [];
		const own = {...filters, measure, station: [ridership.stations.nameOf(place)]};
		const selection = ridership.hourly(own);
		const loads = loadsOf(ridership, selection, own);
		const peak = greatest(loads, load => load.daily_average);
		return peak?.daily_average ? {key: `daily_${measure}`, measure, label, selection, loads, peak} : [];
	});
	if (curves.length === 0) return none;
	const [{measure, selection, peak, loads, key}] = curves;
	const values = {time: clockTime(peak.hour), average: peak.daily_average, dates: datesOf(selection)};
	const busiest =
		measure === 'boardings'
			? t('The gates of {from} were busiest at {time} in {dates}, with {average, number} people a day going in.', {
					...values,
					from,
				})
			: t('The gates of {to} were busiest at {time} in {dates}, with {average, number} people a day coming out.', {
					...values,
					to,
				});
	return {
		title: t('{from} to {to}: the gates by hour', {from, to}),
		headline: `${t('{from} to {to} takes about {minutes, number} min.', takes)} ${busiest}`,
		columns: [...leavingColumns, ...curves.map(({key, label}) => ({key, label, type: 'count' as const}))],
		rows: range(0, halfHours, 2)
			.map(hourOfHalf)
			.filter(hour => loads.some(load => load.hour === hour))
			.map(hour => ({
				time: clockTime(hour),
				minutes: minutesOf(steps),
				worst_pct: null,
				worst_at: null,
				mean_pct: null,
				...Object.fromEntries(
					curves.map(({key, loads}) => [key, loads.find(load => load.hour === hour)?.daily_average ?? null]),
				),
			})),
		topBy: key,
		chart: {kind: 'line', x: 'time', step: 'category', series: curves.map(({key}) => ({value: key})), unit: t('a day')},
		covers: filters,
		dates: values.dates,
		caveats: [
			...(days === given.days || given.days === 'all'
				? []
				: [t('The hourly counts are of whole months, so these are of all days, not only the chosen ones.')]),
			why,
			...caveatOn(ridership, 'hours'),
		],
		notes: [
			t('These are all the riders at the two stations, wherever they travel, and not how full the trains are.'),
			...mixedDaysRemark(selection),
		],
	};
}

import {describeHours, includesHour, rushHours} from '../../model/hours.ts';
import {gatesOf, wordFor} from '../../model/network.ts';
import type {Column} from '../../model/panel.ts';
import type {Ridership} from '../../query/ridership.ts';
import {caveatOn, gateTaps} from '../ridership/caveats.ts';
import {byStation} from '../ridership/groupings.ts';
import {ridershipView} from '../ridership/ridership-view.ts';
import type {NetworkFilters} from '../view.ts';
import {byHour, hourColumns} from './by-hour.ts';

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
			gateTaps,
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

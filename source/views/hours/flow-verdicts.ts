import {describeHours, includesHour} from '../../model/hours.ts';
import {gatesOf} from '../../model/network.ts';
import type {Ridership} from '../../query/ridership.ts';
import {byStation} from '../ridership/groupings.ts';
import type {RidershipFilters} from '../ridership/ridership-view.ts';
import {rushHours} from './rush-hours.ts';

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
export function flowVerdicts(ridership: Ridership, filters: RidershipFilters): string[] {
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

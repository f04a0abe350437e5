import {describeHours, type Hours, includesHour} from '../../model/hours.ts';
import {grouped, listed} from '../../model/wording.ts';

export interface HourLoad {
	hour: number;
	/** Riders a day. */
	load: number;
}

/** Outside these, a station is empty because few trains run. */
const travelHours: Hours = {from: 6, to: 23};
const middayHours: Hours = {from: 9, to: 18};

const nameOf = ({hour}: HourLoad): string => describeHours({from: hour, to: hour + 1});

/** The peak, and the best times to travel. */
export function travelAdvice(loads: HourLoad[]): string[] {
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

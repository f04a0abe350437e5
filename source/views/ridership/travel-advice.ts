// How much earlier or later must I go to miss the peak?
import {greatest, range} from 'd3-array';
import {type Message, msg, t} from '../../language/messages.ts';
import {describeHours, type Hours, includesHour} from '../../model/hours.ts';

/** Taps a day in each hour, from 00:00. */
export type Loads = readonly number[];

/** An hour is clearly quieter than a peak at this share of it, or less. */
const clearlyQuieter = 0.7;
/** A bump under this share of the day's busiest hour is no peak. */
const leastPeak = 0.5;
/** Nobody moves a trip by more hours than this. */
const reach = 4;
/** Outside these, a station is empty because few trains run. */
const travelHours: Hours = {from: 5, to: 24};

export const hourName = (hour: number): string => describeHours({from: hour, to: hour + 1});

const distances = range(1, 24);

/** The hours on one side of a peak, nearest first. */
const away = (peak: number, step: 1 | -1): number[] => distances.map(hours => (peak + step * hours + 24) % 24);

/** In time order. Two humps are two peaks only if a clearly quieter hour parts them. */
function peaksOf(loads: Loads): number[] {
	const most = Math.max(...loads);
	const isAbove = (hour: number, peak: number): boolean => (loads[hour] - loads[peak] || peak - hour) > 0;
	const standsOut = (peak: number, step: 1 | -1): boolean => {
		const end = away(peak, step).find(hour => isAbove(hour, peak) || loads[hour] <= clearlyQuieter * loads[peak]);
		return end === undefined || !isAbove(end, peak);
	};
	return range(24).filter(hour => loads[hour] >= leastPeak * most && standsOut(hour, -1) && standsOut(hour, 1));
}

/** The nearest clearly quieter hour on one side of a peak. */
function escapeFrom(loads: Loads, peak: number, step: 1 | -1): Message | undefined {
	const near = away(peak, step).slice(0, reach);
	const index = near.findIndex(hour => !includesHour(travelHours, hour) || loads[hour] <= clearlyQuieter * loads[peak]);
	if (index < 0 || !includesHour(travelHours, near[index])) return undefined;
	const values = {hours: index + 1, hour: hourName(near[index]), share: (100 * loads[near[index]]) / loads[peak]};
	return step < 0
		? msg('{hours, plural, one {# hour} other {# hours}} earlier ({hour}, {share, percent, 0} of the peak)', values)
		: msg('{hours, plural, one {# hour} other {# hours}} later ({hour}, {share, percent, 0} of the peak)', values);
}

function adviceOn(loads: Loads, hour: number): string {
	const [earlier, later, peak] = [escapeFrom(loads, hour, -1), escapeFrom(loads, hour, 1), hourName(hour)];
	if (earlier && later) return t('To miss the peak at {peak}, go {earlier} or {later}.', {peak, earlier, later});
	if (earlier)
		return t('To miss the peak at {peak}, go {earlier}; there is no clearly quieter hour to go later.', {
			peak,
			earlier,
		});
	if (later)
		return t('To miss the peak at {peak}, go {later}; there is no clearly quieter hour to go earlier.', {peak, later});
	return t('There is no clearly quieter hour to go before or after the peak at {peak}.', {peak});
}

/** A sentence for the busiest of the `chosen` hours, or else for each peak of the day. The way out may be any hour. */
export function travelAdvice(loads: Loads, chosen?: number[]): string[] {
	const peaks = chosen ? [greatest(chosen, hour => loads[hour]) ?? 0] : peaksOf(loads);
	return peaks.filter(hour => loads[hour] > 0).map(hour => adviceOn(loads, hour));
}

/** How to read the advice. */
export function adviceNotes(areEstimates: boolean): string[] {
	return [
		...(areEstimates ? [t('The hours are estimates, so the real peak may be sharper, and at another hour.')] : []),
		t(
			'A clearly quieter hour has at most {share, percent, 0} of the peak, within {reach, number} hours of it and in {hours}. These are counts at the gates, not how full the trains are.',
			{share: clearlyQuieter * 100, reach, hours: describeHours(travelHours)},
		),
	];
}

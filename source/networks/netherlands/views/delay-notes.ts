import type {Filters} from '../../../model/filters.ts';
import {counted, grouped} from '../../../model/wording.ts';
import {notOfficial} from './delay-figures.ts';
import {type DelayTally, mostOnTimeSeconds, totalOf} from './delay-tally.ts';
import {outageNotes} from './outages.ts';
import type {DepartureSelection} from './select-departures.ts';

/** The figures of all the rows together, and what they leave out. None where there are no rows. */
export function delayNotes(
	tallies: Array<[number, DelayTally]>,
	selection: DepartureSelection,
	filters: Filters,
): string[] {
	if (tallies.length === 0) return [];
	const {departures, cancelled, measured, onTime, seconds} = totalOf(tallies);
	const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(1)}%`;
	const unknown = departures - cancelled - measured;
	const sentences = [
		`${counted(departures, 'departure')}, ${grouped(cancelled)} cancelled (${percent(cancelled, departures)}).`,
		measured > 0 &&
			`Of those that ran, an unofficial ${percent(onTime, measured)} left on time, within ${mostOnTimeSeconds / 60} minutes, and the average delay was ${grouped(seconds / measured)} s.`,
		unknown > 0 && `${counted(unknown, 'train has', 'trains have')} no known delay, and no part in those figures.`,
	];
	return [
		sentences.filter(Boolean).join(' '),
		...outageNotes(selection, filters.period),
		...(measured > 0 ? [notOfficial] : []),
	];
}

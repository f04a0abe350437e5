import {daysIn, firstDayOf, type Month, monthOf} from '../../model/calendar.ts';
import type {Counter, Reading} from './reading.ts';

/** What to add to one stop's month. */
export interface StopChange {
	/** [day][hour][2] */
	counts: Int32Array;
	/** [day]: the intervals that touch it. */
	intervals: Int32Array;
}

interface Cursor extends StopChange {
	stopId: number;
	firstHour: number;
	endHour: number;
}

const goldenRatio = 0.618_033_988_749_895;

/** Riders to add to, or take from, the stored hours. */
export class RiderChanges {
	readonly months = new Map<Month, Map<number, StopChange>>();
	#cursor: Cursor = {counts: new Int32Array(), intervals: new Int32Array(), stopId: -1, firstHour: 0, endHour: 0};

	/**
	 * Spreads an interval evenly over its time, in whole riders that add up exactly. Rounding always at a half would
	 * send the odd riders of thousands of turnstiles to the same hour, so the point of rounding varies with the counter.
	 */
	spread(counter: Counter, from: Reading, to: Reading, riders: number, sign: 1 | -1): void {
		const column = counter === 'entries' ? 0 : 1;
		const scattered = 0.5 + (column === 0 ? from.entries : from.exits) * goldenRatio;
		const rounding = 0.001 + 0.998 * (scattered - Math.floor(scattered));
		const rate = riders / (to.time - from.time);
		const firstHour = Math.floor(from.time / 3600);
		const lastHour = Math.ceil(to.time / 3600) - 1;
		let cursor = this.#cursor;
		let given = 0;
		for (let hour = firstHour; hour <= lastHour; hour++) {
			if (cursor.stopId !== to.stopId || hour < cursor.firstHour || hour >= cursor.endHour) {
				cursor = this.#moveTo(to.stopId, hour);
			}
			const slot = (hour - cursor.firstHour) | 0;
			const soFar = hour === lastHour ? riders : Math.floor(rate * ((hour + 1) * 3600 - from.time) + rounding);
			cursor.counts[slot * 2 + column] += sign * (soFar - given);
			given = soFar;
			if (hour === firstHour || slot % 24 === 0) cursor.intervals[(slot / 24) | 0] += sign;
		}
	}

	#moveTo(stopId: number, hour: number): Cursor {
		const month = monthOf(Math.floor(hour / 24));
		const days = daysIn(month);
		const stops = this.months.get(month) ?? new Map<number, StopChange>();
		const change = stops.get(stopId) ?? {counts: new Int32Array(days * 48), intervals: new Int32Array(days)};
		this.months.set(month, stops.set(stopId, change));
		const firstHour = firstDayOf(month) * 24;
		const {counts, intervals} = change;
		this.#cursor = {counts, intervals, stopId, firstHour, endHour: firstHour + days * 24};
		return this.#cursor;
	}
}

import {daysIn, firstDayOf, type Month, monthOf} from '../../../model/calendar.ts';
import type {Counter, Readings} from './readings.ts';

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
	spread(readings: Readings, counter: Counter, from: number, to: number, riders: number, sign: number): void {
		const column = counter === 'entries' ? 0 : 1;
		const scattered = 0.5 + (column === 0 ? readings.entries : readings.exits)[from] * goldenRatio;
		const start = readings.time[from];
		const stopId = readings.stopId[to];
		const firstHour = Math.floor(start / 3600) | 0;
		const lastHour = (Math.ceil(readings.time[to] / 3600) | 0) - 1;
		const rate = riders / (readings.time[to] - start);
		let due = 0.001 + 0.998 * (scattered - Math.floor(scattered)) + rate * ((firstHour + 1) * 3600 - start);
		let given = 0;
		for (let hour = firstHour; hour <= lastHour; ) {
			let cursor = this.#cursor;
			if (cursor.stopId !== stopId || hour < cursor.firstHour || hour >= cursor.endHour)
				cursor = this.#moveTo(stopId, hour);
			const {counts, firstHour: monthStart} = cursor;
			const day = ((hour - monthStart) / 24) | 0;
			cursor.intervals[day] += sign;
			for (const end = Math.min(lastHour + 1, monthStart + day * 24 + 24); hour < end; hour++, due += rate * 3600) {
				const soFar = hour === lastHour ? riders : due | 0;
				counts[(hour - monthStart) * 2 + column] += Math.imul(sign, soFar - given);
				given = soFar;
			}
		}
	}

	#moveTo(stopId: number, hour: number): Cursor {
		const month = monthOf(Math.floor(hour / 24));
		const days = daysIn(month);
		const stops = this.months.get(month) ?? new Map<number, StopChange>();
		const change = stops.get(stopId) ?? {counts: new Int32Array(days * 48), intervals: new Int32Array(days)};
		this.months.set(month, stops.set(stopId, change));
		const firstHour = (firstDayOf(month) * 24) | 0;
		const {counts, intervals} = change;
		this.#cursor = {counts, intervals, stopId, firstHour, endHour: (firstHour + days * 24) | 0};
		return this.#cursor;
	}
}

import type {Day} from '../../../model/calendar.ts';
import {categoryAt, hourAt, originAt, punctualOutcome, stationAt} from '../store/delay-cells.ts';
import {head, type Service, type Services} from '../store/service-cells.ts';
import type {DepartureSelection} from './select-departures.ts';
import {keyParts, OutcomeTable, type Tallied, talliedFrom} from './tally-delays.ts';

/** What is known of each group beside its delays, by key. */
class Groups {
	/** The days with a known delay. */
	readonly measuredDays: Uint32Array;
	/** The ids of the direction that most of its departures had, if any had most, and of a category that went with it. */
	readonly direction: Uint32Array;
	readonly category: Uint32Array;
	/** Departures that can have no cause, in a tally of causes. */
	leftOut = 0;
	readonly #lead: Int32Array;
	readonly #lastMeasured: Int32Array;

	constructor(size: number) {
		[this.measuredDays, this.direction, this.category] = [0, 1, 2].map(() => new Uint32Array(size));
		this.#lead = new Int32Array(size);
		this.#lastMeasured = new Int32Array(size);
	}

	/** Days must come in order. */
	measuredOn(key: number, day: Day): void {
		if (this.#lastMeasured[key] !== day) this.measuredDays[key]++;
		this.#lastMeasured[key] = day;
	}

	/** Boyer and Moore's majority vote, which needs no list for each train. */
	vote(key: number, direction: number, category: number, departures: number): void {
		this.#lead[key] += this.direction[key] === direction ? departures : -departures;
		if (this.#lead[key] < 0) {
			this.#lead[key] *= -1;
			this.direction[key] = direction;
		}
		if (this.direction[key] === direction) this.category[key] = category;
	}
}

/** Returns the origins of the departures that passed. `station` and `hour` are negative for those that do not. */
function addDay(
	table: OutcomeTable,
	groups: Groups,
	services: Services,
	day: Day,
	field: number,
	station: Int32Array,
	hour: Int32Array,
): number {
	let origins = 0;
	for (let start = 0, end = 0; start < services.length; start = end) {
		end = start + head.width + services[start + head.departures] * 2;
		const id = services[start + field] | 0;
		const key = Math.max(0, id);
		const isLeftOut = id === 0 && field === head.cause;
		let count = 0;
		let category = 0;
		let isMeasured = false;
		for (let at = start + head.width; at < end; at += 2) {
			const place = services[at + 1];
			if (!(station[stationAt(place)] + hour[hourAt(place)] >= 0)) continue;
			count++;
			if (isLeftOut) continue;
			table.add(key, services[at], 1);
			origins |= originAt(place);
			category = categoryAt(place);
			if (services[at] >= punctualOutcome) isMeasured = true;
		}
		if (isLeftOut) groups.leftOut += count;
		if (isMeasured) groups.measuredOn(key, day);
		if (count > 0 && key > 0) groups.vote(key, services[start + head.direction], category, count);
	}
	return origins;
}

/** A key is the id of a term, or 0 for departures with no number, no direction or no stated cause. */
export function tallyServices(
	{departures, stationIds, days, hours}: DepartureSelection,
	by: keyof Service,
): Tallied & {groups: Groups} {
	const terms = departures.terms().length;
	const station = keyParts(stationIds, departures.stationOfId.length, 0);
	const hour = keyParts(hours, 24, 0);
	const [table, groups] = [new OutcomeTable(terms), new Groups(terms + 1)];
	const origins = days.map(day => addDay(table, groups, departures.services(day), day, head[by], station, hour));
	return {...talliedFrom(table.tallies(), days, origins), groups};
}

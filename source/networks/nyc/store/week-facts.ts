import {type Day, dayToNumber, type Month, monthOf} from '../../../model/calendar.ts';
import {Readings} from '../files/reading-batch.ts';
import {type AuditReason, applyRule, type Counter, dayOf, type RuleListener, secondsInDay} from './counter-rule.ts';
import {unpack} from './packed-readings.ts';
import type {NamedPiece} from './turnstiles.ts';

/** The rule starts afresh after such a silence. With an interval's two days, it then never looks over a week away. */
const longestSilence = 5 * secondsInDay;
const goldenRatio = 0.618_033_988_749_895;
const hoursInWeek = 7 * 24;

type Value = string | number;

type CleaningRow = [
	date: number,
	stopId: number,
	...words: [string, Counter | 'both', AuditReason],
	...sums: [number, number, number],
];

interface StopWeek {
	/** [day][hour][2] */
	counts: Uint32Array;
	/** [day]: 1 if an interval touches it. A day with none has no data, which is not the same as no riders. */
	rows: Uint8Array;
}

/** A week's facts, from the readings of that week and the two beside it, and from nothing else. */
export class WeekFacts implements RuleListener {
	readonly stops = new Map<number, StopWeek>();
	/** The rows of nyc_cleaning, and those of nyc_run_ends. */
	readonly cleaning = new Map<string, CleaningRow>();
	readonly runEnds: Value[][] = [];
	/** Of the file being imported: how many readings are news, or which rows where a row has several. */
	newReadings = 0;
	readonly newRows = new Set<number>();
	/** The months in which it overrules a stored reading. */
	readonly revised = new Set<Month>();
	readonly start: number;
	readonly end: number;
	readonly #dates: number[];
	#readings = new Readings();
	#spare = new Readings();
	#turnstile = '';
	#stopId = 0;
	#stop?: StopWeek;

	/** `newIds` are the contributions of the file being imported. `rankOf` orders stops the same in every database. */
	constructor(
		readonly week: Day,
		readonly newIds: Set<number>,
		readonly rankOf: (stopId: number) => string,
	) {
		this.start = week * secondsInDay;
		this.end = (week + 7) * secondsInDay;
		this.#dates = Array.from({length: 7}, (_, day) => dayToNumber(week + day));
	}

	add(turnstile: string, pieces: NamedPiece[]): void {
		this.#turnstile = turnstile;
		this.#readings.clear();
		for (const piece of pieces) unpack(piece, this.#readings, this.newIds.has(piece.id));
		if (!this.#isAscending()) this.#sortOut();
		const {length, time, row} = this.#readings;
		for (let start = 0, at = 0; at < length; at++) {
			if (row[at] >= 0) this.#countNews(time[at], row[at]);
			if (at + 1 < length && time[at + 1] - time[at] <= longestSilence) continue;
			this.#endRun(start, 1);
			this.#endRun(at, 0);
			applyRule(this.#readings, [start, at + 1], this);
			start = at + 1;
		}
	}

	/**
	 * Spreads an interval evenly over its time, in whole riders that add up exactly. Rounding always at a half would
	 * send the odd riders of thousands of turnstiles to the same hour, so the point of rounding varies with the counter.
	 */
	count(counter: Counter, from: number, to: number, riders: number): void {
		const {time, entries, exits, stopId} = this.#readings;
		if (time[to] <= this.start || time[from] >= this.end) return;
		const {counts, rows} = this.#stopWeek(stopId[to]);
		const start = time[from] - this.start;
		const firstHour = Math.floor(start / 3600) | 0;
		const lastHour = (Math.ceil((time[to] - this.start) / 3600) | 0) - 1;
		const until = Math.min(lastHour + 1, hoursInWeek);
		for (let day = (Math.max(firstHour, 0) / 24) | 0; day * 24 < until; day++) rows[day] = 1;
		if (riders === 0) return;
		const column = counter === 'entries' ? 0 : 1;
		const scattered = 0.5 + (column === 0 ? entries : exits)[from] * goldenRatio;
		const rate = riders / (time[to] - time[from]);
		let due = 0.001 + 0.998 * (scattered - Math.floor(scattered)) + rate * ((firstHour + 1) * 3600 - start);
		for (let given = 0, hour = firstHour; hour < until; hour++, due += rate * 3600) {
			const soFar = hour === lastHour ? riders : due | 0;
			if (hour >= 0) counts[hour * 2 + column] += soFar - given;
			given = soFar;
		}
	}

	audit(counter: Counter | 'both', at: number, reason: AuditReason, riders: number, leftOut: number): void {
		const {time, stopId} = this.#readings;
		if (!this.#holds(time[at])) return;
		const date = this.#dateOf(time[at]);
		const key = `${date} ${stopId[at]} ${this.#turnstile} ${counter} ${reason}`;
		const row = this.cleaning.get(key) ?? [date, stopId[at], this.#turnstile, counter, reason, 0, 0, 0];
		row[5]++;
		row[6] += riders;
		row[7] += leftOut;
		this.cleaning.set(key, row);
	}

	#holds(time: number): boolean {
		return time >= this.start && time < this.end;
	}

	#dateOf(time: number): number {
		return this.#dates[dayOf(time) - this.week];
	}

	#stopWeek(stopId: number): StopWeek {
		if (this.#stop && stopId === this.#stopId) return this.#stop;
		this.#stopId = stopId;
		this.#stop = this.stops.get(stopId) ?? {counts: new Uint32Array(hoursInWeek * 2), rows: new Uint8Array(7)};
		this.stops.set(stopId, this.#stop);
		return this.#stop;
	}

	#endRun(at: number, isFirst: 0 | 1): void {
		const {time, stopId, entries, exits} = this.#readings;
		if (!this.#holds(time[at])) return;
		this.runEnds.push([this.#dateOf(time[at]), stopId[at], this.#turnstile, time[at], isFirst, entries[at], exits[at]]);
	}

	#countNews(time: number, row: number): void {
		if (row < 0 || !this.#holds(time)) return;
		if (row === 0) this.newReadings++;
		else this.newRows.add(row);
	}

	#isAscending(): boolean {
		const {length, time} = this.#readings;
		for (let at = 1; at < length; at++) if (time[at] <= time[at - 1]) return false;
		return true;
	}

	/** Leaves one reading at each instant, in time order. */
	#sortOut(): void {
		const all = this.#readings;
		const {time, stopId, row} = all;
		const order: number[] = [];
		for (let at = 0; at < all.length; at++) order.push(at);
		// Of copies, a stored one comes first.
		const compare = (a: number, b: number): number => all.compare(a, b) || row[a] - row[b];
		// Mostly they are in order but for a repeat, and sorting calls back slowly.
		if (order.some(at => at > 0 && compare(at - 1, at) > 0)) order.sort(compare);
		[this.#readings, this.#spare] = [this.#spare.clear(), all];
		const kept = this.#readings;
		for (let index = 0; index < order.length; ) {
			const at = order[index];
			// Two files may spell the station differently, and which came first must not decide.
			for (
				index++;
				index < order.length && time[order[index]] === time[at] && all.compare(at, order[index]) === 0;
				index++
			) {
				const other = stopId[order[index]];
				if (other !== stopId[at] && this.rankOf(other) < this.rankOf(stopId[at])) stopId[at] = other;
			}
			const last = kept.length - 1;
			kept.pushFrom(all, at);
			if (last < 0 || kept.time[last] !== time[at]) continue;
			this.audit('both', last + 1, 'repeated', 0, 0);
			this.#countNews(time[at], row[at]);
			if (row[at] < 0 && kept.row[last] >= 0 && kept.distance(last, last + 1) > 0)
				this.revised.add(monthOf(dayOf(time[at])));
			kept.length--;
		}
	}
}

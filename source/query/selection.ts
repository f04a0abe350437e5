import {describeMonth} from '../language/dates.ts';
import {t} from '../language/messages.ts';
import {type Day, daysIn, firstDayOf, formatMonth, lastDayOf, type Month, monthOf} from '../model/calendar.ts';
import {UsageError} from '../model/errors.ts';
import type {Filters} from '../model/filters.ts';
import {type Grain, hasDays} from '../model/grain.ts';
import {isDayType} from '../model/holidays.ts';
import {daypartOf, includesHour} from '../model/hours.ts';
import {type Direction, type Measure, type Network, seasonIn} from '../model/network.ts';
import type {Span} from '../model/period.ts';
import {clip, includesDay, overlapsMonth} from '../model/period.ts';
import type {Stop} from '../model/place.ts';
import {remembered} from '../model/remembered.ts';
import {excerptsByGroup, leastStops} from './excerpts.ts';
import {type PackedMonth, type Resolution, slotsIn} from './packed-month.ts';
import {type MonthPlan, type Sums, sumMonths} from './sum-months.ts';

export interface Counts {
	/** The dates on which there is data. */
	days: number;
	boardings: number;
	alightings: number;
	/** Those of the dates on which an excerpt of the network has only some of a group's stops, if there are any. */
	thinDays?: number;
}

export interface Total<Group, Bucket, Band> extends Counts {
	group: Group;
	period: Bucket;
	hour: Band;
}

/** What to total by. Keys are compared by identity, and undefined leaves a stop, day or hour out. */
export interface Grouping<Group, Bucket, Band> {
	/** A stop counts in full in each group that this returns. */
	group?: (stop: Stop) => Group | Group[] | undefined;
	period?: (day: Day) => Bucket | undefined;
	/** For hourly data only. */
	hour?: (hour: number) => Band | undefined;
}

/** One value a day from `firstDay` on, for each group; NaN where the group has no data. */
export interface DaySeries<Group> {
	firstDay: Day;
	length: number;
	values: Map<Group, Float64Array>;
}

export function measured(
	{boardings, alightings}: Record<Direction, number | null>,
	measure: Measure = 'total',
): number {
	return (measure === 'alightings' ? 0 : (boardings ?? 0)) + (measure === 'boardings' ? 0 : (alightings ?? 0));
}

/** Numbers keys in the order that they first appear. */
class Keys<Key> extends Map<Key, number> {
	indexOf(key: Key | undefined): number {
		if (key === undefined) return -1;
		const known = this.get(key);
		return known ?? this.set(key, this.size).size - 1;
	}
}

interface Grouped<Group> {
	groups: Keys<Group>;
	groupsOfStop: number[][];
}

const together = (): null => null;

/** Remembered, because an index sums each of a hundred months by the same groups. */
const groupedStops = remembered(
	(stops: Stop[]) =>
		remembered((group: (stop: Stop) => unknown): Grouped<unknown> => {
			const groups = new Keys<unknown>();
			const groupsOfStop: number[][] = [];
			for (const stop of stops) {
				const keys = group(stop);
				if (keys !== undefined)
					groupsOfStop[stop.id] = (Array.isArray(keys) ? keys : [keys]).map(k => groups.indexOf(k));
			}
			return {groups, groupsOfStop};
		}, new WeakMap()),
	new WeakMap(),
);

interface Presence {
	stops: number;
	/** The days on which any of them has data, as bits. */
	days: number;
}

/** What each month has of these stops. Every panel asks several times. */
const chosenIn = remembered((stops: Stop[]) => {
	const isChosen = new Uint8Array(stops.reduce((most, stop) => Math.max(most, stop.id), 0) + 1);
	for (const stop of stops) isChosen[stop.id] = 1;
	return remembered(({stopIds, presence}: PackedMonth): Presence => {
		const found = {stops: 0, days: 0};
		for (let stop = 0; stop < stopIds.length; stop++) {
			if (isChosen[stopIds[stop]] !== 1) continue;
			found.stops++;
			found.days |= presence[stop];
		}
		return found;
	}, new WeakMap());
}, new WeakMap());

/** The daily or hourly counts that pass a set of filters. */
export class Selection {
	readonly #months: PackedMonth[];
	/** Whatever the period. */
	readonly #allMonths: PackedMonth[];

	constructor(
		readonly network: Network,
		/** Which of the network's counts it is made from. */
		readonly grain: Grain,
		readonly resolution: Resolution,
		readonly stops: Stop[],
		months: PackedMonth[],
		readonly filters: Filters,
		readonly only?: ReadonlySet<Day>,
	) {
		const {period, season} = filters;
		this.#allMonths = months;
		this.#months = months.filter(
			({month}) => overlapsMonth(period, month) && (!season || seasonIn(network, month) === season),
		);
	}

	/** How many of the chosen stops have data in each month that has any, ascending. */
	stopsByMonth(): Map<Month, number> {
		const presence = chosenIn(this.stops);
		return new Map(this.#withData().map(packed => [packed.month, presence(packed).stops]));
	}

	/** The dates of the period whose files have only an excerpt of the network, and under this share of the chosen stops. */
	excerptDays(share = leastStops): Day[] {
		const {period, season} = this.filters;
		const isWanted = (day: Day): boolean =>
			includesDay(period, day) && (!season || seasonIn(this.network, monthOf(day)) === season);
		return excerptsByGroup(this.#allMonths, isWanted, 1, groupedStops(this.stops)(together).groupsOfStop)
			.filter(({has, whole}) => has[0] > 0 && has[0] < share * whole[0])
			.map(({day}) => day);
	}

	/** The same, without the excerpts that lack any of the chosen stops, unless there is nothing else. */
	withoutExcerpts(): Selection {
		const unitOf = hasDays(this.grain) ? (day: Day): number => day : monthOf;
		const excerpts = new Set(this.excerptDays(1).map(unitOf));
		const whole = excerpts.size > 0 ? this.summedDays().filter(day => !excerpts.has(unitOf(day))) : [];
		return whole.length > 0 ? this.on(new Set(whole)) : this;
	}

	/** The months in which the chosen stops have data, ascending. */
	months(): Month[] {
		return this.#withData().map(packed => packed.month);
	}

	/** The dates of the period on which the chosen stops have data, ascending, whatever the type of day. */
	days(): Day[] {
		const {from = Number.NEGATIVE_INFINITY, to = Number.POSITIVE_INFINITY} = this.filters.period ?? {};
		const days: Day[] = [];
		for (const packed of this.#months) {
			for (
				let day = firstDayOf(packed.month), mask = chosenIn(this.stops)(packed).days;
				mask !== 0;
				day++, mask >>>= 1
			) {
				if (mask & 1 && day >= from && day <= to) days.push(day);
			}
		}
		return days;
	}

	/** Its `days`, less those that `on` has left out. */
	summedDays(): Day[] {
		const {only} = this;
		return only ? this.days().filter(day => only.has(day)) : this.days();
	}

	/** The same, for a part of its period. */
	within(span: Span): Selection {
		const filters = {...this.filters, period: clip(span, this.filters.period)};
		return new Selection(this.network, this.grain, this.resolution, this.stops, this.#allMonths, filters, this.only);
	}

	/** The same, with sums over these days only. */
	on(days: ReadonlySet<Day>): Selection {
		return new Selection(this.network, this.grain, this.resolution, this.stops, this.#allMonths, this.filters, days);
	}

	/** One total for each combination of keys that has data. Periods and hours come in time order. */
	totals<Group = null, Bucket = null, Band = null>(
		grouping: Grouping<Group, Bucket, Band> = {},
	): Array<Total<Group, Bucket, Band>> {
		const {sums, groups: indexes, periods, bands} = this.sums(grouping);
		const groups = [...indexes.keys()];
		const totals: Array<Total<Group, Bucket, Band>> = [];
		for (let cell = 0; cell < sums.days.length; cell++) {
			const days = sums.days[cell];
			if (days === 0) continue;
			const group = groups[Math.floor(cell / periods.length)];
			const period = periods[cell % periods.length];
			for (let band = 0; band < bands.length; band++) {
				const at = (cell * bands.length + band) * 2;
				totals.push({
					group,
					period,
					hour: bands[band],
					days,
					boardings: sums.counts[at],
					alightings: sums.counts[at + 1],
				});
			}
		}
		if (grouping.group && !grouping.period) this.#countThinDays(grouping.group, totals);
		return totals;
	}

	/** The chosen measure day by day, for methods that need whole series. */
	series<Group = null>(group?: Grouping<Group, Day, null>['group']): DaySeries<Group> {
		const values = new Map<Group, Float64Array>();
		if (this.#months.length === 0) return {firstDay: 0, length: 0, values};
		const {sums, groups, periods} = this.sums<Group, Day, null>({group, period: day => day});
		const firstDay = firstDayOf(this.#months[0].month);
		const length = lastDayOf(this.#months[this.#months.length - 1].month) - firstDay + 1;
		const boardings = this.filters.measure === 'alightings' ? 0 : 1;
		const alightings = this.filters.measure === 'boardings' ? 0 : 1;
		groups.forEach((index, key) => {
			const series = new Float64Array(length).fill(Number.NaN);
			let hasData = false;
			for (let period = 0, cell = index * periods.length; period < periods.length; period++, cell++) {
				if (sums.days[cell] === 0) continue;
				series[periods[period] - firstDay] = boardings * sums.counts[cell * 2] + alightings * sums.counts[cell * 2 + 1];
				hasData = true;
			}
			if (hasData) values.set(key, series);
		});
		return {firstDay, length, values};
	}

	/** The flat arrays behind `totals`, with the keys of their indexes. */
	sums<Group, Bucket, Band>(
		grouping: Grouping<Group, Bucket, Band>,
	): {sums: Sums; groups: Map<Group, number>; periods: Bucket[]; bands: Band[]} {
		const {groups, groupsOfStop} = groupedStops(this.stops)(grouping.group ?? together) as Grouped<Group>;
		const periods = new Keys<Bucket>();
		const periodOf = grouping.period ?? (() => null as Bucket);
		const months = this.#months.flatMap(packed => this.#plan(packed, day => periods.indexOf(periodOf(day))));
		const bands = new Keys<Band>();
		const bandOf = grouping.hour ?? (() => null as Band);
		const bandOfSlot = Int32Array.from({length: slotsIn[this.resolution]}, (_, slot) =>
			this.resolution === 'daily' || this.#hasHour(slot) ? bands.indexOf(bandOf(slot)) : -1,
		);
		const sizes = {groups: groups.size, periods: periods.size, bands: bands.size};
		const sums = sumMonths({months, groupsOfStop, bandOfSlot, ...sizes});
		return {sums, groups, periods: [...periods.keys()], bands: [...bands.keys()]};
	}

	#countThinDays<Group>(group: (stop: Stop) => unknown, totals: Array<Total<Group, unknown, unknown>>): void {
		const {groups, groupsOfStop} = groupedStops(this.stops)(group);
		const months = new Set(this.#months.map(({month}) => month));
		const isSummed = (day: Day): boolean => months.has(monthOf(day)) && this.#isChosen(day);
		const excerpts = excerptsByGroup(this.#allMonths, isSummed, groups.size, groupsOfStop);
		if (excerpts.length === 0) return;
		const thinDays = new Uint32Array(groups.size);
		for (const {has, whole} of excerpts)
			for (let at = 0; at < groups.size; at++) if (has[at] > 0 && has[at] < whole[at]) thinDays[at]++;
		for (const total of totals) {
			const days = thinDays[groups.indexOf(total.group)];
			if (days > 0) total.thinDays = days;
		}
	}

	#isChosen(day: Day): boolean {
		const {period, days = 'all'} = this.filters;
		return includesDay(period, day) && isDayType(days, this.network, day) && this.only?.has(day) !== false;
	}

	#withData(): PackedMonth[] {
		const presence = chosenIn(this.stops);
		return this.#months.filter(packed => presence(packed).stops > 0);
	}

	#hasHour(hour: number): boolean {
		const {hours, daypart} = this.filters;
		return (!hours || includesHour(hours, hour)) && (!daypart || daypartOf(hour) === daypart);
	}

	#plan(packed: PackedMonth, periodOf: (day: Day) => number): MonthPlan[] {
		const firstDay = firstDayOf(packed.month);
		const periodOfDay = new Array<number>(daysIn(packed.month)).fill(-1);
		let isWhole = true;
		for (let index = 0, day = firstDay; index < periodOfDay.length; index++, day++) {
			if (this.#isChosen(day)) periodOfDay[index] = periodOf(day);
			isWhole &&= periodOfDay[index] === periodOfDay[0];
		}
		if (isWhole) return periodOfDay[0] < 0 ? [] : [{packed, periodOfDay}];
		const dayCounts = packed.dayCounts();
		if (dayCounts) return [{packed, periodOfDay, dayCounts}];
		throw new UsageError(
			t(
				'The {resolution, select, hourly {hourly data} other {data}} holds one total for each month, so single days of {month} cannot be told apart.',
				{resolution: this.resolution, month: describeMonth(packed.month)},
			),
			t('Choose whole months, such as --period {month}, with no --days and no grouping finer than a month.', {
				month: formatMonth(packed.month),
			}),
		);
	}
}

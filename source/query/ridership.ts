import {max} from 'd3-array';
import {t} from '../language/messages.ts';
import type {Day, Month} from '../model/calendar.ts';
import {UsageError} from '../model/errors.ts';
import type {Filters} from '../model/filters.ts';
import {type Grain, grains, hasDays, hasHours} from '../model/grain.ts';
import {type Direction, gatesOf, type Network, networkName} from '../model/network.ts';
import {overlapsMonth, type Span, unitOf} from '../model/period.ts';
import type {Stations} from '../model/stations.ts';
import {addMonths} from './add-months.ts';
import {leastStops} from './excerpts.ts';
import {daysWithData, type PackedMonth, type Resolution} from './packed-month.ts';
import {Selection} from './selection.ts';

/** What one month has of its counts. */
export interface MonthExtent {
	grain: Grain;
	month: Month;
	directions: Direction[];
	/** The days of which the files have only some hours. */
	partialDays: Day[];
}

/** A network's packed months. The empty category is all riders. */
export interface CountSource {
	stored: Array<{grain: Grain; category: string}>;
	/** Ascending. */
	extents(): MonthExtent[];
	/** Ascending. */
	months(grain: Grain, resolution: Resolution, category: string): PackedMonth[];
}

const counts = (extent: MonthExtent, directions: Direction[]): boolean =>
	directions.every(direction => extent.directions.includes(direction));

const coarsestOf = (grain: Grain): Resolution => (grain === 'month-hour' ? 'hourly' : 'daily');

/** Month totals cannot honour these. */
export const needsDays = ({days = 'all', period = {}}: Filters): boolean => days !== 'all' || unitOf(period) === 'day';

const hasData = (selection: Selection): boolean =>
	(unitOf(selection.filters.period ?? {}) === 'day' ? selection.days() : selection.months()).length > 0;

/** The most stops that any of these months has. */
const widthOf = (months: PackedMonth[]): number => max(months, packed => packed.stopIds.length) ?? 0;

/**
 * One network's gate counts: what the ridership views read. Its grains count the same riders, so a selection
 * takes one of them: a finer one answers for a coarser, and two are never added.
 */
export class Ridership {
	/** Those with data, in order of preference. */
	readonly grains: Grain[];
	/** All the network's, whichever are chosen. */
	readonly categories: string[];
	/** Of all riders, and every month. */
	readonly whole: Ridership;
	readonly #narrowed = new Map<string, Ridership>();
	readonly #months = new Map<string, PackedMonth[]>();

	constructor(
		readonly network: Network,
		readonly stations: Stations,
		readonly source: CountSource,
		/** The categories that it adds up. None means all riders. */
		readonly chosen: string[] = [],
		/** It leaves out the months that lack one of these. */
		readonly directions: Direction[] = [],
		whole?: Ridership,
	) {
		this.whole = whole ?? this;
		this.categories = [...new Set(source.stored.map(each => each.category))].filter(Boolean).sort();
		const isOwn = (category: string): boolean => (chosen.length > 0 ? chosen.includes(category) : category === '');
		this.grains = grains.filter(grain => source.stored.some(each => each.grain === grain && isOwn(each.category)));
	}

	/** The same, for these fares or kinds of rider together. */
	ofCategories(categories: string[]): Ridership {
		return this.#narrow([...new Set(categories)].sort(), this.directions);
	}

	/** The same, in the months that count all of these directions. */
	counting(directions: Direction[]): Ridership {
		const isEverywhere = this.source.extents().every(extent => counts(extent, directions));
		return this.#narrow(this.chosen, isEverywhere ? [] : directions);
	}

	get hasHoursByDay(): boolean {
		return this.grains.includes('day-hour');
	}

	/** The months that have days, or hours, ascending. For what there is, and not for sums: they may be of two grains. */
	months(resolution: Resolution): PackedMonth[] {
		const all = this.grains
			.filter(resolution === 'daily' ? hasDays : hasHours)
			.map(grain => this.#monthsAt(grain, resolution));
		if (all.length < 2) return all[0] ?? [];
		return [...new Map(all.reverse().flatMap(own => own.map(each => [each.month, each]))).values()].sort(
			(a, b) => a.month - b.month,
		);
	}

	/** The counts of one grain, whichever others there are. */
	at(grain: Grain, filters: Filters, resolution = coarsestOf(grain)): Selection {
		const months = this.#monthsAt(grain, resolution);
		return new Selection(this.network, grain, resolution, this.stations.select(filters), months, filters);
	}

	daily(filters: Filters): Selection {
		if (filters.hours || filters.daypart) {
			throw new UsageError(
				t('This view counts whole days, so it cannot honour --{flag}.', {flag: filters.hours ? 'hours' : 'daypart'}),
				t('Leave that filter out, or use --hourly or --ranking.'),
			);
		}
		return this.#either('day', 'day-hour', filters, 'daily');
	}

	/** Single days, or the chosen hours of each. */
	byDay(filters: Filters): Selection {
		const isOfHours = this.hasHoursByDay && (filters.hours || filters.daypart);
		return isOfHours ? this.at('day-hour', filters, 'hourly') : this.daily(filters);
	}

	hourly(filters: Filters): Selection {
		if (this.hasHoursByDay && needsDays(filters)) return this.at('day-hour', filters, 'hourly');
		if ((filters.days ?? 'all') !== 'all' && this.grains.includes('month-hour')) {
			const file = gatesOf(this.network).downloads.hoursByDay;
			throw new UsageError(
				t("{network}'s hourly data holds one total for each month, so it cannot honour --days {days}.", {
					network: networkName(this.network),
					days: String(filters.days),
				}),
				file
					? t('Leave --days out, use a view of whole days such as --weekday, or import {file}.', {file})
					: t('Leave --days out, or use a view of whole days such as --weekday.'),
			);
		}
		return this.#either('month-hour', 'day-hour', filters, 'hourly');
	}

	/** Hours where the filters name them; else days, or whatever the period has in their place. */
	select(filters: Filters): Selection {
		if (filters.hours || filters.daypart) return this.hourly(filters);
		const daily = this.daily(filters);
		const isThere = hasData(daily);
		if (isThere && (daily.grain === 'day' || needsDays(filters))) return daily;
		const monthly = this.#either('month-hour', 'month', filters);
		// Hours by day of a part of the network do not stand in for month totals of all of it.
		if (!hasData(monthly) || (isThere && this.isAsWide(daily, monthly))) return daily;
		return monthly.grain === 'month-hour' && needsDays(filters) ? this.hourly(filters) : monthly;
	}

	/** The dates that have data, ascending. */
	days(resolution: Resolution): number[] {
		return this.months(resolution).flatMap(daysWithData);
	}

	/** From the first date with data to the last. */
	span(resolution: Resolution): Span | undefined {
		const days = this.days(resolution);
		return days.length > 0 ? {from: days[0], to: days[days.length - 1]} : undefined;
	}

	/** The first grain where the period has it, unless the second has more of its dates, and about as many stops. */
	#either(first: Grain, second: Grain, filters: Filters, resolution?: Resolution): Selection {
		const own = this.at(first, filters, resolution);
		if (!this.grains.includes(second)) return own;
		const other = this.at(second, filters, resolution);
		if (!this.grains.includes(first)) return other;
		const [days, otherDays] = [own.days().length, other.days().length];
		return otherDays > days && (days === 0 || this.isAsWide(other, own)) ? other : own;
	}

	/** Whether the first has about as many stops as the second. Judged by the whole network, so that choosing a station does not change the source. */
	isAsWide(...selections: [Selection, Selection]): boolean {
		const [own, other] = selections.map(({grain, filters}) =>
			widthOf(this.#monthsAt(grain, coarsestOf(grain)).filter(({month}) => overlapsMonth(filters.period, month))),
		);
		return own >= leastStops * other;
	}

	#narrow(chosen: string[], directions: Direction[]): Ridership {
		const {network, stations, source, whole} = this;
		if (chosen.length + directions.length === 0) return whole;
		const key = JSON.stringify([chosen, directions]);
		const narrowed = whole.#narrowed.get(key) ?? new Ridership(network, stations, source, chosen, directions, whole);
		whole.#narrowed.set(key, narrowed);
		return narrowed;
	}

	/** Always the same array, since what is worked out for it is kept with it. */
	#monthsAt(grain: Grain, resolution: Resolution): PackedMonth[] {
		const key = `${grain} ${resolution}`;
		const months = this.#months.get(key) ?? (this.grains.includes(grain) ? this.#load(grain, resolution) : []);
		this.#months.set(key, months);
		return months;
	}

	#load(grain: Grain, resolution: Resolution): PackedMonth[] {
		const {source, chosen, categories, directions} = this;
		const of = (own: string[], at: Resolution): PackedMonth[] => own.flatMap(each => source.months(grain, at, each));
		const months =
			chosen.length > 0 ? addMonths(of(chosen, resolution), of(categories, coarsestOf(grain))) : of([''], resolution);
		const lacking = source.extents().filter(extent => extent.grain === grain && !counts(extent, directions));
		return months.filter(({month}) => !lacking.some(extent => extent.month === month));
	}
}

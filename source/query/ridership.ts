import {t} from '../language/messages.ts';
import type {Day, Month} from '../model/calendar.ts';
import {UsageError} from '../model/errors.ts';
import type {Filters} from '../model/filters.ts';
import {type Grain, grains, hasDays, hasHours} from '../model/grain.ts';
import {type Direction, type Network, networkName} from '../model/network.ts';
import {type Span, unitOf} from '../model/period.ts';
import type {Stations} from '../model/stations.ts';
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

/**
 * One network's gate counts: what the ridership views read. Its grains count the same riders, so a selection
 * takes one of them: a finer one answers for a coarser, and two are never added.
 */
export class Ridership {
	/** Those with data, in order of preference. */
	readonly grains: Grain[];

	constructor(
		readonly network: Network,
		readonly stations: Stations,
		readonly source: CountSource,
		readonly category = '',
	) {
		this.grains = grains.filter(grain =>
			source.stored.some(each => each.grain === grain && each.category === category),
		);
	}

	get categories(): string[] {
		return [...new Set(this.source.stored.map(each => each.category))].filter(Boolean).sort();
	}

	/** The same, for one fare or kind of rider. */
	ofCategory(category: string): Ridership {
		return new Ridership(this.network, this.stations, this.source, category);
	}

	get hasHoursByDay(): boolean {
		return this.grains.includes('day-hour');
	}

	/** The months that have days, or hours, ascending. For what there is, and not for sums: they may be of two grains. */
	months(resolution: Resolution): PackedMonth[] {
		const all = this.grains
			.filter(resolution === 'daily' ? hasDays : hasHours)
			.map(grain => this.source.months(grain, resolution, this.category));
		if (all.length < 2) return all[0] ?? [];
		return [...new Map(all.reverse().flatMap(own => own.map(each => [each.month, each]))).values()].sort(
			(a, b) => a.month - b.month,
		);
	}

	daily(filters: Filters): Selection {
		if (filters.hours || filters.daypart) {
			throw new UsageError(
				t('This view counts whole days, so it cannot honour --{flag}.', {flag: filters.hours ? 'hours' : 'daypart'}),
				t('Leave that filter out, or use --hourly or --ranking.'),
			);
		}
		return this.#fullest(['day', 'day-hour'], 'daily', filters);
	}

	hourly(filters: Filters): Selection {
		const hasDayType = (filters.days ?? 'all') !== 'all';
		if (hasDayType && this.grains.includes('month-hour') && !this.hasHoursByDay) {
			throw new UsageError(
				t("{network}'s hourly data holds one total for each month, so it cannot honour --days {days}.", {
					network: networkName(this.network),
					days: String(filters.days),
				}),
				t('Leave --days out, or use a view of whole days such as --weekday.'),
			);
		}
		const needsDays = this.hasHoursByDay && (hasDayType || unitOf(filters.period ?? {}) === 'day');
		return this.#fullest(needsDays ? ['day-hour'] : ['month-hour', 'day-hour'], 'hourly', filters);
	}

	/** Hours where the filters name them; else days, or whatever the period has in their place. */
	select(filters: Filters): Selection {
		if (filters.hours || filters.daypart) return this.hourly(filters);
		const daily = this.daily(filters);
		if (daily.months().length > 0) return daily;
		if (this.#select('month-hour', 'hourly', filters).months().length > 0) return this.hourly(filters);
		const monthly = this.#select('month', 'daily', filters);
		return monthly.months().length > 0 ? monthly : daily;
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

	/** Of these grains, the first that has the most months for the filters. */
	#fullest(able: Grain[], resolution: Resolution, filters: Filters): Selection {
		const stored = able.filter(grain => this.grains.includes(grain));
		return (stored.length > 0 ? stored : [able[0]])
			.map(grain => this.#select(grain, resolution, filters))
			.reduce((best, each) => (each.months().length > best.months().length ? each : best));
	}

	#select(grain: Grain, resolution: Resolution, filters: Filters): Selection {
		const months = this.grains.includes(grain) ? this.source.months(grain, resolution, this.category) : [];
		return new Selection(this.network, grain, resolution, this.stations.select(filters), months, filters);
	}
}

import {daysIn, firstDayOf} from '../model/calendar.ts';
import {UsageError} from '../model/errors.ts';
import type {Filters} from '../model/filters.ts';
import type {RidershipNetwork} from '../model/network.ts';
import type {Span} from '../model/period.ts';
import type {Stations} from '../model/stations.ts';
import {type PackedMonth, presenceOf, type Resolution} from './packed-month.ts';
import {Selection} from './selection.ts';

/** One network's gate counts: what the ridership views read. */
export class Ridership {
	constructor(
		readonly network: RidershipNetwork,
		readonly stations: Stations,
		/** The stored months, ascending. */
		readonly months: (resolution: Resolution) => PackedMonth[],
	) {}

	/** Seoul publishes its hours as month totals only. */
	get hasHoursByDay(): boolean {
		return this.network !== 'seoul';
	}

	daily(filters: Filters): Selection {
		if (filters.hours || filters.daypart) {
			throw new UsageError(
				`This view counts whole days, so it cannot honour --${filters.hours ? 'hours' : 'daypart'}.`,
				'Leave that filter out, or use --hourly or --ranking.',
			);
		}
		return this.#select('daily', filters);
	}

	hourly(filters: Filters): Selection {
		if (!this.hasHoursByDay && (filters.days ?? 'all') !== 'all') {
			throw new UsageError(
				`Seoul's hourly data holds one total for each month, so it cannot honour --days ${filters.days}.`,
				'Leave --days out, or use a view of whole days such as --weekday.',
			);
		}
		return this.#select('hourly', filters);
	}

	/**
	 * The daily counts, or the hourly ones where the filters name hours or the period has no daily data.
	 * Never both, because they count the same riders.
	 */
	select(filters: Filters): Selection {
		if (filters.hours || filters.daypart) return this.hourly(filters);
		const has = (resolution: Resolution): boolean => this.#select(resolution, filters).months().length > 0;
		return has('daily') || !has('hourly') ? this.daily(filters) : this.hourly(filters);
	}

	/** The dates that have data, ascending. */
	days(resolution: Resolution): number[] {
		return this.months(resolution).flatMap(packed => {
			const [presence, firstDay] = [presenceOf(packed), firstDayOf(packed.month)];
			const days = Array.from({length: daysIn(packed.month)}, (_, index) => firstDay + index);
			return days.filter((_, index) => presence & (1 << index));
		});
	}

	/** From the first date with data to the last. */
	span(resolution: Resolution): Span | undefined {
		const days = this.days(resolution);
		return days.length > 0 ? {from: days[0], to: days[days.length - 1]} : undefined;
	}

	#select(resolution: Resolution, filters: Filters): Selection {
		return new Selection(this.network, resolution, this.stations.select(filters), this.months(resolution), filters);
	}
}

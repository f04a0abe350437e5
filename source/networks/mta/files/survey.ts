// What has been done to a copy of the ridership file. A sum may keep the header, and a time of midnight.

import {type CountColumn, has} from '../../../input/count-table/layout.ts';
import {parseDate, parseMonth} from '../../../input/dates.ts';
import {parseWhole} from '../../../input/numbers.ts';
import {readRows} from '../../../input/read-rows.ts';
import {BadRow, ReadLog, type Row} from '../../../input/row.ts';
import type {Table} from '../../../input/table.ts';
import {parseTimeOfDay, splitStamp} from '../../../input/times.ts';
import {msg, type Wording} from '../../../language/messages.ts';
import {type Day, firstDayOf, monthOf, weekdayOf} from '../../../model/calendar.ts';
import {Refusal} from '../../../model/errors.ts';
import type {Grain} from '../../../model/grain.ts';

/** Riders at an average complex, above what the next shorter time has. A midnight has about 100, and a day 9,000. */
const least = {day: 600, week: 20_000, month: 30_000};

/** Among so many rows, even a shuffled file of five years shows its parts. */
const mostKeys = 1_000_000;
const timeColumns = ['time', 'year', 'month', 'day'] as const;
const keyColumns = ['hour', 'station', 'id', 'category', 'part0', 'part1'] as const;

const isFirst = (day: Day): boolean => day === firstDayOf(monthOf(day));

/** Reads as much of a table as it takes to tell what its rows are. */
export class Survey {
	/** Its times have hours other than midnight. */
	hasClock = false;
	#hasMidnights = false;
	#hasDates = false;
	#rows = 0;
	#riders = 0;
	/** Rows with the key of an earlier one, and another count. */
	#rivals = 0;
	readonly #days = new Map<string, Day | undefined>();
	readonly #counts = new Map<string, string>();
	/** Each time with each of its stations. */
	readonly #records = new Set<string>();

	/** `isAsPublished` says that it has the columns which any sum would drop. */
	constructor(
		readonly table: Table<CountColumn>,
		readonly isAsPublished: boolean,
	) {}

	/** A column that told rows apart was dropped, and they were not added up. Fewer would be revisions. */
	get hasParts(): boolean {
		return !this.isAsPublished && this.#rivals * 100 >= this.#rows;
	}

	async read(): Promise<void> {
		const scout = {...this.table, columns: {...this.table.columns}};
		for await (const _ of readRows(scout, new ReadLog(), row => this.#add(row, scout.columns))) {
			if (this.#days.size > 0 && this.#rows === 0) return;
			const isHourly = this.hasClock || (has(scout, 'hour') && !this.#knownDays().every(isFirst));
			if (isHourly && (this.isAsPublished || this.hasParts || this.#counts.size === mostKeys)) return;
		}
	}

	/** With a note where the times alone did not settle it. Undefined if it has no times at all. */
	grain(): {grain: Grain; note?: Wording} | undefined {
		const [days, hasHours] = [this.#knownDays(), has(this.table, 'hour')];
		if (this.hasClock) return {grain: 'day-hour'};
		if (days.length === 0) return undefined;
		if (!this.#hasDates) return {grain: hasHours ? 'month-hour' : 'month'};
		const usual = this.#riders / this.#records.size;
		if (this.#hasMidnights && !hasHours && usual < least.day && (this.isAsPublished || days.length < 3)) {
			const note = msg('All its times are midnight and its counts are small, so a row was read as that one hour.');
			return {grain: 'day-hour', note: this.isAsPublished ? undefined : note};
		}
		if (days.every(isFirst) && (usual > least.month || days.some(day => days.includes(firstDayOf(monthOf(day) + 1))))) {
			const note = msg("All its dates are the first of a month, so its counts were read as those months' totals.");
			return {grain: hasHours ? 'month-hour' : 'month', note};
		}
		if (hasHours) return {grain: 'day-hour'};
		const isWeekly = days.length > 1 && days.every(day => weekdayOf(day) === weekdayOf(days[0]));
		if (isWeekly && usual > least.week && this.#records.size / days.length > 100)
			throw new Refusal(
				msg("its dates are whole weeks apart, and its counts are too large for a day: they seem to be weeks' totals."),
				msg('Import the hours, or their sums by day or month.'),
			);
		const note = msg("All its times are midnight, so its counts were read as whole days' totals.");
		return {grain: 'day', note: this.#hasMidnights ? note : undefined};
	}

	#knownDays(): Day[] {
		return [...new Set(this.#days.values())].filter(day => day !== undefined);
	}

	#add(row: Row, columns: Record<CountColumn, number>): void {
		if (this.#counts.size === mostKeys || (this.hasClock && this.isAsPublished)) return;
		const cells = (roles: readonly CountColumn[]): string[] => roles.map(role => row.text(columns[role] ?? -1));
		const [time, count] = [cells(timeColumns).filter(Boolean).join('-'), row.text(columns.count0)];
		if (!this.#days.has(time)) this.#days.set(time, this.#dayOf(time));
		// It may be a further header, which moves the columns.
		if (this.#days.get(time) === undefined) throw new BadRow(time);
		const key = [time, ...cells(keyColumns)].join();
		if ((this.#counts.get(key) ?? count) !== count) this.#rivals++;
		this.#counts.set(key, count);
		this.#rows++;
		if (this.hasClock) return;
		this.#riders += parseWhole(count) || 0;
		this.#records.add(`${time} ${row.text(columns.station)}`);
	}

	#dayOf(time: string): Day | undefined {
		const [date, clock] = splitStamp(time);
		const day = parseDate(date, 'mdy') ?? parseDate(date, 'dmy');
		if (day === undefined) {
			const month = parseMonth(time);
			return month === undefined ? undefined : firstDayOf(month);
		}
		this.#hasDates = true;
		this.#hasMidnights ||= clock !== '';
		this.hasClock ||= Boolean(clock && parseTimeOfDay(clock)?.hour);
		return day;
	}
}

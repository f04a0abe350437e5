import {msg} from '../../language/messages.ts';
import {type Day, firstDayOf, formatMonth, latestToday, type Month, monthOf} from '../../model/calendar.ts';
import {hasDays, hasHours} from '../../model/grain.ts';
import {type DateReader, inFuture, theDate, theMonth} from '../date-reader.ts';
import {BadRow, emptyCell, type Row, TextRow} from '../row.ts';
import type {Table} from '../table.ts';
import {parseEnd, parseTimeOfDay, splitStamp, type TimeOfDay} from '../times.ts';
import {type CountCell, type CountColumn, has, type Layout} from './layout.ts';

/** What a row's dates come to. */
export interface Dated {
	time: string;
	registered: string;
	month: Month;
	step: number;
	/** The day of its registration; 0 if there is none. */
	stamp: Day;
	/** Where the date has one after it. */
	timeOfDay?: TimeOfDay;
}

const theRegistration = msg('the registration date');
const mostKept = 200_000;
const withoutUnit = (text: string): string => text.replace(/(?<=^\d+)(\.0+| ?[년월일年月日])$/, '');

/** Reads when each row of a table was counted. Each distinct text is worked out once. */
export class RowTimes {
	/** The hour stands after the date, in its cell. */
	readonly isStamped: boolean;
	readonly #known = new Map<string, Dated>();
	readonly #hours = new Map<string, TimeOfDay>();
	readonly #isSplit: boolean;
	/** The date in the zone where it is latest. */
	readonly #today: Day = latestToday();
	#last?: Dated;

	constructor(
		readonly table: Table<CountColumn>,
		readonly layout: Layout,
		readonly dates: DateReader,
	) {
		this.isStamped =
			hasHours(layout.grain) && !has(table, 'hour') && layout.cells.every(({hour}) => hour === undefined);
		this.#isSplit = (['year', 'month', 'day'] as const).some(part => has(table, part)) || layout.year !== undefined;
	}

	/** `cell` is the column's own part of the date, if it has one. */
	dateOf(row: Row, cell: CountCell): Dated {
		const {columns} = this.table;
		const isPlain = !this.#isSplit && cell.time === undefined && cell.day === undefined;
		const time = isPlain ? row.text(columns.time) : this.#joined(row, cell);
		const registered = row.text(columns.registered);
		let dated = this.#last;
		if (dated?.time !== time) dated = this.#known.get(time);
		if (dated?.registered !== registered) dated = this.#read(row, time, registered);
		this.#last = dated;
		return dated;
	}

	hourOf(text: string): TimeOfDay {
		const time = this.#hours.get(text) ?? (this.layout.timesAreEnds ? parseEnd : parseTimeOfDay)(text);
		if (!time) throw new BadRow(msg('the hour "{text}" is not one hour of the day', {text}), text);
		if (this.#hours.size < mostKept) this.#hours.set(text, time);
		return time;
	}

	/** A date whose parts are in several places, as one text. */
	#joined(row: Row, cell: CountCell): string {
		const part = (name: CountColumn): string => withoutUnit(row.text(this.table.columns[name]));
		const year = part('year') || String(this.layout.year ?? '');
		const day = cell.day === undefined ? part('day') : String(cell.day);
		const given = withoutUnit(cell.time ?? (row.text(this.table.columns.time) || part('month')));
		const hasYear = /\d{4}|\d+[-./]\d+[-./]\d+/.test(given) || year === '';
		if (hasYear && day === '') return given;
		if (!hasYear && day === '' && hasDays(this.layout.grain)) {
			return /^\d+[-./]\d+$/.test(given)
				? `${given.replace(/[-.]/, '/')}/${year}`
				: /[월月]/.test(given)
					? `${year}-${given}`
					: `${given} ${year}`;
		}
		const text = hasYear ? given : /^\d+$/.test(given) ? `${year}-${given.padStart(2, '0')}` : `${given} ${year}`;
		if (day === '') return text;
		const month = this.dates.month(new TextRow(row.line, [text], () => text), 0, theMonth);
		return `${formatMonth(month)}-${day}`;
	}

	#read(row: Row, time: string, registered: string): Dated {
		const {dates, layout} = this;
		const label = hasDays(layout.grain) ? theDate : theMonth;
		if (time === '') throw new BadRow(emptyCell(label), '');
		const [date, clock] = this.isStamped ? splitStamp(time) : [time, ''];
		const alone = new TextRow(row.line, [date], () => date);
		const day = hasDays(layout.grain) ? dates.day(alone, 0, label) : firstDayOf(dates.month(alone, 0, label));
		// Spreadsheets write midnight as the date alone.
		const timeOfDay = this.isStamped ? this.hourOf(clock || '0') : undefined;
		const stamp = registered === '' ? 0 : dates.stamp(row, this.table.columns.registered, theRegistration);
		if (day > this.#today) throw inFuture(label, time);
		if (stamp !== 0 && day > stamp)
			throw new BadRow(msg('{label} "{time}" is after its registration, "{registered}"', {label, time, registered}));
		// No revision could ever replace such a row.
		if (stamp > this.#today + 31) throw inFuture(theRegistration, registered);
		const month = monthOf(day);
		const dated = {time, registered, month, step: day - firstDayOf(month), stamp, timeOfDay};
		if (this.#known.size === mostKept) this.#known.clear();
		this.#known.set(time, dated);
		return dated;
	}
}

import {DateReader} from '../../../input/date-reader.ts';
import type {DateOrder} from '../../../input/dates.ts';
import {BadRow, type Row} from '../../../input/row.ts';
import {type Day, firstDayOf, formatDay, latestToday, monthOf} from '../../../model/calendar.ts';
import {Refusal} from '../../../model/errors.ts';

/** A spreadsheet may put its day zero before a time, drop the seconds, or add AM and PM. */
const clock = /^(?:1899-12-3\d[T ]|190[04]-01-01[T ])?(\d\d?):(\d\d)(?::(\d\d)(?:\.0+)?)?Z?(?:\s*([ap])\.?m\.?)?$/i;

/** Seconds since midnight; undefined if the text is no time of day. */
export function parseTime(text: string): number | undefined {
	const parts = clock.exec(text);
	if (!parts) return undefined;
	const [hour, minute, second] = [Number(parts[1]), Number(parts[2]), Number(parts[3] ?? 0)];
	const half = parts[4]?.toLowerCase();
	if (hour > (half ? 12 : 23) || minute > 59 || second > 59) return undefined;
	return (half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour) * 3600 + minute * 60 + second;
}

/** Reads the dates and times of one file. The MTA puts the month first. */
export class ReadingClock {
	readonly #dates: DateReader;
	readonly #days = new Set<Day>();
	readonly #times = new Map<string, number>();
	#date?: string;
	#midnight = 0;

	constructor(readonly givenOrder?: DateOrder) {
		this.#dates = new DateReader(givenOrder ?? 'mdy');
	}

	/** Seconds since 1970 on the wall clock. */
	read(row: Row, dateColumn: number, timeColumn: number): number {
		const time = row.text(timeColumn);
		return this.#midnightOf(row, dateColumn) + (this.#times.get(time) ?? this.#time(time));
	}

	#midnightOf(row: Row, column: number): number {
		const date = row.text(column);
		if (date !== this.#date) {
			const day = this.#dates.day(row, column, 'the date');
			if (day > latestToday()) throw new BadRow(`the date "${date}" is in the future`);
			if (!/^\d{4}/.test(date)) this.#days.add(day);
			this.#midnight = day * 86_400;
			this.#date = date;
		}
		return this.#midnight;
	}

	/** A week that was saved with its days first reads as the same day of one month after another. */
	checkOrder(): void {
		const days = [...this.#days].sort((a, b) => a - b);
		const daysOfMonth = new Set(days.map(day => day - firstDayOf(monthOf(day))));
		if (this.givenOrder || days.length < 4 || daysOfMonth.size > 1 || Math.max(...daysOfMonth) >= 12) return;
		throw new Refusal(
			`its dates are a month apart (${formatDay(days[0])}, ${formatDay(days[1])}…), so it may have been saved with days first.`,
			'Import it with --date-order dmy or --date-order mdy.',
		);
	}

	#time(text: string): number {
		const seconds = parseTime(text);
		if (seconds === undefined)
			throw new BadRow(text ? `the time "${text}" is not a time of day` : 'the time is empty', text);
		this.#times.set(text, seconds);
		return seconds;
	}
}

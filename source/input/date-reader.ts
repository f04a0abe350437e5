import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import {type Day, formatMonth, type Month} from '../model/calendar.ts';
import {Refusal} from '../model/errors.ts';
import {
	type DateOrder,
	dateOrders,
	hasYearLast,
	ordersThatFit,
	parseDate,
	parseMonth,
	shortYearMonths,
} from './dates.ts';
import {readRows} from './read-rows.ts';
import {BadRow, emptyCell, ReadLog, type Row} from './row.ts';
import type {Table} from './table.ts';
import {splitStamp} from './times.ts';

type Parser = (text: string, order?: DateOrder) => number | undefined;

const withoutTime = (text: string): string => splitStamp(text)[0];
const parseStamp: Parser = (text, order) => parseDate(withoutTime(text), order);

/** What reasons call the usual columns. */
export const theDate = msg('the date');
export const theMonth = msg('the month');

export const askForOrder = (orders: readonly DateOrder[]): Wording =>
	msg('Import it with {flags, list, or}.', {flags: orders.map(order => `--date-order ${order}`)});

export const inFuture = (label: Wording, text: string): BadRow =>
	new BadRow(msg('{label} "{text}" is in the future', {label, text}));

/** Reads the dates of one file. It parses each distinct text once, and never guesses between day and month. */
export class DateReader {
	readonly #days = new Map<string, Day>();
	readonly #stamps = new Map<string, Day>();
	readonly #months = new Map<string, Month>();

	constructor(readonly order?: DateOrder) {}

	/** `label` names the column in the reason for a rejected row. */
	day(row: Row, column: number, label: Wording): Day {
		const text = row.text(column);
		return this.#days.get(text) ?? this.#read(this.#days, parseDate, text, row.line, label);
	}

	/** The day of a date that may have a time after it. */
	stamp(row: Row, column: number, label: Wording): Day {
		const text = row.text(column);
		return this.#stamps.get(text) ?? this.#read(this.#stamps, parseStamp, text, row.line, label);
	}

	month(row: Row, column: number, label: Wording): Month {
		const text = row.text(column);
		return this.#months.get(text) ?? this.#read(this.#months, parseMonth, text, row.line, label);
	}

	#read(known: Map<string, number>, parse: Parser, text: string, line: number, label: Wording): number {
		const value = parse(text, this.order);
		if (value !== undefined) {
			known.set(text, value);
			return value;
		}
		const months = parse === parseMonth ? shortYearMonths(text).map(formatMonth) : [];
		if (months.length > 0) {
			throw new Refusal(
				msg('line {line} has the month "{text}", which may be {months, list, or}.', {line, text, months}),
				msg('Save it with all four digits of each year.'),
			);
		}
		const possible = dateOrders.filter(order => parse(text, order) !== undefined);
		if (possible.length === 0) {
			const reason =
				parse === parseMonth
					? msg('{label} "{text}" is not a month', {label, text})
					: msg('{label} "{text}" is not a date', {label, text});
			throw new BadRow(text ? reason : emptyCell(label), text);
		}
		// Rejecting just this row would keep others, such as 01/02, on what may be the wrong day.
		throw new Refusal(
			msg('line {line} has the date "{text}", and the file does not settle whether days or months come first.', {
				line,
				text,
			}),
			askForOrder(possible),
		);
	}
}

/** A reader for a table whose dates, if their year comes last, show their order by a day after the 12th. */
export async function dateReaderFor<Name extends string>(
	table: Table<Name>,
	names: Name[],
	order?: DateOrder,
): Promise<DateReader> {
	const needsOrder = table.document.headRows.some(({cells}) =>
		names.some(name => hasYearLast(withoutTime(cells[table.columns[name]] ?? ''))),
	);
	if (order || !needsOrder) return new DateReader(order);
	const scout = {...table, columns: {...table.columns}};
	const texts = new Set<string>();
	const collect = (row: Row): void => {
		for (const name of names) if (texts.size < 100_000) texts.add(withoutTime(row.text(scout.columns[name])));
	};
	let possible: readonly DateOrder[] = dateOrders;
	let seen = 0;
	for await (const _ of readRows(scout, new ReadLog(), collect)) {
		if (texts.size > seen) possible = ordersThatFit([...texts]);
		seen = texts.size;
		// A later date in the other order still refuses the file, when it is read.
		if (possible.length < 2) break;
	}
	return new DateReader(possible.length === 1 ? possible[0] : undefined);
}

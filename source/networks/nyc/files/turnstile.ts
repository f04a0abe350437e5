import {askForOrder, DateReader, inFuture, theDate} from '../../../input/date-reader.ts';
import type {DateOrder} from '../../../input/dates.ts';
import type {Document} from '../../../input/document.ts';
import {type NumberStyle, numberStyleOf, readCount} from '../../../input/numbers.ts';
import {type RowHandler, readRows} from '../../../input/read-rows.ts';
import {BadRow, type Row} from '../../../input/row.ts';
import type {Reader, Source} from '../../../input/source.ts';
import {findTable, type Table, type TableSpec} from '../../../input/table.ts';
import type {Wording} from '../../../language/messages.ts';
import {msg} from '../../../language/messages.ts';
import {type Day, firstDayOf, formatDay, latestToday, monthOf} from '../../../model/calendar.ts';
import {Refusal} from '../../../model/errors.ts';
import {findHeadless} from './headless-table.ts';
import {BatchBuilder, type ReadingBatch} from './reading-batch.ts';

/** A spreadsheet may put its day zero before a time, drop the seconds, or add AM and PM. */
const timeOfDay = /^(?:1899-12-3\d[T ]|190[04]-01-01[T ])?(\d\d?):(\d\d)(?::(\d\d)(?:\.0+)?)?Z?(?:\s*([ap])\.?m\.?)?$/i;

/** Seconds since midnight; undefined if the text is no time of day. */
function parseTime(text: string): number | undefined {
	const parts = timeOfDay.exec(text);
	if (!parts) return undefined;
	const [hour, minute, second] = [Number(parts[1]), Number(parts[2]), Number(parts[3] ?? 0)];
	const half = parts[4]?.toLowerCase();
	if (hour > (half ? 12 : 23) || minute > 59 || second > 59) return undefined;
	return (half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour) * 3600 + minute * 60 + second;
}

/** Reads the dates and times of one file. The MTA puts the month first. */
class ReadingClock {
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
			const day = this.#dates.day(row, column, theDate);
			if (day > latestToday()) throw inFuture(theDate, date);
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
			msg('its dates are a month apart ({first}, {second}…), so it may have been saved with days first.', {
				first: formatDay(days[0]),
				second: formatDay(days[1]),
			}),
			askForOrder(['dmy', 'mdy']),
		);
	}

	#time(text: string): number {
		const seconds = parseTime(text);
		if (seconds === undefined)
			throw new BadRow(text ? msg('the time "{text}" is not a time of day', {text}) : msg('the time is empty'), text);
		this.#times.set(text, seconds);
		return seconds;
	}
}

const inOrder = {
	booth: 0,
	unit: 1,
	scp: 2,
	station: 3,
	lineName: 4,
	division: 5,
	date: 6,
	time: 7,
	description: 8,
	entries: 9,
	exits: 10,
};
type Column = keyof typeof inOrder;

const spec: TableSpec<Column> = {
	title: msg("the MTA's turnstile readings"),
	required: {
		booth: ['C/A', 'Control Area', 'booth'],
		unit: ['UNIT', 'Remote Unit', 'remote'],
		scp: ['SCP'],
		date: ['DATE'],
		time: ['TIME'],
		entries: ['ENTRIES'],
		exits: ['EXITS'],
	},
	optional: {
		station: ['STATION'],
		lineName: ['LINENAME'],
		division: ['DIVISION'],
		description: ['DESC', 'Description'],
	},
};

/** A counter has ten digits. */
const mostCounted = 9_999_999_999;

/** Riders are the difference of two counters, so one that Excel rounded to 1.23457E+09 is of no use. */
function readCounter(row: Row, column: number, label: string, style: NumberStyle): number {
	const digits = row.digits(column);
	if (digits <= mostCounted) return digits;
	const text = row.text(column);
	const [, fraction = '', exponent = 0] = /\d(?:[.,](\d*))?e\+?(\d+)$/i.exec(text) ?? [];
	if (fraction.length >= Number(exponent)) return readCount(row, column, label, mostCounted, style);
	throw new BadRow(msg('{label} "{text}" has lost its last digits: import the original file', {label, text}), text);
}

interface Parts {
	builder: BatchBuilder;
	clock: ReadingClock;
	style: NumberStyle;
}

type Layout = (parts: Parts) => RowHandler;

const isRegular = (description: string): boolean => description === 'REGULAR' || /^regular$/i.test(description);

function oneReadingARow({columns}: Table<Column>): Layout {
	return ({builder, clock, style}) => {
		// Rows come turnstile by turnstile, so the gate is looked up only when one of its cells changes.
		let last = ['\n', '', '', '', '', ''];
		let gate = 0;
		return row => {
			const time = clock.read(row, columns.date, columns.time);
			const entries = readCounter(row, columns.entries, 'ENTRIES', style);
			const exits = readCounter(row, columns.exits, 'EXITS', style);
			const booth = row.text(columns.booth);
			const unit = row.text(columns.unit);
			const scp = row.text(columns.scp);
			const station = row.text(columns.station);
			const lineName = row.text(columns.lineName);
			const division = row.text(columns.division);
			const isSameTurnstile = scp === last[2] && booth === last[0] && unit === last[1];
			if (!isSameTurnstile || station !== last[3] || lineName !== last[4] || division !== last[5]) {
				gate = builder.gates.indexOf(booth, unit, scp, [station, lineName, division]);
				last = [booth, unit, scp, station, lineName, division];
			}
			builder.add(gate, time, entries, exits, isRegular(row.text(columns.description)));
		};
	};
}

/** The columns at which the readings of a row start: each is date, time, description, entries, exits. */
function readingStarts(row: Row): number[] {
	let length = row.length;
	while (length > 0 && row.text(length - 1) === '') length--;
	if (length < 8 || (length - 3) % 5 !== 0) {
		throw new BadRow(
			msg('it has {length, plural, one {# cell} other {# cells}} where 3, and 5 for each reading, belong', {length}),
		);
	}
	const [entries, exits] = [row.text(length - 2), row.text(length - 1)];
	// A counter that lost its last digits would pass for a reset.
	if (/^0\d{8}$/.test(entries) && /^0\d{1,7}$/.test(exits))
		throw new BadRow(msg('EXITS "{exits}" is cut short', {exits}), exits);
	return Array.from({length: (length - 3) / 5}, (_, index) => 3 + index * 5);
}

/** The layout before 2014-10-18. */
const severalReadingsARow: Layout =
	({builder, clock, style}) =>
	row => {
		const readings = readingStarts(row).map(at => ({
			time: clock.read(row, at, at + 1),
			description: row.text(at + 2),
			entries: readCounter(row, at + 3, 'ENTRIES', style),
			exits: readCounter(row, at + 4, 'EXITS', style),
		}));
		const gate = builder.gates.indexOf(row.text(0), row.text(1), row.text(2));
		for (const {time, entries, exits, description} of readings) {
			builder.add(gate, time, entries, exits, isRegular(description), row.line);
		}
	};

function readerFor(table: Table<string>, layout: Layout): Reader<ReadingBatch> {
	return async function* (log, {dateOrder}) {
		const [builder, clock] = [new BatchBuilder(), new ReadingClock(dateOrder)];
		const onRow = layout({builder, clock, style: numberStyleOf(table.document)});
		let pauses = 0;
		for await (const _ of readRows(table, log, onRow)) {
			// Reports of progress count towards how far the reader may run ahead of the writer, so there are few.
			if (builder.isFull) yield builder.take();
			else if (++pauses % 2 === 0) yield;
		}
		clock.checkOrder();
		yield builder.take();
	};
}

function findNamed(document: Document): Table<Column> | undefined {
	const table = findTable(document, spec);
	if (!table || table.columns.station < 0 || table.columns.lineName >= 0) return table;
	throw new Refusal(
		msg(
			'it looks like {title}, but the header on line {line} lacks LINENAME, which tells stations of one name apart.',
			{title: spec.title, line: table.headerLine},
		),
		msg('Save it with all its columns.'),
	);
}

const hasReadingAt = (cells: string[], at: number): boolean =>
	/^R\d{3}$/.test(cells[1]) && parseTime(cells[at + 1] ?? '') !== undefined && /^\d+$/.test(cells[at + 3]);

const strangers: Array<[header: RegExp, what: Wording]> = [
	[/^REMOTE, *STATION, *FF,/m, msg("the MTA's weekly swipes by fare")],
	[
		/^(date,)?station,routes,(entries|season),/m,
		msg("an export of New York's sums, without the turnstile readings behind them"),
	],
];

export const nycTurnstile: Source<ReadingBatch> = {
	kind: 'nyc-turnstile',
	recognise(document) {
		const table = findNamed(document);
		return table && readerFor(table, oneReadingARow(table));
	},
	describeStranger: ({headText}) => strangers.find(([header]) => header.test(headText))?.[1],
	recogniseByPosition(document) {
		const older = findHeadless(document, cells => hasReadingAt(cells, 3), {columns: {}});
		if (older) return readerFor(older, severalReadingsARow);
		// A header that lacks a column says more than the shape of the rows below it.
		if (document.nearMisses.length > 0) return undefined;
		const table = findHeadless(document, cells => hasReadingAt(cells, inOrder.date), {columns: inOrder, width: 11});
		return table && readerFor(table, oneReadingARow(table));
	},
};

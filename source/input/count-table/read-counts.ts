import {msg, sentences} from '../../language/messages.ts';
import {firstDayOf, formatDay, type Month} from '../../model/calendar.ts';
import {Refusal} from '../../model/errors.ts';
import {type MonthCounts, stepsIn} from '../../model/grain.ts';
import {DateReader, dateReaderFor} from '../date-reader.ts';
import {type DateOrder, ordersThatFit} from '../dates.ts';
import {limits} from '../limits.ts';
import {readRows} from '../read-rows.ts';
import {ReadLog, type Row} from '../row.ts';
import {Doubt, type Question, type Reader} from '../source.ts';
import type {Table} from '../table.ts';
import {isPartialDay} from './hours-covered.ts';
import type {CountColumn, Layout} from './layout.ts';
import {type Entry, type FileState, MonthTally} from './month-tally.ts';
import {RowReader} from './row-reader.ts';
import {Spill} from './spill.ts';

const keyOf = (month: Month, {series, step, offset}: Entry): string => `${month} ${series} ${step} ${offset}`;

export const whichRepeats: Question = {
	flag: 'repeats',
	prompt: msg('What are such rows?'),
	choices: [
		{value: 'add', label: msg('parts of one count, to be added')},
		{value: 'last', label: msg('corrections, of which the last is right')},
	],
};

/** Collects a whole file's rows by month, because a row's twin or revision can stand anywhere in it. */
class FileTally implements FileState {
	readonly series: FileState['series'];
	held = 0;
	bytes = 0;
	/** Rows that a later one with other counts took the place of, and the first line that did. */
	readonly overruled = {count: 0, line: 0};
	/** The last row of each key that had such rows. */
	readonly #winners = new Map<string, Pick<Entry, 'line' | 'counts'>>();
	readonly #months = new Map<Month, MonthTally>();
	readonly #spill: Spill;
	#last?: MonthTally;

	constructor(
		readonly rows: RowReader,
		readonly log: ReadLog,
	) {
		this.series = rows.stops.series;
		this.#spill = new Spill(rows.shape.offsets.length);
	}

	readonly add = (row: Row): void => {
		const {runs} = this.rows;
		this.rows.read(row);
		// What is accounted for is a row for each stop and date, however many of those a line holds.
		this.log.read--;
		for (let index = 0; index < runs.length; index++) {
			const {month, entry} = runs[index];
			if (month === undefined) continue;
			this.log.read++;
			if (this.#last?.month !== month) this.#last = this.#months.get(month) ?? this.#addMonth(month);
			if (this.bytes > limits.gatheredBytes) this.#spill.add(month, entry);
			else this.#last.add(entry);
		}
	};

	onOverruled(month: Month, entry: Entry): void {
		this.overruled.line ||= entry.line;
		this.overruled.count++;
		if (this.rows.layout.repeats) return;
		if (this.overruled.count === limits.rejectedRows) throw this.#doubt();
		this.#winners.set(keyOf(month, entry), {line: entry.line, counts: entry.counts.slice()});
	}

	*months(): Generator<MonthCounts> {
		const {entry} = this.rows.runs[0];
		this.#last = undefined;
		for (const month of [...this.#months.keys()].sort((a, b) => a - b)) {
			const tally = this.#months.get(month) as MonthTally;
			this.#months.delete(month);
			this.#spill.replay(month, entry, () => tally.add(entry));
			yield this.#finish(tally);
		}
	}

	/** A stop that lacks a row has most often lost it to a bad cell, whose line the user needs. */
	#finish(tally: MonthTally): MonthCounts {
		try {
			return tally.finish();
		} catch (error) {
			const {rejected} = this.log;
			if (!(error instanceof Refusal) || rejected.length === 0) throw error;
			const [{line, reason}] = rejected;
			const cause = msg(
				'{count, plural, one {# row} other {# rows}} could not be read, starting with line {line}: {reason}.',
				{count: rejected.length, line, reason},
			);
			throw new Refusal(sentences(error.text, cause), error.nextText);
		}
	}

	/** The rows that lost are gone by now, so the file is read again to list them. */
	async *rejectOverruled(table: Table<CountColumn>): AsyncGenerator<undefined> {
		if (this.#winners.size === 0) return;
		if (this.overruled.count * 100 >= this.log.read) throw this.#doubt();
		Object.assign(this.rows.table, table);
		yield* readRows(this.rows.table, new ReadLog(), row => {
			this.rows.read(row);
			for (const {month, entry} of this.rows.runs) {
				const winner = month === undefined ? undefined : this.#winners.get(keyOf(month, entry));
				if (!winner || entry.counts.every((count, index) => count === winner.counts[index])) continue;
				this.log.reject(
					row.line,
					msg('line {line} has other counts for the same station and time', {line: winner.line}),
					row.raw(),
				);
			}
		});
		this.log.rejected.sort((a, b) => a.line - b.line);
	}

	close(): void {
		this.#spill.close();
	}

	#doubt(): Doubt {
		return new Doubt(
			msg(
				'{count, plural, one {# row has} other {# rows have}} the station and time of an earlier row, and other counts (first: line {line}).',
				this.overruled,
			),
			[whichRepeats],
		);
	}

	#addMonth(month: Month): MonthTally {
		const tally = new MonthTally(month, stepsIn(this.rows.layout.grain, month), this.rows.shape, this);
		this.#months.set(month, tally);
		return tally;
	}
}

/** A download that broke off exactly at a line end shows only as a day with too few stations. */
function noteThinDays({month, steps, rows, stops: names}: MonthCounts, log: ReadLog): void {
	const stops = new Array<number>(steps).fill(0);
	// A category may well have no riders on some days, so a stop counts once.
	const daysOf = new Map<string | number, number>();
	for (const [stop, {line, name, category}] of names.entries()) {
		const key = category ? `${line}\n${name}` : stop;
		let days = daysOf.get(key) ?? 0;
		for (let step = 0; step < steps; step++) {
			if (rows[stop * steps + step] === 0 || days & (1 << step)) continue;
			days |= 1 << step;
			stops[step]++;
		}
		daysOf.set(key, days);
	}
	const most = Math.max(...stops);
	const thin = stops.flatMap((count, step) => (count > 0 && count < most * 0.9 && most >= 50 ? [step] : []));
	if (thin.length === 0) return;
	const days = thin.map(step =>
		msg('{day} has {count, plural, one {# stop} other {# stops}}', {
			day: formatDay(firstDayOf(month) + step),
			count: stops[step],
		}),
	);
	log.note(
		msg(
			'{days, list, 2} where other days have {most, number}. If the file was cut off, download and import it again.',
			{days, most},
		),
	);
}

function partialDaysOf({month, steps, covered}: MonthCounts): string[] {
	const hours = new Array<number>(steps).fill(0);
	for (let at = 0; covered && at < covered.length; at++) hours[(at >> 1) % steps] |= covered[at];
	return hours.flatMap((own, step) => (isPartialDay(own) ? formatDay(firstDayOf(month) + step) : []));
}

/** A built-in format's categories make up the whole, so a blank one would raise the others' share. */
function checkNoBlanks({rows: {seen, layout}}: FileTally): void {
	if (!layout.rules || !seen.blank) return;
	throw new Refusal(
		msg('a count is blank on line {line}, so the shares of its categories would be wrong.', {line: seen.blank.line}),
		msg('Fill it in or delete that line, or download the file again.'),
	);
}

function noteWhatWasSeen({rows: {seen, leftOut, runs, layout}, overruled}: FileTally, log: ReadLog): void {
	const notes = [
		// A built-in format's shape is no news.
		!layout.rules &&
			runs.length > 1 &&
			msg('A line holds up to {count, number} rows, one for each station, category or date.', {count: runs.length}),
		seen.withheld &&
			msg(
				'{count, plural, one {# count is} other {# counts are}} withheld ("{text}", first on line {line}), and left out as unknown, not taken for 0.',
				{...seen.withheld},
			),
		seen.blank &&
			msg(
				'{count, plural, one {# count is} other {# counts are}} blank (first on line {line}), and left out as unknown, not taken for 0.',
				{count: seen.blank.count, line: seen.blank.line},
			),
		seen.total &&
			msg(
				'{count, plural, one {# row is a total} other {# rows are totals}} of both directions (first: line {line}), and left out.',
				{count: seen.total.count, line: seen.total.line},
			),
		...[...leftOut].map(([reason, own]) =>
			msg(
				'{count, plural, one {# row was} other {# rows were}} left out as {reason} (first: "{text}" on line {line}).',
				{...own, reason},
			),
		),
		seen.offTotal &&
			msg(
				'In {count, plural, one {# row} other {# rows}} the counts do not add up to the total (first: line {line}). The counts were kept.',
				{count: seen.offTotal.count, line: seen.offTotal.line},
			),
		layout.repeats === 'last' &&
			overruled.count > 0 &&
			msg(
				'{count, plural, one {# row was} other {# rows were}} corrected by a later one (first by line {line}).',
				overruled,
			),
	];
	for (const note of notes) if (note) log.note(note);
}

function datesFor(table: Table<CountColumn>, {cells}: Layout, order?: DateOrder): DateReader | Promise<DateReader> {
	const headers = cells.flatMap(({time}) => time ?? []);
	if (headers.length === 0) return dateReaderFor(table, ['time', 'registered'], order);
	const possible = ordersThatFit(headers);
	return new DateReader(order ?? (possible.length === 1 ? possible[0] : undefined));
}

/**
 * A copy in which a role that is left out reads as an empty cell. It is spelled out, because a spread gives files' tables
 * several shapes, and the code for their rows is compiled again for each.
 */
function withAllRoles(given: Table<CountColumn>): Table<CountColumn> {
	const {document, spec, headerLine, firstHeaderLine, width} = given;
	// biome-ignore format: a line for each would hide that they are alike.
	const none = {
		time: -1, year: -1, month: -1, day: -1, hour: -1, line: -1, station: -1, id: -1, category: -1, direction: -1,
		area: -1, latitude: -1, longitude: -1, point: -1, total: -1, gate: -1, registered: -1,
	};
	const columns = Object.assign(none, given.columns);
	return {document, spec, headerLine, firstHeaderLine, laterHeaderLine: undefined, width, columns};
}

/** The one reader of tables of counts, long and wide. */
export function readCounts(given: Table<CountColumn>, layout: Layout): Reader<MonthCounts> {
	return async function* (log, {dateOrder}) {
		const table = withAllRoles(given);
		const file = new FileTally(new RowReader(table, layout, await datesFor(table, layout, dateOrder)), log);
		try {
			try {
				yield* readRows(table, log, file.add);
			} finally {
				// Also after a fault: a stranger is to be called one, whatever else is wrong with it.
				layout.rules?.checkFile?.(table, file.rows.stops.stops, log);
			}
			checkNoBlanks(file);
			const partial: string[] = [];
			for (const counts of file.months()) {
				noteThinDays(counts, log);
				if (counts.isSparse && counts.steps > 1) partial.push(...partialDaysOf(counts));
				yield counts;
			}
			if (partial.length > 0) log.note(msg('It has only some hours of {partial, list, 3}.', {partial}));
			noteWhatWasSeen(file, log);
			// A further header moves the columns, and a second reading must start as the first did.
			yield* file.rejectOverruled(withAllRoles(given));
		} finally {
			file.close();
		}
	};
}

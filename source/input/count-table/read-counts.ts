import {crc32} from 'node:zlib';
import type {Wording} from '../../language/messages.ts';
import {msg} from '../../language/messages.ts';
import {type Day, daysIn, firstDayOf, formatDay, latestToday, type Month, monthOf} from '../../model/calendar.ts';
import {Refusal} from '../../model/errors.ts';
import type {MonthCounts, StopName} from '../../model/grain.ts';
import {type DateReader, dateReaderFor, inFuture, theDate, theMonth} from '../date-reader.ts';
import type {Document} from '../document.ts';
import {limits} from '../limits.ts';
import {type NumberStyle, numberStyleOf, readCount} from '../numbers.ts';
import {isTotalLabel, readRows} from '../read-rows.ts';
import {BadRow, emptyCell, type ReadLog, type Row, runsOn, theLine, theStation} from '../row.ts';
import type {Reader} from '../source.ts';
import type {Table} from '../table.ts';
import {MonthTally, type Repeats, type Shape, type Version} from './month-tally.ts';

export type CountColumn =
	`count${number}` | 'time' | 'hour' | 'line' | 'station' | 'category' | 'direction' | 'gate' | 'registered';

/** What a network knows of its own files. */
export interface CountRules {
	/** Throws a `BadRow` for names that are not one stop. It is asked once for each stop that passes. */
	checkStop(stop: StopName): void;
	/** Throws an `UnknownFile` if these stops are another network's. */
	checkFile(table: Table<'line' | 'station'>, stops: StopName[], log: ReadLog): void;
	/** Whether a file that lacks a column is the network's, and so is worth a complaint. */
	hasOwnHeaders(document: Document): boolean;
}

export interface Layout extends Shape {
	rules: CountRules;
	zero?: string;
	hasDays: boolean;
	directions?: string[];
	/** For each of a row's counts, what a rejection calls it. */
	labels: Wording[];
}

/** What a row's two dates come to. Rows come date by date, so it is seldom worked out. */
interface Dated {
	time: string;
	registered: string;
	tally: MonthTally;
	step: number;
}

interface FileStop {
	number: number;
	names: StopName;
	line: string;
	category?: string;
	/** Another stop of the same name. A chain spares making a key for each row. */
	namesake?: FileStop;
}

const theRegistration = msg('the registration date');

/** `7`, `07:00` or `07h-08h`, with any letter for the hour. */
function readHour(text: string): number {
	const [, from, to] = /^(\d\d?)(?::00|\p{L})?(?: ?[-~] ?(\d\d?)(?::00|\p{L})?)?$/u.exec(text) ?? [];
	const hour = Number(from);
	if (hour < 24 && (to === undefined || Number(to) % 24 === (hour + 1) % 24)) return hour;
	throw new BadRow(msg('the hour "{text}" is not one hour of the day', {text}), text);
}

/** Collects a whole file's rows by month, because a row's twin or revision can stand anywhere in it. */
class FileTally {
	readonly stops: StopName[] = [];
	readonly #byName = new Map<string, FileStop>();
	readonly months = new Map<Month, MonthTally>();
	readonly repeats: Repeats = {held: 0};
	readonly #row: Version;
	readonly #style: NumberStyle;
	/** The date in the zone where it is latest. */
	readonly #today: Day = latestToday();
	/** The header that the next two were worked out from: where the counts are, and the columns with no role. */
	#mapped?: number;
	#counts: number[] = [];
	#others: number[] = [];
	#dated?: Dated;

	constructor(
		readonly table: Table<CountColumn>,
		readonly layout: Layout,
		readonly dates: DateReader,
	) {
		this.#row = {gate: 0, registered: 0, counts: new Uint32Array(layout.labels.length)};
		this.#style = numberStyleOf(table.document);
		this.#map();
	}

	add(row: Row): void {
		const {columns} = this.table;
		if (this.table.laterHeaderLine !== this.#mapped) this.#map();
		const time = row.text(columns.time);
		const registered = row.text(columns.registered);
		let dated = this.#dated;
		if (dated?.time !== time || dated.registered !== registered) dated = this.#date(row, time, registered);
		const {counts} = this.#row;
		for (let index = 0; index < counts.length; index++) {
			const digits = row.digits(this.#counts[index]);
			counts[index] = digits <= limits.riders ? digits : this.#count(row, index);
		}
		for (const column of this.#others) {
			if (Number.isNaN(row.digits(column)) && isTotalLabel(row.text(column))) throw new BadRow(msg('it is a total'));
		}
		this.#row.gate = columns.gate < 0 ? 0 : gateOf(row, columns.gate);
		const part = this.layout.parts === 1 ? 0 : this.#part(row);
		dated.tally.add(this.#findStop(row), dated.step, part, this.#row);
	}

	#map(): void {
		const {columns, width = 0} = this.table;
		this.#mapped = this.table.laterHeaderLine;
		this.#counts = this.layout.labels.map((_, index) => columns[`count${index}`]);
		this.#others = [...new Array(width).keys()].filter(column => !Object.values(columns).includes(column));
	}

	#date(row: Row, time: string, registered: string): Dated {
		const {dates, layout} = this;
		const {columns} = this.table;
		const label = layout.hasDays ? theDate : theMonth;
		const day = layout.hasDays
			? dates.day(row, columns.time, label)
			: firstDayOf(dates.month(row, columns.time, label));
		const stamp = registered === '' ? 0 : dates.stamp(row, columns.registered, theRegistration);
		if (day > this.#today) throw inFuture(label, time);
		if (stamp !== 0 && day > stamp)
			throw new BadRow(msg('{label} "{time}" is after its registration, "{registered}"', {label, time, registered}));
		// No revision could ever replace such a row.
		if (stamp > this.#today + 31) throw inFuture(theRegistration, registered);
		const month = monthOf(day);
		const tally =
			this.months.get(month) ?? new MonthTally(month, layout.hasDays ? daysIn(month) : 1, layout, this.repeats);
		this.months.set(month, tally);
		this.#row.registered = stamp;
		this.#dated = {time, registered, tally, step: day - firstDayOf(month)};
		return this.#dated;
	}

	#count(row: Row, index: number): number {
		const column = this.#counts[index];
		if (row.text(column) === this.layout.zero) return 0;
		return readCount(row, column, this.layout.labels[index], limits.riders, this.#style);
	}

	#part(row: Row): number {
		const {columns} = this.table;
		const {directions} = this.layout;
		const hour = columns.hour === undefined ? 0 : readHour(row.text(columns.hour));
		if (!directions) return hour;
		const direction = row.text(columns.direction);
		if (directions.includes(direction)) return hour * 2 + directions.indexOf(direction);
		throw new BadRow(
			msg('the direction "{direction}" is not {directions, list, or}', {direction, directions}),
			direction,
		);
	}

	#findStop(row: Row): FileStop {
		const {columns} = this.table;
		const line = row.text(columns.line);
		const name = row.text(columns.station);
		const category = columns.category === undefined ? undefined : row.text(columns.category);
		let stop = this.#byName.get(name);
		while (stop && (stop.line !== line || stop.category !== category)) stop = stop.namesake;
		return stop ?? this.#addStop(category === undefined ? {line, name} : {line, name, category});
	}

	#addStop(names: StopName): FileStop {
		for (const [label, name] of [
			[theLine, names.line],
			[theStation, names.name],
		] as const) {
			if (name === '') throw new BadRow(emptyCell(label), '');
			if (/[\r\n]/.test(name) || name.length > 200) throw new BadRow(runsOn(label));
		}
		if (Object.values(names).some(isTotalLabel)) throw new BadRow(msg('it is a total'));
		this.layout.rules.checkStop(names);
		const {line, name, category} = names;
		const stop = {number: this.stops.length, names, line, category, namesake: this.#byName.get(name)};
		this.#byName.set(name, stop);
		if (this.stops.push(names) <= limits.stopsInFile) return stop;
		throw new Refusal(
			msg('it names over {most, number} stations.', {most: limits.stopsInFile}),
			msg('Check that its columns are in place.'),
		);
	}
}

/** Excel drops the zero from "0150", so a gate is its number where it has one. */
function gateOf(row: Row, column: number): number {
	const digits = row.digits(column);
	return Number.isNaN(digits) ? crc32(row.text(column)) | 0 : (digits + 1) | 0;
}

/** A download that broke off exactly at a line end shows only as a day with too few stations. */
function noteThinDays({month, steps, rows}: MonthCounts, log: ReadLog): void {
	const stops = new Array<number>(steps).fill(0);
	for (let record = 0; record < rows.length; ) {
		for (let step = 0; step < steps; step++) if (rows[record++] > 0) stops[step]++;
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

export function readCounts(table: Table<CountColumn>, layout: Layout): Reader<MonthCounts> {
	return async function* (log, {dateOrder}) {
		if (!table.spec)
			log.note(
				msg(
					'Its columns have no known names, so they were read by position: date, line, station, boardings, alightings.',
				),
			);
		const dates = await dateReaderFor(table, ['time', 'registered'], dateOrder);
		const file = new FileTally(table, layout, dates);
		try {
			yield* readRows(table, log, row => file.add(row));
		} finally {
			// Also after a fault: a stranger is to be called one, whatever else is wrong with it.
			layout.rules.checkFile(table, file.stops, log);
		}
		for (const month of [...file.months.keys()].sort((a, b) => a - b)) {
			const counts = (file.months.get(month) as MonthTally).finish();
			file.months.delete(month);
			noteThinDays(counts, log);
			if (counts.stops.length > 0) yield counts;
		}
	};
}

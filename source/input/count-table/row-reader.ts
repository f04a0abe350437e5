import {crc32} from 'node:zlib';
import {groups} from 'd3-array';
import {msg, type Wording} from '../../language/messages.ts';
import {daysIn, type Month} from '../../model/calendar.ts';
import {countsInStep, hasDays, hasHours} from '../../model/grain.ts';
import {nameKey} from '../../model/names.ts';
import type {DateReader} from '../date-reader.ts';
import {limits} from '../limits.ts';
import {type NumberStyle, numberStyleOf, parseWhole, readCount} from '../numbers.ts';
import {isTotalLabel} from '../read-rows.ts';
import {BadRow, type Row} from '../row.ts';
import type {Table} from '../table.ts';
import {FileStops} from './file-stops.ts';
import {type CountCell, type CountColumn, has, type Layout} from './layout.ts';
import {type Entry, type Shape, unknown} from './month-tally.ts';
import {RowTimes} from './row-times.ts';

/** The columns of counts that are of one stop, category and date. Most tables have one such run. */
interface Run {
	cell: CountCell;
	/** The same for runs that differ only in their dates. */
	key: number;
	/** For each of its columns: which of the layout's cells it is, where it is, and which count of the entry it adds to. */
	cells: number[];
	columns: number[];
	targets: number[];
	entry: Entry;
	/** Undefined while the row in hand has no count in it. */
	month?: Month;
}

/** How many rows or cells were of some kind, and the first. */
export interface Seen {
	count: number;
	line: number;
	text: string;
}

const offsetOf = ({hour = 0, direction}: CountCell): number => (hour % 24) * 2 + Number(direction === 'alightings');
const isBlank = (text: string): boolean => /^(|[-–—.]|n\/?a|nan|null)$/i.test(text);

/** Excel drops the zero from "0150", so a gate is its number where it has one. */
function gateOf(row: Row, column: number): number {
	const digits = row.digits(column);
	return Number.isNaN(digits) ? crc32(row.text(column)) | 0 : (digits + 1) | 0;
}

/** Turns each row of a table into entries: what it says of one stop, category and date. */
export class RowReader {
	readonly shape: Shape;
	readonly stops: FileStops;
	readonly runs: Run[];
	readonly seen: Partial<Record<'withheld' | 'blank' | 'total' | 'offTotal', Seen>> = {};
	/** By the reason. */
	readonly leftOut = new Map<Wording, Seen>();
	readonly #times: RowTimes;
	readonly #style: NumberStyle;
	readonly #most: number;
	readonly #directions: Map<string, string>;
	/** The header that the places of the columns were worked out from. */
	#mapped?: number;
	/** The columns with no role. */
	#others: number[] = [];

	constructor(
		readonly table: Table<CountColumn>,
		readonly layout: Layout,
		dates: DateReader,
	) {
		this.#times = new RowTimes(table, layout, dates);
		this.stops = new FileStops(table, layout);
		this.#style = numberStyleOf(table.document);
		this.#most = limits.riders * (hasDays(layout.grain) || hasHours(layout.grain) ? 1 : 10);
		this.#directions = new Map(
			Object.entries(layout.directions ?? {}).flatMap(([text, side]) => [
				[text, side],
				[nameKey(text) || text, side],
			]),
		);
		const offsets = [...new Set(layout.cells.map(offsetOf))];
		this.shape = {
			width: countsInStep(layout.grain),
			offsets,
			hasHourRows: this.#times.isStamped || has(table, 'hour'),
			hasDirectionRows: has(table, 'direction'),
			hasVersions: layout.repeats === 'gates',
			repeats: layout.repeats,
			mayHaveGaps: layout.mayHaveGaps,
		};
		const keyOf = ({station = '', category = ''}: CountCell): string =>
			(station || category) && `${station}\n${category}`;
		const keys = [...new Set(layout.cells.map(keyOf))];
		this.runs = groups(layout.cells, cell => `${keyOf(cell)}\n${cell.day}\n${cell.time}`).map(([, cells]) => ({
			cell: cells[0],
			key: keys.indexOf(keyOf(cells[0])),
			cells: cells.map(cell => layout.cells.indexOf(cell)),
			columns: [],
			targets: cells.map(cell => offsets.indexOf(offsetOf(cell))),
			entry: {series: 0, step: 0, offset: 0, line: 0, gate: 0, registered: 0, counts: new Int32Array(offsets.length)},
			month: undefined,
		}));
		this.#map();
	}

	/** Fills the runs from a row, or throws a `BadRow`. */
	read(row: Row): void {
		const {runs, shape} = this;
		const {columns} = this.table;
		if (this.table.laterHeaderLine !== this.#mapped) this.#map();
		if (this.layout.leftOut && this.#isLeftOut(row, this.layout.leftOut)) return;
		for (let index = 0; index < runs.length; index++) {
			const run = runs[index];
			const {entry} = run;
			// A column for the 31st is blank in April, and must not make a bad date.
			let dated = runs.length === 1 ? this.#times.dateOf(row, run.cell) : undefined;
			run.month = undefined;
			if (!this.#readCounts(row, run) || (run.cell.day !== undefined && run.cell.day > 28 && this.#isNoDay(row, run)))
				continue;
			dated ??= this.#times.dateOf(row, run.cell);
			for (const column of this.#others) {
				if (Number.isNaN(row.digits(column)) && isTotalLabel(row.text(column))) throw new BadRow(msg('it is a total'));
			}
			const time = columns.hour < 0 ? dated.timeOfDay : this.#times.hourOf(row.text(columns.hour));
			const side = shape.hasDirectionRows ? this.#sideOf(row) : 0;
			if (side === undefined) continue;
			const minute = time ? time.minute + (time.hour > 23 ? 60 : 0) : 0;
			const within = run.key + minute * runs.length;
			entry.series = this.stops.find(row, run.cell, within);
			entry.step = dated.step;
			entry.offset = (time ? (time.hour % 24) * 2 : 0) + side;
			entry.gate = columns.gate < 0 ? 0 : gateOf(row, columns.gate);
			entry.registered = dated.stamp;
			entry.line = row.line;
			run.month = dated.month;
		}
		if (columns.total >= 0) this.#checkTotal(row);
	}

	#map(): void {
		const {columns, width = 0} = this.table;
		this.#mapped = this.table.laterHeaderLine;
		for (const run of this.runs) run.columns = run.cells.map(cell => columns[`count${cell}`]);
		// Where rows are parts by named columns only, any other column is a remark.
		const used = new Set(Object.values(columns));
		this.#others =
			this.layout.repeats === 'gates' ? [...new Array(width).keys()].filter(column => !used.has(column)) : [];
		this.stops.map();
	}

	#isLeftOut(row: Row, leftOut: NonNullable<Layout['leftOut']>): boolean {
		for (const {role, texts, reason} of leftOut) {
			const text = row.text(this.table.columns[role]);
			if (!texts.has(text)) continue;
			const seen = this.leftOut.get(reason) ?? {count: 0, line: row.line, text};
			seen.count++;
			this.leftOut.set(reason, seen);
			for (const run of this.runs) run.month = undefined;
			return true;
		}
		return false;
	}

	/** Whether any is known. */
	#readCounts(row: Row, {columns, targets, cells, entry: {counts}}: Run): boolean {
		let isKnown = false;
		for (let index = 0; index < counts.length; index++) counts[index] = unknown;
		for (let index = 0; index < columns.length; index++) {
			const digits = row.digits(columns[index]);
			const count = digits <= this.#most ? digits : this.#count(row, columns[index], this.layout.cells[cells[index]]);
			if (count === unknown) continue;
			counts[targets[index]] = Math.max(0, counts[targets[index]]) + count;
			isKnown = true;
		}
		return isKnown;
	}

	#count(row: Row, column: number, cell: CountCell): number {
		const text = row.text(column);
		if (text === this.layout.zero || (cell.isOptional && (text === '' || isBlank(text)))) return 0;
		// One station's blank cell must not cost a row all its other stations.
		const kind = this.layout.withheld?.test(text)
			? text
				? 'withheld'
				: 'blank'
			: this.runs.length > 1 && isBlank(text) && 'blank';
		const rounded = this.layout.rounds ? Math.round(parseWhole(text, this.#style)) : Number.NaN;
		if (rounded >= 0 && rounded <= this.#most) return rounded || 0;
		if (!kind) return readCount(row, column, cell.label, this.#most, this.#style);
		if (kind === 'withheld' || (cell.day ?? 0) <= 28) this.#see(kind, row, text);
		return unknown;
	}

	/** Whether a column of zeros is for a day that the row's month does not have. */
	#isNoDay(row: Row, {cell, entry}: Run): boolean {
		const {month} = this.#times.dateOf(row, {...cell, day: 1});
		return (cell.day as number) > daysIn(month) && entry.counts.every(count => count <= 0);
	}

	/** Undefined for a total of both. */
	#sideOf(row: Row): number | undefined {
		const direction = row.text(this.table.columns.direction);
		const side = this.#directions.get(direction) ?? this.#directions.get(nameKey(direction));
		if (side === 'total') return void this.#see('total', row, direction);
		if (side) return Number(side === 'alightings');
		const directions = Object.keys(this.layout.directions ?? {});
		throw new BadRow(
			msg('the direction "{direction}" is not {directions, list, or}', {direction, directions}),
			direction,
		);
	}

	#checkTotal(row: Row): void {
		const column = this.table.columns.total;
		const digits = row.digits(column);
		const total = Number.isNaN(digits) ? parseWhole(row.text(column), this.#style) : digits;
		let sum = 0;
		for (const {entry} of this.runs) for (const count of entry.counts) sum += count === unknown ? 0 : count;
		if (Math.abs(total - sum) > 0) this.#see('offTotal', row, row.text(column));
	}

	#see(kind: keyof RowReader['seen'], {line}: Row, text: string): void {
		this.seen[kind] ??= {count: 0, line, text};
		this.seen[kind].count++;
	}
}

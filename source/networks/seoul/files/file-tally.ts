import type {DateReader} from '../../../input/date-reader.ts';
import {limits} from '../../../input/limits.ts';
import type {ReadLog} from '../../../input/read-log.ts';
import {isTotalLabel} from '../../../input/read-rows.ts';
import {BadRow, type Row} from '../../../input/row.ts';
import type {Table} from '../../../input/table.ts';
import type {Day, Month} from '../../../model/calendar.ts';
import {Refusal} from '../../../model/errors.ts';
import {grouped} from '../../../model/wording.ts';
import type {Resolution} from '../../../query/packed-month.ts';
import {isLost} from './lost-names.ts';
import {type MonthCounts, MonthTally, type StopName} from './month-tally.ts';

/** The names of the columns that daily and hourly files share. */
export const stopColumns = {
	line: ['노선명', '호선명', '호선', '노선', 'SBWY_ROUT_LN_NM', 'LINE_NUM', 'line_no', 'line'],
	station: ['역명', '지하철역', '역이름', 'SBWY_STNS_NM', 'STTN', 'SUB_STA_NM', 'station_name', 'station'],
};
export const revisionColumns = {
	gate: ['역ID', 'station_id'],
	registered: ['등록일자', '작업일자', '작업일시', 'REG_YMD', 'JOB_YMD', 'WORK_DT', 'reg_date'],
};
export type SharedColumn = keyof typeof stopColumns | keyof typeof revisionColumns;

/** Fifty times the busiest station's busiest day, and below any date that strays into a count's column. */
export const mostRiders = 10_000_000;

function checkName(label: string, name: string): string {
	if (name === '') throw new BadRow(`the ${label} is empty`);
	if (isLost(name)) throw new BadRow(`the ${label} "${name}" was lost when the file was saved`);
	if (isTotalLabel(name)) throw new BadRow('it is a total');
	if (/[\r\n]/.test(name) || name.length > 200) throw new BadRow(`the ${label} runs on: a quote may be missing`);
	return name;
}

/** One set of gates at a stop. */
export interface Gate {
	id: string;
	/** Its stop in the last file that named it. */
	stop: FileStop;
}

interface FileStop extends StopName {
	number: number;
	/** Tells files apart, without keeping one in memory. */
	file: symbol;
}

/** Collects a whole file's rows by month, because a row's twin or revision can stand anywhere in it. */
export class FileTally {
	readonly #stops = new Map<string, Map<string, FileStop>>();
	readonly #months = new Map<Month, MonthTally>();
	readonly #file = Symbol();
	#stopCount = 0;
	#last?: {tally: MonthTally; step: number; registered: Day; gate: Gate};

	constructor(
		readonly resolution: Resolution,
		readonly table: Table<SharedColumn>,
		readonly dates: DateReader,
	) {}

	add(row: Row, month: Month, step: number, counts: Uint32Array): void {
		const {columns} = this.table;
		const line = row.text(columns.line);
		const name = row.text(columns.station);
		const stop = this.#stops.get(line)?.get(name) ?? this.#addStop(checkName('line', line), checkName('station', name));
		// Excel drops the zero from "0150".
		const digits = row.digits(columns.gate);
		const gate = {stop, id: Number.isNaN(digits) ? row.text(columns.gate) : String(digits)};
		const registered =
			row.text(columns.registered) === '' ? 0 : this.dates.stamp(row, columns.registered, 'the registration date');
		let tally = this.#months.get(month);
		if (!tally) {
			tally = new MonthTally(month, this.resolution);
			this.#months.set(month, tally);
		}
		this.#last = {tally, step, registered, gate};
		this.addBeside(gate, counts);
	}

	/** Of the last row that `add` was given. */
	lastGate(): Gate {
		return (this.#last as {gate: Gate}).gate;
	}

	/** Adds counts for the same dates as the last row that `add` was given. */
	addBeside(gate: Gate, counts: Uint32Array): void {
		if (gate.stop.file !== this.#file) {
			const {line, name} = gate.stop;
			gate.stop = this.#stops.get(line)?.get(name) ?? this.#addStop(line, name);
		}
		const last = this.#last;
		last?.tally.add(gate.stop, last.step, gate.id, last.registered, counts);
	}

	*finish(log: ReadLog): Generator<MonthCounts> {
		for (const [month, tally] of [...this.#months].sort(([a], [b]) => a - b)) {
			const {counts, duplicates} = tally.finish();
			this.#months.delete(month);
			log.duplicates += duplicates;
			yield counts;
		}
		const announced = Number(/"list_total_count"\s*:\s*"?(\d+)/.exec(this.table.document.headText)?.[1]);
		if (announced > log.read) {
			log.note(
				`This reply holds ${grouped(log.read)} of the ${grouped(announced)} rows that it announces. Import the other pages too.`,
			);
		}
	}

	#addStop(line: string, name: string): FileStop {
		if (this.#stopCount === limits.stopsInFile) {
			throw new Refusal(
				`it names over ${grouped(limits.stopsInFile)} stations.`,
				'Check that its columns are in place.',
			);
		}
		const stop = {line, name, number: this.#stopCount++, file: this.#file};
		this.#stops.set(line, (this.#stops.get(line) ?? new Map()).set(name, stop));
		return stop;
	}
}

import {limits} from '../../../input/limits.ts';
import {parseDecimal} from '../../../input/numbers.ts';
import {readRows} from '../../../input/read-rows.ts';
import {BadRow, emptyCell, type Row, runsOn, theLine, theStation} from '../../../input/row.ts';
import type {Source} from '../../../input/source.ts';
import {findTable, type TableSpec} from '../../../input/table.ts';
import {msg} from '../../../language/messages.ts';
import {Refusal} from '../../../model/errors.ts';
import type {Timing} from '../../../model/trains.ts';
import {checkBelonging, isLost} from './belonging.ts';
import {findLine} from './locate.ts';

export function readName(text: string, label: typeof theLine): string {
	if (text === '') throw new BadRow(emptyCell(label), text);
	if (isLost(text)) throw new BadRow(msg('{label} "{text}" was lost when the file was saved', {label, text}));
	if (!/^.{1,100}$/.test(text)) throw new BadRow(runsOn(label));
	if (/\p{Cc}/u.test(text)) throw new BadRow(msg('{label} has a control character in it', {label}));
	return text;
}

/** Seoul Metro's files have `1`, `01호선` or `1호선`, by the year. */
export function readSpelling(row: Row, columns: Record<'line' | 'station', number>): Pick<Timing, 'line' | 'station'> {
	const line = readName(row.text(columns.line), theLine);
	return {line: findLine(line)?.line ?? line, station: readName(row.text(columns.station), theStation)};
}

export function checkRowCount(rows: number): void {
	if (rows <= limits.trainRows) return;
	throw new Refusal(
		msg('it has over {most, number} rows.', {most: limits.trainRows}),
		msg('Check that it is the right file.'),
	);
}

/** The numbers of `02:13`, `00:02:13` or `2분 13초`. */
function readClock(text: string): number[] {
	const inWords = /^(?=.)(?:(\d\d?)\s*분)?\s*(?:(\d\d?)\s*초)?$/.exec(text);
	if (inWords) return [Number(inWords[1] ?? 0), Number(inWords[2] ?? 0)];
	if (/^[0-2]?\d:[0-5]\d(:00)?$|^0?0:[0-2]\d:[0-5]\d$/.test(text)) return text.split(':').map(Number);
	throw new BadRow(msg('the time "{text}" is not minutes and seconds under half an hour, such as 02:30', {text}), text);
}

type Column = 'line' | 'station' | 'time' | 'toLine' | 'number';

/** Only a file with `sign` in it is tried, so that no other is called a near miss for its line and station. */
function timingSource(kind: string, sign: RegExp, spec: TableSpec<Column>): Source<Timing[]> {
	return {
		kind,
		recognise(document) {
			const names = [
				...document.headRows.map(row => row.cells),
				...document.headRecords.map(({value}) => Object.keys(value)),
			];
			const table = sign.test(names.join()) ? findTable(document, spec) : undefined;
			if (!table) return undefined;
			return async function* (log) {
				const rows: Array<Omit<Timing, 'seconds'> & {clock: number[]; number: number}> = [];
				yield* readRows(table, log, row => {
					const {columns} = table;
					rows.push({
						...readSpelling(row, columns),
						...(spec.required.toLine && {toLine: readName(row.text(columns.toLine), theLine)}),
						clock: readClock(row.text(columns.time)),
						number: parseDecimal(row.text(columns.number)),
					});
					checkRowCount(rows.length);
				});
				checkBelonging(
					table,
					rows.map(({line, station}) => ({line, name: station})),
				);
				// A run is from the row before, so a file that was sorted is put back in the order of its numbers.
				if (rows.every(({number}) => number >= 0)) rows.sort((a, b) => a.number - b.number);
				// A spreadsheet takes 02:30 for hours and minutes, and saves it as 02:30:00.
				const isShifted = rows.some(({clock}) => clock.length === 3 && clock[0] > 0);
				yield rows.map(({clock, number: _, ...row}) => {
					const [minutes, seconds] = isShifted ? clock : clock.slice(-2);
					return {...row, seconds: minutes * 60 + seconds};
				});
			};
		},
	};
}

export const seoulRunningTimes = timingSource('seoul-running-times', /소요시간|운행시간/, {
	title: msg("Seoul's running times"),
	required: {line: ['호선'], station: ['역명'], time: ['소요시간', '운행시간']},
	optional: {number: ['연번']},
});

export const seoulWalks = timingSource('seoul-transfer-walks', /환승노선/, {
	title: msg("Seoul's walks between lines"),
	required: {line: ['호선'], station: ['환승역명', '역명'], toLine: ['환승노선'], time: ['환승소요시간', '소요시간']},
	optional: {number: ['연번']},
});

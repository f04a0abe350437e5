import {UnknownFile} from '../../../input/document.ts';
import {limits} from '../../../input/limits.ts';
import {readRows} from '../../../input/read-rows.ts';
import {BadRow, type Row} from '../../../input/row.ts';
import type {Reader} from '../../../input/source.ts';
import type {Table} from '../../../input/table.ts';
import {Refusal} from '../../../model/errors.ts';
import {counted, grouped} from '../../../model/wording.ts';
import {checkBelonging, isLost} from './belonging.ts';

/** What a row of the station list and a row of the coordinates share. */
export interface StationRow {
	code: string | null;
	line: string;
	name: string;
}

export type StationColumn = 'code' | 'line' | 'station';

function readStation(row: Row, columns: Record<StationColumn, number>): StationRow {
	const [line, name] = [row.text(columns.line), row.text(columns.station)];
	if (line === '' || name === '') throw new BadRow(`the ${line === '' ? 'line' : 'station'} is empty`);
	if (isLost(line) || isLost(name)) throw new BadRow(`"${line} ${name}" was lost when the file was saved`);
	if (!/^.{1,200}$/.test(line + name)) throw new BadRow('the line or station runs on: a quote may be missing');
	if (!/[가-힣]/.test(name)) throw new BadRow(`the station "${name}" is not a Korean name`);
	// Spreadsheets turn "0150" into 150 or 150.0.
	const code = row.text(columns.code).replace(/^(\d+)(\.0)?$/, (_, digits) => digits.padStart(4, '0'));
	return {code: code || null, line, name};
}

/** Reads a file with one row a station, as one batch. Of a station's repeated rows, the first stands. */
export function stationReader<Details>(
	table: Table<StationColumn>,
	readDetails: (row: Row) => Details,
): Reader<Array<StationRow & Details>> {
	return async function* (log) {
		const stations = new Map<string, StationRow & Details>();
		const differing: string[] = [];
		yield* readRows(table, log, row => {
			const station = {...readStation(row, table.columns), ...readDetails(row)};
			const key = `${station.code} ${station.line} ${station.name}`;
			const first = stations.get(key);
			if (first) {
				log.duplicates++;
				if (JSON.stringify(first) !== JSON.stringify(station)) differing.push(`${station.line} ${station.name}`);
			} else if (stations.set(key, station).size > limits.stopsInFile) {
				throw new Refusal(`it lists over ${grouped(limits.stopsInFile)} stations.`, 'Check that it is the right file.');
			}
		});
		checkBelonging(table, [...stations.values()]);
		if (log.duplicates > stations.size * 3 && log.duplicates > 100) {
			throw new UnknownFile(
				'it has many rows for each station, so it seems to be a timetable, not a list of stations.',
			);
		}
		if (differing.length > 0) {
			log.note(
				`${counted(differing.length, 'row repeats', 'rows repeat')} a station with other values (first: ${differing[0]}). Each station's first row was kept.`,
			);
		}
		yield [...stations.values()];
	};
}

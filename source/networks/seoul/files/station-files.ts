import {UnknownFile} from '../../../input/document.ts';
import {limits} from '../../../input/limits.ts';
import {parseDecimal} from '../../../input/numbers.ts';
import {readRows} from '../../../input/read-rows.ts';
import {BadRow, emptyCell, type Row, theLine, theStation} from '../../../input/row.ts';
import type {Reader, Source} from '../../../input/source.ts';
import {findTable, type Table, type TableSpec} from '../../../input/table.ts';
import {msg} from '../../../language/messages.ts';
import {Refusal} from '../../../model/errors.ts';
import type {Position} from '../../../model/filters.ts';
import {checkBelonging, isLost} from './belonging.ts';

/** What a row of the station list and a row of the coordinates share. */
export interface StationRow {
	code: string | null;
	line: string;
	name: string;
}

type StationColumn = 'code' | 'line' | 'station';

function readStation(row: Row, columns: Record<StationColumn, number>): StationRow {
	const [line, name] = [row.text(columns.line), row.text(columns.station)];
	if (line === '' || name === '') throw new BadRow(emptyCell(line === '' ? theLine : theStation), '');
	if (isLost(line) || isLost(name))
		throw new BadRow(msg('"{line} {name}" was lost when the file was saved', {line, name}));
	if (!/^.{1,200}$/.test(line + name)) throw new BadRow(msg('the line or station runs on: a quote may be missing'));
	if (!/[가-힣]/.test(name)) throw new BadRow(msg('the station "{name}" is not a Korean name', {name}));
	// Spreadsheets turn "0150" into 150 or 150.0.
	const code = row.text(columns.code).replace(/^(\d+)(\.0)?$/, (_, digits) => digits.padStart(4, '0'));
	return {code: code || null, line, name};
}

export function checkStationCount(stations: number): void {
	if (stations <= limits.stopsInFile) return;
	throw new Refusal(
		msg('it lists over {most, number} stations.', {most: limits.stopsInFile}),
		msg('Check that it is the right file.'),
	);
}

/** Reads a file with one row a station, as one batch. Of a station's repeated rows, the first stands. */
function stationReader<Details>(
	table: Table<StationColumn>,
	readDetails: (row: Row) => Details,
): Reader<Array<StationRow & Details>> {
	return async function* (log) {
		const stations = new Map<string, StationRow & Details>();
		const differing: string[] = [];
		let repeats = 0;
		yield* readRows(table, log, row => {
			const station = {...readStation(row, table.columns), ...readDetails(row)};
			const key = `${station.code} ${station.line} ${station.name}`;
			const first = stations.get(key);
			if (first) {
				repeats++;
				if (JSON.stringify(first) !== JSON.stringify(station)) differing.push(`${station.line} ${station.name}`);
			} else checkStationCount(stations.set(key, station).size);
		});
		checkBelonging(table, [...stations.values()]);
		if (repeats > stations.size * 3 && repeats > 100) {
			throw new UnknownFile(
				msg('it has many rows for each station, so it seems to be a timetable, not a list of stations.'),
			);
		}
		if (differing.length > 0) {
			log.note(
				msg(
					"{count, plural, one {# row repeats} other {# rows repeat}} a station with other values (first: {first}). Each station's first row was kept.",
					{count: differing.length, first: differing[0]},
				),
			);
		}
		yield [...stations.values()];
	};
}

/** A station on one route, with its names in English, Chinese and Japanese. */
export interface ListedStation extends StationRow {
	/** The number on the signs. */
	externalCode: string | null;
	en: string | null;
	zh: string | null;
	ja: string | null;
}

const listSpec: TableSpec<StationColumn | 'externalCode' | 'en' | 'zh' | 'ja'> = {
	title: msg("Seoul's station list"),
	required: {
		code: ['전철역코드', 'STATION_CD'],
		station: ['전철역명', 'STATION_NM', 'station_name'],
		line: ['호선', 'LINE_NUM', 'line_no'],
	},
	optional: {
		en: ['전철명명(영문)', '전철역명(영문)', 'STATION_NM_ENG', 'station_ename'],
		externalCode: ['외부코드', 'FR_CODE', 'station_cd_external'],
		zh: ['전철명명(중문)', '전철역명(중문)', 'STATION_NM_CHN', 'station_cname'],
		ja: ['전철명명(일문)', '전철역명(일문)', 'STATION_NM_JPN', 'station_jname'],
	},
};

/** The portal's encoding lacks many characters, which come as `?` or as a stray Hangul syllable. */
export function intact(name: string): string | null {
	return name === '' || /[?\ufffd가-힣]/.test(name) ? null : name;
}

/** The list has three kinds of apostrophe, and `?` for a dot between two words. */
export function tidyEnglish(name: string): string {
	return name.replace(/[`’]/g, "'").replaceAll(' ? ', ' ').replace(/\s+/g, ' ');
}

export const seoulStationList: Source<ListedStation[]> = {
	kind: 'seoul-stations',
	recognise(document) {
		const table = findTable(document, listSpec);
		if (!table) return undefined;
		const {columns} = table;
		return stationReader(table, row => ({
			externalCode: row.text(columns.externalCode) || null,
			en: intact(tidyEnglish(row.text(columns.en))),
			zh: intact(row.text(columns.zh)),
			ja: intact(row.text(columns.ja)),
		}));
	},
};

export type StationPosition = StationRow & Position;

const positionSpec: TableSpec<StationColumn | keyof Position> = {
	title: msg("Seoul's station coordinates"),
	required: {
		station: ['역사명', 'BLDN_NM', 'STATN_NM'],
		line: ['호선', 'ROUTE'],
		latitude: ['위도', 'LAT', 'CRDNT_Y'],
		longitude: ['경도', 'LOT', 'CRDNT_X'],
	},
	optional: {code: ['역사_ID', 'BLDN_ID', 'STATN_ID']},
};

const korea = {latitude: [33, 39], longitude: [124, 132]};

function readDegrees(axis: keyof Position, text: string): number {
	const degrees = parseDecimal(text);
	const [least, most] = korea[axis];
	if (degrees >= least && degrees <= most) return degrees;
	const label = axis === 'latitude' ? msg('the latitude') : msg('the longitude');
	if (text === '') throw new BadRow(emptyCell(label), text);
	if (Number.isNaN(degrees)) throw new BadRow(msg('{label} "{text}" is not a number', {label, text}), text);
	throw new BadRow(msg('{label} "{text}" is outside Korea', {label, text}), text);
}

export const seoulCoordinates: Source<StationPosition[]> = {
	kind: 'seoul-coordinates',
	recognise(document) {
		const table = findTable(document, positionSpec);
		if (!table) return undefined;
		return stationReader(table, row => ({
			latitude: readDegrees('latitude', row.text(table.columns.latitude)),
			longitude: readDegrees('longitude', row.text(table.columns.longitude)),
		}));
	},
};

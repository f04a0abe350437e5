import {countTable} from '../../../input/count-table/count-table.ts';
import type {CountColumn} from '../../../input/count-table/layout.ts';
import {parseDate} from '../../../input/dates.ts';
import type {Document} from '../../../input/document.ts';
import {limits} from '../../../input/limits.ts';
import {parseWhole} from '../../../input/numbers.ts';
import type {Source} from '../../../input/source.ts';
import {matchHeader, type Table, type TableSpec, widthOf} from '../../../input/table.ts';
import {msg} from '../../../language/messages.ts';
import type {Direction} from '../../../model/network.ts';
import {dayByHourRules, describeStranger, hasOwnStations, isLost, rules} from './belonging.ts';
import {seoulChanging} from './changing.ts';
import {seoulCrowding} from './crowding.ts';
import {seoulDistricts} from './districts.ts';
import {findLine} from './locate.ts';
import {seoulCoordinates, seoulStationList} from './station-files.ts';
import {seoulRunningTimes, seoulWalks} from './timings.ts';

type Columns = Record<CountColumn, number>;

const isSeoulLine = (text: string): boolean => findLine(text) !== undefined || isLost(text);
const isDate = (text: string): boolean => (parseDate(text, 'dmy') ?? parseDate(text, 'mdy')) !== undefined;
const isCount = (text: string): boolean => parseWhole(text) <= limits.riders;

/** The columns of a row that can only be a date, a Seoul line, a station and two counts. */
function columnsOf(cells: string[]): Columns | undefined {
	// A copy that went through pandas starts with a row number.
	const date = [0, 1].find(index => isDate(cells[index] ?? '') && isSeoulLine(cells[index + 1] ?? ''));
	if (date === undefined) return undefined;
	const gate = /^\d+$/.test(cells[date + 2] ?? '') ? date + 2 : -1;
	const station = gate < 0 ? date + 2 : date + 3;
	const [boardings = '', alightings = '', ...rest] = cells.slice(station + 1, widthOf(cells));
	const hasName = /[가-힣]/.test(cells[station] ?? '') || isLost(cells[station] ?? '');
	if (!hasName || !isCount(boardings) || !isCount(alightings)) return undefined;
	// A third count would leave doubt about which two are meant.
	if (rest.length > 1 || (rest.length === 1 && (!isDate(rest[0]) || isCount(rest[0])))) return undefined;
	const registered = rest.length > 0 ? station + 3 : -1;
	const columns = {time: date, line: date + 1, gate, station, count0: station + 1, count1: station + 2, registered};
	return columns as Partial<Columns> as Columns;
}

/** Whether what can be made of a header speaks against the usual order. */
function contradicts(spec: TableSpec<CountColumn>, header: string[], columns: Columns): boolean {
	const named = Object.entries(matchHeader(spec, header).columns) as Array<[CountColumn, number]>;
	return (
		named.some(([name, index]) => index >= 0 && index !== columns[name]) ||
		/하차|alight|exit|off|out|total|합/i.test(header[columns.count0]?.replace(/.*(승차|board).*/i, '') ?? '')
	);
}

/** For headers that were renamed, translated or removed. */
function byPosition(document: Document, spec: TableSpec<CountColumn>): Table<CountColumn> | undefined {
	const {headRows} = document;
	const layouts = headRows.map(row => columnsOf(row.cells));
	const columns = layouts.find(Boolean);
	if (!columns) return undefined;
	// A first row with a bad value is still data, to be rejected with its reason.
	const first = headRows.findIndex(
		({cells}) => isDate(cells[columns.time] ?? '') || isCount(cells[columns.count0] ?? ''),
	);
	const agreeing = layouts.filter(layout => JSON.stringify(layout) === JSON.stringify(columns));
	const header = headRows[first - 1];
	if (agreeing.length < (headRows.length - first) * 0.6 || (header && contradicts(spec, header.cells, columns)))
		return undefined;
	return {document, columns, headerLine: header?.line ?? 0, width: Math.max(...Object.values(columns)) + 1};
}

const shared = {
	line: ['노선명', '호선명', '호선', '노선', 'SBWY_ROUT_LN_NM', 'LINE_NUM', 'line_no', 'line'],
	station: ['역명', '지하철역', '역이름', 'SBWY_STNS_NM', 'STTN', 'SUB_STA_NM', 'station_name', 'station'],
	gate: ['역ID', 'station_id'],
	registered: ['등록일자', '작업일자', '작업일시', 'REG_YMD', 'JOB_YMD', 'WORK_DT', 'reg_date'],
	rules,
};
const sides = {
	boardings: ['승차총승객수', '승차승객수', '승차인원', '승차', 'GTON_TNOPE', 'RIDE_PASGR_NUM', 'pass_in', 'boardings'],
	alightings: [
		'하차총승객수',
		'하차승객수',
		'하차인원',
		'하차',
		'GTOFF_TNOPE',
		'ALIGHT_PASGR_NUM',
		'pass_out',
		'alightings',
	],
};

const daily = countTable({
	kind: 'seoul-daily',
	title: msg("Seoul's daily ridership"),
	date: ['사용일자', '사용일', '날짜', '일자', 'USE_YMD', 'USE_DT', 'use_date', 'date'],
	...shared,
	...sides,
	byPosition,
});

const hourWords = `midnight one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
	sixteen seventeen eighteen nineteen twenty twenty_one twenty_two twenty_three`.split(/\s+/);
const padded = (hour: number): string => String(hour).padStart(2, '0');

/** An hour's column in the portal's CSV, its JSON, its older JSON and the T-money sheet. */
const hourNames = (hour: number, korean: string, portal: string, older: string): string[] => [
	`${padded(hour)}시-${padded(hour + 1)}시 ${korean}인원`,
	`${padded(hour)}시-${padded((hour + 1) % 24)}시 ${korean}인원`,
	`hr_${hour}_get_${portal}_nope`,
	`${hourWords[hour]}_${older}_num`,
	`${padded(hour)}:00:00~${padded(hour)}:59:59 ${korean}`,
];

const byMonth = {
	kind: 'seoul-hourly',
	title: msg("Seoul's hourly ridership"),
	month: ['사용월', 'USE_MM', 'USE_MON', 'use_ym'],
	...shared,
};

const hourly = countTable({
	...byMonth,
	boardings: hour => hourNames(hour, '승차', 'on', 'ride'),
	alightings: hour => hourNames(hour, '하차', 'off', 'alight'),
	zero: '-',
});

/** As `export` writes it. */
const hourlyRows = countTable({...byMonth, hour: ['time_term', '시간대'], ...sides});

const fareNames = (fare: string, portal: string, older: string): Record<Direction, string[]> => ({
	boardings: [`${fare}승차인원`, `${fare}승차`, `${portal}_GTON_NOPE`, `${older}_RIDE_NUM`],
	alightings: [`${fare}하차인원`, `${fare}하차`, `${portal}_GTOFF_NOPE`, `${older}_ALIGHT_NUM`],
});

const fares = countTable({
	...byMonth,
	kind: 'seoul-fares',
	title: msg("Seoul's paid and free riders"),
	categories: {paid: fareNames('유임', 'RMIO', 'PAY'), free: fareNames('무임', 'FREECHRG', 'FREE')},
	zero: '-',
});

/** Seoul Metro names its hours anew nearly every year. The first and the last are open. */
function rangeNames(hour: number): string[] {
	const starts = hour < 4 ? [hour + 24, hour] : [hour];
	const ranges = starts.flatMap(from =>
		[from + 1, (from + 1) % 24].flatMap(to => [padded, String].map(write => [from, to].map(write))),
	);
	const open =
		{
			5: ['06', '6'].map(at => [at, '이전']),
			23: [['23', '이후']],
			0: [
				['24', '이후'],
				['00', '이후'],
			],
		}[hour] ?? [];
	return [
		...open.flatMap(([at, side]) => [`${at}시 ${side}`, `${at}시간대${side}`, `${at}:00 ${side}`, `${at}:00~`]),
		...ranges.flatMap(([from, to]) => [
			`${from} ~ ${to}`,
			`${from}-${to}시간대`,
			`${from}-${to}시`,
			`${from}시-${to}시`,
			`${from}:00 ~ ${to}:00`,
		]),
	];
}

const dayByHour = countTable({
	kind: 'seoul-day-hour',
	title: msg("Seoul Metro's hours by day"),
	date: ['날짜', '수송일자', '일자', '사용일자'],
	line: shared.line,
	station: shared.station,
	gate: ['역번호', '고유역번호', '역코드'],
	direction: {column: ['승하차구분', '구분', '승하차'], boardings: '승차', alightings: '하차'},
	counts: rangeNames,
	closedHours: [0, 1, 2, 3, 4],
	total: ['합계', '총계', '계', '일계'],
	zero: '-',
	rules: dayByHourRules,
});

export const seoulSources: Source[] = [
	{...daily, describeStranger},
	hourly,
	hourlyRows,
	fares,
	dayByHour,
	seoulStationList,
	seoulCoordinates,
	seoulDistricts,
	seoulCrowding,
	seoulChanging,
	seoulWalks,
	seoulRunningTimes,
].map(source => ({...source, hasOwnStations}));

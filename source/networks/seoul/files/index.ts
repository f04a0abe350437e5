import {countTable} from '../../../input/count-table/count-table.ts';
import type {Source} from '../../../input/source.ts';
import {describeStranger, rules} from './belonging.ts';
import {byPosition} from './by-position.ts';
import {seoulCoordinates, seoulStationList} from './station-files.ts';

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
	title: "Seoul's daily ridership",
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
	title: "Seoul's hourly ridership",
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

export const seoulSources: Source[] = [
	{...daily, describeStranger},
	hourly,
	hourlyRows,
	seoulStationList,
	seoulCoordinates,
];

/** One record of the hourly download. `counts` holds boardings and alightings for each hour from 00:00. */
export interface HourlyRecord {
	month: string;
	line: string;
	station: string;
	counts: number[][];
	registered?: string;
}

const hours = Array.from({length: 24}, (_, hour) => hour);
const fromFour = hours.map(hour => (hour + 4) % 24);
const padded = (hour: number) => String(hour).padStart(2, '0');
const lines = (rows: unknown[][]) => `${rows.map(row => row.join(',')).join('\n')}\n`;

/** `record('202411 2호선 강남', {8: [10, 90]})`; other hours have no riders. */
export function record(what: string, byHour: Record<number, number[]>, registered = '20241203'): HourlyRecord {
	const [month, line, station] = what.split(' ');
	return {month, line, station, counts: hours.map(hour => byHour[hour] ?? [0, 0]), registered};
}

export function portalCsv(...records: HourlyRecord[]) {
	const labels = fromFour.flatMap(hour =>
		['승차', '하차'].map(way => `${padded(hour)}시-${padded(hour + 1)}시 ${way}인원`),
	);
	return lines([
		['사용월', '호선명', '지하철역', ...labels, '작업일자'],
		...records.map(r => [r.month, r.line, r.station, ...fromFour.flatMap(hour => r.counts[hour]), r.registered]),
	]);
}

export function tmoneySheet(...records: HourlyRecord[]) {
	const labels = fromFour.flatMap(hour => [`${padded(hour)}:00:00~${padded(hour)}:59:59`, '']);
	return lines([
		['사용월', '호선명', '역ID', '지하철역', ...labels],
		['', '', '', '', ...fromFour.flatMap(() => ['승차', '하차'])],
		...records.map((r, id) => [r.month, r.line, id + 1, r.station, ...fromFour.flatMap(hour => r.counts[hour])]),
	]);
}

function download(data: object[]) {
	const description = Object.fromEntries(Object.keys(data[0]).map(key => [key.toUpperCase(), '설명']));
	return JSON.stringify({DESCRIPTION: description, DATA: data});
}

function countFields({counts}: HourlyRecord, names: (hour: number) => string[], write: (count: number) => unknown) {
	return Object.fromEntries(hours.flatMap(hour => names(hour).map((name, way) => [name, write(counts[hour][way])])));
}

export function portalJson(records: HourlyRecord[], write: (count: number) => unknown = Number) {
	return download(
		records.map(r => ({
			job_ymd: r.registered,
			sttn: r.station,
			...countFields(r, hour => [`hr_${hour}_get_on_nope`, `hr_${hour}_get_off_nope`], write),
			use_mm: r.month,
			sbwy_rout_ln_nm: r.line,
		})),
	);
}

const units = 'one two three four five six seven eight nine'.split(' ');
const teens = 'ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(' ');
const words = ['midnight', ...units, ...teens, 'twenty', ...units.slice(0, 3).map(unit => `twenty_${unit}`)];

export function olderJson(records: HourlyRecord[], write: (count: number) => unknown = Number) {
	return download(
		records.map(r => ({
			use_mon: r.month,
			line_num: r.line,
			sub_sta_nm: r.station,
			...countFields(r, hour => [`${words[hour]}_ride_num`, `${words[hour]}_alight_num`], write),
			work_dt: r.registered,
		})),
	);
}

/** The records of a portal CSV's rows, whose counts start at 04:00. */
export function recordsOf(rows: unknown[][]): HourlyRecord[] {
	return rows.map(([month, line, station, ...rest]) => ({
		month: String(month),
		line: String(line),
		station: String(station),
		counts: hours.map(hour => [0, 1].map(way => Number(rest[fromFour.indexOf(hour) * 2 + way]))),
		registered: String(rest[48]),
	}));
}

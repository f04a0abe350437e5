// Seoul's files beside the daily and the hourly ones: hours by day, fares, and people who change trains.

const lines = (rows: unknown[][]): string => `${rows.map(row => row.join(',')).join('\n')}\n`;

export const padded = (hour: number): string => String(hour).padStart(2, '0');

/** The hours from 06 to 23, which every year's file has. */
export const fullHours = Array.from({length: 18}, (_, index) => index + 6);

export const workbookHeader = [
	...['날짜', '호선', '역번호', '역명', '구분', '06시 이전'],
	...fullHours.map(hour => `${padded(hour)} ~ ${padded(hour + 1)}`),
	...['24시 이후', '합 계'],
];

/** One stop's day, as `2023-07-03 2호선 강남`, with boardings and alightings by hour; other hours have no riders. */
export type StopDay = [what: string, byHour: Record<number, number[]>];

export function dayHourFile(stopDays: StopDay[]): string {
	const rows = stopDays.flatMap(([what, byHour]) => {
		const [date, line, station] = what.split(' ');
		return ['승차', '하차'].map((direction, side) => {
			const counts = [5, ...fullHours, 0].map(hour => byHour[hour]?.[side] ?? 0);
			return [date, line, 1, station, direction, ...counts, counts.reduce((a, b) => a + b)];
		});
	});
	return lines([workbookHeader, ...rows]);
}

export const portalFares = (...rows: string[]): string =>
	lines([
		['사용월,호선명,지하철역,유임승차인원,무임승차인원,유임하차인원,무임하차인원,작업일자'],
		...rows.map(row => [row]),
	]);

export const tmoneyFares = (...rows: string[]): string =>
	lines([['사용월,호선명,역ID,지하철역,유임승차,유임하차,무임승차,무임하차,작업일시'], ...rows.map(row => [row])]);

export const changingFile = (...rows: string[]): string =>
	lines([['역명,평일(일평균),토요일,일요일'], ...rows.map(row => [row])]);

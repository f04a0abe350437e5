import {sum} from 'd3-array';
import {daysIn, dayToNumber, firstDayOf, lastDayOf, type Month, monthToNumber} from '../../source/model/calendar.ts';
import {apportion, dayFactor, hourShares} from './patterns.ts';
import type {Random} from './random.ts';
import type {SampleStop} from './seoul-network.ts';

const serviceHours = Array.from({length: 24}, (_, index) => (index + 4) % 24);
export const padded = (hour: number): string => String(hour).padStart(2, '0');

export const dailyHeader = ['사용일자', '노선명', '역명', '승차총승객수', '하차총승객수', '등록일자'];
export const hourlyHeader = [
	'사용월',
	'호선명',
	'지하철역',
	...serviceHours.flatMap(hour => ['승차', '하차'].map(way => `${padded(hour)}시-${padded(hour + 1)}시 ${way}인원`)),
	'작업일자',
];

export type Cells = Array<string | number>;

/** One month's daily and hourly rows, which add up to each other. `growth` scales each stop. */
export function seoulMonth(
	month: Month,
	stops: SampleStop[],
	random: Random,
	growth: (stop: SampleStop) => number,
): {daily: Cells[]; hourly: Cells[]} {
	const totals = stops.map(() => [0, 0]);
	const sizes = stops.map(stop => stop.size * growth(stop));
	const daily: Cells[] = [];
	for (let index = 0; index < daysIn(month); index++) {
		const day = firstDayOf(month) + index;
		const [date, registered] = [dayToNumber(day), dayToNumber(day + 3)];
		const weather = random.next() < 0.06 ? 0.93 : random.around(0.01);
		const factors = new Map(stops.map(stop => [stop.kind, 0]));
		for (const kind of factors.keys()) factors.set(kind, dayFactor('seoul', kind, day));
		for (const [place, stop] of stops.entries()) {
			const festival = stop.kind === 'leisure' && random.next() < 0.004 ? 1.8 + random.next() : 1;
			const riders = sizes[place] * (factors.get(stop.kind) ?? 1) * weather * festival * random.around(0.02);
			const counts = [Math.round(riders), Math.round(riders * random.around(0.012))];
			totals[place] = totals[place].map((total, way) => total + counts[way]);
			daily.push([date, stop.line, stop.name, ...counts, registered]);
		}
	}
	const hourly = stops.map((stop, place) => {
		const ways = totals[place].map((total, way) =>
			apportion(
				total,
				hourShares(stop.kind, way).map(share => share * random.around(0.04)),
			),
		);
		const counts = serviceHours.flatMap(hour => ways.map(hours => hours[hour]));
		return [monthToNumber(month), stop.line, stop.name, ...counts, dayToNumber(lastDayOf(month) + 3)];
	});
	return {daily, hourly};
}

/** Splits each of the hourly file's rows into paid and free riders. */
export function fares(hourly: Cells[], stops: SampleStop[], random: Random): Cells[] {
	const usual = {office: 0.09, night: 0.07, mixed: 0.16, home: 0.2, leisure: 0.24};
	const shares = new Map(stops.map(({name, kind}) => [name, usual[kind] * random.around(0.2)]));
	return [
		['사용월', '호선명', '지하철역', '유임승차인원', '무임승차인원', '유임하차인원', '무임하차인원', '작업일자'],
		...hourly.map(([month, line, name, ...rest]) => {
			const ageing = 1 + 0.04 * (Math.floor(Number(month) / 100) - 2024);
			const free = (shares.get(String(name)) ?? 0) * ageing * random.around(0.02);
			const totals = [0, 1].map(way => sum(serviceHours, (_, slot) => Number(rest[slot * 2 + way])));
			return [month, line, name, ...totals.flatMap(total => apportion(total, [1 - free, free])), rest[48]];
		}),
	];
}

export function districts(stops: SampleStop[]): Cells[] {
	return [['역사명', '노선명', '역사도로명주소'], ...stops.map(stop => [stop.name, stop.line, stop.district])];
}

export function stationList(stops: SampleStop[]): Cells[] {
	return [
		['전철역코드', '전철역명', '전철명명(영문)', '호선', '외부코드', '전철명명(중문)', '전철명명(일문)'],
		...stops.map((stop, index) => [
			9000 + index,
			stop.name,
			stop.english,
			stop.line.padStart(4, '0'),
			stop.code,
			'',
			'',
		]),
	];
}

export function coordinates(stops: SampleStop[]): Cells[] {
	return [
		['역사_ID', '역사명', '호선', '위도', '경도'],
		...stops.map((stop, index) => [9000 + index, stop.name, stop.line, stop.latitude, stop.longitude]),
	];
}

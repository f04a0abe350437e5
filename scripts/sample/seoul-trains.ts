// Seoul Metro's files: hours by day, crowding, and the people who change trains.
import {groups, max, range, sum} from 'd3-array';
import {dayFromNumber, formatDay, weekdayOf} from '../../source/model/calendar.ts';
import {isDayType} from '../../source/model/holidays.ts';
import {apportion, hourShares, type Kind} from './patterns.ts';
import type {Random} from './random.ts';
import {type Cells, padded} from './seoul.ts';
import {type SampleStop, sampleStops} from './seoul-network.ts';

const metroStops = sampleStops.filter(({line}) => line !== '9호선');
const openHours = range(5, 25);

export const dayHourHeader = [
	...['날짜', '호선', '역번호', '역명', '구분', '06시 이전'],
	...range(6, 24).map(hour => `${padded(hour)} ~ ${padded(hour + 1)}`),
	...['24시 이후', '합 계'],
];

/** On a day off nobody commutes. */
const kindOn = (isWorkday: boolean, {kind}: SampleStop): Kind => (isWorkday || kind === 'night' ? kind : 'leisure');

/** Spreads each of the daily file's rows over its hours. */
export function hoursByDay(daily: Cells[], random: Random, stops = metroStops): Cells[] {
	const byName = new Map(stops.map(stop => [`${stop.line} ${stop.name}`, stop]));
	return daily.flatMap(([date, line, name, ...totals]) => {
		const [stop, day] = [byName.get(`${line} ${name}`), dayFromNumber(Number(date))];
		if (!stop) return [];
		const lateness = [1, 1, 1, 1.1, 1.5, 1.4, 0.7][weekdayOf(day)];
		return ['승차', '하차'].map((direction, way) => {
			const shares = hourShares(kindOn(isDayType('workday', 'seoul', day), stop), way);
			const weights = openHours.map(hour => shares[hour % 24] * (hour > 20 ? lateness : 1) * random.around(0.04));
			return [
				formatDay(day),
				line,
				stop.code,
				name,
				direction,
				...apportion(Number(totals[way]), weights),
				totals[way],
			];
		});
	});
}

/** From 05:30 to 00:30. */
const halves = range(5.5, 25, 0.5);

/** The riders on the train that leaves each stop, if each rides to the others in proportion to their arrivals. */
function loadsAlong(stops: SampleStop[], isLoop: boolean, isWorkday: boolean, time: number): number[] {
	const [on, off] = [0, 1].map(way =>
		stops.map(stop => {
			const shares = hourShares(kindOn(isWorkday, stop), way);
			return stop.size * (shares[Math.floor(time) % 24] + shares[Math.ceil(time) % 24]);
		}),
	);
	const loads = stops.map(() => 0);
	for (const from of stops.keys())
		for (let hops = 1; hops < (isLoop ? stops.length / 2 : stops.length - from); hops++) {
			const riders = (on[from] * off[(from + hops) % stops.length]) / sum(off) / hops;
			for (let hop = 0; hop < hops; hop++) loads[(from + hop) % stops.length] += riders;
		}
	return loads;
}

/** `fullest` is the percentage of the loop line's fullest train. */
export function crowding(fullest: number, random: Random): Cells[] {
	const rows = groups(metroStops, stop => stop.line).flatMap(([line, own]) => {
		const isLoop = line === '2호선';
		const ordered = own.toSorted((a, b) => a.code - b.code);
		const platforms = Object.entries({평일: 1, 토요일: 0.7, 일요일: 0.5}).flatMap(([day, riders]) =>
			[ordered, ordered.toReversed()].flatMap((stops, way) => {
				const loads = halves.map(time => loadsAlong(stops, isLoop, day === '평일', time));
				const direction = (isLoop ? ['내선', '외선'] : ['하선', '상선'])[way];
				// More trains run when there are more riders.
				return stops.map((stop, at) => ({day, direction, stop, loads: loads.map(all => (all[at] * riders) ** 0.75)}));
			}),
		);
		const scale =
			(fullest * (isLoop ? 1 : 0.85 * random.around(0.06))) / (max(platforms.flatMap(({loads}) => loads)) ?? 1);
		return platforms.map(({day, direction, stop, loads}) => [
			...[day, line, stop.code, stop.name, direction],
			...loads.map(load => (load * scale * random.around(0.02)).toFixed(1)),
		]);
	});
	const times = halves.map(time => `${Math.floor(time)}시${time % 1 ? '30' : '00'}분`);
	return [['요일구분', '호선', '역번호', '출발역', '상하구분', ...times], ...rows];
}

export function changingRiders(level: number, random: Random): Cells[] {
	const stations = groups(sampleStops, stop => stop.name).filter(([, stops]) => stops.length > 1);
	return [
		['역명', '평일(일평균)', '토요일', '일요일'],
		...stations.map(([name, stops]) => {
			const riders = level * Math.sqrt(sum(stops, stop => stop.size) * 40_000) * stops.length * random.around(0.1);
			return [name, ...[1, 0.78, 0.55].map(share => Math.round(riders * share * random.around(0.03)))];
		}),
	];
}

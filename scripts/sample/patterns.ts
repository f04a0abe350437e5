import '../../source/networks/index.ts';
import {type Day, monthOf, monthOfYear, weekdayOf} from '../../source/model/calendar.ts';
import {holidayName} from '../../source/model/holidays.ts';
import type {Network} from '../../source/model/network.ts';
import {remembered} from '../../source/model/remembered.ts';

export type Kind = 'office' | 'home' | 'night' | 'leisure' | 'mixed';

/** Monday to Sunday, against an ordinary workday. */
const weeks: Record<Kind, number[]> = {
	office: [0.97, 1.01, 1.02, 1.02, 1.02, 0.46, 0.3],
	home: [0.98, 1, 1.01, 1.01, 1.03, 0.74, 0.55],
	night: [0.88, 0.93, 0.96, 0.99, 1.22, 1.33, 0.96],
	leisure: [0.9, 0.97, 1, 1.02, 1.12, 1.3, 1.08],
	mixed: [0.97, 0.99, 1, 1.01, 1.08, 0.87, 0.66],
};
const year = [0.94, 0.95, 1.02, 1.05, 1.05, 1.01, 0.98, 0.94, 1, 1.02, 1.04, 1.01];

/** How busy a day is, against an ordinary workday. */
export function dayFactor(network: Network, kind: Kind, day: Day): number {
	const weekday = holidayName(network, day) ? weeks[kind][6] * 0.92 : weeks[kind][weekdayOf(day)];
	return weekday * year[monthOfYear(monthOf(day)) - 1];
}

/** The weight of the morning peak, midday, the evening peak and the late evening: boardings, then alightings. */
const peaks: Record<Kind, [number[], number[]]> = {
	office: [
		[0.4, 0.9, 4.2, 1.2],
		[5.2, 1, 0.7, 0.15],
	],
	home: [
		[3.9, 1, 0.9, 0.25],
		[0.7, 0.8, 3.1, 1.7],
	],
	night: [
		[0.5, 0.9, 1.7, 3],
		[0.9, 1.4, 2.9, 0.8],
	],
	leisure: [
		[0.3, 1.6, 2.1, 1],
		[1, 2.1, 1.1, 0.2],
	],
	mixed: [
		[1.8, 1.1, 2, 0.9],
		[2, 1.1, 2, 0.8],
	],
};
const peakHours = [
	[7.7, 0.95],
	[14, 3.4],
	[18.1, 1.05],
	[21.4, 1.3],
];

/** The part of a day's boardings (0) or alightings (1) in each hour. */
export const hourShares = (kind: Kind, direction: number): number[] => sharesOf(kind)[direction];

const sharesOf = remembered((kind: Kind) => [0, 1].map(direction => workOutShares(kind, direction)));

function workOutShares(kind: Kind, direction: number): number[] {
	const weights = Array.from({length: 24}, (_, hour) => {
		const clock = hour < 4 ? hour + 24 : hour;
		const heights = peakHours.map(
			([at, width], peak) => peaks[kind][direction][peak] * Math.exp(-(((clock - at) / width) ** 2) / 2),
		);
		return hour >= 1 && hour < 5 ? 0 : heights.reduce((sum, height) => sum + height, 0.04);
	});
	const whole = weights.reduce((sum, weight) => sum + weight);
	return weights.map(weight => weight / whole);
}

/** Whole numbers in these proportions that add up to exactly `total`. */
export function apportion(total: number, weights: number[]): number[] {
	const whole = weights.reduce((sum, weight) => sum + weight);
	let running = 0;
	return weights.map(weight => {
		const before = Math.round((total * running) / whole);
		running += weight;
		return Math.round((total * running) / whole) - before;
	});
}

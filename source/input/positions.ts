import type {Position} from '../model/filters.ts';
import {parseDecimal} from './numbers.ts';

/** Between the latitudes of the world's last railways, and not the 0, 0 that stands for none. */
export function isOnLand({latitude, longitude}: Position): boolean {
	return latitude > -56 && latitude < 72 && Math.abs(longitude) <= 180 && (latitude !== 0 || longitude !== 0);
}

const sexagesimal =
	/^(-?)(\d{1,3})\s*[°º]\s*(?:(\d{1,2}(?:[.,]\d+)?)\s*['′’]\s*(?:(\d{1,2}(?:[.,]\d+)?)\s*(?:["″”]|'')\s*)?)?$/;

/** -33.86, "33.86 S" or 33°51'36"S. NaN if the text is none. */
export function parseDegrees(text: string): number {
	const [, number, side] = /^(.*?)\s*([NSEW]?)$/is.exec(text) as string[];
	const [, minus, ...parts] = sexagesimal.exec(number) ?? [];
	const degrees =
		parts.length > 0
			? (minus ? -1 : 1) * parts.reduce((sum, part, index) => sum + parseDecimal(part ?? '0') / 60 ** index, 0)
			: parseDecimal(number.replace(/\s*[°º]$/, ''));
	return /[SW]/i.test(side) ? -degrees : degrees;
}

/** The two numbers of "(41.8, -87.7)". Well-known text and GeoJSON have the longitude first, and are turned round. */
export function parsePair(text: string, isLongitudeFirst = false): Position | undefined {
	const pair =
		/^(point\s*z?\s*\(|\{.*["']coordinates["']\s*:\s*\[|[([])?\s*(-?\d+[.,]\d+)\s*[,; ]\s*(-?\d+[.,]\d+)(?:[ ,]+0(?:\.0*)?)?\s*(?:[)\]].*)?$/i;
	const [, opening = '', ...numbers] = (text.length < 200 && pair.exec(text)) || [];
	if (numbers.length === 0) return undefined;
	const [first, second] = numbers.map(parseDecimal);
	return isLongitudeFirst || opening.length > 1
		? {latitude: second, longitude: first}
		: {latitude: first, longitude: second};
}

// The district in a Korean address, such as "서울특별시 관악구 남부순환로 1614".

import {greatest, least, rollups} from 'd3-array';
import {distance} from 'fastest-levenshtein';
import type {Position} from '../model/filters.ts';

/** The cities that belong to no province, by their short names. 광주시 alone is another city, in 경기도. */
const metropolis = /^(서울|부산|대구|인천|광주(?!시)|대전|울산|세종)(?:특별자치시|특별시|광역시|시)?(?:\s+|$)/;
const province = /^(?:[가-힣]{2,7}도|경기|강원|충[남북]|전[남북]|경[남북]|제주)\s+/;
/** Publishers keep old addresses for years. */
const renamed = new Map([['인천 남구', '미추홀구']]);

interface Address {
	/** 서울, 부산… */
	city?: string;
	/** A 구 or 군 of that city, or a 시 or 군 of a province. */
	district?: string;
}

export function readAddress(text: string): Address {
	const address = text.normalize('NFC').replace(/^\s*(\(?\d{5}\)?\s*)?/, '');
	const [start = '', city] = metropolis.exec(address) ?? province.exec(address) ?? [];
	const rest = address.slice(start.length);
	// Some lack the space before the road, or the 시 after a province.
	const district =
		/^[가-힣]{1,4}[시군구](?![가-힣])/.exec(rest)?.[0] ??
		(start && !city ? /^[가-힣]{2,3}(?<![로길읍면동])(?=\s)/.exec(rest)?.[0].concat('시') : undefined) ??
		/^[가-힣]{2,3}?구(?=[가-힣]{2,}[로길])/.exec(rest)?.[0];
	return {city, district: renamed.get(`${city} ${district}`) ?? district};
}

interface Addressed {
	address: string;
	position?: Position;
}

const apart = (a: Position, b: Position): number => Math.hypot(a.latitude - b.latitude, a.longitude - b.longitude);

/** A 시 that one station alone has, a letter away from that of the next station, is a slip: 춘춘시 beside 춘천시. */
function withoutSlips(districts: Array<string | undefined>, stations: Addressed[]): Array<string | undefined> {
	const isOnce = (name?: string): boolean => districts.indexOf(name) === districts.lastIndexOf(name);
	return districts.map((district, index) => {
		const {position} = stations[index];
		if (!district?.endsWith('시') || !position || !isOnce(district)) return district;
		const next = least(districts.keys(), other => {
			const there = stations[other].position;
			return other !== index && there ? apart(position, there) : Number.POSITIVE_INFINITY;
		});
		const meant = districts[next ?? index] ?? '';
		return meant[0] === district[0] && distance(meant, district) === 1 && !isOnce(meant) ? meant : district;
	});
}

/**
 * The district of each of one network's stations: its 구 or 군 in the network's own city, and elsewhere its 시 or 군,
 * since most cities have a 중구. `home` is such as 서울; by default it is the city that most of them name, where an
 * address with no city is at home.
 */
export function districtsOf(stations: Addressed[], home?: string): Array<string | undefined> {
	const addresses = stations.map(({address}) => readAddress(address));
	const cities = rollups(
		addresses.filter(({city, district}) => city || district?.endsWith('구')),
		same => same.length,
		({city}) => city,
	);
	const own = home ?? greatest(cities, ([, count]) => count)?.[0];
	const districts = addresses.map(({city, district}) => (city && own && city !== own ? `${city}시` : district));
	return withoutSlips(districts, stations);
}

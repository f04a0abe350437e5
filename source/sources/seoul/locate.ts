import {currentName, stationKey} from './naming.ts';
import {routeOfStop} from './routes.ts';

/** One place with two names: on this route it goes by the first, and the place by the second. */
const twinNames = new Map([
	['4호선 총신대입구', '이수'],
	['7호선 총신대입구', '이수'],
	['GTX-A 서울', '서울역'],
]);

/** One name for two places: the stop on this route stands apart from the others. */
const separateStops = new Set(['5호선 양평', '경의중앙선 신촌']);

/** Where a row of any of Seoul's files belongs. */
export interface Location {
	/** The same for all the rows of one place. */
	key: string;
	/** The place's name. */
	name: string;
	route: string;
	/** The row calls the place by its second name. */
	isTwin: boolean;
}

export function locate({line, name: spelling}: {line: string; name: string}): Location {
	const own = currentName(line, spelling);
	const route = routeOfStop(line, own);
	const onRoute = `${route} ${own}`;
	const name = twinNames.get(onRoute) ?? own;
	return {key: separateStops.has(onRoute) ? onRoute : stationKey(name), name, route, isTwin: name !== own};
}

export type Located<Item> = Location & {item: Item};

/** A file's rows by the key of their place. */
export function byPlace<Item extends {line: string; name: string}>(items: Item[]): Map<string, Array<Located<Item>>> {
	const places = new Map<string, Array<Located<Item>>>();
	for (const item of items) {
		const {key, name, route, isTwin} = locate(item);
		const located = {key, name, route, isTwin, item};
		const others = places.get(key);
		if (others) others.push(located);
		else places.set(key, [located]);
	}
	return places;
}

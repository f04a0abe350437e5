import {currentName, stationKey} from './naming.ts';
import {routeOfStop} from './routes.ts';
import {separateStops, twinNames} from './rules.ts';

const twins = new Map(twinNames.map(([route, name, place]) => [`${route} ${name}`, place]));
const separate = new Set(separateStops.map(stop => stop.join(' ')));

/** Where a row of any of Seoul's files belongs. */
interface Location {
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
	const name = twins.get(onRoute) ?? own;
	return {key: separate.has(onRoute) ? onRoute : stationKey(name), name, route, isTwin: name !== own};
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

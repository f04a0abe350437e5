import type {Position} from '../../../model/filters.ts';
import type {Database} from '../../../store/database.ts';
import {stopsOf} from '../../../store/stops.ts';
import {byPlace} from '../files/locate.ts';
import {readCoordinates} from './station-tables.ts';

/** 서울역, the widest real station, spans half a kilometre. */
const widestStation = 1;

/** At Seoul's latitude, which is close enough for telling a station from two. */
function kilometresBetween(a: Position, b: Position): number {
	return Math.hypot((a.latitude - b.latitude) * 111, (a.longitude - b.longitude) * 88);
}

/** Places whose stops lie too far apart to be one station: a shared name that the rules do not know of. */
export function scatteredPlaces(db: Database): Array<{name: string; kilometres: number}> {
	const positionsAt = byPlace(readCoordinates(db));
	return [...byPlace(stopsOf(db, 'seoul'))].flatMap(([key, stops]) => {
		const own = positionsAt.get(key)?.filter(row => stops.some(stop => stop.route === row.route)) ?? [];
		const kilometres = own.reduce((most, a) => Math.max(most, ...own.map(b => kilometresBetween(a.item, b.item))), 0);
		return kilometres > widestStation ? [{name: stops[0].name, kilometres}] : [];
	});
}

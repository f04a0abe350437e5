import type {Document} from '../../../input/document.ts';
import {limits} from '../../../input/limits.ts';
import {parseDecimal} from '../../../input/numbers.ts';
import {isOnLand} from '../../../input/positions.ts';
import {BadRow, emptyCell, type ReadLog} from '../../../input/row.ts';
import {msg} from '../../../language/messages.ts';
import {metresBetween, middleOf} from '../../../model/distance.ts';
import {Refusal} from '../../../model/errors.ts';
import type {Position} from '../../../model/filters.ts';
import {looseKey} from '../../../model/names.ts';
import type {FeedRoute} from '../../../model/station-list.ts';
import {checkCount, readTable} from './tables.ts';

export interface FeedStop {
	id: string;
	code: string;
	name: string;
	position?: Position;
	/** Its station, if it is a platform of one. */
	parent?: FeedStop;
	platforms?: FeedStop[];
}

/** What tells a platform from the others of its station, where the feed has no stations. */
const platformMark =
	/(_\d+)+$|[\s,-]+((platform|gleis|quai|voie|and[eé]n|plataforma)\s+\w{1,3}|(north|south|east|west|in|out)bound\b.*)$/i;

export async function readStops(feed: Document, log: ReadLog): Promise<Map<string, FeedStop>> {
	const stops = new Map<string, FeedStop>();
	const parents = new Map<FeedStop, string>();
	const reading = readTable(
		feed,
		{
			file: 'stops.txt',
			required: ['stop_id', 'stop_name'],
			optional: ['stop_code', 'stop_lat', 'stop_lon', 'parent_station'],
		},
		log,
		(row, at) => {
			const [id, parent] = [row.text(at.stop_id), row.text(at.parent_station)];
			if (!id) throw new BadRow(emptyCell('stop_id'));
			const [latitude, longitude] = [at.stop_lat, at.stop_lon].map(column => parseDecimal(row.text(column)));
			const stop = {
				id,
				code: row.text(at.stop_code),
				name: row.text(at.stop_name).slice(0, limits.quotedCharacters).replace(platformMark, '') || id,
				position: isOnLand({latitude, longitude}) ? {latitude, longitude} : undefined,
			};
			checkCount(stops.set(id, stop).size, limits.feedStops);
			if (parent && parent !== id) parents.set(stop, parent);
		},
	);
	for await (const _ of reading);
	for (const [stop, id] of parents) {
		const parent = stops.get(id);
		if (!parent) continue;
		stop.parent = parent;
		parent.platforms ??= [];
		parent.platforms.push(stop);
	}
	return stops;
}

/** In metres, between the platforms of one route at one station. */
const widestStation = 500;

/** Numbers the stations of one route as they are met. Platforms that have no station become one by name and position. */
export class RouteStations {
	readonly #stations: FeedStop[][] = [];
	readonly #indexes = new Map<FeedStop, number>();
	readonly #byName = new Map<string, number[]>();

	constructor(readonly route: string) {}

	indexOf(stop: FeedStop): number {
		const known = this.#indexes.get(stop);
		if (known !== undefined) return known;
		const key = looseKey(stop.name);
		const namesakes = stop.platforms ? [] : (this.#byName.get(key) ?? []);
		const isNear = ([{position}]: FeedStop[]): boolean =>
			!position || !stop.position || metresBetween(position, stop.position) <= widestStation;
		const index = namesakes.find(each => isNear(this.#stations[each])) ?? this.#stations.push([]) - 1;
		if (this.#stations[index].push(stop) === 1 && !stop.platforms) this.#byName.set(key, [...namesakes, index]);
		if (index === limits.callsInTrip)
			throw new Refusal(
				msg('the route "{route}" has over {most, number} stations.', {route: this.route, most: limits.callsInTrip}),
				msg('Cut the feed down to one city.'),
			);
		this.#indexes.set(stop, index);
		return index;
	}

	list(): FeedRoute['stations'] {
		return this.#stations.map(stops => {
			const all = stops.flatMap(stop => [stop, ...(stop.platforms ?? [])]);
			return {
				name: stops[0].name,
				ids: {stop_id: all.map(({id}) => id), stop_code: [...new Set(all.flatMap(({code}) => code || []))]},
				position:
					middleOf(stops.flatMap(({position}) => position ?? [])) ??
					middleOf(all.flatMap(({position}) => position ?? [])),
			};
		});
	}
}

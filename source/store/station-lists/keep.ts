import {msg, sentences, type Wording} from '../../language/messages.ts';
import {type Description, isKindOf, networks} from '../../model/network.ts';
import type {Stations} from '../../model/stations.ts';
import {type Database, prepared} from '../database.ts';
import {JoinedStations} from '../station-lists.ts';
import {stationsOf} from '../stations-of.ts';
import {loadUsersNetworks} from '../users-networks.ts';
import type {Joined} from './join.ts';

function describeMatches(stations: Stations, file: string, matched: Set<number>): Wording[] {
	const {places, routes, runningOrders} = stations;
	const absent = file === 'feed' ? routes.filter(route => !runningOrders.some(order => order.route === route)) : [];
	const lacking = places.filter(place => !place.stops.some(({id}) => matched.has(id)));
	const unexplained = lacking.filter(({lines}) => lines.length === 0 || lines.some(line => !absent.includes(line)));
	const notes = [
		msg(
			'{found, number} of {all, plural, one {# station} other {# stations}} with counts {found, plural, one {is} other {are}} in the {file, select, feed {feed} other {station list}}.',
			{found: places.length - lacking.length, all: places.length, file},
		),
		absent.length > 0 && msg('It has no route that matches {absent, list, 12}.', {absent}),
		unexplained.length > 0 &&
			msg('Not found: {names, list, 8}.', {names: unexplained.map(place => stations.nameOf(place))}),
		lacking.some(({position}) => !position) &&
			msg('No counts are lost, and a further list with the ids or spellings of the counts would complete the map.'),
	];
	return [sentences(...notes.filter(note => note !== false))];
}

function describeJoin(stations: Stations, {matched}: Joined): Wording[] {
	const names = stations.places
		.filter(({stops}) => new Set(stops.flatMap(({code}) => code ?? [])).size > 1)
		.map(({name}) => name);
	return [
		...Object.entries(matched).flatMap(([file, ids]) => (ids ? describeMatches(stations, file, ids) : [])),
		...(names.length > 0
			? [msg('Each of these is one station with several ids, by name and position: {names, list, 8}.', {names})]
			: []),
	];
}

function keep(db: Database, {id}: Description): Wording[] {
	const stations = stationsOf(db, id);
	const joined = stations instanceof JoinedStations && stations.fresh;
	if (!joined) return [];
	const {inputs, places, orders, lineColours} = joined;
	prepared(db, 'INSERT OR REPLACE INTO joined_stations VALUES (?, ?, ?, ?, ?, ?)').run(
		id,
		inputs,
		Number(stations.stops.some(stop => stop.routes.length > 1)),
		...[lineColours, places, orders].map(value => JSON.stringify(value)),
	);
	return places.length > 0 ? describeJoin(stations, joined) : [];
}

/** Keeps the stations of the networks whose files of these kinds have come or gone. Says what is left unmatched. */
export function keepJoinedStations(db: Database, kinds: string[]): Wording[] {
	const touched = networks.filter(
		network => network.gates && !network.gates.hasOwnPlaces && kinds.some(kind => isKindOf(network, kind)),
	);
	const notes = touched.flatMap(network => keep(db, network));
	db.exec('DELETE FROM joined_stations WHERE NOT EXISTS (SELECT 1 FROM stops WHERE network = joined_stations.network)');
	if (touched.length > 0) loadUsersNetworks(db);
	return notes;
}

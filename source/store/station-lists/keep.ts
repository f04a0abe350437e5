import {msg, type Wording} from '../../language/messages.ts';
import {type Description, isKindOf, networks} from '../../model/network.ts';
import {type Database, prepared} from '../database.ts';
import {JoinedStations} from '../station-lists.ts';
import {stationsOf} from '../stations-of.ts';
import {loadUsersNetworks} from '../users-networks.ts';
import type {Joined} from './join.ts';

function describeJoin({places, unmatched}: Joined): Wording[] {
	const all = places.length;
	const lacking = Object.entries(unmatched).flatMap(([file, names]) => {
		if (!names || all === 0) return [];
		if (names.length === 0)
			return msg(
				'All {all, number} stations with counts are in the {file, select, feed {feed} other {station list}}.',
				{all, file},
			);
		return msg(
			'Not found in the {file, select, feed {feed} other {station list}}: {count, number} of the {all, number} stations with counts ({names, list, 8}). They keep their counts. A station list with their ids or spellings would place them.',
			{file, count: names.length, all, names},
		);
	});
	const idsOf = (stops: Joined['places'][number]['stops']): number =>
		new Set(stops.flatMap(({code}) => code || [])).size;
	const names = places.filter(({stops}) => idsOf(stops) > 1).map(({name}) => name);
	return names.length > 0
		? [
				...lacking,
				msg('Each of these is one station with several ids, by name and position: {names, list, 8}.', {names}),
			]
		: lacking;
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
	return describeJoin(joined);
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

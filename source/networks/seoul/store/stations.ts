import type {DescribedPlace} from '../../../model/place.ts';
import {Stations} from '../../../model/stations.ts';
import type {Database} from '../../../store/database.ts';
import {stopsOf} from '../../../store/stops.ts';
import {lineAliases} from '../files/line-aliases.ts';
import {describeSeoulPlaces} from '../files/places.ts';
import {rulesVersion} from '../files/rules.ts';
import {matchStops} from './match-stops.ts';
import {readCoordinates, readStationList} from './station-tables.ts';

/** Changes whenever anything that places are made from does. Stops are only ever added. */
const inputs = `json_array(
	(SELECT count(*) FROM stops WHERE network = 'seoul'),
	(SELECT file_id FROM seoul_stations LIMIT 1),
	(SELECT file_id FROM seoul_coordinates LIMIT 1),
	@rulesVersion
)`;

function storedPlaces(db: Database): string | undefined {
	const query = `SELECT places FROM seoul_places WHERE inputs = ${inputs}`;
	return db.prepare<[object], string>(query).pluck().get({rulesVersion});
}

function workOutPlaces(db: Database): DescribedPlace[] {
	return describeSeoulPlaces(stopsOf(db, 'seoul'), readStationList(db), readCoordinates(db));
}

export function storePlaces(db: Database): void {
	if (storedPlaces(db) !== undefined) return;
	// The rules may have changed since the stops were last matched.
	matchStops(db);
	db.exec('DELETE FROM seoul_places');
	db.prepare(`INSERT INTO seoul_places VALUES (${inputs}, ?)`).run({rulesVersion}, JSON.stringify(workOutPlaces(db)));
}

export function seoulStations(db: Database): Stations {
	const stored = storedPlaces(db);
	return new Stations(stored === undefined ? workOutPlaces(db) : JSON.parse(stored), lineAliases);
}

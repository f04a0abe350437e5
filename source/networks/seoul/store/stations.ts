import type {DescribedPlace} from '../../../model/place.ts';
import {Stations} from '../../../model/stations.ts';
import type {Database} from '../../../store/database.ts';
import {stopsOf} from '../../../store/stops.ts';
import {lineAliases} from '../files/line-aliases.ts';
import {describeSeoulPlaces} from '../files/places.ts';
import {rulesVersion} from '../files/rules.ts';
import {matchStops} from './match-stops.ts';
import {readCoordinates, readStationList} from './station-tables.ts';

function storedPlaces(db: Database): string | undefined {
	const query = `SELECT places FROM seoul_places WHERE inputs = @rulesVersion`;
	return db.prepare<[object], string>(query).pluck().get({rulesVersion});
}

function workOutPlaces(db: Database): DescribedPlace[] {
	return describeSeoulPlaces(stopsOf(db, 'seoul'), readStationList(db), readCoordinates(db));
}

export function storePlaces(db: Database): void {
	if (storedPlaces(db) !== undefined) return;
	// The rules may have changed since the stops were last matched.
	matchStops(db);
	db.prepare(`INSERT INTO seoul_places VALUES (@rulesVersion, ?)`).run(
		{rulesVersion},
		JSON.stringify(workOutPlaces(db)),
	);
}

export function seoulStations(db: Database): Stations {
	const stored = storedPlaces(db);
	return new Stations(stored === undefined ? workOutPlaces(db) : JSON.parse(stored), lineAliases);
}

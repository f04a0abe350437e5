import type {DescribedPlace} from '../../../model/place.ts';
import {Stations} from '../../../model/stations.ts';
import type {Database} from '../../../store/database.ts';
import {stopsOf} from '../../../store/stops.ts';
import {byPlace, locatorWith} from '../files/locate.ts';
import {lineAliases, rulesVersion} from '../files/rules.ts';
import type {ListedStation, StationPosition} from '../files/station-files.ts';
import {describeSeoulPlaces} from './places.ts';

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

/** In the same order whatever the file's was, so that a place's names do not depend on it. */
export function readStationList(db: Database): Array<ListedStation & {id: number}> {
	return db
		.prepare<[], ListedStation & {id: number}>(
			`SELECT id, code, line, name, external_code AS externalCode, name_en AS en, name_zh AS zh, name_ja AS ja
			FROM seoul_stations ORDER BY line, code, name`,
		)
		.all();
}

export function readCoordinates(db: Database): StationPosition[] {
	return db.prepare<[], StationPosition>('SELECT code, line, name, latitude, longitude FROM seoul_coordinates').all();
}

/** Gives each stop its row of the station list: its place's row on its own route, else on any. */
export function matchStops(db: Database): void {
	// The places are worked out again at the end of the run.
	db.exec('DELETE FROM seoul_stop_stations; DELETE FROM seoul_places');
	const list = readStationList(db);
	const [listedAt, locate] = [byPlace(list), locatorWith(() => list)];
	if (listedAt.size === 0) return;
	const insert = db.prepare('INSERT INTO seoul_stop_stations VALUES (?, ?)');
	for (const stop of stopsOf(db, 'seoul')) {
		const {place, route} = locate(stop);
		const listed = listedAt.get(place);
		if (listed) insert.run(stop.id, (listed.find(row => row.route === route) ?? listed[0]).item.id);
	}
}

/** The stops that have a row in `subway_info`. */
export function listedStopIds(db: Database): Set<number> {
	return new Set(db.prepare<[], number>('SELECT stop_id FROM seoul_stop_stations').pluck().all());
}

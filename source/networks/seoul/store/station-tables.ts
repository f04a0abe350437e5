import type {Database} from '../../../store/database.ts';
import type {StationPosition} from '../files/coordinates.ts';
import type {ListedStation} from '../files/station-list.ts';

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

import type {Database} from '../../../store/database.ts';
import {stopsOf} from '../../../store/stops.ts';
import {byPlace, locate} from '../files/locate.ts';
import {readStationList} from './station-tables.ts';

/** Gives each stop its row of the station list: its place's row on its own route, else on any. */
export function matchStops(db: Database): void {
	// The places are worked out again at the end of the run.
	db.exec('DELETE FROM seoul_stop_stations; DELETE FROM seoul_places');
	const listedAt = byPlace(readStationList(db));
	if (listedAt.size === 0) return;
	const insert = db.prepare('INSERT INTO seoul_stop_stations VALUES (?, ?)');
	for (const stop of stopsOf(db, 'seoul')) {
		const {key, route} = locate(stop);
		const listed = listedAt.get(key);
		if (listed) insert.run(stop.id, (listed.find(row => row.route === route) ?? listed[0]).item.id);
	}
}

/** The stops that have a row in `subway_info`. */
export function listedStopIds(db: Database): Set<number> {
	return new Set(db.prepare<[], number>('SELECT stop_id FROM seoul_stop_stations').pluck().all());
}

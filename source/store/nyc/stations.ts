import {Stations} from '../../model/stations.ts';
import type {Database} from '../database.ts';
import {stopsOf} from '../stops.ts';

export function nycStations(db: Database): Stations {
	return new Stations(
		stopsOf(db, 'nyc').map(stop => ({
			name: stop.name,
			stops: [{...stop, lines: [...stop.line], routes: [...stop.line]}],
		})),
	);
}

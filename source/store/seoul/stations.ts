import {Stations} from '../../model/stations.ts';
import {renamedLines} from '../../sources/seoul/naming.ts';
import {describeSeoulPlaces} from '../../sources/seoul/places.ts';
import type {Database} from '../database.ts';
import {stopsOf} from '../stops.ts';

export function seoulStations(db: Database): Stations {
	const lineAliases = Object.fromEntries(Object.entries(renamedLines).map(([before, after]) => [after, [before]]));
	return new Stations(describeSeoulPlaces(stopsOf(db, 'seoul')), lineAliases);
}

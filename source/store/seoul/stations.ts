import {Stations} from '../../model/stations.ts';
import {lineAliases} from '../../sources/seoul/line-aliases.ts';
import {describeSeoulPlaces} from '../../sources/seoul/places.ts';
import type {Database} from '../database.ts';
import {stopsOf} from '../stops.ts';
import {readCoordinates, readStationList} from './station-tables.ts';

export function seoulStations(db: Database): Stations {
	return new Stations(describeSeoulPlaces(stopsOf(db, 'seoul'), readStationList(db), readCoordinates(db)), lineAliases);
}

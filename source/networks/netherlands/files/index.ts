import type {Source} from '../../../input/source.ts';
import {nsDepartures, nsExport} from './ns-departures.ts';
import {rdwVehicles} from './rdw-vehicles.ts';
import {rdtServices, rdtStations} from './rijden-de-treinen.ts';

export const netherlandsSources: Source[] = [nsDepartures, nsExport, rdtServices, rdtStations, rdwVehicles];

import type {Source} from '../../../input/source.ts';
import {nsDepartures} from './ns-departures.ts';
import {nsExport} from './ns-export.ts';
import {rdtServices} from './rdt-services.ts';
import {rdtStations} from './rdt-stations.ts';
import {rdwVehicles} from './rdw-vehicles.ts';

export const netherlandsSources: Source[] = [nsDepartures, nsExport, rdtServices, rdtStations, rdwVehicles];

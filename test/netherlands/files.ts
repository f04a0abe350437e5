import {utimesSync} from 'node:fs';
import type {App} from '../support/app.ts';

export const archiveHeader = [
	...[
		'RDT-ID',
		'Date',
		'Type',
		'Company',
		'Train number',
		'Completely cancelled',
		'Partly cancelled',
		'Maximum delay',
	].map(name => `Service:${name}`),
	...['RDT-ID', 'Station code', 'Station name'].map(name => `Stop:${name}`),
	...['Arrival', 'Departure'].flatMap(call => ['time', 'delay', 'cancelled'].map(name => `Stop:${call} ${name}`)),
	...['Platform change', 'Planned platform', 'Actual platform'].map(name => `Stop:${name}`),
].join();

export interface Stop {
	/** With none, it is the service's last stop. */
	time?: string;
	train?: number;
	code?: string;
	name?: string;
	type?: string;
	date?: string;
	minutes?: number | string;
	cancelled?: boolean;
	/** By default each train has its own. */
	track?: string;
}

/** A file of Rijden de Treinen's archive. */
export function archive(stops: Stop[]) {
	const lines = stops.map(({time, train = 100, code = 'ASD', name = '', type = 'Intercity', ...stop}, index) => {
		const {track = train} = stop;
		const departure = time ? [time, stop.minutes ?? 0, stop.cancelled ?? false] : ['', '', ''];
		const service = [train, stop.date ?? time?.slice(0, 10) ?? '', type, 'NS', train, false, false, 99];
		return [...service, index, code, name, '', '', '', ...departure, false, track, track].join();
	});
	return `${[archiveHeader, ...lines].join('\n')}\n`;
}

/** One departure of an NS reply, `late` seconds after `planned`. `more` adds or overrides fields. */
export function train(number: number, planned: string, late = 0, more: Record<string, unknown> = {}) {
	return {
		direction: 'Zwolle',
		plannedDateTime: planned,
		actualDateTime: new Date(Date.parse(planned) + late * 1000).toISOString().replace('.000Z', '+0000'),
		plannedTrack: '5',
		actualTrack: '5',
		product: {number: String(number), categoryCode: 'IC'},
		cancelled: false,
		departureStatus: 'INCOMING',
		...more,
	};
}

export function reply(station: string | undefined, departures: unknown[]) {
	const links = station && {disruptions: {uri: `/disruptions/v3/station/${station}`}};
	return JSON.stringify({payload: {departures}, links}, null, 1);
}

/** Writes a file as if it had been saved at `time`. */
export function saved(app: App, name: string, content: string, time: string | number) {
	const path = app.write(name, content);
	utimesSync(path, new Date(time), new Date(time));
	return path;
}

export const stationList = [
	'code,name_short,name_medium,name_long,geo_lat,geo_lng',
	'asd,Adam C,Amsterdam C.,Amsterdam Centraal,52.379,4.900',
	"HT,Den Bosch,Den Bosch,'s-Hertogenbosch,51.690,5.294",
	'NA,Nw Adam,Nw. Amsterdam,Nieuw Amsterdam,52.719,6.849',
	'KOLN,Köln,Köln Hbf,Köln Hbf,50.943,6.959',
	'',
].join('\n');

/** A page of RDW's API with a vehicle of `brand` for each plate. */
export const vehiclePage = (brand: string, ...plates: string[]) =>
	JSON.stringify(plates.map(kenteken => ({kenteken, merk: brand})));

import {type Day, dayToNumber, formatDay, weekdayOf} from '../../source/model/calendar.ts';
import type {Random} from './random.ts';
import type {Cells} from './seoul.ts';

const stations: Record<string, [name: string, latitude: number, longitude: number]> = {
	ASD: ['Amsterdam Centraal', 52.379, 4.9],
	SHL: ['Schiphol Airport', 52.309, 4.762],
	LEDN: ['Leiden Centraal', 52.166, 4.482],
	GVC: ['Den Haag Centraal', 52.081, 4.324],
	RTD: ['Rotterdam Centraal', 51.925, 4.469],
	BD: ['Breda', 51.596, 4.78],
	UT: ['Utrecht Centraal', 52.089, 5.11],
	HT: ["'s-Hertogenbosch", 51.69, 5.294],
	EHV: ['Eindhoven Centraal', 51.443, 5.481],
	MT: ['Maastricht', 50.85, 5.706],
	AH: ['Arnhem Centraal', 51.985, 5.899],
	AMF: ['Amersfoort Centraal', 52.154, 5.371],
	ZL: ['Zwolle', 52.505, 6.092],
	GN: ['Groningen', 53.211, 6.565],
};

/** Invented services: their type, how prone they are to delay, and their stops. Each runs both ways, hourly. */
const services: Array<[type: string, trouble: number, stops: string[]]> = [
	['Intercity', 1, ['ASD', 'UT', 'HT', 'EHV', 'MT']],
	['Intercity', 0.8, ['GVC', 'UT', 'AMF', 'ZL', 'GN']],
	['Intercity direct', 2.2, ['ASD', 'SHL', 'RTD', 'BD']],
	['Sprinter', 0.6, ['ASD', 'SHL', 'LEDN', 'GVC', 'RTD']],
	['ICE International', 3, ['ASD', 'UT', 'AH']],
];

export function dutchStations(): Cells[] {
	return [
		['id', 'code', 'uic', 'name_short', 'name_medium', 'name_long', 'slug', 'country', 'type', 'geo_lat', 'geo_lng'],
		...Object.entries(stations).map(([code, [name, latitude, longitude]], index) => [
			...[index + 1, code, 8_490_000 + index, name, name, name],
			...[code.toLowerCase(), 'NL', 'intercitystation', latitude, longitude],
		]),
	];
}

const serviceColumns = [
	'RDT-ID',
	'Date',
	'Type',
	'Company',
	'Train number',
	'Completely cancelled',
	'Partly cancelled',
	'Maximum delay',
];
const stopColumns = [
	'RDT-ID',
	'Station code',
	'Station name',
	...['Arrival', 'Departure'].flatMap(way => [`${way} time`, `${way} delay`, `${way} cancelled`]),
];

/** The days must lie in winter time. */
export function dutchServices(firstDay: Day, days: number, random: Random): Cells[] {
	const rows: Cells[] = [
		[...serviceColumns.map(name => `Service:${name}`), ...stopColumns.map(name => `Stop:${name}`)],
	];
	const runs = services.flatMap(([type, trouble, stops]) =>
		[stops, stops.toReversed()].map(order => ({type, trouble, order})),
	);
	for (let day = firstDay; day < firstDay + days; day++) {
		const weather = random.next() < 0.12 ? 2.2 : random.around(0.2);
		const at = (minute: number): string =>
			`${formatDay(day)}T${[Math.floor(minute / 60), minute % 60].map(part => String(part).padStart(2, '0')).join(':')}:00+01:00`;
		for (let hour = 6; hour < 22; hour++) {
			const rush = weekdayOf(day) < 5 && [7, 8, 16, 17].includes(hour) ? 1.7 : 1;
			for (const [run, {type, trouble, order}] of runs.entries()) {
				const isCancelled = random.next() < 0.012 * trouble * weather;
				const service = [
					rows.length,
					formatDay(day),
					type,
					'NS',
					(run + 1) * 100 + hour,
					String(isCancelled),
					'false',
					0,
				];
				let delay = 0;
				for (const [index, code] of order.entries()) {
					const minute = hour * 60 + run * 3 + index * 22;
					const arrival = index === 0 ? ['', '', ''] : [at(minute - 2), delay, String(isCancelled)];
					const setback = random.next() < 0.14 * trouble * rush * weather ? Math.ceil(random.next() ** 3 * 12) : 0;
					delay = isCancelled ? 0 : Math.max(0, delay - 1) + setback;
					const departure = index === order.length - 1 ? ['', '', ''] : [at(minute), delay, String(isCancelled)];
					rows.push([...service, rows.length, code, stations[code][0], ...arrival, ...departure]);
				}
			}
		}
	}
	return rows;
}

const weighted = (list: string): Array<[string, number]> =>
	list.split(', ').map(entry => [entry.split(':')[0], Number(entry.split(':')[1])]);
const models = weighted(
	'VOLKSWAGEN GOLF:12, TOYOTA YARIS:9, PEUGEOT 208:8, RENAULT CLIO:7, OPEL CORSA:7, FORD FOCUS:6, KIA PICANTO:6, BMW X1:4, VOLVO V60:4, SKODA OCTAVIA:3, FIAT 500:3, TESLA MODEL-3:2',
);
const colours = weighted('GRIJS:33, ZWART:24, WIT:15, BLAUW:14, ROOD:8, GROEN:3, BRUIN:2, GEEL:1');
const types = weighted('Personenauto:88, Bedrijfsauto:12');

export function vehicles(count: number, lastDay: Day, random: Random): Cells[] {
	const header =
		'kenteken voertuigsoort merk handelsbenaming eerste_kleur aantal_deuren aantal_zitplaatsen catalogusprijs datum_eerste_toelating vervaldatum_apk';
	return [
		header.split(' '),
		...Array.from({length: count}, (_, index) => [
			// No real plate looks like this.
			`SAMPLE${index}`,
			random.pick(types),
			...random.pick(models).split(' '),
			...[random.pick(colours), 4, 5, Math.round(28_000 * random.around(0.25))],
			dayToNumber(lastDay - Math.floor(random.next() ** 1.4 * 7300)),
			dayToNumber(lastDay + Math.floor(random.next() * 365)),
		]),
	];
}

import {stringify} from 'csv-stringify/sync';
import {sampleMark} from '../../source/input/source.ts';
import {firstDayOf, lastDayOf, monthAt} from '../../source/model/calendar.ts';
import {dutchServices, dutchStations, vehicles} from './netherlands.ts';
import {geocoded, turnstiles} from './new-york.ts';
import {seeded} from './random.ts';
import {
	type Cells,
	coordinates,
	dailyHeader,
	districts,
	fares,
	hourlyHeader,
	seoulMonth,
	stationList,
} from './seoul.ts';
import {sampleStops} from './seoul-network.ts';
import {changingRiders, crowding, dayHourHeader, hoursByDay} from './seoul-trains.ts';

/** The text of each file in data/sample. A name that ends in .gz is packed when it is written. */
export function sampleFiles(): Record<string, string> {
	const random = seeded(1974);
	const [first, last] = [monthAt(2022, 1), monthAt(2024, 12)];
	const trends = new Map(
		sampleStops.map(stop => [stop.name, random.around(0.05) - 1 + (stop.kind === 'home' ? 0.02 : 0.06)]),
	);
	const months = Array.from({length: last - first + 1}, (_, index) =>
		seoulMonth(
			first + index,
			sampleStops,
			random,
			stop => 1 + ((trends.get(stop.name) ?? 0) * (first + index - last)) / 12,
		),
	);
	const hourly = months.slice(-24).flatMap(month => month.hourly);
	const tables: Record<string, Cells[]> = {
		'seoul-daily.csv.gz': [dailyHeader, ...months.flatMap(month => month.daily)],
		'seoul-hourly.csv.gz': [hourlyHeader, ...hourly],
		'seoul-stations.csv': stationList(sampleStops),
		'seoul-coordinates.csv': coordinates(sampleStops),
		'nyc-turnstiles.csv.gz': turnstiles(firstDayOf(monthAt(2024, 8)) + 2, 140, random),
		'nyc-coordinates.csv': geocoded(),
		'nl-services.csv.gz': dutchServices(firstDayOf(last), 21, random),
		'nl-stations.csv': dutchStations(),
		'nl-vehicles.csv.gz': vehicles(2000, lastDayOf(last), random),
		'seoul-day-hour.csv.gz': [dayHourHeader, ...hoursByDay(months[last - first].daily, random)],
		'seoul-fares.csv.gz': fares(hourly, sampleStops, random),
		'seoul-districts.csv': districts(sampleStops),
		'seoul-crowding-2022.csv.gz': crowding(138, random),
		'seoul-crowding-2024.csv.gz': crowding(152, random),
		'seoul-transfers-2022.csv': changingRiders(0.62, random),
		'seoul-transfers-2024.csv': changingRiders(0.7, random),
	};
	return Object.fromEntries(
		Object.entries(tables).map(([name, rows]) => [
			name,
			`# ${sampleMark}. The names are real and the numbers are not.\n${stringify(rows)}`,
		]),
	);
}

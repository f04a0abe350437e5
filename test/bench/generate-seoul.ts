import {mkdirSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {stringify} from 'csv-stringify/sync';
import {seeded} from '../../scripts/sample/random.ts';
import {
	type Cells,
	coordinates,
	dailyHeader,
	hourlyHeader,
	seoulMonth,
	stationList,
} from '../../scripts/sample/seoul.ts';
import {sampleStops} from '../../scripts/sample/seoul-network.ts';
import {monthAt, monthToNumber} from '../../source/model/calendar.ts';

/** As many stops as the real network has: the sample's, and smaller copies of them on other lines. */
const stops = Array.from({length: 600}, (_, index) => {
	const stop = sampleStops[index % sampleStops.length];
	const copy = Math.floor(index / sampleStops.length);
	if (copy === 0) return stop;
	const moved = {latitude: stop.latitude + copy * 0.031, longitude: stop.longitude - copy * 0.047};
	const names = {
		line: `${Number.parseInt(stop.line, 10) + 10 * (1 + (copy % 2))}호선`,
		name: `${stop.name}${'동서남북중'[copy - 1]}`,
	};
	return {...stop, ...moved, ...names, english: `${stop.english} ${copy}`, size: stop.size / (1 + copy)};
});

// Quoted, and with an empty field that the header lacks, as the portal writes them.
const portalCsv = (header: string[], rows: Cells[], end: string) =>
	`"${header.join('","')}"\n${rows.map(row => `"${row.join('","')}"${end}\n`).join('')}`;

/** Writes `months` months from January of `year` into daily/, hourly/ and stations/ under `folder`. */
export function generateSeoul(folder: string, months: number, {year = 2015, withHours = true} = {}) {
	const paths = {daily: join(folder, 'daily'), hourly: join(folder, 'hourly'), stations: join(folder, 'stations')};
	for (const path of Object.values(paths)) mkdirSync(path, {recursive: true});
	const random = seeded(year);
	for (let month = monthAt(year, 1); month < monthAt(year, 1) + months; month++) {
		const {daily, hourly} = seoulMonth(month, stops, random, () => 1);
		const name = `${monthToNumber(month)}.csv`;
		writeFileSync(join(paths.daily, name), portalCsv(dailyHeader, daily, ',""'));
		if (withHours) writeFileSync(join(paths.hourly, name), portalCsv(hourlyHeader, hourly, ''));
	}
	writeFileSync(join(paths.stations, 'list.csv'), stringify(stationList(stops)));
	writeFileSync(join(paths.stations, 'coordinates.csv'), stringify(coordinates(stops)));
	return paths;
}

// Writes test/fixtures/format-N.db.gz from a little generated data of every kind, with this version's answers
// beside it. Every later version must open it and give the same.
import {execFileSync} from 'node:child_process';
import {existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join, resolve} from 'node:path';
import {gzipSync} from 'node:zlib';
import {stringify} from 'csv-stringify/sync';
import {firstDayOf, monthAt} from '../source/model/calendar.ts';
import {dutchServices, dutchStations, vehicles} from './sample/netherlands.ts';
import {geocoded, turnstiles} from './sample/new-york.ts';
import {seeded} from './sample/random.ts';
import {coordinates, dailyHeader, hourlyHeader, seoulMonth, stationList} from './sample/seoul.ts';
import {sampleStops} from './sample/seoul-network.ts';

const random = seeded(1);
const month = monthAt(2024, 1);
const stops = sampleStops.slice(0, 6);
const seoul = seoulMonth(month, stops, random, () => 1);
const departure = {
	product: {number: '1234'},
	trainCategory: 'IC',
	direction: 'Utrecht Centraal',
	cancelled: false,
	departureStatus: 'INCOMING',
};
const times = {plannedDateTime: '2024-01-02T09:00:00+0100', actualDateTime: '2024-01-02T09:04:00+0100'};
const files = {
	'daily.csv': stringify([dailyHeader, ...seoul.daily, [20240132, '2호선', '시청', 1, 1, '']]),
	'hourly.csv': stringify([hourlyHeader, ...seoul.hourly]),
	'list.csv': stringify(stationList(stops)),
	'coordinates.csv': stringify(coordinates(stops)),
	'turnstiles.csv': stringify(turnstiles(firstDayOf(month), 3, random)),
	'geocoded.csv': stringify(geocoded()),
	'services.csv': stringify(dutchServices(firstDayOf(month), 1, random)),
	'stations.csv': stringify(dutchStations()),
	'vehicles.csv': stringify(vehicles(20, firstDayOf(month), random)),
	'departures-ASD.json': JSON.stringify({payload: {departures: [{...departure, ...times}]}}),
};
const views =
	'subway_passengers subway_passengers_time subway_info nyc_station_days nyc_station_seasons ns_departures delay_summary rdw_vehicles';
const questions = [
	...views.split(' ').flatMap(view => [
		['sql', `SELECT count(*) AS rows FROM ${view}`],
		['sql', `SELECT * FROM ${view} ORDER BY 1, 2, 3, 4 LIMIT 2`],
	]),
	...[
		'--weekday',
		'--ranking --names en',
		'--rush',
		'--map',
		'--network nyc --trend --by day',
		'--network nyc --rush --days tue',
		'--delays --top 3',
		'--vehicles --top 3',
	].map(args => ['report', ...args.split(' ')]),
	['history', '--rejected'],
];

const folder = mkdtempSync(join(tmpdir(), 'subway-tui-fixture-'));
const run = (...args: string[]): string =>
	execFileSync(process.execPath, [resolve('bin/subway-tui.js'), ...args, '--db', 'fixture.db'], {
		cwd: folder,
		encoding: 'utf8',
	});
try {
	for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
	run('import', ...Object.keys(files));
	const answers = questions.map(args =>
		JSON.stringify({args, rows: JSON.parse(run(...args, '--format', 'json')).panels[0].rows}),
	);
	const database = readFileSync(join(folder, 'fixture.db'));
	const name = `test/fixtures/format-${database.readUInt32BE(60)}`;
	if (existsSync(`${name}.db.gz`)) throw new Error(`${name}.db.gz exists, and a released fixture never changes.`);
	mkdirSync('test/fixtures', {recursive: true});
	writeFileSync(`${name}.db.gz`, gzipSync(database, {level: 9}));
	writeFileSync(`${name}.json`, `[\n${answers.join(',\n')}\n]\n`);
} finally {
	rmSync(folder, {recursive: true, force: true});
}

import {middleOf} from '../../../model/distance.ts';
import type {Position} from '../../../model/filters.ts';
import type {DescribedPlace} from '../../../model/place.ts';
import type {RunningOrder} from '../../../model/running-order.ts';
import {Stations} from '../../../model/stations.ts';
import type {Database} from '../../../store/database.ts';
import {stopsOf} from '../../../store/stops.ts';
import {byPlace, type Located, locatorWith} from '../files/locate.ts';
import {lineAliases, renamedStations, rulesVersion} from '../files/rules.ts';
import type {ListedStation, StationPosition} from '../files/station-files.ts';
import {englishLineNames} from '../line-names.ts';
import {districtFinder} from './districts.ts';
import {runningOrdersOf} from './running-order.ts';

const translated = ['en', 'zh', 'ja'] as const;

/** The first of a place's rows that has a name in a language gives it; the other spellings still find it. */
function namesFrom(listed: Array<Located<ListedStation>>): Pick<DescribedPlace, 'translations' | 'aliases'> {
	const translations: DescribedPlace['translations'] = {};
	const aliases: string[] = [];
	for (const {item, isTwin} of listed) {
		if (isTwin) aliases.push(item.name);
		for (const language of translated) {
			const name = item[language];
			if (name === null || name === translations[language]) continue;
			if (isTwin || translations[language]) aliases.push(name);
			else translations[language] = name;
		}
	}
	return {translations, aliases};
}

/** The middle of a place's platforms, on the routes that its counts are from if the file has those. */
function positionFrom(rows: Array<Located<StationPosition>>, routes: string[]): Position | undefined {
	const own = rows.filter(row => routes.includes(row.route));
	return middleOf((own.length > 0 ? own : rows).map(row => row.item));
}

/** Groups the stops of the ridership files into the stations that riders know, with what the other files add. */
function workOutPlaces(db: Database): DescribedPlace[] {
	const stationList = readStationList(db);
	const listedAt = byPlace(stationList);
	const positionsAt = byPlace(readCoordinates(db));
	const locate = locatorWith(() => stationList);
	const withDistrict = districtFinder(db);
	return [...byPlace(stopsOf(db, 'seoul'), locate)].map(([key, located]) => {
		const {name} = located[0];
		const routes = located.map(stop => stop.route);
		const listed = listedAt.get(key) ?? [];
		const positions = positionsAt.get(key);
		const {translations, aliases} = namesFrom(listed);
		return withDistrict(key, {
			name,
			translations,
			aliases,
			codes: listed.flatMap(row => row.item.code ?? []),
			formerNames: renamedStations.filter(rule => rule[2] === name && routes.includes(rule[0])).map(rule => rule[1]),
			otherRoutes: listed.map(row => row.route).filter(route => !routes.includes(route)),
			position: positions && positionFrom(positions, routes),
			stops: located.map(({item, line, route}) => ({
				id: item.id,
				line: item.line,
				name: item.name,
				lines: [line],
				routes: [route],
			})),
		});
	});
}

/** The list has every station, with or without counts. */
function runningOrders(db: Database): RunningOrder[] {
	const stationList = readStationList(db);
	const positionsAt = byPlace(readCoordinates(db));
	const stopsAt = byPlace(
		stopsOf(db, 'seoul'),
		locatorWith(() => stationList),
	);
	const signed = [...byPlace(stationList)].flatMap(([key, listed]) => {
		const {name} = listed[0];
		const formerNames = renamedStations.filter(rule => rule[2] === name).map(rule => rule[1]);
		const place = {name, formerNames, ...namesFrom(listed)};
		const [positions, stops = []] = [positionsAt.get(key), stopsAt.get(key)];
		return listed.flatMap(({route, item: {externalCode: code}}) => {
			const stopId = (stops.find(stop => stop.route === route) ?? stops.at(0))?.item.id;
			const position = positions && positionFrom(positions, [route]);
			return code === null ? [] : {route, code: code.replace(/\.0$/, ''), call: {name, stopId, position, place}};
		});
	});
	return runningOrdersOf(signed);
}

function storedPlaces(db: Database): string | undefined {
	return db.prepare<[string], string>('SELECT places FROM seoul_places WHERE inputs = ?').pluck().get(rulesVersion);
}

export function storePlaces(db: Database): void {
	if (storedPlaces(db) !== undefined) return;
	// The rules may have changed since the stops were last matched.
	matchStops(db);
	db.prepare('INSERT INTO seoul_places VALUES (?, ?)').run(rulesVersion, JSON.stringify(workOutPlaces(db)));
}

export function seoulStations(db: Database): Stations {
	const stored = storedPlaces(db);
	return new Stations(stored === undefined ? workOutPlaces(db) : JSON.parse(stored), {
		lineAliases,
		englishLines: englishLineNames,
		runningOrders: () => runningOrders(db),
	});
}

/** In the same order whatever the file's was, so that a place's names do not depend on it. */
export function readStationList(db: Database): Array<ListedStation & {id: number}> {
	const query = `SELECT id, code, line, name, external_code AS externalCode, name_en AS en, name_zh AS zh, name_ja AS ja
		FROM seoul_stations ORDER BY line, code, name`;
	return db.prepare<[], ListedStation & {id: number}>(query).all();
}

export function readCoordinates(db: Database): StationPosition[] {
	return db.prepare<[], StationPosition>('SELECT code, line, name, latitude, longitude FROM seoul_coordinates').all();
}

/** Gives each stop its row of the station list: its place's row on its own route, else on any. */
export function matchStops(db: Database): void {
	// The places are worked out again at the end of the run.
	db.exec('DELETE FROM seoul_stop_stations; DELETE FROM seoul_places');
	const list = readStationList(db);
	const [listedAt, locate] = [byPlace(list), locatorWith(() => list)];
	if (listedAt.size === 0) return;
	const insert = db.prepare('INSERT INTO seoul_stop_stations VALUES (?, ?)');
	for (const stop of stopsOf(db, 'seoul')) {
		const {place, route} = locate(stop);
		const listed = listedAt.get(place);
		if (listed) insert.run(stop.id, (listed.find(row => row.route === route) ?? listed[0]).item.id);
	}
}

/** The stops that have a row in `subway_info`. */
export function listedStopIds(db: Database): Set<number> {
	return new Set(db.prepare<[], number>('SELECT stop_id FROM seoul_stop_stations').pluck().all());
}

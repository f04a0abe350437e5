import {group, range} from 'd3-array';
import {type Day, dayFromNumber, dayToNumber} from '../../../model/calendar.ts';
import {isReplaced, pathsOf} from '../../../store/contributions.ts';
import type {Database} from '../../../store/database.ts';
import {dutchDay, type Instant} from '../dutch-time.ts';
import {departureShelf} from './departure-shelf.ts';
import {noStatedCauseId} from './service-cells.ts';

export interface BoardTrain {
	stationId: number;
	planned: Instant;
	train: string | null;
	category: string | null;
	direction: string | null;
	plannedTrack: string | null;
	actualTrack: string | null;
	status: string | null;
	delay: number | null;
	cancelled: number;
	cause: string | null;
	isArchived: number;
}

/** A station's newest live board. */
export interface Board {
	stationId: number;
	/** Milliseconds since 1970. */
	seenAt: number;
	firstPlanned: Instant;
	lastPlanned: Instant;
}

const listed = (name: string): string => `(SELECT value FROM json_each(@${name}))`;
const term = (column: string): string => `(SELECT text FROM departure_terms WHERE id = ${column})`;
const trains = `SELECT station_id AS stationId, planned, ${term('train_id')} AS train,
	(SELECT code FROM train_categories WHERE id = category_id) AS category, ${term('direction_id')} AS direction,
	${term('planned_track_id')} AS plannedTrack, ${term('actual_track_id')} AS actualTrack,
	${term('status_id')} AS status, delay, cancelled, ${term('cause_id')} AS cause, is_archived AS isArchived
	FROM departures`;

/** The most recently seen first. */
export function latestBoards(db: Database): Board[] {
	return db
		.prepare<[], Board>(
			`SELECT station_id AS stationId, seen_at AS seenAt, min(first_planned) AS firstPlanned, max(last_planned) AS lastPlanned
			FROM boards WHERE (station_id, seen_at) IN (SELECT station_id, max(seen_at) FROM boards GROUP BY 1)
			GROUP BY station_id ORDER BY seen_at DESC`,
		)
		.all();
}

/** The trains that were on a board, without those that had already left it. */
export function trainsOnBoard(db: Database, board: Board): BoardTrain[] {
	const [firstDay, lastDay] = [dutchDay(board.firstPlanned), dutchDay(board.lastPlanned)];
	const dates = range(firstDay, lastDay + 1).map(dayToNumber);
	return db
		.prepare<[Board, string], BoardTrain>(
			`${trains} WHERE date IN (SELECT value FROM json_each(?)) AND planned BETWEEN @firstPlanned AND @lastPlanned
				AND station_id = @stationId AND (seen_at >= @seenAt OR is_archived)`,
		)
		.all(board, JSON.stringify(dates));
}

/** A day's last `count` departures at these stations and hours. */
export function lastTrains(db: Database, day: Day, stationIds: number[], hours: number[], count: number): BoardTrain[] {
	return db
		.prepare<[number, string, string, number], BoardTrain>(
			`${trains} WHERE date = ? AND station_id IN (SELECT value FROM json_each(?))
				AND (planned / 3600 + utc_offset) % 24 IN (SELECT value FROM json_each(?))
			ORDER BY planned DESC LIMIT ?`,
		)
		.all(dayToNumber(day), JSON.stringify(stationIds), JSON.stringify(hours), count);
}

/** What the departures of one row share. Null is a value that they lack, and a cause that their board did not state. */
export type Shared = Partial<Record<'category' | 'train' | 'direction' | 'cause', string | null>>;

const idOfTerm = (name: string): string => `(SELECT id FROM departure_terms WHERE text = @${name})`;
const sharing: Record<keyof Shared, string> = {
	category: 'category_id = coalesce((SELECT id FROM train_categories WHERE code = @category), 0)',
	train: `max(train_id, 0) = coalesce(${idOfTerm('train')}, 0)`,
	direction: `direction_id = coalesce(${idOfTerm('direction')}, 0)`,
	cause: `cause_id = coalesce(${idOfTerm('cause')}, ${noStatedCauseId})`,
};

/** The dates, stations and files of the departures that pass. */
export function departuresBehind(
	db: Database,
	{days, stationIds, hours}: {days: Day[]; stationIds: number[]; hours: number[]},
	shared: Shared,
): {days: Day[]; stationIds: number[]; paths: string[]} {
	const conditions = Object.keys(shared).map(name => `AND ${sharing[name as keyof Shared]}`);
	const [dates, stations, files] = db
		.prepare<[object], string[]>(
			`SELECT json_group_array(DISTINCT date), json_group_array(DISTINCT station_id), json_group_array(DISTINCT file_id)
			FROM departures
			WHERE date IN ${listed('dates')} AND +station_id IN ${listed('stations')}
				AND (planned / 3600 + utc_offset) % 24 IN ${listed('hours')}
				${conditions.join(' ')}`,
		)
		.raw()
		.all({
			dates: JSON.stringify(days.map(dayToNumber)),
			stations: JSON.stringify(stationIds),
			hours: JSON.stringify(hours),
			...shared,
		})[0]
		.map((list): number[] => JSON.parse(list));
	return {days: dates.map(dayFromNumber).sort((a, b) => a - b), stationIds: stations, paths: pathsOf(db, files)};
}

/** Two hours. */
const implausibleSeconds = 7200;

/** How many stored departures break each rule. */
export type DepartureFaults = Record<
	'departures' | 'withoutStation' | 'withoutTime' | 'negative' | 'longOnBoards' | 'longInArchive',
	number
>;

/** It reads the rows and not their packed counts, because a row may have been changed by hand. */
export function departureFaults(db: Database): DepartureFaults {
	const query = `SELECT count(*) AS departures,
		count(*) FILTER (WHERE station_id NOT IN (SELECT id FROM departure_stations WHERE code != '')) AS withoutStation,
		count(*) FILTER (WHERE planned NOT BETWEEN 1 AND 1e10) AS withoutTime,
		count(*) FILTER (WHERE delay < 0) AS negative,
		count(*) FILTER (WHERE delay >= ${implausibleSeconds} AND NOT is_archived) AS longOnBoards,
		count(*) FILTER (WHERE delay >= ${implausibleSeconds} AND is_archived) AS longInArchive
		FROM departures`;
	return db.prepare(query).get() as DepartureFaults;
}

export function longestDelay(db: Database): {stationId: number; planned: Instant; delay: number} {
	const query = 'SELECT station_id AS stationId, planned, max(delay) AS delay FROM departures';
	return db.prepare(query).get() as ReturnType<typeof longestDelay>;
}

/** How many different rows were rejected with this code, in the files that count. */
export function rejectedDepartures(db: Database, code: string): number {
	const query = `SELECT file_id, text FROM rejected_rows WHERE code = ?
		AND file_id IN (SELECT coalesce(evidence_id, id) FROM files WHERE state = 'current')`;
	const ofFiles = group(db.prepare<[string], [number, string]>(query).raw().all(code), ([id]) => id);
	const rows = [...ofFiles].flatMap(([id, own]) => (isReplaced(db, departureShelf, id) ? [] : own));
	return new Set(rows.map(([, text]) => text)).size;
}

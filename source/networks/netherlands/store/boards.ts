import {type Day, dayToNumber} from '../../../model/calendar.ts';
import type {Database} from '../../../store/database.ts';
import {dutchDay, type Instant} from '../dutch-time.ts';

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
}

/** A station's newest live board. */
export interface Board {
	stationId: number;
	/** Milliseconds since 1970. */
	seenAt: number;
	firstPlanned: Instant;
	lastPlanned: Instant;
}

const term = (column: string): string => `(SELECT text FROM departure_terms WHERE id = ${column})`;
const trains = `SELECT station_id AS stationId, planned, ${term('train_id')} AS train,
	(SELECT code FROM train_categories WHERE id = category_id) AS category, ${term('direction_id')} AS direction,
	${term('planned_track_id')} AS plannedTrack, ${term('actual_track_id')} AS actualTrack,
	${term('status_id')} AS status, delay, cancelled FROM departures`;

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
	const dates = Array.from({length: lastDay - firstDay + 1}, (_, index) => dayToNumber(firstDay + index));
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

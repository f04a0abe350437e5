// A day's departures are settled from the files of its month's services, those of the month before, which run on past
// midnight, and the live polls. Polls are too many to keep apart, so only each train's latest sighting is kept.
import {group, range, sum} from 'd3-array';
import {
	type Day,
	dayToNumber,
	firstDayOf,
	lastDayOf,
	type Month,
	monthFromNumber,
	monthOf,
	monthToNumber,
} from '../../../model/calendar.ts';
import {counted} from '../../../model/wording.ts';
import {contributionKey, visibleContributions} from '../../../store/contributions.ts';
import type {Database} from '../../../store/database.ts';
import type {Contribute, Contribution, Dataset, Effect, MonthChange, Shelf} from '../../../store/dataset.ts';
import {prepared} from '../../../store/prepared.ts';
import {secondsInDay} from '../dutch-time.ts';
import {type DepartureBatch, DepartureTally, field, fieldCount, trust} from '../files/departure-batch.ts';
import {departureDays, departuresIn} from './departure-days.ts';
import {DepartureRows, type Scope, storedLateness} from './departure-rows.ts';
import {polledMonths, removePolls} from './polls.ts';
import {type Claim, compareDepartures} from './settle-departures.ts';

type Part = Contribution<DepartureBatch>;
type PartsOf = (month: Month) => Part[];

/** Stands in place of a contribution for a station's latest live poll of a day. */
const live = 0;

/** Records where and when a board was seen, which is also all that it can bear on. */
function noteBoard(rows: DepartureRows, {day, terms, values, seenAt}: DepartureBatch, contributionId: number): Scope {
	const [first, last] = [0, values.length - fieldCount].map(at => day * secondsInDay + values[at + field.planned]);
	const station = rows.stationId(terms[values[field.station]]);
	prepared(
		rows.db,
		`INSERT INTO boards VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET
			(seen_at, first_planned, last_planned) = (excluded.seen_at, excluded.first_planned, excluded.last_planned)
		WHERE excluded.seen_at >= seen_at`,
	).run(dayToNumber(day), station, contributionId, seenAt, first, last);
	return {day, board: {station, first, last}};
}

function noteStations(db: Database, {day, serviceMonth, stationNames}: DepartureBatch): void {
	prepared(
		db,
		`INSERT INTO archive_station_names SELECT value ->> 0, value ->> 1, ?, ? FROM json_each(?) WHERE true
		ON CONFLICT DO UPDATE SET last_date = max(last_date, excluded.last_date)`,
	).run(monthToNumber(serviceMonth), dayToNumber(day), JSON.stringify(stationNames));
}

/** What the evidence says of a scope. Of a day's saved boards, which may be thousands, it reads those that overlap. */
function departuresFrom(rows: DepartureRows, scope: Scope, partsOf: PartsOf): Claim[] {
	const {day, board} = scope;
	const apart = prepared<[object], number>(
		rows.db,
		`SELECT contribution_id FROM boards
		WHERE date = @date AND (station_id != @station OR first_planned > @last OR last_planned < @first)`,
	);
	const skipped = new Set(board && apart.pluck().all({date: dayToNumber(day), ...board}));
	const claims = [...new Set([monthOf(day - 2), monthOf(day)])]
		.flatMap(partsOf)
		.filter(({id, part}) => part === day && !skipped.has(id))
		.map(({load, fileId}) => rows.claimsOf(load(), fileId, scope));
	return rows.settle(rows.polled(scope, partsOf(monthOf(day))[0]?.replacedBy ?? 0).concat(...claims));
}

/** Notes a month's boards and stations, and returns the scopes that its change has touched. */
function scopesOf(
	rows: DepartureRows,
	{month, before, after}: MonthChange<DepartureBatch>,
	onAdded: (batch: DepartureBatch) => void,
): Scope[] {
	const {db} = rows;
	const [had, has] = [before, after].map(parts => new Set(parts.map(contributionKey)));
	const added = after.filter(part => !had.has(contributionKey(part)));
	const lost = before.filter(part => !has.has(contributionKey(part)));
	const isAfresh = before.length === 0 || lost.length > 0;
	if (isAfresh) {
		const number = monthToNumber(month);
		prepared(db, 'DELETE FROM archive_station_names WHERE month = ?').run(number);
		prepared(
			db,
			`DELETE FROM boards WHERE date BETWEEN @number * 100 AND @number * 100 + 99 AND contribution_id != ${live}`,
		).run({number});
	}
	const boards = new Map<Part, Scope>();
	for (const part of isAfresh ? after : added) {
		const batch = part.load();
		if (batch.trust === trust.board) boards.set(part, noteBoard(rows, batch, part.id));
		else noteStations(db, batch);
		if (!had.has(contributionKey(part))) onAdded(batch);
	}
	return [...group([...added, ...lost], ({part}) => part)].map(
		([day, parts]): Scope => (parts.length === 1 && boards.get(parts[0])) || {day},
	);
}

function resolve(db: Database, changes: Array<MonthChange<DepartureBatch>>, fileId?: number): Effect {
	const rows = new DepartureRows(db);
	const [wasIn, isIn] = (['before', 'after'] as const).map(when => {
		const known = new Map<Month, Part[]>(changes.map(change => [change.month, change[when]]));
		return (month: Month): Part[] => {
			if (!known.has(month)) known.set(month, visibleContributions(db, departureShelf, month));
			return known.get(month) as Part[];
		};
	});
	const scopes = new Map<Day, Scope>();
	let lastStops = 0;
	const onAdded = (batch: DepartureBatch): void => {
		lastStops += batch.lastStops;
	};
	for (const change of changes) {
		const {month, before, after} = change;
		for (const scope of scopesOf(rows, change, onAdded))
			scopes.set(scope.day, scopes.has(scope.day) ? {day: scope.day} : scope);
		// Polls may be hidden or shown on any day, and with nothing before, only an import says which days it touches.
		const [was, is] = [before, after].map(parts => parts[0]?.replacedBy ?? 0);
		if (was === is && (before.length > 0 || fileId !== undefined)) continue;
		for (const day of range(firstDayOf(month), lastDayOf(month) + 3)) scopes.set(day, {day});
	}
	const isReplacing = changes.some(({after}) => after[0]?.replacedBy === fileId);
	const effect = {stored: 0, revised: new Set<Month>(), revisions: 0};
	for (const scope of [...scopes.values()].sort((a, b) => a.day - b.day)) {
		const departures = departuresFrom(rows, scope, isIn);
		rows.store(scope, departures);
		if (fileId === undefined) continue;
		const {news, revised} = compareDepartures(departuresFrom(rows, scope, wasIn), departures);
		effect.stored += isReplacing ? sum(departures, ({witness}) => Number(witness.fileId === fileId)) : news;
		effect.revisions += revised;
		if (revised > 0) effect.revised.add(monthOf(scope.day));
	}
	const hasLost = changes.some(({before, after}) => before.length > 0 || after.length === 0);
	if (fileId === undefined ? hasLost : isReplacing) {
		db.exec(`DELETE FROM departure_stations
			WHERE code NOT IN (SELECT code FROM archive_station_names) AND id NOT IN (SELECT station_id FROM boards)`);
	}
	const note = `It gives another delay or cancellation for ${counted(effect.revisions, 'stored departure')}.`;
	const stored = effect.stored > 0 ? effect.stored + lastStops : 0;
	return {stored, revised: [...effect.revised], notes: effect.revisions > 0 ? [note] : []};
}

/** Format 5's rows of one day. Stops that a diversion added had no direction, and take that of their train. */
function adoptDay(db: Database, day: Day, contributeAs: (fileId: number) => Contribute<DepartureBatch>): void {
	const text = (table: string, column: string, id: string): string =>
		`coalesce((SELECT ${column} FROM ${table} WHERE id = ${id}), '')`;
	const terms = ['train', 'direction', 'status', 'planned_track', 'actual_track'].map(name =>
		text('departure_terms', 'text', `${name}_id`),
	);
	type Row = [number, number, number, number, number, number, string, string, string, string, string, string, string];
	const all = prepared<[number], Row>(
		db,
		`SELECT file_id, is_archived, seen_at, service_month, planned, ${storedLateness},
			${text('departure_stations', 'code', 'station_id')}, ${text('train_categories', 'code', 'category_id')}, ${terms}
		FROM departures WHERE date = ? AND file_id NOT IN (SELECT id FROM files WHERE evidence_id IS NULL)`,
	).raw();
	const names = prepared<[number], [string, string]>(
		db,
		'SELECT code, name FROM format5_archive_station_names WHERE last_date >= ? ORDER BY last_date DESC, name DESC',
	);
	const nameOf = new Map(names.raw().all(dayToNumber(day)));
	for (const [fileId, own] of group(all.all(dayToNumber(day)), row => row[0])) {
		const [, isArchived, seenAt] = own[0];
		const tally = isArchived ? new DepartureTally(trust.archive) : new DepartureTally(trust.board, seenAt);
		const directions = new Map(own.filter(row => isArchived && row[9]).map(row => [row[8], row[9]]));
		for (const row of own) {
			const [, , , month, planned, lateness, station, category, train, to, status, plannedTrack, actualTrack] = row;
			const direction = to || directions.get(train) || '';
			const departure = {planned, lateness, station, category, train, direction, status, plannedTrack, actualTrack};
			tally.add(departure, nameOf.get(station), monthFromNumber(month));
		}
		for (const batch of tally.release()) contributeAs(fileId)(batch.serviceMonth, batch, day);
	}
}

export const departureShelf: Shelf<DepartureBatch> = {
	name: 'nl-departures',
	network: 'nl',
	unit: 'departures',
	namesFiles: true,
	measure: departuresIn,
	resolve,
	adopt(db, contributeAs) {
		for (const day of departureDays(db)) adoptDay(db, day, contributeAs);
	},
	unfiled: {months: polledMonths, remove: removePolls},
};

/** Returns how many of the poll's departures were news. */
function storePoll(db: Database, batch: DepartureBatch, fileId: number): number {
	const rows = new DepartureRows(db);
	const scope = noteBoard(rows, batch, live);
	const partsOf = (month: Month): Part[] => visibleContributions(db, departureShelf, month);
	const before = departuresFrom(rows, scope, partsOf);
	rows.addPolled(batch.day, rows.claimsOf(batch, fileId, scope));
	const after = departuresFrom(rows, scope, partsOf);
	rows.store(scope, after);
	return compareDepartures(before, after).news;
}

export function departureDataset(kind: string, isAlwaysRead = false): Dataset<DepartureBatch, DepartureBatch> {
	return {
		kind,
		isAlwaysRead,
		shelf: departureShelf,
		open: ({db, fileId, isLive, contribute, countStored}) => ({
			write(batch) {
				if (isLive) countStored(storePoll(db, batch, fileId));
				else contribute(batch.serviceMonth, batch, batch.day);
			},
		}),
	};
}

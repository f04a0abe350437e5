// A day's departures are settled from the files of its month's services, those of the month before, which run on past
// midnight, and the live polls. Polls are too many to keep apart, so only each train's latest sighting is kept.

import {group, range, sum} from 'd3-array';
import {msg} from '../../../language/messages.ts';
import {
	type Day,
	dayFromNumber,
	dayToNumber,
	firstDayOf,
	lastDayOf,
	type Month,
	monthFromNumber,
	monthOf,
	monthToNumber,
} from '../../../model/calendar.ts';
import {remembered} from '../../../model/remembered.ts';
import {visibleContributions} from '../../../store/contributions.ts';
import {type Database, prepared} from '../../../store/database.ts';
import type {Contribute, Contribution, Dataset, Effect, MonthChange, Shelf} from '../../../store/dataset.ts';
import {secondsInDay} from '../dutch-time.ts';
import {type DepartureBatch, DepartureTally, field, fieldCount, trust} from '../files/departure-batch.ts';
import {departureDays, departuresIn} from './delay-cells.ts';
import {DepartureRows, type Scope, storedLateness} from './departure-rows.ts';
import {polledMonths, removePolls} from './polls.ts';
import {type Claim, compareDepartures} from './settle-departures.ts';

type Part = Contribution<DepartureBatch>;
type PartsOf = (month: Month) => Part[];

type Load = (part: Part) => DepartureBatch;

/** Reads each contribution once. Keep it for no more than a day. */
function loader(): Load {
	const batchOf = remembered((_id: number, load: Part['load']) => load());
	return ({id, load}) => batchOf(id, load);
}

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

function noteStations(db: Database, {day, serviceMonth, stationNames}: DepartureBatch): Scope {
	prepared(
		db,
		`INSERT INTO archive_station_names SELECT value ->> 0, value ->> 1, ?, ? FROM json_each(?) WHERE true
		ON CONFLICT DO UPDATE SET last_date = max(last_date, excluded.last_date)`,
	).run(monthToNumber(serviceMonth), dayToNumber(day), JSON.stringify(stationNames));
	return {day};
}

/** What the evidence says of a scope. Of a day's saved boards, which may be thousands, it reads those that overlap. */
function departuresFrom(rows: DepartureRows, scope: Scope, partsOf: PartsOf, load: Load): Claim[] {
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
		.map(part => rows.claimsOf(load(part), part.fileId, scope));
	return rows.settle(rows.polled(scope, partsOf(monthOf(day))[0]?.replacedBy ?? 0).concat(...claims));
}

/** What a change asks of one day. */
interface DayChange {
	/** Those whose boards and stations are to be noted. */
	unnoted: Part[];
	added: Part[];
	/** Something that counted no longer does, or it is not known what has changed. */
	isWhole: boolean;
}

function forgetNotes(db: Database, month: Month): void {
	const number = monthToNumber(month);
	prepared(db, 'DELETE FROM archive_station_names WHERE month = ?').run(number);
	const saved = `DELETE FROM boards WHERE date BETWEEN ? AND ? AND contribution_id != ${live}`;
	prepared(db, saved).run(number * 100, number * 100 + 99);
}

function changesByDay(
	db: Database,
	changes: Array<MonthChange<DepartureBatch>>,
	isImport: boolean,
): Map<Day, DayChange> {
	const days = new Map<Day, DayChange>();
	const on = remembered((_: Day): DayChange => ({unnoted: [], added: [], isWhole: false}), days);
	for (const {month, before, after} of changes) {
		const [had, has] = [before, after].map(parts => new Map(parts.map(({id, fileId}) => [id, fileId])));
		const added = after.filter(({id, fileId}) => had.get(id) !== fileId);
		const lost = before.filter(({id, fileId}) => has.get(id) !== fileId);
		const isAfresh = before.length === 0 || lost.length > 0;
		if (isAfresh) forgetNotes(db, month);
		for (const part of isAfresh ? after : added) on(part.part).unnoted.push(part);
		for (const part of added) on(part.part).added.push(part);
		// Polls may be hidden or shown on any day, and with nothing before, only an import says which days it touches.
		const [was, is] = [before, after].map(parts => parts[0]?.replacedBy ?? 0);
		const isKnown = was === is && (before.length > 0 || isImport);
		const whole = isKnown ? lost.map(({part}) => part) : range(firstDayOf(month), lastDayOf(month) + 3);
		for (const day of whole) on(day).isWhole = true;
	}
	return days;
}

function resolve(db: Database, changes: Array<MonthChange<DepartureBatch>>, fileId?: number): Effect {
	const rows = new DepartureRows(db);
	const [wasIn, isIn] = (['before', 'after'] as const).map(when => {
		const known = new Map<Month, Part[]>(changes.map(change => [change.month, change[when]]));
		return remembered((month: Month): Part[] => visibleContributions(db, departureShelf, month), known);
	});
	const isReplacing = changes.some(({after}) => after[0]?.replacedBy === fileId);
	const revised = new Set<Month>();
	let [stored, lastStops, revisions] = [0, 0, 0];
	for (const [day, {unnoted, added, isWhole}] of changesByDay(db, changes, fileId !== undefined)) {
		const load = loader();
		let scope: Scope = {day};
		for (const part of unnoted) {
			const batch = load(part);
			const covered = batch.trust === trust.board ? noteBoard(rows, batch, part.id) : noteStations(db, batch);
			if (!isWhole && added.length === 1 && added[0] === part) scope = covered;
			if (part.fileId === fileId) lastStops += batch.lastStops;
		}
		if (!isWhole && added.length === 0) continue;
		const departures = departuresFrom(rows, scope, isIn, load);
		rows.store(scope, departures);
		if (fileId === undefined) continue;
		const change = compareDepartures(departuresFrom(rows, scope, wasIn, load), departures);
		stored += isReplacing ? sum(departures, ({witness}) => Number(witness.fileId === fileId)) : change.news;
		revisions += change.revised;
		if (change.revised > 0) revised.add(monthOf(day));
	}
	const hasLost = changes.some(({before, after}) => before.length > 0 || after.length === 0);
	if (fileId === undefined ? hasLost : isReplacing) {
		db.exec(`DELETE FROM departure_stations
			WHERE code NOT IN (SELECT code FROM archive_station_names) AND id NOT IN (SELECT station_id FROM boards)`);
	}
	const note = msg(
		'It gives another delay or cancellation for {revisions, plural, one {# stored departure} other {# stored departures}}.',
		{revisions},
	);
	return {stored: stored && stored + lastStops, revised: [...revised], notes: revisions > 0 ? [note] : []};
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
			tally.add({...departure, cause: ''}, nameOf.get(station), monthFromNumber(month));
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
		// A month that has only live polls is not resolved afterwards, and its packed copies are in the old layout.
		const rows = new DepartureRows(db);
		const dates = db.prepare<[], number>('SELECT DISTINCT date FROM polled_departures').pluck().all();
		for (const day of dates.map(dayFromNumber)) rows.store({day}, rows.settle(rows.polled({day}, 0)));
	},
	unfiled: {months: polledMonths, remove: removePolls},
};

/** Returns how many of the poll's departures were news. */
function storePoll(db: Database, batch: DepartureBatch, fileId: number): number {
	const rows = new DepartureRows(db);
	const scope = noteBoard(rows, batch, live);
	const partsOf = (month: Month): Part[] => visibleContributions(db, departureShelf, month);
	const load = loader();
	const before = departuresFrom(rows, scope, partsOf, load);
	rows.addPolled(batch.day, rows.claimsOf(batch, fileId, scope));
	const after = departuresFrom(rows, scope, partsOf, load);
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

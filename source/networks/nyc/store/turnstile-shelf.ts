import {basename} from 'node:path';
import type {Wording} from '../../../language/messages.ts';
import {msg} from '../../../language/messages.ts';
import {
	type Day,
	daysIn,
	dayToNumber,
	firstDayOf,
	formatMonth,
	lastDayOf,
	type Month,
	monthOf,
} from '../../../model/calendar.ts';
import {remembered} from '../../../model/remembered.ts';
import {BulkInsert} from '../../../store/bulk-insert.ts';
import {visibleContributions} from '../../../store/contributions.ts';
import {saveCounts} from '../../../store/counts.ts';
import {type Database, prepared} from '../../../store/database.ts';
import type {Contribution, Effect, MonthChange, Shelf} from '../../../store/dataset.ts';
import {boardingsIn, loadPackedMonths, type MonthKey} from '../../../store/packed-months.ts';
import {stopIds} from '../../../store/stops.ts';
import {type Booth, unknownRoutes} from '../files/gates.ts';
import {weekOf} from './counter-rule.ts';
import {adoptReadings} from './format5.ts';
import type {PackedWeek} from './packed-readings.ts';
import {type NamedPiece, readScp, turnstilesOf} from './turnstiles.ts';
import {WeekFacts} from './week-facts.ts';

type Change = MonthChange<PackedWeek>;

/** By booth, unit and family of SCP. */
type Families = Map<string, NamedPiece[]>;

const keyOf = (month: Month): MonthKey => ({network: 'nyc', grain: 'day-hour', month});
const monthsOf = (week: Day): Month[] => [...new Set([monthOf(week), monthOf(week + 6)])];
const without = <Item extends Contribution>(all: Item[], others: Item[]): Item[] =>
	all.filter(({id}) => !others.some(other => other.id === id));

/** Where two files put one reading at different stops, one with routes wins, and then one that a file names. */
const rankOf = ({name, line}: Booth): string =>
	`${Number(line === unknownRoutes)}${Number(name.startsWith('Booth '))}${line}\n${name}`;

/** Reads the weeks that stand, and lists their stops and booths as it goes. */
class Evidence {
	readonly ranks = new Map<number, string>();
	/** The next file of a run mostly needs the same weeks again. `sources` tells whether they still stand. */
	readonly #weeks = new Map<Day, {sources: string; families: Families}>();
	readonly #scpOf = remembered(readScp);

	constructor(readonly db: Database) {}

	read(week: Day): Families {
		for (const held of this.#weeks.keys()) if (Math.abs(held - week) > 21) this.#weeks.delete(held);
		const months = monthsOf(week).map(month =>
			visibleContributions(this.db, turnstileShelf, month).filter(({part}) => part === week),
		);
		// A run's id is never used again, as a contribution's is if its file is rolled back.
		const sources = String(months.flat().map(({id, evidenceId, runId}) => [id, evidenceId, runId]));
		const held = this.#weeks.get(week);
		const families = held?.sources === sources ? held.families : this.#load(week, months);
		this.#weeks.set(week, {sources, families});
		return families;
	}

	#load(week: Day, months: Array<Array<Contribution<PackedWeek> & {evidenceId: number}>>): Families {
		const {db} = this;
		const families: Families = new Map();
		const booths: unknown[] = [];
		for (const own of months) {
			const standing = own.map(({id, evidenceId, load}) => ({...load(), id, fileId: evidenceId}));
			const sharers = standing.filter(each => each.sharers).length;
			for (const packed of standing.filter(each => !each.sharers || each.sharers === sharers)) {
				const {id, fileId, ends, readings} = packed;
				const ids = stopIds(db, 'nyc', packed.booths);
				for (const [index, booth] of packed.booths.entries()) {
					this.ranks.set(ids[index], rankOf(booth));
					booths.push([ids[index], booth.unit, booth.booth]);
				}
				packed.scpOfGate.forEach((spelling, gate) => {
					const scp = this.#scpOf(spelling);
					const place = packed.boothOfGate[gate];
					const bytes = readings.subarray(gate === 0 ? 0 : ends[gate - 1], ends[gate]);
					const key = `${packed.booths[place].booth} ${packed.booths[place].unit}\n${scp.family}`;
					const pieces = families.get(key) ?? [];
					pieces.push({week, bytes, stopId: ids[place], id, scp, fileId});
					families.set(key, pieces);
				});
			}
		}
		prepared(db, 'DELETE FROM nyc_week_booths WHERE week = ?').run(dayToNumber(week));
		prepared(
			db,
			'INSERT OR IGNORE INTO nyc_week_booths SELECT ?, value ->> 0, value ->> 1, value ->> 2 FROM json_each(?)',
		).run(dayToNumber(week), JSON.stringify(booths));
		return families;
	}
}

const evidenceOf = remembered((db: Database) => new Evidence(db), new WeakMap());

function factsOf(week: Day, evidence: Evidence, newIds: Set<number>): WeekFacts {
	const facts = new WeekFacts(week, newIds, id => evidence.ranks.get(id) as string);
	const [before, own, after] = [week - 7, week, week + 7].map(each => evidence.read(each));
	// An interval is too short to cross a week in which its turnstile has no reading.
	for (const [key, pieces] of own) {
		const booth = key.slice(0, key.indexOf('\n'));
		const family = (before.get(key) ?? []).concat(pieces, after.get(key) ?? []);
		for (const [scp, same] of turnstilesOf(family)) facts.add(`${booth} ${scp}`, same);
	}
	return facts;
}

function saveAudit(db: Database, {week, cleaning, runEnds}: WeekFacts): void {
	for (const [table, rows] of Object.entries({nyc_cleaning: [...cleaning.values()], nyc_run_ends: runEnds})) {
		prepared(db, `DELETE FROM ${table} WHERE date BETWEEN ? AND ?`).run(dayToNumber(week), dayToNumber(week + 6));
		if (rows.length === 0) continue;
		const insert = new BulkInsert(db, table, String(rows[0].map(() => '?')));
		for (const row of rows) for (const value of row) insert.push(value);
		insert.flush();
	}
}

/** Puts these weeks in place of the month's own, and writes the days that differ. */
function saveMonth(db: Database, month: Month, weeks: WeekFacts[]): void {
	const [first, days] = [firstDayOf(month), daysIn(month)];
	const [packed] = loadPackedMonths(db, {...keyOf(month), category: '', resolution: 'hourly'}, month);
	const [storedIds, storedCounts] = [[...(packed?.stopIds ?? [])], packed?.dayCounts() as Uint32Array | undefined];
	const changedDays = new Set<number>();
	const none = new Uint32Array(48);
	const stops = [...new Set([...storedIds, ...weeks.flatMap(({stops}) => [...stops.keys()])])].map((stopId, place) => {
		const stored = place < storedIds.length ? storedCounts : undefined;
		const counts = stored?.subarray(place * days * 48, (place + 1) * days * 48) ?? new Uint32Array(days * 48);
		const rows = new Uint8Array(days).map((_, day) => (stored ? (packed.presence[place] >>> day) & 1 : 0));
		for (const {week, stops} of weeks) {
			const own = stops.get(stopId);
			for (let day = Math.max(week - first, 0); day < Math.min(week + 7 - first, days); day++) {
				const inWeek = first + day - week;
				const hours = own?.counts.subarray(inWeek * 48, (inWeek + 1) * 48) ?? none;
				const hasData = own?.rows[inWeek] ?? 0;
				if (!changedDays.has(day) && (rows[day] !== hasData || hours.some((n, at) => n !== counts[day * 48 + at])))
					changedDays.add(day);
				counts.set(hours, day * 48);
				rows[day] = hasData;
			}
		}
		return {stopId, counts, rows};
	});
	const withData = stops.filter(({rows}) => rows.includes(1));
	if (changedDays.size > 0) saveCounts(db, keyOf(month), withData, changedDays);
}

/** The weeks whose readings differ. With nothing known of what was stored, that is all of the month's. */
function changedWeeks({month, before, after}: Change, isImport: boolean): Day[] {
	if (isImport || before.length > 0)
		return [...without(before, after), ...without(after, before)].map(({part}) => part);
	return [0, 7, 14, 21, 28, 35].map(days => weekOf(Math.min(firstDayOf(month) + days, lastDayOf(month))));
}

/** Adds these weeks' booths to their stops. With no weeks, lists all afresh and drops the stops that have none. */
function listBooths(db: Database, weeks?: Day[]): void {
	if (!weeks) db.exec('DELETE FROM nyc_stop_booths');
	prepared(
		db,
		`INSERT INTO nyc_stop_booths SELECT stop_id, unit, booth, week FROM nyc_week_booths WHERE week BETWEEN ? AND ?
		ON CONFLICT DO UPDATE SET last_week = max(last_week, excluded.last_week)`,
	).run(weeks ? [weeks[0], weeks[weeks.length - 1]].map(dayToNumber) : [0, 99_999_999]);
	if (!weeks) db.exec(`DELETE FROM stops WHERE network = 'nyc' AND id NOT IN (SELECT stop_id FROM nyc_stop_booths)`);
}

function noteHidden(db: Database, changes: Change[]): Wording[] {
	const pathOf = prepared<[number], string>(db, 'SELECT path FROM files WHERE id = ?').pluck();
	const hiding = changes.filter(({before, after}) => without(before, after).length > 0);
	const ids = new Set(hiding.flatMap(({before, after}) => without(before, after).map(({fileId}) => fileId)));
	const names = [...new Set([...ids].map(id => pathOf.get(id) as string))].map(path => basename(path));
	const months = hiding.map(({month}) => formatMonth(month));
	const count = names.length;
	return count > 0
		? [
				msg(
					'It hides all readings of {months, list, 3} in {count, plural, one {# earlier file} other {# earlier files}}: {names, list, 6}.',
					{months, count, names},
				),
			]
		: [];
}

function resolve(db: Database, changes: Change[], fileId?: number): Effect {
	const isImport = fileId !== undefined;
	const added = changes.flatMap(({before, after}) => without(after, before));
	const newIds = new Set(added.filter(each => each.fileId === fileId).map(({id}) => id));
	const evidence = evidenceOf(db);
	const changed = changes.flatMap(change => changedWeeks(change, isImport));
	const weeks = [...new Set(changed.flatMap(week => [week - 7, week, week + 7]))].sort((a, b) => a - b);
	const [newRows, revised] = [new Set<number>(), new Set<Month>()];
	let stored = 0;
	let held: WeekFacts[] = [];
	for (const month of new Set(weeks.flatMap(monthsOf))) {
		held = held.filter(({week}) => monthOf(week + 6) === month);
		for (const week of weeks.filter(each => monthOf(each) === month)) {
			const facts = factsOf(week, evidence, newIds);
			saveAudit(db, facts);
			stored += facts.newReadings;
			for (const row of facts.newRows) newRows.add(row);
			for (const each of facts.revised) revised.add(each);
			held.push(facts);
		}
		saveMonth(db, month, held);
	}
	const notes = isImport ? noteHidden(db, changes) : [];
	listBooths(db, isImport && notes.length === 0 ? weeks : undefined);
	return {stored: stored + newRows.size, revised: [...revised], notes};
}

/** Turnstile readings. A file's riders reach into the weeks beside its own, so those are resolved with them. */
export const turnstileShelf: Shelf<PackedWeek> = {
	name: 'nyc-turnstile',
	network: 'nyc',
	grain: 'day-hour',
	isOrderless: true,
	unit: 'entries',
	measure: (db, month) => boardingsIn(db, keyOf(month)),
	resolve,
	adopt: adoptReadings,
	behind(_db, all, _stopIds, days) {
		// A day at the edge of a week takes riders from the next one's readings.
		const weeks = new Set(days.flatMap(day => [weekOf(day - 1), weekOf(day + 1)]));
		return all.filter(({part}) => weeks.has(part));
	},
};

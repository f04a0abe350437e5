// Files are evidence, and facts are derived. An import, a replacement or a removal only changes which contributions
// stand, inside `changeEvidence`, which then resolves the months that were touched.
import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import {formatMonth, type Month, monthFromNumber, monthToNumber} from '../model/calendar.ts';
import {decode, encode} from './blobs.ts';
import {type Database, prepared} from './database.ts';
import {type Contribute, type Contribution, type Effect, type MonthChange, type Shelf, undated} from './dataset.ts';

export const toStored = (month: Month): number => (month === undated ? 0 : monthToNumber(month));
const fromStored = (month: number): Month => (month === 0 ? undated : monthFromNumber(month));

/** Rows that are still in memory, by the id of their contribution. */
export type InMemory = Map<number, object>;

/** The last rows stay in `inMemory`, so their writer must not change them afterwards. */
export function contributor<Rows extends object>(
	db: Database,
	shelf: Shelf<Rows>,
	fileId: number,
	inMemory?: InMemory,
): Contribute<Rows> {
	const insert = prepared(db, 'INSERT INTO contributions VALUES (NULL, ?, ?, ?, ?, ?)');
	return (month, rows, part = 0) => {
		const {lastInsertRowid} = insert.run(fileId, shelf.name, toStored(month), part, encode(rows));
		inMemory?.clear();
		inMemory?.set(Number(lastInsertRowid), rows);
	};
}

/** The months of a shelf that have contributions, from anyone or from these files, ascending. */
export function contributedMonths(db: Database, {name}: Pick<Shelf, 'name'>, evidenceIds?: number[]): Month[] {
	const own = evidenceIds ? '+shelf = @name AND file_id IN (SELECT value FROM json_each(@ids))' : 'shelf = @name';
	return prepared<[object], number>(db, `SELECT DISTINCT month FROM contributions WHERE ${own} ORDER BY month`)
		.pluck()
		.all({name, ids: JSON.stringify(evidenceIds)})
		.map(fromStored);
}

type Standing = Omit<Contribution, 'load' | 'replacedBy'> & {evidenceId: number; isReplacing: number};

/** What counts in a month, oldest first. A replacing file hides earlier runs, and bytes count where they last stand. */
export function visibleContributions<Rows extends object>(
	db: Database,
	shelf: Pick<Shelf<Rows>, 'name' | 'resolve'>,
	month: Month,
	inMemory?: InMemory,
): Array<Contribution<Rows> & {evidenceId: number}> {
	const all = prepared<[string, number], Standing>(
		db,
		`SELECT contributions.id, part, files.id AS fileId, run_id AS runId, evidence_id AS evidenceId,
			is_replacing AS isReplacing
		FROM contributions CROSS JOIN files ON evidence_id = file_id AND state = 'current'
		WHERE shelf = ? AND month = ? ORDER BY files.id, contributions.id`,
	).all(shelf.name, toStored(month));
	const firstRun = all.findLast(each => each.isReplacing)?.runId ?? 0;
	const replacedBy = all.find(each => each.runId === firstRun)?.fileId ?? 0;
	const latest = new Map(all.map(each => [each.id, each]));
	const read = prepared<[number], Buffer>(db, 'SELECT data FROM contributions WHERE id = ?').pluck();
	return all
		.filter(each => each.runId >= firstRun && latest.get(each.id) === each)
		.map(({id, part, fileId, runId, evidenceId}) => ({
			id,
			part,
			fileId,
			runId,
			evidenceId,
			replacedBy,
			load() {
				const rows = inMemory?.get(id) as Rows | undefined;
				// Whoever loads rows may change them, so they serve once.
				inMemory?.delete(id);
				return rows ?? decode(db, msg('the rows kept for {dataset}', {dataset: shelf.name}), read.get(id) as Buffer);
			},
		}));
}

/** Whether importing these bytes once more would change nothing. */
export function hasLastWord(db: Database, shelf: Shelf, evidenceId: number): boolean {
	const months = contributedMonths(db, shelf, [evidenceId]);
	const isLast = (month: Month): boolean =>
		visibleContributions(db, shelf, month)
			.slice(shelf.isOrderless ? 0 : -1)
			.some(each => each.evidenceId === evidenceId);
	return months.length > 0 && months.every(isLast);
}

/** Whether a later file hides these bytes somewhere, or has taken the place of their list. */
export function isReplaced(db: Database, shelf: Shelf, evidenceId: number): boolean {
	return contributedMonths(db, shelf, [evidenceId]).some(
		month =>
			!visibleContributions(db, shelf, month)
				.slice(shelf.isSnapshot ? -1 : 0)
				.some(each => each.evidenceId === evidenceId),
	);
}

/** A month's `measure` before and after a change. */
export interface Measured {
	shelf: Shelf;
	month: Month;
	before: number;
	after: number;
	/** Contributions that counted before no longer do. */
	hasLost: boolean;
}

/** "2019-05 from 100 to 555" */
export function describeChange({month, before, after}: Pick<Measured, 'month' | 'before' | 'after'>): Wording {
	return month === undated
		? msg('the list from {before, number} to {after, number}', {before, after})
		: msg('{month} from {before, number} to {after, number}', {month: formatMonth(month), before, after});
}

/** Does `change` to the files that stand, and then resolves these months, or those of them that it touched. */
export function changeEvidence(
	db: Database,
	months: Map<Shelf, Month[]>,
	change: () => void,
	fileId?: number,
	inMemory?: InMemory,
): Required<Effect> & {measured: Measured[]} {
	const before = [...months].map(([shelf, own]) => ({
		shelf,
		months: own.map(month => ({month, before: visibleContributions(db, shelf, month), was: shelf.measure(db, month)})),
	}));
	change();
	const outcomes = before.map(({shelf, months}) => {
		const keyOf = (list: Contribution[]): string => {
			const ids = list.map(each => (shelf.namesFiles ? [each.id, each.fileId, each.replacedBy] : each.id));
			return String(shelf.isOrderless ? ids.sort() : ids);
		};
		const changes = months
			.map(each => ({...each, after: visibleContributions(db, shelf, each.month, inMemory)}))
			.filter(({before, after}) => before.length !== after.length || keyOf(before) !== keyOf(after));
		const effect = changes.length > 0 ? shelf.resolve(db, changes, fileId) : {stored: 0};
		const measured = changes.map(({month, before, after, was}) => ({
			shelf,
			month,
			before: was,
			after: shelf.measure(db, month),
			hasLost: before.some(({id}) => !after.some(each => each.id === id)),
		}));
		return {...effect, measured};
	});
	return {
		stored: outcomes.reduce((sum, {stored}) => sum + stored, 0),
		revised: outcomes.flatMap(({revised = []}) => revised),
		notes: outcomes.flatMap(({notes = []}) => notes),
		measured: outcomes.flatMap(({measured}) => measured),
	};
}

/** Makes months afresh from what stands, for when the rules, or something that they look up, have changed. */
export function resolveAgain(db: Database, shelf: Shelf, months = contributedMonths(db, shelf)): void {
	const changeOf = (month: Month): MonthChange<object> => ({
		month,
		before: [],
		after: visibleContributions(db, shelf, month),
	});
	if (months.length > 0) shelf.resolve(db, months.map(changeOf));
}

export function pathsOf(db: Database, fileIds: number[]): string[] {
	const query = 'SELECT DISTINCT path FROM files WHERE id IN (SELECT value FROM json_each(?)) ORDER BY path';
	return db.prepare<[string], string>(query).pluck().all(JSON.stringify(fileIds));
}

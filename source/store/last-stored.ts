import {sum} from 'd3-array';
import {type Day, daysIn, firstDayOf, type Month} from '../model/calendar.ts';
import type {Grain} from '../model/grain.ts';
import {daysWithData} from '../query/packed-month.ts';
import {openForReading} from './connection.ts';
import {hasLastWord} from './contributions.ts';
import {type Database, explainDatabaseError} from './database.ts';
import {datasetOf} from './datasets.ts';
import {hashOfFingerprint, knownFile} from './file-log.ts';
import {loadPackedMonths, resolutionsOf, storedGrains} from './packed-months.ts';
import {contentsOf} from './sample.ts';

/** Undefined without a database. */
function readAny<Result>(path: string, read: (db: Database) => Result): Result | undefined {
	const db = openForReading(path);
	try {
		return db && read(db);
	} catch (error) {
		throw explainDatabaseError(error, path);
	} finally {
		db?.close();
	}
}

/** Undefined without real data: the generated sample must not decide what is downloaded. */
function readReal<Result>(path: string, read: (db: Database) => Result): Result | undefined {
	return readAny(path, db => (contentsOf(db) === 'real' ? read(db) : undefined));
}

/** The days that a network has counts of this grain for, ascending. Month totals cover every day of their months. */
export function storedDays(path: string, network: string, grain: Grain): Day[] {
	const key = {network, grain, resolution: resolutionsOf(grain)[0], category: ''};
	return (readReal(path, db => loadPackedMonths(db, key)) ?? []).flatMap(daysWithData);
}

/** The boardings of each day of a month that has counts of this grain. */
export function storedBoardings(path: string, network: string, grain: Grain, month: Month): Map<Day, number> {
	const read = (db: Database): Array<[Day, number]> =>
		loadPackedMonths(db, {network, grain, resolution: 'daily', category: ''}, month).flatMap(packed => {
			const counts = packed.dayCounts() ?? [];
			const at = (stop: number, day: Day): number =>
				counts[(stop * daysIn(month) + day - firstDayOf(month)) * packed.sides];
			return daysWithData(packed).map((day): [Day, number] => [day, sum(packed.stopIds, (_, stop) => at(stop, day))]);
		});
	return new Map(readReal(path, read));
}

export const hasCounts = (path: string, network: string): boolean =>
	readReal(path, db => storedGrains(db, network).length > 0) ?? false;

/** The kinds of the real files that stand. */
export function storedKinds(path: string): string[] {
	const query = `SELECT DISTINCT kind FROM files WHERE state = 'current'`;
	return readReal(path, db => db.prepare<[], string>(query).pluck().all()) ?? [];
}

/** When a file of this path was last stored or found unchanged, in milliseconds since 1970. */
export function lastStoredAt(path: string, filePath: string): number | undefined {
	const startedAt = readReal(path, db =>
		db
			.prepare<[string], string>(
				`SELECT started_at FROM files JOIN runs ON runs.id = run_id
				WHERE path = ? AND status IN ('imported', 'unchanged') AND outcome = 'ok' ORDER BY files.id DESC LIMIT 1`,
			)
			.pluck()
			.get(filePath),
	);
	return startedAt ? Date.parse(startedAt) : undefined;
}

/** Whether a command other than `watch` may have changed the data in the runs that have ended since `run`. */
export function changesSince(path: string, run: number): {lastRun: number; hasChanges: boolean} {
	const query = `SELECT max(id), max(command != 'sync' AND command NOT LIKE 'watch%') FROM runs
		WHERE id > ? AND outcome != 'running'`;
	const [lastRun, hasChanges] =
		readAny(path, db => db.prepare<[number], Array<number | null>>(query).raw().get(run)) ?? [];
	return {lastRun: lastRun ?? run, hasChanges: hasChanges === 1};
}

/** Those of the files that an ordinary import would call unchanged without reading a byte of them. */
export function alreadyImported<File extends {fingerprint?: string; pathInFolder?: string}>(
	path: string,
	files: File[],
): Set<File> {
	const isImported = (db: Database, {fingerprint, pathInFolder}: File): boolean => {
		const hash = fingerprint && hashOfFingerprint(db, fingerprint);
		const known = hash ? knownFile(db, hash) : undefined;
		if (!known || datasetOf(known.kind).isAlwaysRead) return false;
		const {shelf} = datasetOf(known.kind);
		return pathInFolder !== undefined || hasLastWord(db, shelf, known.id);
	};
	return new Set(readReal(path, db => files.filter(file => isImported(db, file))));
}

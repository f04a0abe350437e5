// A snapshot is the vehicle files of one complete run. Its rows are too many to pack, so they stay in `vehicles`, and
// a file's contribution is only a marker. The rows of the latest two snapshots are held.

import {group, sum} from 'd3-array';
import type {Wording} from '../../../language/messages.ts';
import {msg, sentences} from '../../../language/messages.ts';
import {BulkInsert} from '../../../store/bulk-insert.ts';
import {pathsOf} from '../../../store/contributions.ts';
import {type Database, databaseFlag} from '../../../store/database.ts';
import {
	type Dataset,
	type FinishedRun,
	type Shelf,
	undated,
	type WriteContext,
	type Writer,
} from '../../../store/dataset.ts';
import type {VehicleBatch} from '../files/rdw-vehicles.ts';

export const vehicleGroupings = ['brand', 'type', 'colour', 'year'] as const;
export type VehicleGrouping = (typeof vehicleGroupings)[number];

/** Counts the snapshot afresh. Call it in the transaction that changed it. */
function countVehicles(db: Database): void {
	db.exec(`DELETE FROM vehicle_counts;
		INSERT INTO vehicle_counts
		WITH kinds AS MATERIALIZED (
			SELECT merk AS brand, voertuigsoort AS type, eerste_kleur AS colour,
				substr(datum_eerste_toelating, 1, 4) AS year, count(*) AS vehicles
			FROM rdw_vehicles GROUP BY 1, 2, 3, 4
		)
		${vehicleGroupings.map(by => `SELECT '${by}', ${by}, sum(vehicles) FROM kinds GROUP BY 2`).join(' UNION ALL ')}`);
}

/** The commonest first, and last the null of those where the register does not say. */
export function vehicleCounts(db: Database, by: VehicleGrouping): Array<{value: string | null; vehicles: number}> {
	const query =
		'SELECT value, vehicles FROM vehicle_counts WHERE grouping = ? ORDER BY value IS NULL, vehicles DESC, value';
	return db.prepare(query).all(by) as ReturnType<typeof vehicleCounts>;
}

export function registerSize(db: Database): number {
	return sum(vehicleCounts(db, 'type'), ({vehicles}) => vehicles);
}

/** When the snapshot's newest file was modified or downloaded, in milliseconds since 1970. */
export function registerSavedAt(db: Database): number {
	return db.prepare('SELECT max(modified_at) FROM vehicle_files WHERE rank IS NOT NULL').pluck().get() as number;
}

export function filesBehindVehicles(db: Database): string[] {
	return pathsOf(db, db.prepare<[], number>('SELECT file_id FROM vehicle_files WHERE rank IS NOT NULL').pluck().all());
}

const kind = 'rdw-vehicles';

interface Member {
	id: number;
	runId: number;
	/** The file whose rows in `vehicles` are these bytes', while they are held. */
	heldId: number | null;
}

/** The most recently modified file comes last, and wins a plate. */
function membersWhere(db: Database, condition: string, ...values: number[]): Member[] {
	return db
		.prepare<number[], Member>(
			`WITH held AS (SELECT hash, max(file_id) AS heldId, modified_at FROM vehicle_files JOIN files ON id = file_id GROUP BY 1)
			SELECT id, run_id AS runId, heldId FROM files LEFT JOIN held USING (hash)
			WHERE kind = '${kind}' AND ${condition} ORDER BY run_id DESC, modified_at, hash`,
		)
		.all(...values);
}

const heldIds = (members: Member[] = []): number[] => [...new Set(members.flatMap(({heldId}) => heldId ?? []))];
const isWhole = (members: Member[]): boolean => members.every(({heldId}) => heldId !== null);

/** New and unchanged files alike. */
const metIn = (db: Database, runId: number): Member[] =>
	membersWhere(db, `run_id = ? AND status IN ('imported', 'unchanged')`, runId);

/** The latest first. */
function snapshots(db: Database): Member[][] {
	const members = membersWhere(db, `state = 'current' AND run_id IN (SELECT run_id FROM vehicle_runs)`);
	return [...group(members, ({runId}) => runId).values()];
}

/** Makes a snapshot the register, which stays empty if any of its rows are gone. Returns whether that changed it. */
function show(db: Database, snapshot: Member[] = []): boolean {
	const shown = db.prepare('SELECT file_id FROM vehicle_files WHERE rank ORDER BY rank').pluck().all();
	const next = isWhole(snapshot) ? heldIds(snapshot) : [];
	if (next.join() === shown.join()) return false;
	const rank = 'UPDATE vehicle_files SET rank = (SELECT key + 1 FROM json_each(?) WHERE value = file_id)';
	db.prepare(rank).run(JSON.stringify(next));
	countVehicles(db);
	return true;
}

/** Lets go of all other rows. Their files are read again when they are next imported. */
function holdOnly(db: Database, members: Member[]): void {
	const drop = 'DELETE FROM vehicle_files WHERE file_id NOT IN (SELECT value FROM json_each(?))';
	if (db.prepare(drop).run(JSON.stringify(heldIds(members))).changes === 0) return;
	db.exec(`DELETE FROM vehicles WHERE file_id NOT IN (SELECT file_id FROM vehicle_files);
		UPDATE files SET kept = 'part' WHERE kind = '${kind}' AND id NOT IN (SELECT file_id FROM vehicle_files)`);
}

/** Makes a run's files a snapshot, unless it only met the latest one again. */
function complete(db: Database, runId: number, met: Member[]): void {
	const isNew = db
		.prepare(`SELECT 1 FROM files WHERE run_id = ? AND kind = '${kind}' AND state = 'current'`)
		.get(runId);
	const [latest = []] = snapshots(db);
	if (!isNew && isWhole(latest) && heldIds(met).join() === heldIds(latest).join()) return;
	const stand = db.prepare(`UPDATE files SET state = 'current', evidence_id = ? WHERE id = ? AND state IS NULL`);
	for (const {id, heldId} of met) stand.run(heldId, id);
	db.prepare('INSERT OR IGNORE INTO vehicle_runs VALUES (?)').run(runId);
}

/** A file too damaged to be recognised may have been a page of the register. */
function refusedPage({files}: FinishedRun, hasSnapshot: boolean): string | undefined {
	return files.find(file => file.status === 'refused' && (file.kind === kind || (!file.kind && hasSnapshot)))?.path;
}

function describeIncomplete(held: number, path?: string): Wording {
	return path === undefined
		? msg(
				'The vehicle register {held, plural, =0 {stays empty} one {keeps its # vehicle} other {keeps its # vehicles}}, because the run was stopped. Import all its files again, together.',
				{held},
			)
		: msg(
				'The vehicle register {held, plural, =0 {stays empty} one {keeps its # vehicle} other {keeps its # vehicles}}, because {path} was refused. Import all its files again, together.',
				{held, path},
			);
}

/** Files that were still held need no reading, but a run that brings them back has stored them. */
function countAsStored({db, runId, files}: FinishedRun): void {
	const own = files.filter(file => file.kind === kind);
	if (own.some(({status}) => status !== 'unchanged')) return;
	for (const file of own) Object.assign(file, {status: 'imported', stored: file.duplicates, duplicates: 0});
	const update = `UPDATE files SET status = 'imported', stored = duplicates, duplicates = 0 WHERE run_id = ? AND kind = ?`;
	db.prepare(update).run(runId, kind);
}

function afterRun(run: FinishedRun): Wording[] {
	const {db, runId} = run;
	const before = registerSize(db);
	const met = metIn(db, runId);
	const refused = run.isInterrupted ? undefined : refusedPage(run, before > 0);
	const isComplete = !run.isInterrupted && refused === undefined;
	if (isComplete && met.length > 0) complete(db, runId, met);
	const [current = [], ...older] = snapshots(db);
	const hasChanged = show(db, current);
	if (hasChanged) countAsStored(run);
	const previous = older.find(snapshot => heldIds(snapshot).join() !== heldIds(current).join()) ?? [];
	// The files of an incomplete run stay out of sight, so that running it again need not read them.
	holdOnly(db, [...current, ...previous, ...met]);
	if (!isComplete && met.length + before > 0) return [describeIncomplete(before, refused)];
	if (!hasChanged || before === 0) return [];
	const replaced = msg(
		"This run's {now, plural, one {# vehicle} other {# vehicles}} replaced the register's {before, plural, one {# vehicle} other {# vehicles}}.",
		{now: registerSize(db), before},
	);
	if (run.isDryRun) return [replaced];
	return [
		sentences(replaced, msg('`{command}` brings those back.', {command: `subway-tui undo${databaseFlag(db.name)}`})),
	];
}

/** Stores a file's vehicles out of sight. Each file keeps all its plates, so that it can be part of a later snapshot. */
function open({db, runId, fileId, contribute, countStored}: WriteContext): Writer<VehicleBatch> {
	const ofRun = new Set(heldIds(metIn(db, runId)));
	const insert = new BulkInsert(db, 'vehicles', '?, @fileId, ?, ?, ?, ?, ?, ?, ?, ?, ?');
	insert.share({fileId});
	const twins = db
		.prepare<[string], [string, number]>('SELECT plate, file_id FROM json_each(?) CROSS JOIN vehicles ON plate = value')
		.raw();
	contribute(undated, {});
	return {
		write({modifiedAt, vehicles}) {
			db.prepare('INSERT OR IGNORE INTO vehicle_files VALUES (?, ?, NULL)').run(fileId, modifiedAt);
			const inFile = new Set<string>();
			const inRun = new Set<string>();
			for (const [plate, file] of twins.all(JSON.stringify(vehicles.map(([plate]) => plate)))) {
				if (file === fileId) inFile.add(plate);
				else if (ofRun.has(file)) inRun.add(plate);
			}
			for (const vehicle of vehicles) {
				const [plate] = vehicle;
				if (inFile.has(plate)) continue;
				if (!inRun.has(plate)) countStored(1);
				inFile.add(plate);
				for (const value of vehicle) insert.push(value);
			}
			insert.flush();
		},
	};
}

const shelf: Shelf = {
	name: kind,
	network: 'nl',
	unit: 'vehicles',
	isOrderless: true,
	namesFiles: true,
	ignoresReplace: true,
	measure: registerSize,
	resolve(db, [{after}], fileId) {
		// A file that is imported counts only once its run is complete.
		if (fileId === undefined) show(db, after.length > 0 ? snapshots(db)[0] : []);
		return {stored: 0};
	},
	lacking(db) {
		const [current = []] = snapshots(db);
		return isWhole(current) ? [] : current.map(({id}) => id);
	},
	adopt(db, contributeAs) {
		for (const id of db.prepare<[], number>('SELECT file_id FROM vehicle_files').pluck().all())
			contributeAs(id)(undated, {});
	},
};

export const vehicleDataset: Dataset<VehicleBatch> = {kind, shelf, open, afterRun};

import {basename, resolve, sep} from 'node:path';
import {group} from 'd3-array';
import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import type {Month} from '../model/calendar.ts';
import {Failure, UsageError} from '../model/errors.ts';
import {knownNetwork} from '../model/filter-values.ts';
import type {Network} from '../model/network.ts';
import {overlapsMonth, type Period} from '../model/period.ts';
import {didYouMean} from '../model/suggest.ts';
import {changeEvidence, contributedMonths, type Measured, resolveAgain, toStored} from './contributions.ts';
import type {Database} from './database.ts';
import {type Shelf, undated} from './dataset.ts';
import {allDatasets, allShelves, datasetOf} from './datasets.ts';
import type {KnownFile} from './file-log.ts';
import {dropEmptyNetworks} from './network-upkeep.ts';
import type {Run} from './runs.ts';
import {keepJoinedStations} from './station-lists/keep.ts';

/** What to take out: files by path or name, a run's, the latest run's, or a network's months. */
export type Target = {paths: string[]} | {run: number | 'latest'} | {network: string; period?: Period};

interface StandingFile {
	id: number;
	runId: number;
	path: string;
	location: string | null;
	kind: string;
	hash: string;
	evidenceId: number;
	readWith: string | null;
}

export interface Removal {
	/** Those that no longer stand. */
	files: Array<{path: string; kind: string; run: number}>;
	months: Measured[];
	/** Files that may have rows for those months which the database did not keep, oldest first. */
	importAgain: string[];
	notes: Wording[];
}

const inList = 'IN (SELECT value FROM json_each(?))';
const pollsGoByPeriod = msg('Live polls are merged as they come, so they are removed with --network and --period.');

function standingFiles(db: Database, condition = 'true', ...values: unknown[]): StandingFile[] {
	return db
		.prepare<unknown[], StandingFile>(
			`SELECT id, run_id AS runId, path, location, kind, hash, evidence_id AS evidenceId, read_with AS readWith
			FROM files
			WHERE state = 'current' AND evidence_id IS NOT NULL AND ${condition} ORDER BY id`,
		)
		.all(...values);
}

/** The files at a path, or in the folder or archive there; else those with that name. */
function filesCalled(all: StandingFile[], typed: string): StandingFile[] {
	const isWithin = (path: string, root: string): boolean =>
		path === root || ['/', sep].some(slash => path.startsWith(root.replace(/[\\/]$/, '') + slash));
	// Format 5 kept only the path as it was typed.
	const here = all.filter(({location, path}) =>
		[typed, resolve(typed)].some(root => isWithin(location ?? resolve(path), root)),
	);
	if (here.length > 0) return here;
	const named = all.filter(({path}) => path === typed || path.endsWith(`/${typed}`) || basename(path) === typed);
	const places = [...new Set(named.map(({location, path}) => location ?? path))];
	if (places.length > 1 && new Set(named.map(({hash}) => hash)).size > 1)
		throw new UsageError(
			msg('{name} is the name of {count, number} files: {places, list, 4}.', {
				name: typed,
				count: places.length,
				places,
			}),
			msg('Give its path.'),
		);
	if (named.length > 0) return named;
	const names = all.map(({path}) => basename(path));
	throw new Failure(
		msg('{name} is not among the imported files. Nothing was removed.', {name: typed}),
		didYouMean(basename(typed), names) ?? msg('`subway-tui history` lists them.'),
	);
}

function filesAt(db: Database, paths: string[]): StandingFile[] {
	const all = standingFiles(db);
	return [...new Set(paths.flatMap(path => filesCalled(all, path)))];
}

function filesOfRun(db: Database, run: number | 'latest'): StandingFile[] {
	// `watch` polls every minute, which would put every import out of reach.
	const latest = `SELECT max(run_id) FROM files JOIN runs ON runs.id = run_id
		WHERE state = 'current' AND (evidence_id IS NOT NULL OR command NOT LIKE 'watch%')`;
	const id = run === 'latest' ? db.prepare<[], number | null>(latest).pluck().get() : run;
	if (!id) throw new Failure(msg('There is no import to undo.'), msg('`subway-tui history` lists the runs.'));
	const files = standingFiles(db, 'run_id = ?', id);
	if (files.length > 0) return files;
	const hasPolls = db.prepare(`SELECT 1 FROM files WHERE run_id = ? AND state = 'current'`).get(id);
	if (hasPolls)
		throw new Failure(msg('Run {run} brought in only live polls. Nothing was removed.', {run: id}), pollsGoByPeriod);
	throw new Failure(
		msg('Nothing that run {run} brought in still stands.', {run: id}),
		msg('`subway-tui history` lists the runs.'),
	);
}

function withdraw(db: Database, files: StandingFile[]): void {
	const ids = JSON.stringify(files.map(({id}) => id));
	db.prepare(`UPDATE files SET state = 'removed' WHERE id ${inList}`).run(ids);
}

function removeFiles(db: Database, files: StandingFile[]): Measured[] {
	const evidenceIds = [...new Set(files.map(file => file.evidenceId))];
	const months = new Map(allShelves().map(shelf => [shelf, contributedMonths(db, shelf, evidenceIds)]));
	const {measured} = changeEvidence(db, months, () => withdraw(db, files));
	db.prepare(
		`DELETE FROM contributions WHERE file_id ${inList}
		AND NOT EXISTS (SELECT 1 FROM files WHERE evidence_id = file_id AND state = 'current')`,
	).run(JSON.stringify(evidenceIds));
	return measured;
}

function removeMonths(db: Database, network: string, period?: Period): {files: StandingFile[]; measured: Measured[]} {
	knownNetwork(network);
	const isChosen = (month: Month): boolean => !period || (month !== undated && overlapsMonth(period, month));
	const shelves = allShelves().filter(shelf => shelf.network === network);
	const kinds = allDatasets()
		.filter(({shelf}) => shelf.network === network)
		.map(({kind}) => kind);
	const all = standingFiles(db, `kind ${inList}`, JSON.stringify(kinds));
	const measured: Measured[] = [];
	const touched = new Set<number>();
	for (const shelf of shelves) {
		const own = contributedMonths(db, shelf).filter(isChosen);
		const months = [...new Set([...own, ...(shelf.unfiled?.months(db).filter(isChosen) ?? [])])].sort((a, b) => a - b);
		const before = months.map(month => shelf.measure(db, month));
		const stored = JSON.stringify(months.map(toStored));
		const remove = db.prepare<string[], number>(
			`DELETE FROM contributions WHERE shelf = ? AND month ${inList} RETURNING file_id`,
		);
		for (const id of remove.pluck().all(shelf.name, stored)) touched.add(id);
		shelf.unfiled?.remove(db, months);
		resolveAgain(db, shelf, months);
		for (const [index, month] of months.entries())
			measured.push({
				shelf,
				month,
				before: before[index],
				after: shelf.measure(db, month),
				hasLost: true,
			});
	}
	db.prepare(`UPDATE files SET kept = 'part' WHERE id ${inList}`).run(JSON.stringify([...touched]));
	const hasMore = db.prepare('SELECT 1 FROM contributions WHERE file_id = ?');
	const files = all.filter(({evidenceId}) => !period || (touched.has(evidenceId) && !hasMore.get(evidenceId)));
	withdraw(db, files);
	// Live polls too.
	if (!period)
		db.prepare(`UPDATE files SET state = 'removed' WHERE state = 'current' AND kind ${inList}`).run(
			JSON.stringify(kinds),
		);
	return {files, measured};
}

/**
 * Format 5 kept only the rows that won. A file from then may have lost some in these months if it has others in
 * them, or has fewer than it brought. Such a file is read again when it is next imported.
 */
function markUnsure(db: Database, measured: Measured[]): string[] {
	const unsure = [...group(measured, each => each.shelf)].flatMap(([shelf, own]: [Shelf, Measured[]]) => {
		if (shelf.lacking) return standingFiles(db, `id ${inList}`, JSON.stringify(shelf.lacking(db)));
		const lacking = `(SELECT kept FROM files AS own WHERE own.id = files.evidence_id) != 'all'`;
		const files = standingFiles(
			db,
			`${lacking} AND hash NOT IN (SELECT hash FROM files WHERE kept = 'all' AND state = 'current')`,
		);
		return files.filter(({kind, evidenceId}) => {
			if (datasetOf(kind).shelf !== shelf) return false;
			const months = contributedMonths(db, shelf, [evidenceId]);
			const kept = db.prepare<[number], string>('SELECT kept FROM files WHERE id = ?').pluck().get(evidenceId);
			return months.length === 0 || kept === 'some' || own.some(({month}) => months.includes(month));
		});
	});
	db.prepare(`UPDATE files SET kept = 'part' WHERE id ${inList} AND kept != 'all'`).run(
		JSON.stringify(unsure.map(each => each.evidenceId)),
	);
	return [...new Set(unsure.sort((a, b) => a.id - b.id).map(({location, path}) => location ?? path))];
}

/** Takes out the standing imports of these bytes that `isWrong`, and returns their kinds. */
export function removeReadings(
	db: Database,
	hash: string,
	isWrong: (file: Pick<KnownFile, 'kind' | 'readWith'>) => boolean,
): string[] {
	const files = standingFiles(db, 'hash = ?', hash).filter(isWrong);
	if (files.length > 0) removeFiles(db, files);
	return [...new Set(files.map(({kind}) => kind))];
}

/**
 * A list of stations can serve several networks, so giving it to another does not move it. But once a run has moved
 * all the counts out of a user's network, the lists that it gave to their new network follow them.
 */
export function removeLeftBehind(db: Database, runId: number, network: Network): Wording[] {
	if (db.prepare('SELECT 1 FROM count_months WHERE network = ?').get(network)) return [];
	const given = `SELECT location FROM files WHERE run_id = @runId AND status IN ('imported', 'unchanged')`;
	const condition = `kind GLOB @network || ':*' AND run_id < @runId AND location IN (${given})`;
	const files = standingFiles(db, condition, {network, runId});
	if (files.length > 0) removeFiles(db, files);
	return dropEmptyNetworks(db);
}

/** Takes evidence out and resolves what it touched, in one transaction. */
export function remove({db, id: runId}: Run, target: Target): Removal {
	const work = (): Removal => {
		let files: StandingFile[];
		let months: Measured[];
		if ('network' in target) {
			({files, measured: months} = removeMonths(db, target.network, target.period));
			if (files.length + months.length === 0)
				throw new Failure(msg('There is no such data to remove.'), msg('`subway-tui networks` lists what there is.'));
		} else {
			files = 'run' in target ? filesOfRun(db, target.run) : filesAt(db, target.paths);
			months = removeFiles(db, files);
		}
		const touched = allDatasets().filter(
			({kind, shelf}) => files.some(file => file.kind === kind) || months.some(each => each.shelf === shelf),
		);
		keepJoinedStations(
			db,
			touched.map(({kind}) => kind),
		);
		return {
			files: files.map(({path, kind, runId: run}) => ({path, kind, run})),
			months,
			importAgain: 'network' in target ? [] : markUnsure(db, months),
			notes: [
				...touched.flatMap(({afterRun}) => afterRun?.({db, runId, files: [], isInterrupted: false}) ?? []),
				...dropEmptyNetworks(db),
			],
		};
	};
	return db.transaction(work).immediate();
}

import {EventEmitter} from 'node:events';
import {migrations} from '../../db/sqlite/index.ts';
import type {Wording} from '../language/messages.ts';
import {allBrought, type Network, networkOf, networks} from '../model/network.ts';
import {remembered} from '../model/remembered.ts';
import {contributedMonths, contributor, resolveAgain} from './contributions.ts';
import type {Database} from './database.ts';
import {type Dataset, shelvesOf} from './dataset.ts';
import {loadUsersNetworks} from './users-networks.ts';

export {migrations};

/** "SBWY", in the file's header. */
export const applicationId = 0x53425759;

/** Tells how far the migration of a file has come, from 0 to 1. Any command may be the first to open it. */
export const migrationEvents = new EventEmitter<{progress: [path: string, fraction: number]; warning: [Wording]}>();

export function versionOf(db: Database): number {
	return db.pragma('user_version', {simple: true}) as number;
}

let allDatasets: (() => Dataset[]) | undefined;
let placeStops: typeof import('./stop-places.ts').placeStops;

/**
 * Gives the function that lists the datasets of the known networks. A command that only reads needs them for nothing
 * but a migration, which cannot wait for them.
 */
export async function loadDatasets(): Promise<() => Dataset[]> {
	const [own, makers] = await Promise.all([allBrought('datasets'), allBrought('datasetsFor')]);
	// It asks the networks for their stations as it loads, and this module is loaded before the registry has run.
	({placeStops} = await import('./stop-places.ts'));
	// A shelf is told from others by identity, so each is made once.
	const made = remembered((id: Network) => makers.flatMap(make => make(networkOf(id))));
	allDatasets ??= () => [...own, ...networks.flatMap(({id}) => made(id))];
	return allDatasets;
}

/** A new format may bring better rules, so every fact is made again. Before format 6, the facts were all there was. */
export function remakeFacts(db: Database, version: number): void {
	if (!allDatasets) throw new Error('The datasets must be loaded before an older database is opened');
	loadUsersNetworks(db);
	const datasets = allDatasets();
	const shelves = shelvesOf(datasets);
	const tell = (fraction: number): void => void migrationEvents.emit('progress', db.name, fraction);
	const files = db.prepare<[], number>(`SELECT count(*) FROM files WHERE state = 'current'`).pluck().get() ?? 0;
	const adopted = new Set<number>();
	tell(0);
	const warnings = (version < 6 ? shelves : []).flatMap(
		shelf =>
			shelf.adopt?.(db, fileId => {
				tell(adopted.add(fileId).size / files / 2);
				return contributor(db, shelf, fileId);
			}) ?? [],
	);
	dropFormat5(db);
	// Lists come first, because the rules for counts look things up in them.
	const months = shelves
		.flatMap(shelf => contributedMonths(db, shelf).map(month => ({shelf, month})))
		.sort((a, b) => Math.sign(a.month) - Math.sign(b.month));
	for (const [index, {shelf, month}] of months.entries()) {
		tell(0.5 + index / months.length / 2);
		resolveAgain(db, shelf, [month]);
	}
	for (const {afterRun} of datasets) afterRun?.({db, runId: 0, files: [], isInterrupted: false});
	db.exec('DELETE FROM placed_networks');
	placeStops(db);
	tell(1);
	for (const warning of warnings) migrationEvents.emit('warning', warning);
}

function dropFormat5(db: Database): void {
	const query = `SELECT name FROM sqlite_schema WHERE type = 'table' AND name GLOB 'format5_*'`;
	for (const table of db.prepare<[], string>(query).pluck().all()) db.exec(`DROP TABLE ${table}`);
}

/** Brings a database up to date in one transaction, so that it is left either as it was or wholly current. */
export function migrate(db: Database): void {
	if (versionOf(db) >= migrations.length) return;
	db.transaction(() => {
		// Read again under the lock: another process may have got here first.
		const version = versionOf(db);
		if (version >= migrations.length) return;
		// Otherwise a view that a user has added could stop a table from being renamed.
		db.pragma('legacy_alter_table = ON');
		for (const migration of migrations.slice(version)) db.exec(migration);
		if (version > 0) remakeFacts(db, version);
		else dropFormat5(db);
		db.pragma(`application_id = ${applicationId}`);
		db.pragma(`user_version = ${migrations.length}`);
	}).immediate();
}

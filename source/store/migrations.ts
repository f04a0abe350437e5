import type Sqlite from 'better-sqlite3';
import runsAndFiles from '../../db/sqlite/001-runs-and-files.sql';
import ridership from '../../db/sqlite/002-ridership.sql';
import seoulStations from '../../db/sqlite/003-seoul-stations.sql';
import newYork from '../../db/sqlite/004-new-york.sql';
import netherlands from '../../db/sqlite/005-netherlands.sql';

/** A database's format version is how many of these it has had. A released one never changes: add the next. */
export const migrations: readonly string[] = [runsAndFiles, ridership, seoulStations, newYork, netherlands];

/** "SBWY", in the file's header. */
export const applicationId = 0x53425759;

export function versionOf(db: Sqlite.Database): number {
	return db.pragma('user_version', {simple: true}) as number;
}

/** Brings a database up to date in one transaction, so that it is left either as it was or wholly current. */
export function migrate(db: Sqlite.Database): void {
	if (versionOf(db) >= migrations.length) return;
	db.transaction(() => {
		// Read again under the lock: another process may have got here first.
		const version = versionOf(db);
		if (version >= migrations.length) return;
		for (const migration of migrations.slice(version)) db.exec(migration);
		db.pragma(`application_id = ${applicationId}`);
		db.pragma(`user_version = ${migrations.length}`);
	}).immediate();
}

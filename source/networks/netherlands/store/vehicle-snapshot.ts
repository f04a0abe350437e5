import {counted} from '../../../model/wording.ts';
import type {Database} from '../../../store/database.ts';
import type {FinishedRun} from '../../../store/dataset.ts';
import {markEmptied} from '../../../store/file-log.ts';
import {countVehicles, registerSize} from './vehicle-counts.ts';

/** The stored files that hold a run's vehicles, new and unchanged alike. The most recently modified comes last. */
export function filesOfRun(db: Database, runId: number): number[] {
	return db
		.prepare<[number], number>(
			`SELECT max(file_id) FROM vehicle_files JOIN files ON files.id = file_id
			WHERE hash IN (SELECT hash FROM files WHERE run_id = ? AND status IN ('imported', 'unchanged'))
			GROUP BY hash ORDER BY modified_at, hash`,
		)
		.pluck()
		.all(runId);
}

/** Removes all other vehicle files, such as the last snapshot and what a killed run left behind. */
function keepOnly(db: Database, fileIds: number[]): void {
	const dropped = db
		.prepare<[string], number>(
			'DELETE FROM vehicle_files WHERE file_id NOT IN (SELECT value FROM json_each(?)) RETURNING file_id',
		)
		.pluck()
		.all(JSON.stringify(fileIds));
	if (dropped.length === 0) return;
	db.exec('DELETE FROM vehicles WHERE file_id NOT IN (SELECT file_id FROM vehicle_files)');
	markEmptied(db, dropped);
}

function whyIncomplete({files, isInterrupted}: FinishedRun, hasSnapshot: boolean): string | undefined {
	if (isInterrupted) return 'the run was stopped';
	// A file too damaged to be recognised may have been a page of the register.
	const refused = files.find(
		({status, kind}) => status === 'refused' && (kind === 'rdw-vehicles' || (kind === null && hasSnapshot)),
	);
	return refused && `${refused.path} was refused`;
}

/** Makes a run's vehicle files the snapshot, if all of them went in. */
export function completeSnapshot(run: FinishedRun): string[] {
	const {db} = run;
	const last = db.prepare<[], number>('SELECT file_id FROM vehicle_files WHERE rank ORDER BY rank').pluck().all();
	const next = filesOfRun(db, run.runId);
	if (next.length === 0 && last.length === 0) return [];
	const before = registerSize(db);
	const cause = whyIncomplete(run, last.length > 0);
	if (cause || next.length === 0) {
		// This run's files stay out of sight, so that running it again need not read them.
		keepOnly(db, [...last, ...next]);
		const kept = before > 0 ? `keeps its ${counted(before, 'vehicle')}` : 'stays empty';
		return cause ? [`The vehicle register ${kept}, because ${cause}. Import all its files again, together.`] : [];
	}
	keepOnly(db, next);
	if (next.join() === last.join()) return [];
	const rank = db.prepare('UPDATE vehicle_files SET rank = ? WHERE file_id = ?');
	for (const [index, fileId] of next.entries()) rank.run(index + 1, fileId);
	countVehicles(db);
	if (before === 0) return [];
	return [`This run's ${counted(registerSize(db), 'vehicle')} replaced the register's ${counted(before, 'vehicle')}.`];
}

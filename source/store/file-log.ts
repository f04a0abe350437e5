import type {RejectedRow} from '../input/read-log.ts';
import type {Database} from './database.ts';
import {prepared} from './prepared.ts';

export type FileStatus = 'imported' | 'unchanged' | 'skipped' | 'refused';

/** What became of one file. These are the keys of `import --format json`. */
export interface FileResult {
	path: string;
	kind: string | null;
	encoding: string | null;
	status: FileStatus;
	read: number;
	stored: number;
	duplicates: number;
	rejected: number;
	message: string | null;
}

export interface FileMarks {
	hash?: string;
	fingerprint?: string;
	isSample?: boolean;
}

/** An earlier import of the same bytes, whose rows have not been emptied since. */
export interface KnownFile extends Omit<FileResult, 'status' | 'message' | 'stored' | 'duplicates'> {
	hash: string;
	state: 'current' | 'superseded';
}

export function logFile(db: Database, runId: number, result: FileResult, marks: FileMarks = {}): number {
	const {lastInsertRowid} = prepared(
		db,
		`INSERT INTO files (run_id, path, kind, encoding, status, read, stored, duplicates, rejected, message,
				hash, fingerprint, is_sample, state)
			VALUES (@runId, @path, @kind, @encoding, @status, @read, @stored, @duplicates, @rejected, @message,
				@hash, @fingerprint, @isSample, iif(@status = 'imported', 'current', NULL))`,
	).run({...result, runId, hash: marks.hash, fingerprint: marks.fingerprint, isSample: marks.isSample ? 1 : 0});
	return Number(lastInsertRowid);
}

/** Fills in the counts of a file that was logged before its rows were read. */
export function completeFile(db: Database, id: number, result: FileResult, rejectedRows: RejectedRow[]): void {
	prepared(
		db,
		`UPDATE files SET encoding = @encoding, read = @read, stored = @stored, duplicates = @duplicates,
			rejected = @rejected, message = @message WHERE id = @id`,
	).run({...result, id});
	const insert = prepared(db, 'INSERT INTO rejected_rows VALUES (?, ?, ?, ?)');
	for (const {line, reason, text} of rejectedRows) insert.run(id, line, reason, text);
}

const knownFiles = `SELECT path, kind, encoding, read, rejected, hash, state FROM files
	WHERE status = 'imported' AND state != 'emptied'`;

export function allKnownFiles(db: Database, kinds: string[]): KnownFile[] {
	const query = `${knownFiles} AND kind IN (SELECT value FROM json_each(?))`;
	return prepared<[string], KnownFile>(db, query).all(JSON.stringify(kinds));
}

export function knownFile(db: Database, hash: string): KnownFile | undefined {
	return prepared<[string], KnownFile>(db, `${knownFiles} AND hash = ? ORDER BY id DESC`).get(hash);
}

export function hashOfFingerprint(db: Database, fingerprint: string): string | undefined {
	return prepared<[string], string>(db, 'SELECT hash FROM files WHERE fingerprint = ? AND hash NOT NULL')
		.pluck()
		.get(fingerprint);
}

/** These files have lost rows, so importing them again must read them again. */
export function markEmptied(db: Database, fileIds: number[]): void {
	prepared(
		db,
		`UPDATE files SET state = 'emptied'
		WHERE status = 'imported' AND id IN (SELECT value FROM json_each(?))`,
	).run(JSON.stringify(fileIds));
}

/** Newer files have replaced the earlier ones of a kind. A folder that still holds those does not bring them back. */
export function markSuperseded(db: Database, kind: string, currentIds: number[]): void {
	prepared(
		db,
		`UPDATE files SET state = 'superseded'
		WHERE status = 'imported' AND state = 'current' AND kind = ? AND id NOT IN (SELECT value FROM json_each(?))`,
	).run(kind, JSON.stringify(currentIds));
}

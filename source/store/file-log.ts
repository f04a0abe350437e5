import type {RejectedRow} from '../input/row.ts';
import type {Wording} from '../language/messages.ts';
import {type Database, prepared} from './database.ts';
import {toColumns} from './stored-wording.ts';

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
	message: Wording | null;
	/** How it was understood, where that had to be worked out. */
	reading?: Wording[];
}

/** Its rows are in the database, from this run or an earlier one. */
export const isStored = ({status}: FileResult): boolean => status === 'imported' || status === 'unchanged';

export const noCounts = {kind: null, encoding: null, read: 0, stored: 0, duplicates: 0, rejected: 0, message: null};

export interface FileMarks {
	/** Its full path, or its address. */
	location?: string;
	isLive?: boolean;
	/** It was not found in a folder. */
	isNamed?: boolean;
	hash?: string;
	fingerprint?: string;
	isSample?: boolean;
}

/** An earlier import of the same bytes, whose contributions still stand. */
export interface KnownFile extends Omit<FileResult, 'status' | 'message' | 'stored' | 'duplicates'> {
	id: number;
	kind: string;
	hash: string;
	/** 0 for a file from format 5, of which only the rows that won were kept. */
	isWhole: number;
	/** JSON: the flags that said how to read it. */
	readWith: string | null;
}

export function logFile(db: Database, runId: number, result: FileResult, marks: FileMarks = {}): number {
	const {hash, fingerprint, location, isSample} = marks;
	const {lastInsertRowid} = prepared(
		db,
		`INSERT INTO files (run_id, path, kind, encoding, status, read, stored, duplicates, rejected, message, wording,
				hash, fingerprint, is_sample, location, kept)
			VALUES (@runId, @path, @kind, @encoding, @status, @read, @stored, @duplicates, @rejected, @message, @wording,
				@hash, @fingerprint, @isSample, @location, 'all')`,
	).run({
		...result,
		...toColumns(result.message),
		runId,
		hash,
		fingerprint,
		location,
		isSample: isSample ? 1 : 0,
	});
	return Number(lastInsertRowid);
}

/** Fills in the counts of a file that was logged before its rows were read. */
export function completeFile(db: Database, id: number, result: FileResult, rejectedRows: RejectedRow[]): void {
	prepared(
		db,
		`UPDATE files SET status = @status, encoding = @encoding, read = @read, stored = @stored, duplicates = @duplicates,
			rejected = @rejected, message = @message, wording = @wording WHERE id = @id`,
	).run({...result, ...toColumns(result.message), id});
	const insert = prepared(
		db,
		'INSERT INTO rejected_rows (file_id, line, reason, text, code, wording) VALUES (?, ?, ?, ?, ?, ?)',
	);
	for (const {line, reason, text, code} of rejectedRows) {
		const {message, wording} = toColumns(reason);
		insert.run(id, line, message, text, code, wording);
	}
}

const knownFiles = `SELECT id, path, kind, encoding, read, rejected, hash, kept = 'all' AS isWhole,
	read_with AS readWith FROM files
	WHERE kept != 'part' AND EXISTS (SELECT 1 FROM files AS own WHERE evidence_id = files.id AND own.state = 'current')`;

export function allKnownFiles(db: Database): KnownFile[] {
	const standing = `SELECT evidence_id FROM files WHERE state = 'current' AND evidence_id > 0`;
	return prepared<[], KnownFile>(db, `${knownFiles} AND id IN (${standing})`).all();
}

export function knownFile(db: Database, hash: string): KnownFile | undefined {
	return prepared<[string], KnownFile>(
		db,
		`${knownFiles} AND status = 'imported' AND hash = ? AND evidence_id = id ORDER BY id DESC`,
	).get(hash);
}

/** The import of this very file, if it stands and the file has not been touched since. */
export function untouchedFile(db: Database, {fingerprint, location}: FileMarks): KnownFile | undefined {
	const query = `${knownFiles} AND state = 'current' AND fingerprint = ? AND location = ?`;
	return prepared<unknown[], KnownFile>(db, query).get(fingerprint, location);
}

export function standsAt(db: Database, {id}: KnownFile, location: string): boolean {
	const query = `SELECT 1 FROM files WHERE evidence_id = ? AND state = 'current' AND location = ?`;
	return prepared(db, query).get(id, location) !== undefined;
}

export function hashOfFingerprint(db: Database, fingerprint: string): string | undefined {
	return prepared<[string], string>(db, 'SELECT hash FROM files WHERE fingerprint = ? AND hash NOT NULL')
		.pluck()
		.get(fingerprint);
}

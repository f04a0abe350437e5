import {codeOf, Failure, messageOf} from '../model/errors.ts';

export function damaged(path: string, sign: string): Failure {
	return new Failure(
		`${path}: the database is damaged (${sign}).`,
		'Restore it from a backup, or move it aside and import your files again.',
	);
}

/** Says what a fault of the disk or of SQLite means for the database at `path`. Other errors pass through. */
export function explainDatabaseError(error: unknown, path: string): unknown {
	const code = codeOf(error) ?? '';
	const failure = (cause: string, nextStep: string): Failure =>
		new Failure(`${path}: ${cause}`, nextStep, {cause: error});
	if (/^(SQLITE_FULL|SQLITE_IOERR|ENOSPC|EDQUOT|EFBIG)/.test(code)) {
		return failure(
			`the disk is full or failing (${messageOf(error)}).`,
			'Free some space and run the command again. What was stored before is whole.',
		);
	}
	if (/^SQLITE_(CORRUPT|NOTADB)/.test(code)) return damaged(path, messageOf(error));
	if (/^(SQLITE_(READONLY|CANTOPEN|PERM)|EACCES|EPERM|EROFS|ENOTDIR|EEXIST|EISDIR)/.test(code)) {
		return failure(
			`the database cannot be opened or written there (${messageOf(error)}).`,
			'Check the permissions of the file and its folder, or choose another with --db.',
		);
	}
	if (/^SQLITE_(BUSY|LOCKED)/.test(code)) {
		return failure('another program has locked the database.', 'Close it or let it finish, then try again.');
	}
	return error;
}

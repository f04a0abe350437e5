import {closeSync, openSync, readSync, statSync} from 'node:fs';
import {openForReading, openTemporary} from './connection.ts';
import {type Database, prepared} from './database.ts';

/** Changes whenever the file is written, replaced or deleted. Undefined while it is missing or empty. */
function stampOf(path: string): string | undefined {
	try {
		const {dev, ino, size, mtimeNs, ctimeNs} = statSync(path, {bigint: true});
		return size > 0 ? [dev, ino, size, mtimeNs, ctimeNs].join(':') : undefined;
	} catch {
		return undefined;
	}
}

/**
 * Changes with each commit to the write-ahead log, and not with what a long import has yet to commit. It is the
 * header of the log's index: https://sqlite.org/walformat.html
 */
function lastCommitOf(path: string): string {
	const header = Buffer.alloc(48);
	try {
		const file = openSync(`${path}-shm`, 'r');
		try {
			readSync(file, header);
		} finally {
			closeSync(file);
		}
	} catch {
		return '';
	}
	const frames = header.readUInt32LE(16);
	return frames === 0 ? '' : header.toString('hex');
}

/** Timestamps can be coarser than two imports, which this tells apart. */
const latestWrite = `SELECT json_array(id, outcome, (SELECT max(id) FROM files)) FROM runs ORDER BY id DESC LIMIT 1`;

interface Visit {
	db: Database;
	/** The files' stamp just before they were opened. */
	stamp: string | undefined;
	firstVersion: number;
}

const dataVersionOf = (db: Database): number => db.pragma('data_version', {simple: true}) as number;

/**
 * A database for a reader that stays for hours. It is open only until the event loop's next turn, because an open
 * connection keeps the write-ahead log alive, and SQLite would apply that log to whatever file took this one's place.
 * While the file is missing or cannot be read, it reads as empty.
 */
export class FollowedFile {
	/** Why the file could not be read when it was last wanted. */
	problem?: unknown;
	/** Stands for whichever connection is open, so that what was loaded through one can go on through the next. */
	readonly db = new Proxy({} as Database, {
		get: (_, name) => {
			const {db} = this.#current;
			const member = Reflect.get(db, name);
			return typeof member === 'function' ? member.bind(db) : member;
		},
	});
	#visit?: Visit;
	#leaving?: NodeJS.Immediate;

	constructor(readonly path: string) {}

	/** Undefined while there is no database. It costs no opening, but must not be asked for within a transaction. */
	stamp(): string | undefined {
		// Closing any handle on the index would drop an open connection's locks.
		if (this.#visit && !this.#visit.db.memory) this.close();
		const own = stampOf(this.path);
		return own && `${own} ${lastCommitOf(this.path)}`;
	}

	/** The same for as long as the data is, however often the file is opened. */
	get version(): string {
		const {db, stamp, firstVersion} = this.#current;
		return [stamp, prepared(db, latestWrite).pluck().get(), dataVersionOf(db) - firstVersion].join(' ');
	}

	/** Lets go of the file until it is next read. */
	close(): void {
		clearImmediate(this.#leaving);
		this.#visit?.db.close();
		[this.#visit, this.#leaving] = [undefined, undefined];
	}

	get #current(): Visit {
		if (this.#leaving && this.#visit) return this.#visit;
		const stamp = this.stamp();
		if (!this.#visit || this.#visit.stamp !== stamp) {
			this.close();
			const db = this.#open();
			this.#visit = {db, stamp, firstVersion: dataVersionOf(db)};
		}
		const {db} = this.#visit;
		this.#leaving = setImmediate(() => {
			this.#leaving = undefined;
			// The copy that is read in a read-only folder holds no file, and is slow to make again.
			if (!db.memory || this.problem) this.close();
		});
		return this.#visit;
	}

	#open(): Database {
		this.problem = undefined;
		try {
			return openForReading(this.path) ?? openTemporary();
		} catch (error) {
			this.problem = error;
			return openTemporary();
		}
	}
}

import {type BigIntStats, readdirSync, realpathSync, statSync} from 'node:fs';
import {dirname, join, relative, resolve} from 'node:path';
import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import {codeOf, messageOf} from '../model/errors.ts';
import {compareNames} from '../model/names.ts';

/** A file on disk that is to be imported. */
export interface FoundFile {
	/** As the user knows it: the path that they gave, `-`, or an address. */
	path: string;
	/** Where its bytes are. */
	location: string;
	/** Its path below the folder that it was found in. Undefined for a file that was named. */
	pathInFolder?: string;
	/** The path of the one file in it that is wanted, where it is an archive or a workbook. */
	member?: string;
	size: number;
	/** Milliseconds since 1970. */
	modifiedAt: number;
	/** Changes whenever the file does, so that an untouched file need not be read again. */
	fingerprint?: string;
	/** Why it cannot be read. */
	problem?: Wording;
	/** The files of an unpacked feed, which it stands for. */
	parts?: FoundFile[];
}

// Timestamps are coarse: a file that changed this recently could change again and look the same.
const settleMilliseconds = 2000;

export function describeFileError(error: unknown): Wording {
	const code = codeOf(error);
	if (code === 'ENOENT' || code === 'ENOTDIR') return msg('there is no such file or folder. Check the path.');
	if (code === 'EACCES' || code === 'EPERM') return msg('you may not read it. Check its permissions.');
	return msg('it cannot be read ({detail}). Check the disk, then try again.', {detail: messageOf(error)});
}

function describe(path: string, stats: BigIntStats, pathInFolder?: string): FoundFile {
	const isSettled = Date.now() - Number(stats.ctimeMs) > settleMilliseconds;
	return {
		path,
		location: path,
		pathInFolder,
		size: Number(stats.size),
		modifiedAt: Number(stats.mtimeMs),
		fingerprint: isSettled ? [stats.dev, stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join(':') : undefined,
	};
}

/** True for /dev/stdin and a shell's `<(…)`, which can be read only once. */
export function isPipe(path: string): boolean {
	try {
		const stats = statSync(path);
		return stats.isFIFO() || stats.isSocket();
	} catch {
		return false;
	}
}

/** What a folder may hold that is ours, and no input. */
export interface OwnPaths {
	database: string;
	archive?: string;
}

/** The file at `root`, or all files below it in name order. Hidden files and Excel's lock files are left out. */
export function findFiles(root: string, {database, archive}: OwnPaths): FoundFile[] {
	// Merely opening and closing the database's files would drop this process's locks on them.
	const databaseFiles = ['', '-wal', '-shm', '-journal', '.lock'].map(suffix => database + suffix);
	const own = new Set([...databaseFiles, ...(archive ? [archive] : [])].map(path => resolve(path)));
	const visited = new Set<string>();
	const walk = (path: string): FoundFile[] => {
		const pathInFolder = path === root ? undefined : relative(root, path);
		if (pathInFolder ? own.has(resolve(path)) : databaseFiles.includes(resolve(path))) return [];
		try {
			const stats = statSync(path, {bigint: true});
			if (!stats.isDirectory()) return stats.isFile() ? [describe(path, stats, pathInFolder)] : [];
			// Links can lead in a circle.
			const real = realpathSync(path);
			if (visited.has(real)) return [];
			visited.add(real);
			const names = readdirSync(path).filter(name => !/^(\.|~\$|__MACOSX$)/.test(name));
			return names.sort(compareNames).flatMap(name => walk(join(path, name)));
		} catch (error) {
			if (path === root && codeOf(error) === 'ENOTDIR')
				return findFiles(dirname(root), {database}).map(found => ({...found, member: root}));
			return [{path, location: path, pathInFolder, size: 0, modifiedAt: 0, problem: describeFileError(error)}];
		}
	};
	return walk(root);
}

import {constants, copyFileSync, existsSync, mkdirSync, renameSync, statSync, unlinkSync} from 'node:fs';
import {basename, dirname, extname, join} from 'node:path';
import {codeOf, Failure, messageOf} from '../model/errors.ts';
import {diskBytes, hashOf} from './bytes.ts';
import type {FoundFile} from './find-files.ts';

export function hashOfFile(location: string): Promise<string> {
	return hashOf(diskBytes(location, statSync(location).size));
}

/** may.csv, then may-2.csv, may-3.csv… */
export function numberedName(name: string, copy: number): string {
	const extension = /\.[^./]+\.gz$/.exec(name)?.[0] ?? extname(name);
	return copy === 1 ? name : `${name.slice(0, name.length - extension.length)}-${copy}${extension}`;
}

function move(from: string, to: string): void {
	try {
		renameSync(from, to);
	} catch (error) {
		if (codeOf(error) !== 'EXDEV') throw error;
		copyFileSync(from, to, constants.COPYFILE_EXCL);
		unlinkSync(from);
	}
}

/** Moves a stored file into `folder` and returns its new path. A different file of the same name is kept. */
export async function archiveToFolder(found: FoundFile, folder: string): Promise<string> {
	const {path, location, size, modifiedAt, pathInFolder} = found;
	try {
		const now = statSync(location);
		if (now.size !== size || (location === path && Math.abs(now.mtimeMs - modifiedAt) > 1)) {
			throw new Error('it has changed since it was read');
		}
		for (let copy = 1; ; copy++) {
			const target = join(folder, numberedName(pathInFolder ?? basename(path), copy));
			if (!existsSync(target)) {
				mkdirSync(dirname(target), {recursive: true});
				move(location, target);
				return target;
			}
			const there = statSync(target);
			if (there.ino === now.ino && there.dev === now.dev) return target;
			if (there.isFile() && (await hashOfFile(target)) === (await hashOfFile(location))) {
				unlinkSync(location);
				return target;
			}
		}
	} catch (error) {
		throw new Failure(
			`${path}: it is stored, but could not be moved to ${folder} (${messageOf(error)}).`,
			'Mend that and run the command again.',
		);
	}
}

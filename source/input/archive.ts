import {
	closeSync,
	constants,
	copyFileSync,
	fsyncSync,
	linkSync,
	lstatSync,
	mkdirSync,
	openSync,
	statSync,
	unlinkSync,
	utimesSync,
} from 'node:fs';
import {basename, dirname, extname, join} from 'node:path';
import {codeOf} from '../model/errors.ts';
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

/** A file that was written to after it was read holds rows that are not stored, and so must stay. */
export function checkUnchanged({path, location, size, modifiedAt}: FoundFile): void {
	const now = statSync(location);
	if (now.size !== size || (location === path && Math.abs(now.mtimeMs - modifiedAt) > 1))
		throw new Error('it has changed since it was read');
}

/** Throws EEXIST where a rename would overwrite. */
function duplicate({path, location, modifiedAt}: FoundFile, target: string): void {
	// A symbolic link would point nowhere from its new folder, and a download needs its time put back.
	if (location === path && !lstatSync(location).isSymbolicLink()) {
		try {
			linkSync(location, target);
			return;
		} catch {
			// Another disk, or one without hard links.
		}
	}
	copyFileSync(location, target, constants.COPYFILE_EXCL);
	utimesSync(target, new Date(), modifiedAt / 1000);
	const copy = openSync(target, process.platform === 'win32' ? 'r+' : 'r');
	try {
		fsyncSync(copy);
	} finally {
		closeSync(copy);
	}
}

/** Moves a stored file into `folder` and returns its new path. A different file of the same name is kept. */
export async function archiveToFolder(found: FoundFile, folder: string): Promise<string> {
	const {path, location, pathInFolder = basename(path)} = found;
	// An object's key is not ours to trust.
	if (pathInFolder.split(/[\\/]/).includes('..')) throw new Error('its name leads out of the folder');
	checkUnchanged(found);
	for (let copy = 1; ; copy++) {
		const target = join(folder, numberedName(pathInFolder, copy));
		mkdirSync(dirname(target), {recursive: true});
		try {
			duplicate(found, target);
		} catch (error) {
			if (codeOf(error) !== 'EEXIST') throw error;
			const [here, there] = [location, target].map(each => statSync(each, {bigint: true, throwIfNoEntry: false}));
			if (there?.ino === here?.ino && there?.dev === here?.dev) return target;
			if (!there?.isFile() || (await hashOfFile(target)) !== (await hashOfFile(location))) continue;
		}
		unlinkSync(location);
		return target;
	}
}

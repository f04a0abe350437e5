import {fstatSync, statSync} from 'node:fs';
import {setTimeout as sleep} from 'node:timers/promises';
import {describeFileError, type FoundFile, findFiles, type OwnPaths} from '../../input/find-files.ts';
import type {Spool} from '../../input/spool.ts';
import {Failure} from '../../model/errors.ts';
import {mapInParallel} from '../../remote/map-in-parallel.ts';
import type {Patience} from '../../remote/patience.ts';
import {download, findObjects} from '../../remote/s3/objects.ts';
import {isS3Object, isS3Path} from '../importing/s3-path.ts';

/** A place where files arrive. */
export interface Inbox {
	list(): Promise<FoundFile[]>;
	/** Those of the files that have finished arriving, with their bytes on this machine. */
	take(files: FoundFile[], spool: Spool): Promise<FoundFile[]>;
}

/** What browsers and transfer programs call a file until it is complete. */
const unfinishedName = /(\.(part|partial|filepart|crdownload|download|opdownload|tmp|temp)|\._COPYING_)([\\/]|$)/i;

/** Changes whenever a file's bytes do. */
export function versionOf(found: FoundFile): string {
	return [found.size, found.modifiedAt, isS3Object(found) ? found.object.etag : found.problem].join(' ');
}

export function checkIsFolder(path: string): void {
	let problem = 'it is not a folder. To store one file, use `subway-tui import`.';
	try {
		if (statSync(path).isDirectory()) return;
	} catch (error) {
		problem = describeFileError(error);
	}
	throw new Failure(`${path}: ${problem}`);
}

/** Each look at our own log would add a line to it, and so call for another. `tee` hides which file that is. */
function isLog({location, problem}: FoundFile): boolean {
	if (location.endsWith('.log')) return true;
	const file = problem ? undefined : statSync(location, {bigint: true, throwIfNoEntry: false});
	const outputs = [1, 2].map(descriptor => fstatSync(descriptor, {bigint: true}));
	return outputs.some(({dev, ino}) => file?.dev === dev && file.ino === ino);
}

/** It looks, and does not listen for events, because network drives and containers' mounts send none. */
export function folderInbox(folder: string, own: OwnPaths, settle: number, signal: AbortSignal): Inbox {
	const list = async (): Promise<FoundFile[]> => {
		checkIsFolder(folder);
		const files = findFiles(folder, own);
		const isUnfinished = ({pathInFolder = ''}: FoundFile): boolean => unfinishedName.test(pathInFolder);
		// Firefox keeps an empty file under the final name while it downloads.
		return files.filter(found => !isUnfinished(found) && !isLog(found) && (found.size > 0 || found.problem));
	};
	return {
		list,
		async take(files) {
			const before = new Map(files.map(found => [found.path, versionOf(found)]));
			await sleep(settle, undefined, {signal});
			return (await list()).filter(found => before.get(found.path) === versionOf(found));
		},
	};
}

/** An object is not listed until it is complete. */
export function s3Inbox(address: string, archive: string | undefined, patience: Patience): Inbox {
	const search = {archive: archive && isS3Path(archive) ? archive : undefined, mayBePartial: false};
	return {
		list: () => findObjects(address, search, patience),
		take: (files, spool) => mapInParallel(files.filter(isS3Object), found => download(found, spool, patience.signal)),
	};
}

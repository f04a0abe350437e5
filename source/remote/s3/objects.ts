import {posix} from 'node:path';
import {describeFileError, type FoundFile} from '../../input/find-files.ts';
import type {Spool} from '../../input/spool.ts';
import {Failure} from '../../model/errors.ts';
import {compareNames} from '../../model/names.ts';
import {type Patience, Transient} from '../patience.ts';
import {asFolder, formatS3Address, parseS3Address, type S3Address} from './address.ts';
import {Bucket} from './bucket.ts';
import type {S3Object} from './replies.ts';

/** An object to be imported. It has no bytes at its `location` until it is downloaded. */
export interface FoundObject extends FoundFile {
	bucket: Bucket;
	object: S3Object;
}

const hiddenPath = /(^|\/)(\.|~\$|__MACOSX\/)/;

function describe(bucket: Bucket, object: S3Object, pathInFolder?: string): FoundObject {
	const {key, size, etag, modifiedAt} = object;
	const path = formatS3Address({bucket: bucket.name, key});
	const fingerprint = etag ? [path, size, etag].join(':') : undefined;
	const problem = 'it was not downloaded. Run the command again.';
	return {path, location: '', pathInFolder, size, modifiedAt, fingerprint, problem, bucket, object};
}

async function find(bucket: Bucket, key: string, archive?: S3Address): Promise<FoundObject[]> {
	const folder = asFolder(key);
	const named = key === folder ? undefined : await bucket.find(key);
	// Some servers show a folder as an empty object.
	if (named && named.size > 0) return [describe(bucket, named)];
	const archived = archive?.bucket === bucket.name ? asFolder(archive.key) : '';
	const holdsArchive = archived !== folder && archived.startsWith(folder);
	const objects = await bucket.list(folder);
	return objects
		.filter(object => !(holdsArchive && object.key.startsWith(archived)))
		.map(object => describe(bucket, object, object.key.slice(folder.length)));
}

/** The objects whose names begin like the key's last part. */
async function findByStart(bucket: Bucket, key: string): Promise<FoundObject[]> {
	const start = key.length - posix.basename(key).length;
	return (await bucket.list(key)).map(object => describe(bucket, object, object.key.slice(start)));
}

export interface ObjectSearch {
	/** Where objects will be moved to. It is left out of the search. */
	archive?: string;
	/** Lets "raw/2019" mean "raw/2019*" where no object or folder has that name. */
	mayBePartial: boolean;
}

/** The object at an address, or all below it in name order. Hidden ones are left out, as in a folder. */
export async function findObjects(address: string, search: ObjectSearch, patience: Patience): Promise<FoundObject[]> {
	const {bucket: name, key} = parseS3Address(address);
	const bucket = new Bucket(name, patience);
	try {
		let found = await find(bucket, key, search.archive ? parseS3Address(search.archive) : undefined);
		if (found.length === 0 && search.mayBePartial && key !== asFolder(key)) found = await findByStart(bucket, key);
		return found
			.filter(({object, pathInFolder}) => !object.key.endsWith('/') && !hiddenPath.test(pathInFolder ?? ''))
			.sort((a, b) => compareNames(a.path, b.path));
	} catch (error) {
		throw error instanceof Failure ? new Failure(`${address}: ${error.message}`, error.nextStep) : error;
	}
}

/** One that cannot be downloaded gets a `problem`, so that it is refused by itself and the others go on. */
export async function download(found: FoundObject, spool: Spool, signal: AbortSignal): Promise<FoundObject> {
	const {bucket, object, path} = found;
	try {
		return await bucket.read(object, async ({bytes, headers}) => {
			const {location, size} = await spool.add(path, bytes);
			if (size !== object.size) throw new Transient(`S3 sent ${size} bytes of an object that has ${object.size}.`);
			// An archived departure board keeps the time at which it was seen.
			const modifiedAt = Number(headers['x-amz-meta-mtime']) * 1000 || object.modifiedAt;
			return {...found, location, modifiedAt, problem: undefined};
		});
	} catch (error) {
		signal.throwIfAborted();
		const problem = error instanceof Failure ? `${error.message} ${error.nextStep}` : describeFileError(error);
		return {...found, fingerprint: undefined, problem};
	}
}

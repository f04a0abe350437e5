import {unlinkSync} from 'node:fs';
import {basename, posix, sep} from 'node:path';
import {checkUnchanged, hashOfFile, numberedName} from '../../input/archive.ts';
import {hashOf} from '../../input/bytes.ts';
import {describeFileError, type FoundFile} from '../../input/find-files.ts';
import type {Spool} from '../../input/spool.ts';
import {msg, sentences} from '../../language/messages.ts';
import {Failure, UsageError} from '../../model/errors.ts';
import {compareNames} from '../../model/names.ts';
import {type Patience, Transient} from '../retries.ts';
import {Bucket, type S3Object} from './bucket.ts';

export interface S3Address {
	bucket: string;
	/** An object's key, a prefix, or nothing. It is taken as written, with no percent-decoding. */
	key: string;
}

export function parseS3Address(text: string): S3Address {
	const [, bucket, key = ''] = /^s3a?:\/\/([^/]*)(?:\/(.*))?$/is.exec(text) ?? [];
	// The text is not repeated: people put passwords before the bucket's name.
	if (!/^\w[\w.-]*$/.test(bucket ?? '')) {
		throw new UsageError(
			msg('That s3:// address does not start with the name of a bucket.'),
			msg('Write s3://bucket/prefix. The server goes in S3_ENDPOINT_URL, and keys in S3_ACCESS_KEY and S3_SECRET_KEY.'),
		);
	}
	// A web address would resolve these, and so name another object.
	if (/(^|\/)\.\.?(\/|$)/.test(key))
		throw new UsageError(
			msg('{address} has "." or ".." as a folder.', {address: text}),
			msg('Write the prefix out in full.'),
		);
	return {bucket, key};
}

function formatS3Address({bucket, key}: S3Address): string {
	return `s3://${bucket}/${key}`;
}

/** A prefix that matches only what is inside the folder of that name. */
function asFolder(key: string): string {
	return key === '' || key.endsWith('/') ? key : `${key}/`;
}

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
	const problem = msg('it was not downloaded. Run the command again.');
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
		throw error instanceof Failure
			? new Failure(msg('{subject}: {problem}', {subject: address, problem: error.text}), error.nextText)
			: error;
	}
}

/** One that cannot be downloaded gets a `problem`, so that it is refused by itself and the others go on. */
export async function download(found: FoundObject, spool: Spool, signal: AbortSignal): Promise<FoundObject> {
	const {bucket, object, path} = found;
	try {
		return await bucket.read(object, async ({bytes, headers}) => {
			const {location, size} = await spool.add(path, bytes);
			if (size !== object.size)
				throw new Transient(msg('S3 sent {sent} bytes of an object that has {size}.', {sent: size, size: object.size}));
			// An archived departure board keeps the time at which it was seen.
			const modifiedAt = Number(headers['x-amz-meta-mtime']) * 1000 || object.modifiedAt;
			return {...found, location, modifiedAt, problem: undefined};
		});
	} catch (error) {
		signal.throwIfAborted();
		const problem = error instanceof Failure ? sentences(error.text, error.nextText) : describeFileError(error);
		return {...found, fingerprint: undefined, problem};
	}
}

/** A place in S3 that stored files are moved to. */
export class S3Archive {
	readonly #bucket: Bucket;
	readonly #folder: string;

	constructor(address: string, patience: Patience) {
		const {bucket, key} = parseS3Address(address);
		this.#bucket = new Bucket(bucket, patience);
		this.#folder = asFolder(key);
	}

	/**
	 * Uploads the very bytes that were imported, removes them from the disk, and returns their new address.
	 * A different object of the same name is kept.
	 */
	async move(found: FoundFile): Promise<string> {
		const name = (found.pathInFolder ?? basename(found.path)).replaceAll(sep, '/');
		checkUnchanged(found);
		const hash = await hashOfFile(found.location);
		for (let copy = 1; ; copy++) {
			const key = this.#folder + numberedName(name, copy);
			if (!(await this.#place(key, found, hash))) continue;
			checkUnchanged(found);
			unlinkSync(found.location);
			return formatS3Address({bucket: this.#bucket.name, key});
		}
	}

	/** Whether `key` now holds the file. */
	async #place(key: string, found: FoundFile, hash: string): Promise<boolean> {
		let there = await this.#bucket.find(key);
		if (!there && (await this.#bucket.create(key, found, hash))) return true;
		// Someone was quicker, or this is our own upload, whose answer was lost.
		there ??= await this.#bucket.find(key);
		if (!there)
			throw new Failure(msg('S3 has an object at {key} that may not be read.', {key}), msg("Check the key's rights."));
		return there.size === found.size && (await this.#hashOf(there)) === hash;
	}

	/** An ETag is no hash of the content once an object is encrypted or was sent in parts. */
	#hashOf(object: S3Object): Promise<string> {
		return this.#bucket.read(object, ({bytes}) => hashOf({size: object.size, open: () => bytes}));
	}
}

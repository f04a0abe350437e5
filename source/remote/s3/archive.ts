import {unlinkSync} from 'node:fs';
import {basename, sep} from 'node:path';
import {checkUnchanged, hashOfFile, numberedName} from '../../input/archive.ts';
import {hashOf} from '../../input/bytes.ts';
import type {FoundFile} from '../../input/find-files.ts';
import {Failure} from '../../model/errors.ts';
import type {Patience} from '../patience.ts';
import {asFolder, formatS3Address, parseS3Address} from './address.ts';
import {Bucket} from './bucket.ts';
import type {S3Object} from './replies.ts';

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
		if (!there) throw new Failure(`S3 has an object at ${key} that may not be read.`, "Check the key's rights.");
		return there.size === found.size && (await this.#hashOf(there)) === hash;
	}

	/** An ETag is no hash of the content once an object is encrypted or was sent in parts. */
	#hashOf(object: S3Object): Promise<string> {
		return this.#bucket.read(object, ({bytes}) => hashOf({size: object.size, open: () => bytes}));
	}
}

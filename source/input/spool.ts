import {createWriteStream, mkdtempSync, rmSync, statSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {pipeline} from 'node:stream/promises';
import type {FoundFile} from './find-files.ts';

/** Temporary files for bytes that can be read only once, such as standard input or a download. */
export class Spool {
	#folder?: string;
	#count = 0;

	/** `path` is what messages and the history will call the file. */
	async add(
		path: string,
		bytes: Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>,
		signal?: AbortSignal,
	): Promise<FoundFile> {
		this.#folder ??= mkdtempSync(join(tmpdir(), 'subway-tui-'));
		const location = join(this.#folder, String(this.#count++));
		await pipeline(bytes, createWriteStream(location), {signal});
		return {path, location, size: statSync(location).size, modifiedAt: Date.now()};
	}

	clear(): void {
		if (this.#folder) rmSync(this.#folder, {recursive: true, force: true});
		this.#folder = undefined;
	}
}

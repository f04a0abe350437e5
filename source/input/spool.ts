import {createWriteStream, mkdtempSync, rmSync, statSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {pipeline} from 'node:stream/promises';
import {msg} from '../language/messages.ts';
import {codeOf, Failure} from '../model/errors.ts';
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
		let location: string | undefined;
		try {
			location = join(this.#open(), String(this.#count++));
			await pipeline(bytes, createWriteStream(location), {signal});
			return {path, location, size: statSync(location).size, modifiedAt: Date.now()};
		} catch (error) {
			if (location) rmSync(location, {force: true});
			if (location && !/^(ENOSPC|EDQUOT|EFBIG)$/.test(codeOf(error) ?? '')) throw error;
			throw new Failure(
				msg('{path}: a temporary copy cannot be written in {folder} ({detail}).', {
					path,
					folder: tmpdir(),
					detail: codeOf(error) ?? '',
				}),
				msg('Free some space there, or set TMPDIR to another folder.'),
			);
		}
	}

	readonly clear = (): void => {
		if (this.#folder) rmSync(this.#folder, {recursive: true, force: true});
		this.#folder = undefined;
		process.off('exit', this.clear);
	};

	#open(): string {
		if (this.#folder) return this.#folder;
		this.#folder = mkdtempSync(join(tmpdir(), 'subway-tui-'));
		// A second Ctrl-C exits without unwinding.
		process.on('exit', this.clear);
		return this.#folder;
	}
}

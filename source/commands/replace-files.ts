import {existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync} from 'node:fs';
import {basename, dirname, join} from 'node:path';

/** Writes them all aside first, so that a failure leaves the last good ones in place. */
export function replaceAll(files: Map<string, string>): void {
	const moves = [...files].map(([path, content]) => {
		const to = existsSync(path) ? realpathSync(path) : path;
		return {from: join(dirname(to), `.${basename(to)}.${process.pid}.tmp`), to, content};
	});
	try {
		for (const {from, to, content} of moves)
			writeFileSync(from, content, {mode: existsSync(to) ? statSync(to).mode : undefined});
		for (const {from, to} of moves) renameSync(from, to);
	} finally {
		for (const {from} of moves) rmSync(from, {force: true});
	}
}

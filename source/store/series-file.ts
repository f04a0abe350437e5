import {statSync} from 'node:fs';
import type {SeriesFile} from '../input/series.ts';
import {codeOf, Failure, messageOf, Refusal} from '../model/errors.ts';

export type {DailySeries} from '../input/series.ts';

let last: {version?: string; outcome: SeriesFile | Error} | undefined;

function explained(error: unknown, path: string): Error {
	if (error instanceof Refusal) return new Failure(`${path}: ${error.message}`, error.nextStep);
	if (!codeOf(error)) return error as Error;
	const cause = codeOf(error) === 'ENOENT' ? 'there is no such file' : `it cannot be read (${messageOf(error)})`;
	return new Failure(`${path}: ${cause}.`, 'Check the path given to --correlate.');
}

/** A view cannot wait for a file, so a command has it read beforehand. It is read where it lies, and never stored. */
export async function loadSeriesFile(path: string): Promise<void> {
	let version: string | undefined;
	try {
		const stats = statSync(path);
		if (!stats.isFile()) throw new Refusal('it is not a file.', 'Name a file with a date column and numbers.');
		version = `${path} ${stats.ino} ${stats.size} ${stats.mtimeMs}`;
		if (last?.version === version) return;
		const {readSeries} = await import('../input/series.ts');
		last = {version, outcome: await readSeries({path, location: path, size: stats.size, modifiedAt: stats.mtimeMs})};
	} catch (error) {
		last = {version, outcome: explained(error, path)};
	}
}

/** What `loadSeriesFile` found. It looks at the file again, so that the explorer follows an edit. */
export function readSeriesFile(path: string): SeriesFile {
	const outcome = last?.outcome ?? new Error(`${path} was not loaded`);
	void loadSeriesFile(path);
	if (outcome instanceof Error) throw outcome;
	return outcome;
}

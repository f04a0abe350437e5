import {readFileSync, statSync} from 'node:fs';
import {readSeries, type SeriesFile} from '../input/series/read-series.ts';
import {codeOf, Failure, messageOf, Refusal} from '../model/errors.ts';

export type {DailySeries} from '../input/series/read-series.ts';

/** Centuries of daily rows are far smaller. */
const mostMegabytes = 16;

/** The explorer asks for the same file at every key. */
let last: {version: string; file: SeriesFile} | undefined;

function load(path: string): SeriesFile {
	const stats = statSync(path);
	if (!stats.isFile()) throw new Refusal('it is not a file.', 'Name a CSV file with a date column and numbers.');
	if (stats.size > mostMegabytes * 1024 * 1024) {
		throw new Refusal(`it is over ${mostMegabytes} MB, too large for one row a day.`, 'Keep one row for each date.');
	}
	const version = `${path} ${stats.ino} ${stats.size} ${stats.mtimeMs}`;
	if (last?.version !== version) last = {version, file: readSeries(readFileSync(path))};
	return last.file;
}

/** The daily series in a file. It is read where it lies, and never stored. */
export function readSeriesFile(path: string): SeriesFile {
	try {
		return load(path);
	} catch (error) {
		if (error instanceof Refusal) throw new Failure(`${path}: ${error.message}`, error.nextStep);
		if (!codeOf(error)) throw error;
		const cause = codeOf(error) === 'ENOENT' ? 'there is no such file' : `it cannot be read (${messageOf(error)})`;
		throw new Failure(`${path}: ${cause}.`, 'Check the path given to --correlate.');
	}
}

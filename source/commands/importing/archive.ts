import {archiveToFolder} from '../../input/archive.ts';
import type {FoundFile} from '../../input/find-files.ts';
import {t} from '../../language/messages.ts';
import {Failure, messageOf} from '../../model/errors.ts';
import type {ImportReport} from '../../store/importer.ts';
import {isS3Object, isS3Path} from './s3-path.ts';

/** The files on disk whose rows are all committed, and which may therefore be archived. The sample stays put. */
export function storedFiles({results, isInterrupted}: Omit<ImportReport, 'notes'>): FoundFile[] {
	const stored = new Set<FoundFile>();
	const held = new Set<FoundFile>();
	for (const {found, result, isSample} of results) {
		// A stop may have come between two files of one archive.
		if (isSample || found.member || result.status === 'refused' || (isInterrupted && result.path !== found.path))
			held.add(found);
		else if (result.status !== 'skipped') stored.add(found);
	}
	return [...stored].filter(found => !held.has(found)).flatMap(found => found.parts ?? found);
}

export interface Unmoved {
	found: FoundFile;
	failure: Failure;
}

/** After this many failures in a row, the fault is the archive's and not a file's. */
const mostFailures = 3;

/** Some servers take a//b for a/b. */
const withSingleSlashes = (address: string): string => address.replace(/\/+/g, '/');

/** Where --archive moves stored files and objects: a folder, or a place in S3. */
export class Archive {
	private constructor(
		readonly target: string,
		readonly signal: AbortSignal,
		/** Moves the bytes at a file's location, and returns their new path. */
		readonly moveBytes: (found: FoundFile) => Promise<string>,
	) {}

	/** Call it before importing, so that a mistake in the settings shows at once. */
	static async open(target: string, signal: AbortSignal, onRetry: (message: string) => void): Promise<Archive> {
		if (!isS3Path(target)) return new Archive(target, signal, found => archiveToFolder(found, target));
		const {patienceFromEnvironment} = await import('../../remote/retries.ts');
		const {S3Archive} = await import('../../remote/s3/objects.ts');
		const archive = new S3Archive(target, patienceFromEnvironment(signal, onRetry));
		return new Archive(target, signal, found => archive.move(found));
	}

	/** Returns those that had to stay. What came through a pipe has no place to be moved from. */
	async moveAll(files: FoundFile[], onMoved?: (from: string, to: string) => void): Promise<Unmoved[]> {
		const unmoved: Unmoved[] = [];
		let failuresInRow = 0;
		for (const found of files.filter(file => file.location === file.path || isS3Object(file))) {
			try {
				if (failuresInRow === mostFailures) throw new Failure(t('the files before it could not be moved either'));
				const path = await this.#move(found);
				onMoved?.(found.path, path);
				failuresInRow = 0;
			} catch (error) {
				if (this.signal.aborted) throw error;
				failuresInRow = Math.min(mostFailures, failuresInRow + 1);
				const failure = new Failure(
					t('{path}: it is stored, but could not be moved to {target} ({problem}).', {
						path: found.path,
						target: this.target,
						problem: messageOf(error).replace(/\.$/, ''),
					}),
					(error instanceof Failure && error.nextStep) || t('Mend that and run the command again.'),
				);
				unmoved.push({found, failure});
			}
		}
		return unmoved;
	}

	async #move(found: FoundFile): Promise<string> {
		const path = await this.moveBytes(found);
		// An object that is archived to where it already is, is its own only copy.
		if (isS3Object(found) && withSingleSlashes(path) !== withSingleSlashes(found.path))
			await found.bucket.delete(found.object);
		return path;
	}
}

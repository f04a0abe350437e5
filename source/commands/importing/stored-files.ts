import type {FoundFile} from '../../input/find-files.ts';
import type {ImportReport} from '../../store/importer.ts';

/** The files on disk whose rows are all committed, and which may therefore be archived. The sample stays put. */
export function storedFiles({results, isInterrupted}: ImportReport): FoundFile[] {
	const stored = new Set<FoundFile>();
	const held = new Set<FoundFile>();
	for (const {found, result, isSample} of results) {
		// A stop may have come between two files of one archive.
		if (isSample || result.status === 'refused' || (isInterrupted && result.path !== found.path)) held.add(found);
		else if (result.status !== 'skipped') stored.add(found);
	}
	return [...stored].filter(found => !held.has(found));
}

import type {FoundFile} from '../../input/find-files.ts';
import type {Spool} from '../../input/spool.ts';
import {t} from '../../language/messages.ts';
import {mapInParallel} from '../../remote/map-in-parallel.ts';
import {patienceFromEnvironment} from '../../remote/retries.ts';
import {download, findObjects} from '../../remote/s3/objects.ts';
import {alreadyImported} from '../../store/last-stored.ts';
import type {Invocation} from '../command.ts';
import {ProgressBar} from './progress-bar.ts';
import {readFlags} from './read-flags.ts';
import {isS3Path} from './s3-path.ts';

/** Downloads what an s3:// address names, before the run begins, so that no other run waits on the network. */
export async function gatherObjects(
	address: string,
	{database, has, value}: Invocation,
	spool: Spool,
	signal: AbortSignal,
): Promise<FoundFile[]> {
	const bar = new ProgressBar();
	const patience = patienceFromEnvironment(signal, bar.note);
	const archive = value('archive');
	// Once --archive has emptied raw/, "raw" must not come to mean raw-2019/.
	const search = {archive: archive && isS3Path(archive) ? archive : undefined, mayBePartial: !archive};
	const objects = await findObjects(address, search, patience);
	const known = alreadyImported(
		database,
		['archive', 'strict', 'replace', 'date-order', ...Object.keys(readFlags)].some(has) ? [] : objects,
	);
	let done = 0;
	return mapInParallel(objects, async found => {
		const file = known.has(found) ? found : await download(found, spool, signal);
		bar.count(++done, objects.length, t('objects##in S3'));
		return file;
	}).finally(() => bar.clear());
}

import type {FoundFile} from '../../input/find-files.ts';
import type {FoundObject} from '../../remote/s3/objects.ts';

// These stand apart from remote/, which an import of local files never loads.

/** Spark and Hadoop write s3a://. */
export function isS3Path(path: string): boolean {
	return /^s3a?:\/\//i.test(path);
}

export function isS3Object(found: FoundFile): found is FoundObject {
	return 'object' in found;
}

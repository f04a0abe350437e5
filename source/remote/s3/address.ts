import {UsageError} from '../../model/errors.ts';

export interface S3Address {
	bucket: string;
	/** An object's key, a prefix, or nothing. It is taken as written, with no percent-decoding. */
	key: string;
}

export function parseS3Address(text: string): S3Address {
	const [, bucket, key = ''] = /^s3a?:\/\/([^/]*)(?:\/(.*))?$/is.exec(text) ?? [];
	// The text is not repeated: people put passwords before the bucket's name.
	if (!/^\w[\w.-]*$/.test(bucket ?? '')) {
		throw new UsageError(
			'That s3:// address does not start with the name of a bucket.',
			'Write s3://bucket/prefix. The server goes in S3_ENDPOINT_URL, and keys in S3_ACCESS_KEY and S3_SECRET_KEY.',
		);
	}
	// A web address would resolve these, and so name another object.
	if (/(^|\/)\.\.?(\/|$)/.test(key))
		throw new UsageError(`${text} has "." or ".." as a folder.`, 'Write the prefix out in full.');
	return {bucket, key};
}

export function formatS3Address({bucket, key}: S3Address): string {
	return `s3://${bucket}/${key}`;
}

/** A prefix that matches only what is inside the folder of that name. */
export function asFolder(key: string): string {
	return key === '' || key.endsWith('/') ? key : `${key}/`;
}

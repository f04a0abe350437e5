import {XMLParser} from 'fast-xml-parser';
import {Failure} from '../../model/errors.ts';
import type {Client, TextReply} from '../client.ts';
import {valueAt} from '../json.ts';
import {Transient} from '../patience.ts';

export interface S3Object {
	key: string;
	size: number;
	/** With its quotes, as HTTP has it. */
	etag: string;
	modifiedAt: number;
}

// A key such as "007" or " a " must stay as it is.
const parser = new XMLParser({
	parseTagValue: false,
	trimValues: false,
	htmlEntities: true,
	isArray: name => name === 'Contents',
});

function parseXml(text: string): unknown {
	try {
		return parser.parse(text);
	} catch {
		return undefined;
	}
}

const textAt = (value: unknown, ...keys: string[]): string => String(valueAt(value, ...keys) ?? '');

/** One page of a listing. `next` continues it. Undefined if the text is not a whole page. */
export function parseListing(text: string): {objects: S3Object[]; next?: string} | undefined {
	if (!/<\/ListBucketResult>\s*$/.test(text)) return undefined;
	const result = valueAt(parseXml(text), 'ListBucketResult');
	const isTruncated = textAt(result, 'IsTruncated') === 'true';
	const next = textAt(result, 'NextContinuationToken');
	if (result === undefined || (isTruncated && !next)) return undefined;
	const objects = ((valueAt(result, 'Contents') ?? []) as unknown[]).map(entry => ({
		key: textAt(entry, 'Key'),
		size: Number(textAt(entry, 'Size')),
		etag: textAt(entry, 'ETag').replace(/^"?(.+?)"?$/, '"$1"'),
		modifiedAt: Date.parse(textAt(entry, 'LastModified')) || Date.now(),
	}));
	return {objects, next: isTruncated ? next : undefined};
}

const keyNames = 'AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or S3_ACCESS_KEY and S3_SECRET_KEY';

const meanings: Record<string, [cause: string, nextStep: string] | undefined> = {
	NoSuchBucket: ['has no such bucket', 'Check its name, and S3_ENDPOINT_URL if it is not at Amazon.'],
	NoSuchKey: ['no longer has the object', 'Run the command again.'],
	PreconditionFailed: ['has a newer version of the object', 'Run the command again.'],
	InvalidAccessKeyId: ['does not know the access key', `Check ${keyNames}.`],
	SignatureDoesNotMatch: ['does not accept the secret key', `Check ${keyNames}.`],
	ExpiredToken: ['says that the session has expired', 'Renew the keys and AWS_SESSION_TOKEN.'],
	InvalidToken: ['does not accept the session token', 'Renew or unset AWS_SESSION_TOKEN.'],
	RequestTimeTooSkewed: ["says that this machine's clock is wrong", 'Set the clock.'],
	AuthorizationHeaderMalformed: ['expects another region', "Set AWS_REGION to the bucket's."],
	PermanentRedirect: ['has the bucket in another region', "Set AWS_REGION to the bucket's."],
	InvalidObjectState: ['has the object in cold storage', 'Restore it first.'],
	EntityTooLarge: ['does not take a file this large in one piece', 'Compress it, or archive it to a folder.'],
};

/** What an error reply means. `action` completes "S3 denies permission to …". */
export function failureOfReply(client: Client, reply: TextReply, action: string, isSigned: boolean): Failure {
	const error = valueAt(parseXml(reply.text), 'Error');
	const code = textAt(error, 'Code');
	const meaning = Object.hasOwn(meanings, code) ? meanings[code] : undefined;
	if (meaning) return new Failure(`S3 ${meaning[0]} (${code}).`, meaning[1]);
	if (reply.status === 401 || reply.status === 403) {
		return new Failure(
			`S3 denies permission to ${action}${isSigned ? '' : ' without a key'}.`,
			isSigned ? "Check the key, and its rights in the bucket's policy." : `Set ${keyNames}.`,
		);
	}
	// The rest of an error can hold the signed request.
	const failure = client.unexpected(reply, code ? `${code}: ${textAt(error, 'Message')}` : reply.text);
	return /^(RequestTimeout|ConditionalRequestConflict)$/.test(code) ? new Transient(failure.message) : failure;
}

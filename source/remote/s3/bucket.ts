import {createReadStream} from 'node:fs';
import {AwsV4Signer} from 'aws4fetch';
import {XMLParser} from 'fast-xml-parser';
import type {FoundFile} from '../../input/find-files.ts';
import type {Message} from '../../language/messages.ts';
import {msg} from '../../language/messages.ts';
import {Failure} from '../../model/errors.ts';
import {Client, type Reply, type TextReply} from '../client.ts';
import {valueAt} from '../json.ts';
import {type Patience, Transient, withRetries} from '../retries.ts';
import {bucketUrl, isRegion, type S3Settings, s3Settings} from './settings.ts';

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
function parseListing(text: string): {objects: S3Object[]; next?: string} | undefined {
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

const checkKeys = msg('Check AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or S3_ACCESS_KEY and S3_SECRET_KEY.');

const meanings: Record<string, [problem: Message, nextStep: Message] | undefined> = {
	NoSuchBucket: [
		msg('S3 has no such bucket (NoSuchBucket).'),
		msg('Check its name, and S3_ENDPOINT_URL if it is not at Amazon.'),
	],
	NoSuchKey: [msg('S3 no longer has the object (NoSuchKey).'), msg('Run the command again.')],
	PreconditionFailed: [
		msg('S3 has a newer version of the object (PreconditionFailed).'),
		msg('Run the command again.'),
	],
	InvalidAccessKeyId: [msg('S3 does not know the access key (InvalidAccessKeyId).'), checkKeys],
	SignatureDoesNotMatch: [msg('S3 does not accept the secret key (SignatureDoesNotMatch).'), checkKeys],
	ExpiredToken: [
		msg('S3 says that the session has expired (ExpiredToken).'),
		msg('Renew the keys and AWS_SESSION_TOKEN.'),
	],
	InvalidToken: [msg('S3 does not accept the session token (InvalidToken).'), msg('Renew or unset AWS_SESSION_TOKEN.')],
	RequestTimeTooSkewed: [
		msg("S3 says that this machine's clock is wrong (RequestTimeTooSkewed)."),
		msg('Set the clock.'),
	],
	AuthorizationHeaderMalformed: [
		msg('S3 expects another region (AuthorizationHeaderMalformed).'),
		msg("Set AWS_REGION to the bucket's."),
	],
	PermanentRedirect: [
		msg('S3 has the bucket in another region (PermanentRedirect).'),
		msg("Set AWS_REGION to the bucket's."),
	],
	InvalidObjectState: [msg('S3 has the object in cold storage (InvalidObjectState).'), msg('Restore it first.')],
	EntityTooLarge: [
		msg('S3 does not take a file this large in one piece (EntityTooLarge).'),
		msg('Compress it, or archive it to a folder.'),
	],
};

type Action = 'list' | 'read' | 'write' | 'delete';

const denials: Record<Action, (isSigned: boolean) => Message> = {
	list: isSigned =>
		msg('S3 denies permission to list the bucket{isSigned, select, true {} other { without a key}}.', {isSigned}),
	read: isSigned =>
		msg('S3 denies permission to read the object{isSigned, select, true {} other { without a key}}.', {isSigned}),
	write: isSigned =>
		msg('S3 denies permission to write to the bucket{isSigned, select, true {} other { without a key}}.', {isSigned}),
	delete: isSigned =>
		msg('S3 denies permission to delete the object{isSigned, select, true {} other { without a key}}.', {isSigned}),
};

/** What an error reply means. */
function failureOfReply(client: Client, reply: TextReply, action: Action, isSigned: boolean): Failure {
	const error = valueAt(parseXml(reply.text), 'Error');
	const code = textAt(error, 'Code');
	const meaning = Object.hasOwn(meanings, code) ? meanings[code] : undefined;
	if (meaning) return new Failure(...meaning);
	if (reply.status === 401 || reply.status === 403) {
		return new Failure(
			denials[action](isSigned),
			isSigned
				? msg("Check the key, and its rights in the bucket's policy.")
				: msg('Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or S3_ACCESS_KEY and S3_SECRET_KEY.'),
		);
	}
	// The rest of an error can hold the signed request.
	const failure = client.unexpected(reply, code ? `${code}: ${textAt(error, 'Message')}` : reply.text);
	return /^(RequestTimeout|ConditionalRequestConflict)$/.test(code) ? new Transient(failure.text) : failure;
}

interface Call {
	method: 'GET' | 'HEAD' | 'PUT' | 'DELETE';
	key?: string;
	query?: Record<string, string>;
	headers?: Record<string, string>;
	/** Headers that guard against another writer. A server that lacks them is asked again without. */
	condition?: Record<string, string>;
	/** The file to send. */
	location?: string;
}

/** As the signature spells it. */
const encode = (text: string): string =>
	encodeURIComponent(text).replace(/[!'()*]/g, mark => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

const unchangedSince = ({etag}: S3Object): Call['condition'] => (etag ? {'if-match': etag} : undefined);

/**
 * The five S3 calls that importing and archiving need, each with retries. Its fields are private because each
 * found object refers to it, and is copied to the worker that reads.
 */
export class Bucket {
	readonly #settings: S3Settings = s3Settings();
	#client: Client;

	constructor(
		readonly name: string,
		patience: Patience,
	) {
		this.#client = this.#clientWith(patience);
	}

	async list(prefix: string): Promise<S3Object[]> {
		const objects = new Map<string, S3Object>();
		const tokens = new Set<string>();
		const query: Record<string, string> = {'list-type': '2', 'max-keys': '1000', prefix};
		for (;;) {
			const page = await this.#call({method: 'GET', query}, async reply => {
				const whole = await this.#client.read(reply);
				return (whole.status === 200 && parseListing(whole.text)) || this.#fail(whole, 'list');
			});
			for (const object of page.objects) if (object.key.startsWith(prefix)) objects.set(object.key, object);
			if (!page.next) return [...objects.values()];
			if (tokens.has(page.next))
				throw new Failure(msg('S3 lists the same page again and again.'), msg('Check the server.'));
			tokens.add(page.next);
			query['continuation-token'] = page.next;
		}
	}

	/** Undefined if it is not there. S3 answers "denied" for that too, to a key that may not list the bucket. */
	find(key: string): Promise<S3Object | undefined> {
		return this.#call({method: 'HEAD', key}, async reply => {
			const {status, headers} = await this.#finish(reply, 'read', [200, 400, 401, 403, 404]);
			if (status !== 200) return undefined;
			const modifiedAt = Date.parse(headers['last-modified'] ?? '') || Date.now();
			return {key, size: Number(headers['content-length']), etag: headers.etag ?? '', modifiedAt};
		});
	}

	/** Hands this version of the object to `take`, from the start again after each retry. */
	read<Result>(object: S3Object, take: (reply: Reply) => Promise<Result>): Promise<Result> {
		return this.#call({method: 'GET', key: object.key, condition: unchangedSince(object)}, async reply =>
			reply.status === 200 ? take(reply) : this.#fail(await this.#client.read(reply), 'read'),
		);
	}

	/** False if the key is taken. The server checks the bytes against `sha256`. */
	create(key: string, {location, size, modifiedAt}: FoundFile, sha256: string): Promise<boolean> {
		const headers = {
			'content-length': String(size),
			'x-amz-content-sha256': sha256,
			'x-amz-meta-mtime': String(modifiedAt / 1000),
		};
		return this.#call(
			{method: 'PUT', key, headers, condition: {'if-none-match': '*'}, location},
			async reply => (await this.#finish(reply, 'write', [200, 412])).status === 200,
		);
	}

	/** Deletes this version of the object, and fails if it has been replaced. */
	async delete(object: S3Object): Promise<void> {
		// Some servers ignore the condition.
		const now = await this.find(object.key);
		if (now && now.etag !== object.etag) throw new Failure(msg('it has changed since it was read'));
		await this.#call({method: 'DELETE', key: object.key, condition: unchangedSince(object)}, reply =>
			this.#finish(reply, 'delete', [200, 204, 404]),
		);
	}

	#clientWith(patience: Patience): Client {
		const {accessKeyId, secretAccessKey, sessionToken} = this.#settings.credentials ?? {};
		const address = new URL(bucketUrl(this.#settings, this.name));
		return new Client('S3', address, [secretAccessKey, sessionToken, accessKeyId], patience);
	}

	#call<Result>(call: Call, take: (reply: Reply) => Promise<Result>): Promise<Result> {
		return withRetries(this.#client.patience, async () => {
			const signedFor = this.#settings.region;
			let reply = await this.#send(call);
			const region = reply.headers['x-amz-bucket-region'];
			if (reply.status >= 300 && isRegion(region) && region !== signedFor) {
				await this.#client.read(reply);
				this.#settings.region = region;
				this.#client = this.#clientWith(this.#client.patience);
				reply = await this.#send(call);
			}
			if (reply.status === 501 && call.condition) {
				await this.#client.read(reply);
				reply = await this.#send({...call, condition: undefined});
			}
			return take(reply);
		});
	}

	async #send({method, key = '', query = {}, location, ...call}: Call): Promise<Reply> {
		const {credentials, region, authorities} = this.#settings;
		const search = Object.entries(query).map(([name, value]) => `${name}=${encode(value)}`);
		const path = key.split('/').map(encode).join('/');
		const url = `${bucketUrl(this.#settings, this.name)}/${path}${search.length > 0 ? `?${search.join('&')}` : ''}`;
		let headers = {...call.headers, ...call.condition};
		if (credentials) {
			const signed = await new AwsV4Signer({...credentials, service: 's3', region, method, url, headers}).sign();
			headers = Object.fromEntries(signed.headers);
		}
		const body = location ? createReadStream(location) : undefined;
		return this.#client.send(new URL(url), {method, headers, body, ca: authorities});
	}

	async #finish(reply: Reply, action: Action, expected: number[]): Promise<TextReply> {
		const whole = await this.#client.read({...reply, headers: {...reply.headers, 'content-encoding': undefined}});
		return expected.includes(whole.status) ? whole : this.#fail(whole, action);
	}

	#fail(reply: TextReply, action: Action): never {
		throw failureOfReply(this.#client, reply, action, this.#settings.credentials !== undefined);
	}
}

import {readFileSync} from 'node:fs';
import {homedir} from 'node:os';
import {join} from 'node:path';
import {codeOf, Failure, UsageError} from '../../model/errors.ts';
import {parseAddress, variable} from '../environment.ts';

export interface Credentials {
	accessKeyId: string;
	secretAccessKey: string;
	sessionToken?: string;
}

export interface S3Settings {
	/** Without them, requests go unsigned, which a public bucket allows. */
	credentials?: Credentials;
	region: string;
	/** Undefined for Amazon's own. */
	endpoint?: URL;
}

type Profile = Record<string, string | undefined>;

/** One section of an INI file. Indented lines belong to a nested setting, and are left out. */
function readSection(path: string, title: string): Profile {
	let text: string;
	try {
		text = readFileSync(path, 'utf8');
	} catch (error) {
		if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return {};
		throw new Failure(`${path}: it cannot be read (${codeOf(error)}).`, 'Check its permissions.');
	}
	const sections = text.split(/^\[/m).filter(section => section.split(']', 1)[0].trim() === title);
	const settings = sections.flatMap(section => [...section.matchAll(/^(\w+)[ \t]*=[ \t]*(\S+)/gm)]);
	return Object.fromEntries(settings.map(([, name, value]) => [name.toLowerCase(), value]));
}

function readProfile(name: string): Profile {
	const file = (setting: string, usual: string): string => variable(setting) ?? join(homedir(), '.aws', usual);
	return {
		...readSection(file('AWS_CONFIG_FILE', 'config'), name === 'default' ? name : `profile ${name}`),
		...readSection(file('AWS_SHARED_CREDENTIALS_FILE', 'credentials'), name),
	};
}

function fromVariables(idName: string, secretName: string, sessionToken?: string): Credentials | undefined {
	const [accessKeyId, secretAccessKey] = [variable(idName), variable(secretName)];
	if (accessKeyId && secretAccessKey) return {accessKeyId, secretAccessKey, sessionToken};
	if (!accessKeyId && !secretAccessKey) return undefined;
	throw new UsageError(`Only one of ${idName} and ${secretName} is set.`, 'Set both, or neither.');
}

function fromProfile(profile: Profile, name?: string): Credentials | undefined {
	const {aws_access_key_id: accessKeyId, aws_secret_access_key: secretAccessKey} = profile;
	if (accessKeyId && secretAccessKey) return {accessKeyId, secretAccessKey, sessionToken: profile.aws_session_token};
	if (!name) return undefined;
	throw new UsageError(
		`The AWS profile "${name}" does not exist, or holds no access key.`,
		'For single sign-on or a role, first run: eval "$(aws configure export-credentials --format env)"',
	);
}

/** From the environment and the shared AWS files only. No metadata address is ever asked. */
export function s3Settings(): S3Settings {
	const profileName = variable('AWS_PROFILE');
	const profile = readProfile(profileName ?? 'default');
	const credentials =
		fromVariables('S3_ACCESS_KEY', 'S3_SECRET_KEY') ??
		fromVariables('AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY', variable('AWS_SESSION_TOKEN')) ??
		fromProfile(profile, profileName);
	// The signer's own complaint would print the value.
	if (/[^ -~]/.test(`${credentials?.accessKeyId}${credentials?.sessionToken}`))
		throw new UsageError('The S3 access key or session token has a stray character.', 'Copy it again.');
	const region = variable('AWS_REGION') ?? variable('AWS_DEFAULT_REGION') ?? profile.region ?? 'us-east-1';
	if (!isRegion(region)) throw new UsageError(`"${region}" is not a region.`, 'Set AWS_REGION to one like eu-west-1.');
	const setting = ['S3_ENDPOINT_URL', 'AWS_ENDPOINT_URL_S3', 'AWS_ENDPOINT_URL'].find(variable);
	const endpoint = setting ? variable(setting) : profile.endpoint_url;
	return {credentials, region, endpoint: endpoint ? parseAddress(setting ?? 'endpoint_url', endpoint) : undefined};
}

/** A region becomes part of a host's name. */
export function isRegion(text: unknown): text is string {
	return typeof text === 'string' && /^[\w-]+$/.test(text);
}

/** Where a bucket's keys begin. A name with dots would not match Amazon's certificate as part of the host. */
export function bucketUrl({endpoint, region}: S3Settings, bucket: string): string {
	if (endpoint) return `${endpoint.origin}${endpoint.pathname.replace(/\/+$/, '')}/${bucket}`;
	const host = `s3.${region}.amazonaws.com${region.startsWith('cn-') ? '.cn' : ''}`;
	return /^[a-z\d-]+$/.test(bucket) ? `https://${bucket}.${host}` : `https://${host}/${bucket}`;
}

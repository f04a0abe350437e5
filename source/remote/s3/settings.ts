import {existsSync, readFileSync} from 'node:fs';
import {isIP} from 'node:net';
import {homedir} from 'node:os';
import type {Message} from '../../language/messages.ts';
import {msg} from '../../language/messages.ts';
import {codeOf, Failure, UsageError} from '../../model/errors.ts';
import {parseAddress, variable} from '../environment.ts';

/** A section of ~/.aws/config or ~/.aws/credentials. */
export interface Section {
	path: string;
	title: string;
	/** The lines that are indented below a setting are part of its value. */
	values: Map<string, string>;
}

export interface Profile {
	/** Its section of the credentials file, then of the config file. The first that has a setting wins. */
	sections: Section[];
	/** Sections that look like the profile's, and that the AWS CLI passes over. */
	unread: Section[];
	/** The `[services NAME]` section. */
	services(name: string): Section | undefined;
}

/** A path as the AWS CLI reads it. systemd and cron hand on `~` and `$HOME` as they are. */
function expandPath(path: string): string {
	return path
		.replace(/\$(?:(\w+)|\{(\w+)\})/g, (whole, bare, braced) => process.env[bare ?? braced] ?? whole)
		.replace(/^~(?=[\\/]|$)/, homedir);
}

function readText(path: string): string {
	try {
		return readFileSync(path, 'utf8');
	} catch (error) {
		if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return '';
		throw new Failure(
			msg('{path}: it cannot be read ({code}).', {path, code: codeOf(error) ?? ''}),
			msg('Check its permissions.'),
		);
	}
}

const mistake = (problem: Message): UsageError =>
	new UsageError(problem, msg('Mend it. The AWS CLI cannot read it either.'));

/** By the rules of Python's configparser, which the AWS CLI uses. INI libraries lose the nested settings. */
function readSections(path: string): Section[] {
	const sections: Section[] = [];
	let open: {key: string; indent: number} | undefined;
	const lines = readText(path).split(/\r\n?|\n/);
	for (const [index, line] of lines.entries()) {
		// The line is not repeated: it may hold a key.
		const place = {path, line: index + 1};
		const text = line.replace(/(^|\s)[#;].*/, '').trim();
		if (!text) continue;
		const indent = line.search(/\S/);
		const values = sections.at(-1)?.values;
		const [, title] = /^\[(.+)\]/.exec(text) ?? [];
		if (values && open && indent > open.indent) {
			const value = values.get(open.key) ?? '';
			if (/^(\n|$)/.test(value) && !text.includes('='))
				throw mistake(msg('{path}: line {line} is not "name = value".', place));
			values.set(open.key, `${value}\n${text}`);
		} else if (title) {
			if (sections.some(section => section.title === title))
				throw mistake(msg('{path}: line {line} repeats a section.', place));
			sections.push({path, title, values: new Map()});
			open = undefined;
		} else {
			const [, name, value] = /^([^=:]+?)\s*[=:]\s*(.*)$/.exec(text) ?? [];
			if (!name || !values) throw mistake(msg('{path}: line {line} is not "name = value" within a section.', place));
			open = {key: name.toLowerCase(), indent};
			if (values.has(open.key)) throw mistake(msg('{path}: line {line} repeats a setting.', place));
			values.set(open.key, value);
		}
	}
	const inherited = sections.find(({title}) => title === 'DEFAULT')?.values ?? [];
	return sections.map(section => ({...section, values: new Map([...inherited, ...section.values])}));
}

/** The NAME of `[kind NAME]`, which may be in quotes. */
function nameIn({title}: Section, kind: string): string | undefined {
	return new RegExp(`^${kind}\\s+(?:"(.*)"|'(.*)'|(\\S+))\\s*$`).exec(title)?.slice(1).find(Boolean);
}

function readProfile(name: string): Profile {
	const config = readSections(expandPath(variable('AWS_CONFIG_FILE') ?? '~/.aws/config'));
	const credentials = readSections(expandPath(variable('AWS_SHARED_CREDENTIALS_FILE') ?? '~/.aws/credentials'));
	const isProfile = (section: Section): boolean =>
		nameIn(section, 'profile') === name || (name === 'default' && section.title === name);
	const sections = [credentials.find(({title}) => title === name), config.findLast(isProfile)].filter(
		section => section !== undefined,
	);
	const looksLikeIt = ({title}: Section): boolean =>
		title
			.replace(/^\s*profile\s|["']/gi, '')
			.trim()
			.toLowerCase() === name.toLowerCase();
	return {
		sections,
		unread: [...credentials, ...config].filter(section => looksLikeIt(section) && !sections.includes(section)),
		services: wanted => config.findLast(section => nameIn(section, 'services') === wanted),
	};
}

/** A setting, or with `inner` one that is nested in it. One that is set to nothing counts as unset. */
function settingIn(sections: Section[], key: string, inner?: string): string | undefined {
	const section = sections.find(({values}) => values.has(key));
	const value = section?.values.get(key);
	if (!section || !value) return undefined;
	if (inner ? !value.startsWith('\n') : value.includes('\n')) {
		throw new UsageError(
			msg('{path}: {key} in [{title}] cannot be read.', {path: section.path, key, title: section.title}),
			inner
				? msg('Put its settings on indented lines below "{key} =".', {key})
				: msg('Do not indent the line after it.'),
		);
	}
	if (!inner) return value;
	return [...value.matchAll(new RegExp(`^${inner} *=(.*)`, 'gm'))].at(-1)?.[1].trim() || undefined;
}

export interface Credentials {
	accessKeyId: string;
	secretAccessKey: string;
	sessionToken?: string;
}

const addressingStyles = ['auto', 'path', 'virtual'] as const;

export interface S3Settings {
	/** Without them, requests go unsigned, which a public bucket allows. */
	credentials?: Credentials;
	region: string;
	/** Undefined for Amazon's own. */
	endpoint?: URL;
	/** Whether a bucket is the start of the path, or of the host's name ("virtual"). */
	addressingStyle?: (typeof addressingStyles)[number];
	/** These two choose among Amazon's hosts. */
	isFips?: boolean;
	isDualStack?: boolean;
	/** The certificate authorities to trust in place of the usual ones. */
	authorities?: Buffer;
}

const exportKeys = msg(
	'For single sign-on or a role, first run: eval "$(aws configure export-credentials --format env)"',
);

const isTrue = (text?: string): boolean => text?.toLowerCase() === 'true';

function fromVariables(idName: string, secretName: string, sessionToken?: string): Credentials | undefined {
	const [accessKeyId, secretAccessKey] = [variable(idName), variable(secretName)];
	if (accessKeyId && secretAccessKey) return {accessKeyId, secretAccessKey, sessionToken};
	if (!accessKeyId && !secretAccessKey) return undefined;
	throw new UsageError(
		msg('Only one of {idName} and {secretName} is set.', {idName, secretName}),
		msg('Set both, or neither.'),
	);
}

function fromProfile({sections}: Profile, name?: string): Credentials | undefined {
	// All three come from one file: a token belongs to its key.
	const source = sections.filter(({values}) => values.has('aws_access_key_id')).slice(0, 1);
	const [accessKeyId, secretAccessKey, sessionToken] = ['access_key_id', 'secret_access_key', 'session_token'].map(
		key => settingIn(source, `aws_${key}`),
	);
	if (!accessKeyId && !name) return undefined;
	const profile = name ?? 'default';
	// The AWS CLI would act as someone else than the key beside these.
	const other = ['role_arn', 'sso_session', 'sso_start_url'].find(key => settingIn(sections, key));
	if (other)
		throw new UsageError(
			msg('The AWS profile "{profile}" has {setting}, which subway-tui cannot use.', {profile, setting: other}),
			exportKeys,
		);
	if (!accessKeyId)
		throw new UsageError(msg('The AWS profile "{profile}" holds no access key.', {profile}), exportKeys);
	if (!secretAccessKey)
		throw new UsageError(
			msg('The AWS profile "{profile}" has no aws_secret_access_key beside its key.', {profile}),
			msg('Add it.'),
		);
	return {accessKeyId, secretAccessKey, sessionToken};
}

function servicesOf(profile: Profile): Section[] {
	const name = settingIn(profile.sections, 'services');
	if (!name) return [];
	const section = profile.services(name);
	if (section?.values.size) return [section];
	throw new UsageError(
		msg('The AWS profile has "services = {name}", but the config file has no [services {name}] with settings.', {name}),
		msg('Add that section, or set S3_ENDPOINT_URL.'),
	);
}

/** Amazon is the server only if nothing suggests another. The AWS CLI passes these mistakes over in silence. */
function checkMeansAmazon({sections, unread}: Profile, services: Section[]): void {
	const configFile = variable('AWS_CONFIG_FILE');
	if (configFile && !existsSync(expandPath(configFile))) {
		throw new UsageError(
			msg('AWS_CONFIG_FILE names {path}, which does not exist, so the S3 server is unknown.', {path: configFile}),
			msg('Mend it, or unset it.'),
		);
	}
	for (const {path, title, values} of [...sections, ...unread, ...services]) {
		for (const [key, value] of values) {
			const isOtherService = value.startsWith('\n') && !/^s3(api)?$/.test(key);
			const stray = /^(endpoint(?:[_-]?url)?|services) *= *\S/im.exec(`${key}=${value}`)?.[1];
			const isRead = stray === 'services' && key === stray && services.length > 0;
			if (!stray || isOtherService || isRead) continue;
			throw new UsageError(
				msg('{path}: {key} in [{title}] is not where the AWS CLI reads it, so requests would go to Amazon.', {
					path,
					key: stray,
					title,
				}),
				msg(
					'Put endpoint_url, not indented, in the one [default] or [profile NAME] of the config file, or set S3_ENDPOINT_URL.',
				),
			);
		}
	}
}

function endpointOf(profile: Profile): URL | undefined {
	const fromVariable = (name: string): URL | undefined => {
		const text = variable(name);
		return text ? parseAddress(name, text) : undefined;
	};
	// Like the AWS CLI's --endpoint-url, this one is never ignored.
	const own = fromVariable('S3_ENDPOINT_URL');
	const ignores = 'ignore_configured_endpoint_urls';
	if (own || isTrue(variable(`AWS_${ignores.toUpperCase()}`) ?? settingIn(profile.sections, ignores))) return own;
	const shared = fromVariable('AWS_ENDPOINT_URL_S3') ?? fromVariable('AWS_ENDPOINT_URL');
	if (shared) return shared;
	const services = servicesOf(profile);
	const text = settingIn(services, 's3', 'endpoint_url') ?? settingIn(profile.sections, 'endpoint_url');
	if (text) return parseAddress(msg("The AWS profile's endpoint_url"), text);
	checkMeansAmazon(profile, services);
	return undefined;
}

function addressingStyleOf({sections}: Profile): S3Settings['addressingStyle'] {
	const text = settingIn(sections, 's3', 'addressing_style') ?? 'auto';
	const style = addressingStyles.find(name => name === text);
	if (style) return style;
	throw new UsageError(
		msg('The AWS profile\'s addressing_style cannot be "{text}".', {text}),
		msg('Set it to path, virtual or auto.'),
	);
}

function authoritiesOf({sections}: Profile): Buffer | undefined {
	const path = variable('AWS_CA_BUNDLE') ?? settingIn(sections, 'ca_bundle');
	try {
		return path ? readFileSync(expandPath(path)) : undefined;
	} catch (error) {
		throw new UsageError(
			msg('{path}: it cannot be read ({code}).', {path: path ?? '', code: codeOf(error) ?? ''}),
			msg("Check AWS_CA_BUNDLE, or the AWS profile's ca_bundle."),
		);
	}
}

/** From the environment and the shared AWS files only. No metadata address is ever asked. */
export function s3Settings(): S3Settings {
	const profileName = variable('AWS_PROFILE') ?? variable('AWS_DEFAULT_PROFILE');
	const profile = readProfile(profileName ?? 'default');
	const {sections} = profile;
	const credentials =
		fromVariables('S3_ACCESS_KEY', 'S3_SECRET_KEY') ??
		fromVariables('AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY', variable('AWS_SESSION_TOKEN')) ??
		fromProfile(profile, profileName);
	// The signer's own complaint would print the value.
	if (/[^ -~]/.test(`${credentials?.accessKeyId}${credentials?.sessionToken}`))
		throw new UsageError(msg('The S3 access key or session token has a stray character.'), msg('Copy it again.'));
	const region = variable('AWS_REGION') ?? variable('AWS_DEFAULT_REGION') ?? settingIn(sections, 'region');
	if (region && !isRegion(region))
		throw new UsageError(msg('"{region}" is not a region.', {region}), msg('Set AWS_REGION to one like eu-west-1.'));
	const endpoint = endpointOf(profile);
	if (!endpoint && profileName && sections.length === 0) {
		throw new UsageError(
			msg('The AWS profile "{profile}" does not exist, so the S3 server is unknown.', {profile: profileName}),
			msg('Check AWS_PROFILE, and that the config file has it as [profile NAME].'),
		);
	}
	return {
		credentials,
		region: region ?? 'us-east-1',
		endpoint,
		addressingStyle: addressingStyleOf(profile),
		isFips: isTrue(variable('AWS_USE_FIPS_ENDPOINT') ?? settingIn(sections, 'use_fips_endpoint')),
		isDualStack: isTrue(
			settingIn(sections, 's3', 'use_dualstack_endpoint') ??
				variable('AWS_USE_DUALSTACK_ENDPOINT') ??
				settingIn(sections, 'use_dualstack_endpoint'),
		),
		authorities: authoritiesOf(profile),
	};
}

/** A region becomes part of a host's name. */
export function isRegion(text: unknown): text is string {
	return typeof text === 'string' && /^[\w-]+$/.test(text);
}

function amazonOf({region, isFips, isDualStack}: S3Settings): URL {
	const service = `s3${isFips ? '-fips' : ''}${isDualStack ? '.dualstack' : ''}`;
	return new URL(`https://${service}.${region}.amazonaws.com${region.startsWith('cn-') ? '.cn' : ''}`);
}

/** Where a bucket's keys begin. */
export function bucketUrl(settings: S3Settings, bucket: string): string {
	const {endpoint, addressingStyle} = settings;
	const {protocol, host, hostname, pathname} = endpoint ?? amazonOf(settings);
	const path = pathname.replace(/\/+$/, '');
	const wantsHost = endpoint ? addressingStyle === 'virtual' : addressingStyle !== 'path';
	const fitsHost = /^[a-z\d][a-z\d.-]{1,61}[a-z\d]$/.test(bucket) && !isIP(hostname.replace(/[[\]]/g, ''));
	// A name with dots would not match the server's certificate as part of the host.
	const fitsCertificate = protocol === 'http:' || !bucket.includes('.');
	if (wantsHost && fitsHost && fitsCertificate) return `${protocol}//${bucket}.${host}${path}`;
	return `${protocol}//${host}${path}/${bucket}`;
}

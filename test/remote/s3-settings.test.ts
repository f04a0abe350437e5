// These resolve settings and send nothing, so a mistake here cannot reach Amazon.
import {afterEach, expect, test, vi} from 'vitest';
import {bucketUrl, s3Settings} from '../../source/remote/s3/settings.ts';
import {freshApp} from '../support/app.ts';

afterEach(() => void vi.unstubAllEnvs());

function settingsOf(config: string, {credentials = '', ...env}: Record<string, string> = {}) {
	const {folder, write} = freshApp();
	write('.aws/config', config);
	write('.aws/credentials', credentials);
	for (const name of Object.keys(process.env)) if (/^(AWS|S3)_/.test(name)) vi.stubEnv(name, undefined);
	for (const [name, value] of Object.entries({HOME: folder, ...env})) vi.stubEnv(name, value);
	return s3Settings();
}

const keys = {AWS_ACCESS_KEY_ID: 'id', AWS_SECRET_ACCESS_KEY: 'secret'};
const own = 'endpoint_url = https://own.example\n';
const store =
	'[services store]\nsqs =\n  endpoint_url = https://sqs.example\ns3 =\n  endpoint_url = https://store.example\n';
const both = `[default]\n${own}services = store\n${store}`;
const style = (name: string) => `s3 =\n  addressing_style = ${name}\n`;
const amazon = 'https://transit.s3.us-east-1.amazonaws.com';

// biome-ignore format: a table
test.each([
	['nothing', '', {}, amazon],
	['[profile default]', `[profile default]\n${own}`, {}, 'https://own.example/transit'],
	['the later of two defaults', `[default]\nregion = a\n[profile default]\n${own}`, {}, 'https://own.example/transit'],
	['a quoted name', `[profile  "my store"]\n${own}`, {...keys, AWS_PROFILE: 'my store'}, 'https://own.example/transit'],
	['AWS_DEFAULT_PROFILE', `[profile p]\n${own}`, {...keys, AWS_DEFAULT_PROFILE: 'p'}, 'https://own.example/transit'],
	["another profile's server", `[profile p]\n${own}[default]\n`, {}, amazon],
	['[DEFAULT]', `[DEFAULT]\n${own}[default]\n`, {}, 'https://own.example/transit'],
	['indents, colons, capitals and comments', '# a\r\n[default] ; b\r\n  region = a\r\n\r\n  # c\r\n  Endpoint_URL: https://own.example\r\n', {}, 'https://own.example/transit'],
	['~ in AWS_CONFIG_FILE', `[default]\n${own}`, {AWS_CONFIG_FILE: '~/.aws/config'}, 'https://own.example/transit'],
	['$HOME in AWS_CONFIG_FILE', `[default]\n${own}`, {AWS_CONFIG_FILE: '$HOME/.aws/config'}, 'https://own.example/transit'],
	['the credentials file over the config file', `[default]\n${own}`, {credentials: '[default]\nendpoint_url = https://c.example'}, 'https://c.example/transit'],
	['services over the profile', both, {}, 'https://store.example/transit'],
	['services for others only', '[default]\nservices = s\n[services s]\nsqs =\n  endpoint_url = https://sqs.example', {}, amazon],
	['AWS_ENDPOINT_URL over services', both, {AWS_ENDPOINT_URL: 'https://all.example'}, 'https://all.example/transit'],
	["S3's variable over that", both, {AWS_ENDPOINT_URL: 'https://all.example', AWS_ENDPOINT_URL_S3: 'https://s.example'}, 'https://s.example/transit'],
	['endpoints ignored by the profile', `[default]\n${own}ignore_configured_endpoint_urls = True`, {AWS_ENDPOINT_URL: 'https://all.example'}, amazon],
	['endpoints ignored by a variable', both, {AWS_IGNORE_CONFIGURED_ENDPOINT_URLS: 'true'}, amazon],
	['a variable that undoes that', `[default]\n${own}ignore_configured_endpoint_urls = true`, {AWS_IGNORE_CONFIGURED_ENDPOINT_URLS: 'false'}, 'https://own.example/transit'],
	['S3_ENDPOINT_URL, which is never ignored', both, {AWS_IGNORE_CONFIGURED_ENDPOINT_URLS: 'true', S3_ENDPOINT_URL: 'https://s.example'}, 'https://s.example/transit'],
	['virtual addressing', `[default]\n${style('virtual')}endpoint_url = https://own.example:9000/base/`, {}, 'https://transit.own.example:9000/base'],
	['virtual addressing of an IP address', `[default]\n${style('virtual')}endpoint_url = http://127.0.0.1:9000`, {}, 'http://127.0.0.1:9000/transit'],
	['path addressing at Amazon', `[default]\nregion = eu-west-1\n${style('path')}`, {}, 'https://s3.eu-west-1.amazonaws.com/transit'],
	['FIPS and dual stack', '[default]\nregion = us-east-2\nuse_fips_endpoint = true\ns3 =\n  use_dualstack_endpoint = true', {}, 'https://transit.s3-fips.dualstack.us-east-2.amazonaws.com'],
])('the server, given %s', (_, config, env, url) => {
	expect(bucketUrl(settingsOf(config, env), 'transit')).toBe(url);
});

// biome-ignore format: a table
test.each([
	['[default]\nservices = absent', {}, 'no [services absent]'],
	[`[default]\nservices = s\n[services s]\n${own}`, {}, 'endpoint_url in [services s] is not where'],
	[`[default]\nservices = s\n[services s]\ns3 =\n${own}`, {}, 'endpoint_url in [services s] is not where'],
	[`[default]\nservices = s\n[services s]\ns3 = ${own}`, {}, 's3 in [services s] cannot be read'],
	[`[default]\ns3 =\n  ${own}`, {}, 'endpoint_url in [default] is not where'],
	[`[default]\noutput = json\n  ${own}`, {}, 'endpoint_url in [default] is not where'],
	['[default]\nendpoint-url = https://own.example', {}, 'endpoint-url in [default] is not where'],
	[`[default]\n${own}[profile default]\nregion = a`, {}, 'endpoint_url in [default] is not where'],
	[`[p]\nservices = store\n${store}`, {...keys, AWS_PROFILE: 'p', credentials: '[p]'}, 'services in [p] is not where'],
	['', {...keys, AWS_PROFILE: 'typo'}, '"typo" does not exist'],
	['', {AWS_CONFIG_FILE: '~/absent'}, 'AWS_CONFIG_FILE names ~/absent'],
	['[default]\nendpoint_url = own.example', {}, 'endpoint_url is not a web address'],
	['[default]\nendpoint_url', {}, 'config: line 2 is not'],
	[`[default]\n${own}${own}`, {}, 'line 3 repeats a setting'],
	[`[default]\n${style('dns')}`, {}, 'addressing_style cannot be "dns"'],
	['[default]\nca_bundle = ~/absent.pem', {}, 'absent.pem: it cannot be read'],
	['[default]\nrole_arn = arn\naws_access_key_id = a\naws_secret_access_key = b', {}, 'has role_arn'],
])('%j with %j is refused by name', (config, env, words) => {
	expect(() => settingsOf(config, env)).toThrow(expect.objectContaining({exitCode: 2, message: expect.stringContaining(words)}));
});

test("a key is not given the other file's session token", () => {
	const profile = (name: string) => `[default]\naws_access_key_id = ${name}\naws_secret_access_key = ${name}=\n`;
	const {credentials} = settingsOf(`${profile('old')}aws_session_token = old`, {credentials: profile('new')});
	expect(credentials).toEqual({accessKeyId: 'new', secretAccessKey: 'new='});
});

test("Amazon's buckets are hosts, unless their names have dots", () => {
	expect(['transit', 'transit.data'].map(bucket => bucketUrl({region: 'eu-west-1'}, bucket))).toEqual([
		'https://transit.s3.eu-west-1.amazonaws.com',
		'https://s3.eu-west-1.amazonaws.com/transit.data',
	]);
});

import {execFileSync} from 'node:child_process';
import {once} from 'node:events';
import {readFileSync} from 'node:fs';
import {type AddressInfo, createServer} from 'node:net';
import {join} from 'node:path';
import {afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi} from 'vitest';
import {proxyFor} from '../../source/remote/client.ts';
import {hoursOf} from '../mta/files.ts';
import {freshApp} from '../support/app.ts';
import {hasProxy, startProxy} from '../support/proxy.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {appFor, type Call, faults, reply, standIn, until} from '../support/stand-in.ts';
import {nsStandIn, rdwStandIn, vehicles} from '../support/stand-in-dutch.ts';
import {mtaStandIn} from '../support/stand-in-mta.ts';
import {dailyRows, seoulStandIn} from '../support/stand-in-seoul.ts';

function certificateFor(name: string) {
	const {folder} = freshApp();
	const key = '-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key';
	const args = `req -x509 ${key} -out cert -subj /CN=test -addext subjectAltName=${name}`;
	execFileSync('openssl', args.split(' '), {cwd: folder, stdio: 'pipe'});
	const path = join(folder, 'cert');
	return {path, key: readFileSync(join(folder, 'key')), cert: readFileSync(path)};
}

const fetchOne = ['fetch', 'rdw', '--limit', '1'];
const oneVehicle = (call: Call) => reply(call, vehicles(1, 'DAF'));

describe.skipIf(!hasProxy)('through a real proxy', () => {
	let proxy: Awaited<ReturnType<typeof startProxy>>;
	let tls: ReturnType<typeof certificateFor>;
	beforeAll(async () => {
		proxy = await startProxy();
		tls = certificateFor('IP:127.0.0.1');
	});
	afterAll(() => proxy?.stop());

	test('Seoul, the MTA, NS and RDW are reached, and are not sent its password', async () => {
		for (const [{app, api}, args] of [
			[
				await seoulStandIn({20240501: dailyRows('20240501', 2)}, {HTTP_PROXY: proxy.url}),
				'seoul-daily --period 2024-05-01',
			],
			[await mtaStandIn(hoursOf(['2024-05-01']), {HTTP_PROXY: proxy.url}), 'mta --period 2024-05-01'],
			[await nsStandIn({http_proxy: proxy.url}), 'ns --station UT'],
			[await rdwStandIn(vehicles(1, 'DAF'), {HTTP_PROXY: proxy.url.slice('http://'.length)}), 'rdw --limit 1'],
		]) {
			expect(await app.ok('fetch', ...args.split(' '), '--format', 'json')).toContain('"imported"');
			const {via, host, ...others} = api.calls[0].request.headers;
			expect([via, `http://${host}`]).toEqual([expect.stringContaining('tinyproxy'), api.address]);
			expect(others).not.toHaveProperty('proxy-authorization');
		}
	});

	test('HTTPS goes through a tunnel, and DEBUG does not show the password', async () => {
		const api = await standIn(oneVehicle, tls);
		const app = appFor(api.address, {HTTPS_PROXY: proxy.url, NODE_EXTRA_CA_CERTS: tls.path, DEBUG: '*'});
		const {code, stderr} = await app.start(...fetchOne).finished;
		expect([code, api.calls.length]).toEqual([0, 1]);
		expect(proxy.log()).toContain(`CONNECT ${new URL(api.address).host} `);
		expect(stderr).toContain(proxy.host);
		expect(stderr).not.toMatch(new RegExp(`OfTheTest|${btoa('rider:password').slice(0, 16)}`));
	});

	test('an upload to S3 goes through a tunnel, trusting AWS_CA_BUNDLE', async () => {
		let uploaded = '';
		const s3 = await standIn(call => {
			call.request.setEncoding('utf8').on('data', text => {
				uploaded += text;
			});
			call.request.on('end', () => reply(call, '', call.request.method === 'PUT' ? 200 : 404));
		}, tls);
		const app = appFor(s3.address, {https_proxy: proxy.url, AWS_CA_BUNDLE: tls.path});
		const file = dailyFile('20240501,2호선,강남,10,1,');
		await app.ok('import', app.write('a.csv', file), '--archive', 's3://b');
		expect([uploaded, proxy.log()]).toEqual([file, expect.stringContaining(`CONNECT ${new URL(s3.address).host} `)]);
	});

	test('a certificate for another name is refused in a tunnel too', async () => {
		const other = certificateFor('DNS:localhost');
		const s3 = await standIn(faults.status(200), other);
		const app = appFor(s3.address, {HTTPS_PROXY: proxy.url, AWS_CA_BUNDLE: other.path});
		const {code, stderr} = await app.run('import', 's3://b');
		expect([code, stderr, s3.calls]).toEqual([1, expect.stringContaining('ERR_TLS_CERT_ALTNAME_INVALID'), []]);
	});

	test.each([
		['HTTPS_PROXY', 'rider:wrongOfTheTest@'],
		['HTTP_PROXY', ''],
	])("%s with the sign-in '%s' is the proxy's refusal, not the server's", async (setting, signIn) => {
		const api = await standIn(oneVehicle, setting === 'HTTPS_PROXY' ? tls : undefined);
		const app = appFor(api.address, {[setting]: `http://${signIn}${proxy.host}`});
		const {code, stderr} = await app.run(...fetchOne, '--debug');
		expect([code, api.calls]).toEqual([1, []]);
		expect(stderr).toMatch(new RegExp(`The proxy ${proxy.host} answered HTTP 40[17].*password in ${setting}`, 's'));
		expect(stderr + readFileSync(app.database, 'latin1')).not.toContain('OfTheTest');
	});

	test('NO_PROXY goes round it', async () => {
		const {app, api} = await rdwStandIn(vehicles(1, 'DAF'), {HTTP_PROXY: proxy.url, NO_PROXY: '127.0.0.1'});
		await app.ok(...fetchOne);
		expect(api.calls[0].request.headers).not.toHaveProperty('via');
	});
});

test('a proxy that repeats its password, or is down, is named by its host alone', async () => {
	const api = await standIn(oneVehicle);
	const proxy = await standIn(call => reply(call, `p@ssOfTheTest ${call.request.headers['proxy-authorization']}`, 403));
	const {host} = new URL(proxy.address);
	const app = appFor(api.address, {HTTP_PROXY: `http://rider:p%40ssOfTheTest@${host}`});
	expect((await app.run(...fetchOne)).stderr).toContain(`through the proxy ${host} ("[hidden] Basic [hidden]")`);
	proxy.close();
	expect((await app.run(...fetchOne)).stderr).toContain(`through the proxy ${host} (ECONNREFUSED)`);
	expect(api.calls).toEqual([]);
});

test('a proxy can itself be reached over TLS', async () => {
	const tls = certificateFor('IP:127.0.0.1');
	const proxy = await standIn(oneVehicle, tls);
	const app = appFor('http://localhost:1', {HTTP_PROXY: proxy.address, NODE_EXTRA_CA_CERTS: tls.path});
	expect((await app.start(...fetchOne).finished).code).toBe(0);
	expect(proxy.calls.map(call => call.url.origin)).toEqual(['http://localhost:1']);
});

test('a proxy that never opens the tunnel holds up neither the timeout nor a stop', async () => {
	let connections = 0;
	const silent = createServer(socket => {
		connections++;
		socket.resume().on('error', () => {});
	}).listen(0, '127.0.0.1');
	onTestFinished(() => void silent.close());
	await once(silent, 'listening');
	const host = `127.0.0.1:${(silent.address() as AddressInfo).port}`;
	const start = (seconds: string) =>
		appFor(`https://${host}`, {HTTPS_PROXY: host, SUBWAY_TUI_TIMEOUT: seconds}).start(...fetchOne);
	const patient = start('600');
	await until(() => connections > 0);
	patient.child.kill('SIGTERM');
	expect((await patient.finished).code).toBe(130);
	expect(await start('0.05').finished).toMatchObject({
		code: 1,
		stderr: expect.stringContaining(`nothing for 0.05 s through the proxy ${host}`),
	});
});

describe('the choice of a proxy', () => {
	afterEach(() => void vi.unstubAllEnvs());
	function chosen(address: string, env: Record<string, string>) {
		for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) vi.stubEnv(name, undefined);
		for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
		return proxyFor(new URL(address))?.address.origin;
	}

	test('goes by the scheme, and lower case wins', () => {
		expect(chosen('https://a.example', {HTTP_PROXY: 'plain:1', ALL_PROXY: 'socks5://all:1'})).toBeUndefined();
		expect(chosen('http://a.example', {HTTPS_PROXY: 'secure:1'})).toBeUndefined();
		expect(chosen('https://a.example', {HTTPS_PROXY: 'upper:1', https_proxy: 'lower:1'})).toBe('http://lower:1');
		expect(chosen('https://a.example', {HTTPS_PROXY: 'https://upper:1', https_proxy: ''})).toBe('https://upper:1');
	});

	test.each([
		['*', 'a.example', true],
		['other, CORP.example', 's3.corp.example', true],
		['.corp.example', 'corp.example', true],
		['*.corp.example', 's3.corp.example', true],
		['corp.example', 'notcorp.example', false],
		['corp.example:443', 'corp.example', true],
		['corp.example:9000', 'corp.example', false],
		['10.0.0.0/8', '10.1.2.3:9000', true],
		['10.0.0.0/8,10.0.0.0/99,2.3,', '11.1.2.3', false],
		['::1', '[::1]:9000', true],
		['[::1]:9000', '[::1]:9000', true],
	])('no_proxy=%s exempts %s: %s', (list, host, isExempt) => {
		expect(chosen(`https://${host}`, {HTTPS_PROXY: 'proxy:1', no_proxy: list}) === undefined).toBe(isExempt);
	});

	test.each(['socks5://rider:secret@proxy:1', 'http://rider:12#secret@proxy:1', 'rider:secret@'])(
		'%s is refused without being repeated',
		text => {
			expect(() => chosen('https://a.example', {HTTPS_PROXY: text})).toThrow(
				/^HTTPS_PROXY is not the address of an HTTP proxy\.$/,
			);
		},
	);
});

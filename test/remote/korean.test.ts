import {afterEach, describe, expect, test, vi} from 'vitest';
import {SeoulApi} from '../../source/networks/seoul/fetch/api.ts';
import {patienceFromEnvironment} from '../../source/remote/retries.ts';
import {findObjects} from '../../source/remote/s3/objects.ts';
import {appFor, faults, reply, standIn} from '../support/stand-in.ts';
import {seoulKey, seoulStandIn, xmlResult} from '../support/stand-in-seoul.ts';

const fetchDay = ['fetch', 'seoul-daily', '--period', '2024-05-01', '--lang', 'ko'];

test('a retry, a failure and its next step are in Korean', async () => {
	const {app, api} = await seoulStandIn({});
	api.next = [faults.status(503), xmlResult('ERROR-337')];
	const {code, stderr} = await app.run(...fetchDay);
	expect([code, stderr]).toEqual([1, expect.stringMatching(/HTTP 503 응답.*다시 시도.*호출 한도.*ERROR-337.*내일/s)]);
});

test('a day with no data is told of in Korean', async () => {
	const {app} = await seoulStandIn({});
	expect((await app.run(...fetchDay)).stderr).toMatch(/일별 자료가 없습니다.*2024-05-01.*월별 파일/s);
});

test("S3's refusal is in Korean", async () => {
	const s3 = await standIn(call => reply(call, '', 403));
	const {code, stderr} = await appFor(s3.address).run('import', 's3://b', '--lang', 'ko');
	expect([code, stderr]).toEqual([1, expect.stringMatching(/s3:\/\/b: 키 없이는.*권한이 없습니다/)]);
});

describe('a failure as it is stored has no secret in its id or values', () => {
	afterEach(() => vi.unstubAllEnvs());

	async function storedFailure(env: Record<string, string>, work: (patience) => Promise<unknown>) {
		const own = {no_proxy: '*', SUBWAY_TUI_RETRIES: '0', ...env};
		for (const [name, value] of Object.entries(own)) vi.stubEnv(name, value);
		const failure = await work(patienceFromEnvironment(new AbortController().signal, () => {})).catch(error => error);
		expect(failure.text).toHaveProperty('values');
		return JSON.stringify([failure.text, failure.nextText]).toLowerCase();
	}

	const download = patience => new SeoulApi(patience).download('CardSubwayStatsNew', '20240501');

	test.each([
		['a web page', call => reply(call, `<html>${call.url.href}</html>`)],
		['an error page', call => reply(call, call.url.href, 500)],
		['a result', call => reply(call, {RESULT: {CODE: 'INFO-100', MESSAGE: seoulKey.toUpperCase()}})],
	])("when %s repeats Seoul's key", async (_, answer) => {
		const api = await standIn(answer);
		const stored = await storedFailure({SEOUL_API_URL: api.address, SEOUL_API_KEY: seoulKey}, download);
		expect(stored).toContain('[hidden]');
		expect(stored).not.toContain(seoulKey.slice(0, 9).toLowerCase());
	});

	test.each([407, 502])('when a proxy answers %i and repeats its password', async status => {
		const api = await standIn(call => reply(call, ''));
		const proxy = await standIn(call => reply(call, `s3cret ${call.request.headers['proxy-authorization']}`, status));
		const env = {no_proxy: 'none', http_proxy: proxy.address.replace('//', '//rider:s3cret@')};
		const stored = await storedFailure({...env, SEOUL_API_URL: api.address, SEOUL_API_KEY: seoulKey}, download);
		expect(stored).toContain(new URL(proxy.address).host);
		for (const secret of ['s3cret', btoa('rider:s3cret'), seoulKey]) expect(stored).not.toContain(secret.toLowerCase());
	});

	test('when S3 repeats the keys', async () => {
		const error = '<Error><Code>Odd</Code><Message>s3cretId s3cretKey</Message></Error>';
		const s3 = await standIn(call => reply(call, error, 400));
		const env = {S3_ENDPOINT_URL: s3.address, S3_ACCESS_KEY: 's3cretId', S3_SECRET_KEY: 's3cretKey'};
		const stored = await storedFailure(env, patience => findObjects('s3://b', {mayBePartial: false}, patience));
		expect(stored).toContain('odd: [hidden] [hidden]');
		expect(stored).not.toContain('s3cret');
	});
});

// What a healthy server never does, played by a stand-in.
import {existsSync, readdirSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {dailyFile} from '../support/seoul-files.ts';
import {appFor, faults, reply, standIn} from '../support/stand-in.ts';

const day = (date: number) => dailyFile(`${20240500 + date},2호선,강남,10,1,`);
const keys = {
	AWS_ACCESS_KEY_ID: 'AKIATEST',
	AWS_SECRET_ACCESS_KEY: 'secretOfTheTest',
	AWS_SESSION_TOKEN: 'tokenOfTheTest',
};

function listing(objects: Record<string, string>, end = '<IsTruncated>false</IsTruncated>') {
	const entries = Object.entries(objects).map(
		([key, body]) => `<Contents><Key>${key}</Key><Size>${Buffer.byteLength(body)}</Size><ETag>"1"</ETag></Contents>`,
	);
	return `<ListBucketResult>${entries.join('')}${end}</ListBucketResult>`;
}

async function bucketWith(objects: Record<string, string>, env = {}) {
	const s3 = await standIn(call => {
		const body = objects[decodeURIComponent(call.url.pathname.slice('/b/'.length))];
		if (call.url.search) reply(call, listing(objects));
		else reply(call, body ?? '', body ? 200 : 404, {etag: '"1"'});
	});
	const count = (method: string) => s3.calls.filter(call => call.request.method === method && !call.url.search).length;
	return {s3, count, app: appFor(s3.address, {...keys, ...env})};
}

test('a download that breaks off or comes short is made again, and one that keeps failing is refused alone', async () => {
	const {s3, app} = await bucketWith({'a.csv': day(1), 'b.csv': day(2)});
	const flaky = [faults.breakOff, faults.status(200, day(1).slice(0, -3))];
	s3.fault = call => {
		if (call.url.pathname === '/b/b.csv') return reply(call, '<Error><Code>SlowDown</Code></Error>', 503);
		return call.url.pathname === '/b/a.csv' && flaky.length > 0 && flaky.shift()?.(call);
	};
	expect(await app.import('s3://b')).toMatchObject({
		code: 1,
		files: [{status: 'imported'}, {status: 'refused', message: expect.stringContaining('SlowDown')}],
	});
	expect(flaky).toEqual([]);
});

test('an object that was imported before is not downloaded again', async () => {
	const {app, count} = await bucketWith({'a.csv': day(1)});
	await app.import('s3://b');
	expect([(await app.import('s3://b')).files[0].status, count('GET')]).toEqual(['unchanged', 1]);
	expect([(await app.import('s3://b', '--replace')).files[0].status, count('GET')]).toEqual(['imported', 2]);
});

test.each([
	['is cut off', listing({'a.csv': day(1)}).slice(0, -30)],
	['says that there is more, and not where', listing({'a.csv': day(1)}, '<IsTruncated>true</IsTruncated>')],
	['never ends', listing({}, '<IsTruncated>true</IsTruncated><NextContinuationToken>t</NextContinuationToken>')],
])('a listing that %s imports nothing', async (_, text) => {
	const {s3, app} = await bucketWith({'a.csv': day(1)});
	s3.fault = call => call.url.search !== '' && reply(call, text);
	expect(await app.import('s3://b')).toMatchObject({code: 1, files: []});
});

test('an object that is replaced during the import is not deleted', async () => {
	const {s3, app, count} = await bucketWith({'a.csv': day(1)});
	s3.fault = call => call.request.method === 'HEAD' && reply(call, '', 200, {etag: '"2"'});
	const {code, stderr} = await app.import('s3://b', '--archive', 'done');
	expect([code, count('DELETE'), stderr]).toEqual([1, 0, expect.stringContaining('it has changed')]);
});

test('an object that appears in the archive at the last moment is not overwritten', async () => {
	const objects = {};
	const {s3, app} = await bucketWith(objects);
	s3.fault = call => {
		if (call.request.method !== 'PUT') return false;
		objects['a.csv'] = day(2);
		const isRefused = call.url.pathname === '/b/a.csv' && call.request.headers['if-none-match'] === '*';
		return reply(call, '', isRefused ? 412 : 200);
	};
	await app.ok('import', app.write('a.csv', day(1)), '--archive', 's3://b');
	expect(s3.calls.at(-1)?.url.pathname).toBe('/b/a-2.csv');
});

test('a file stays when its upload fails', async () => {
	const {s3, app} = await bucketWith({});
	s3.fault = call => call.request.method === 'PUT' && reply(call, '', 500);
	const path = app.write('a.csv', day(1));
	expect([(await app.import(path, '--archive', 's3://b')).code, existsSync(path)]).toEqual([1, true]);
});

test('a key cannot lead out of the archive folder', async () => {
	const {app} = await bucketWith({'../a.csv': day(1), 'x\\..\\..\\b.csv': day(2), '/c.csv': day(3)});
	await app.import('s3://b', '--archive', 'done');
	expect([readdirSync(app.folder).sort(), readdirSync(join(app.folder, 'done'))]).toEqual([['db', 'done'], ['c.csv']]);
});

test("requests carry the session token and follow the bucket's region; an error does not repeat the token", async () => {
	const {s3, app} = await bucketWith({}, {AWS_REGION: 'eu-west-1'});
	s3.next = [
		faults.status(301, '', {'x-amz-bucket-region': 'ap-northeast-2'}),
		faults.status(400, '<Error><Code>Odd</Code><Message>Bad token tokenOfTheTest</Message></Error>'),
	];
	expect((await app.run('import', 's3://b')).stderr).toContain('Odd: Bad token [hidden]');
	expect(s3.calls.map(call => call.request.headers)).toMatchObject([
		{authorization: expect.stringContaining('/eu-west-1/s3/'), 'x-amz-security-token': 'tokenOfTheTest'},
		{authorization: expect.stringContaining('/ap-northeast-2/s3/')},
	]);
});

test('with virtual addressing, the bucket is in the host that is asked', async () => {
	// As the proxy, the stand-in gets every request, and no name is looked up.
	const s3 = await standIn(call => reply(call, listing({})));
	const app = appFor('http://store.localhost:1', {...keys, HTTP_PROXY: s3.address, HTTPS_PROXY: s3.address});
	app.write('.aws/config', '[default]\ns3 =\n  addressing_style = virtual\n');
	expect((await app.run('import', 's3://transit')).stderr).toContain('no files there');
	expect(s3.calls.map(({request, url}) => request.headers.host + url.pathname)).toEqual(['transit.store.localhost:1/']);
});

test.each([
	['s3://id:secretOfTheTest@b/in', {}, 'name of a bucket'],
	['s3://b/in/../out', {}, '".."'],
	['s3://b', {S3_ACCESS_KEY: 'AKIATEST'}, 'Only one of'],
	['s3://b', {AWS_SESSION_TOKEN: 'token\nOfTheTest'}, 'stray character'],
	['s3://b', {AWS_ACCESS_KEY_ID: '', AWS_SECRET_ACCESS_KEY: '', AWS_PROFILE: 'sso'}, 'holds no access key'],
	['s3://b', {SUBWAY_TUI_TIMEOUT: 'soon'}, 'SUBWAY_TUI_TIMEOUT'],
])('%s with %j is refused before any call', async (address, env, words) => {
	const {s3, app} = await bucketWith({}, env);
	const {code, stderr} = await app.run('import', address);
	expect([code, stderr, s3.calls]).toEqual([2, expect.stringContaining(words), []]);
	expect(stderr).not.toContain('OfTheTest');
});

// Slow because SeaweedFS 4.18 holds back every write but the first for some 20 s after its start.
import {existsSync, readFileSync, statSync, utimesSync} from 'node:fs';
import {join} from 'node:path';
import {gzipSync} from 'node:zlib';
import {afterAll, beforeAll, describe, expect, onTestFinished, test} from 'vitest';
import {hasProxy, startProxy} from '../support/proxy.ts';
import {hasS3Server, publicBucket, s3Keys, startS3} from '../support/s3.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {appFor, faults, standIn} from '../support/stand-in.ts';

const day = (date: number, riders = 10) => dailyFile(`${20240500 + date},2호선,강남,${riders},1,`);
const riders = async app => (await app.rows('sql', 'SELECT sum(pass_in) AS n FROM subway_passengers'))[0].n;
const lostNames = dailyFile('20240509,???,???,1,1,');

describe.skipIf(!hasS3Server)('on a real S3 server', () => {
	let s3: Awaited<ReturnType<typeof startS3>>;
	beforeAll(async () => {
		s3 = await startS3();
	});
	afterAll(() => s3?.stop());
	const appWith = ({accessKey, secretKey} = s3Keys.writer) =>
		appFor(s3.address, {S3_ACCESS_KEY: accessKey, S3_SECRET_KEY: secretKey});

	test('a prefix imports like a folder, whatever its keys hold', async () => {
		const names = ['5월 승하차 (최종).csv', "a+b&c=d%20#?'*.csv", '007', 'deep/er/x.csv'];
		const {url} = await s3.bucket({
			...Object.fromEntries(names.map((name, index) => [`서울 자료/${name}`, day(index + 1)])),
			'서울 자료/packed.gz': gzipSync(day(5)),
			'서울 자료/readme.txt': 'Monthly downloads',
			'서울 자료/.hidden.csv': day(6),
			'서울 자료-old/other.csv': day(7),
		});
		const app = appWith();
		const {code, files} = await app.import(`${url}/서울 자료`);
		expect(code).toBe(0);
		expect(Object.fromEntries(files.map(file => [file.path.slice(`${url}/서울 자료/`.length), file.status]))).toEqual({
			...Object.fromEntries([...names, 'packed.gz'].map(name => [name, 'imported'])),
			'readme.txt': 'skipped',
		});
		expect(await riders(app)).toBe(50);
	});

	test('an object large enough to be read on a worker is imported and archived', async () => {
		const rows = Array.from({length: 300_000}, () => '20240501,2호선,강남,10,1,').join('\n');
		const {url, keys, get} = await s3.bucket({'in/large.csv': dailyFile(rows)});
		const {code, files} = await appWith().import(`${url}/in`, '--archive', `${url}/done`);
		expect([code, files[0].read, await keys()]).toEqual([0, 300_000, ['done/large.csv']]);
		expect((await get('done/large.csv')) === dailyFile(rows)).toBe(true);
	});

	test('an address can name one object, or the start of some names', async () => {
		const {url} = await s3.bucket({'m/2023.csv': day(1), 'm/2024-1.csv': day(2), 'm/2024-2.csv': day(3), note: 'Hi'});
		const app = appWith();
		expect((await app.import(`${url}/m/2023.csv`)).files).toMatchObject([{status: 'imported'}]);
		expect((await app.import(`${url}/m/2024`)).files).toHaveLength(2);
		expect(await app.import(`${url}/note`)).toMatchObject({code: 1, files: [{status: 'refused'}]});
		expect(await app.import(`${url}/none`)).toMatchObject({code: 1, stderr: expect.stringContaining('no files there')});
	});

	test('a listing of more than one page is read to its end', async () => {
		const bucket = await s3.bucket({'마지막 달.csv': day(1)});
		for (let batch = 0; batch < 21; batch++)
			await Promise.all(Array.from({length: 50}, (_, index) => bucket.put(`.가 나+${batch}-${index}`, 'x')));
		expect((await appWith().import(bucket.url)).files).toMatchObject([{path: `${bucket.url}/마지막 달.csv`}]);
	});

	test('a second import changes nothing, until an object is replaced', async () => {
		const {url, put} = await s3.bucket({'a.csv': day(1)});
		const app = appWith();
		await app.import(url);
		expect((await app.import(url)).files).toMatchObject([{status: 'unchanged'}]);
		await put('a.csv', day(1, 99));
		await app.import(url);
		expect(await riders(app)).toBe(99);
	});

	test('--archive moves what was stored, and leaves what was refused or skipped', async () => {
		const {url, keys, get} = await s3.bucket({'in/5월 a+b.csv': day(1), 'in/lost.csv': lostNames, 'in/note': 'Hi'});
		const app = appWith();
		await app.import(`${url}/in`, '--archive', `${url}/in/done`, '--dry-run');
		expect(await keys()).toContain('in/5월 a+b.csv');
		for (const _ of ['first', 'second']) {
			expect((await app.import(`${url}/in`, '--archive', `${url}/in/done`)).code).toBe(1);
			expect(await keys()).toEqual(['in/done/5월 a+b.csv', 'in/lost.csv', 'in/note']);
		}
		expect(await get('in/done/5월 a+b.csv')).toBe(day(1));
	});

	test('--archive keeps a different object of the same name, and makes no second copy of the same one', async () => {
		const inbox = await s3.bucket({'a.csv': day(1), 'b.csv': day(2)});
		const archive = await s3.bucket({'a.csv': day(1, 77), 'b.csv': day(2)});
		expect((await appWith().import(inbox.url, '--archive', archive.url)).code).toBe(0);
		expect([await inbox.keys(), await archive.keys()]).toEqual([[], ['a-2.csv', 'a.csv', 'b.csv']]);
		expect([await archive.get('a.csv'), await archive.get('a-2.csv')]).toEqual([day(1, 77), day(1)]);
	});

	test('an object that is archived to its own place stays', async () => {
		const {url, keys} = await s3.bucket({'in/a.csv': day(1)});
		for (const [from, to] of [
			['in', 'in/'],
			['in/a.csv', 'in'],
			['in', 'in//'],
			['in//a.csv', 'in'],
		]) {
			await appWith().import(`${url}/${from}`, '--archive', `${url}/${to}`);
			expect(await keys()).toEqual(['in/a.csv']);
		}
	});

	test('a file goes from a folder to S3 and back, with its bytes and its time', async () => {
		const {url, keys} = await s3.bucket();
		const app = appWith();
		const path = app.write('inbox/2024/5월.csv', day(1));
		utimesSync(path, 1_700_000_000, 1_700_000_000);
		await app.ok('import', 'inbox', '--archive', `${url}/done`);
		expect([existsSync(path), await keys()]).toEqual([false, ['done/2024/5월.csv']]);
		app.write('back/2024/5월.csv', 'Another file');
		await app.ok('import', `${url}/done`, '--archive', 'back');
		const copy = join(app.folder, 'back/2024/5월-2.csv');
		expect([await keys(), readFileSync(copy, 'utf8'), statSync(copy).mtimeMs]).toEqual([[], day(1), 1.7e12]);
	});

	test('nothing is moved when the rows cannot be stored', async () => {
		const {url, keys} = await s3.bucket({'in/a.csv': day(1)});
		const app = appWith();
		const {code} = await app.import(`${url}/in`, '--archive', `${url}/done`, '--db', app.write('not.db', 'Text'));
		expect([code, await keys()]).toEqual([1, ['in/a.csv']]);
	});

	test('with a key that may only read, the rows are stored and the object stays', async () => {
		const {url, keys} = await s3.bucket({'in/a.csv': day(1)});
		const app = appWith(s3Keys.reader);
		const {code, stderr} = await app.import(`${url}/in`, '--archive', `${url}/done`);
		expect([code, await keys(), await riders(app)]).toEqual([1, ['in/a.csv'], 10]);
		expect(stderr).toMatch(/it is stored, but could not be moved.*denies permission to write/);
	});

	test('a wrong key, secret or bucket is told apart, and no secret is shown', async () => {
		const {url} = await s3.bucket({'a.csv': day(1)});
		for (const [app, address, words] of [
			[appWith({...s3Keys.writer, accessKey: 'UNKNOWN'}), url, 'does not know the access key'],
			[appWith({...s3Keys.writer, secretKey: 'wrong-ofTheTest'}), `${url}/a.csv`, 'does not accept the secret key'],
			[appWith(), 's3://absent/in', 'has no such bucket'],
			[appFor(s3.address), url, 'without a key'],
		]) {
			const {code, stderr} = await app.run('import', address, '--debug');
			expect([code, stderr]).toEqual([1, expect.stringContaining(words)]);
			expect(stderr).not.toContain('ofTheTest');
		}
	});

	test('keys can come from the AWS variables or a profile, and a public bucket needs none', async () => {
		const {url} = await s3.bucket({'a.csv': day(1)});
		const {accessKey, secretKey} = s3Keys.reader;
		const withProfile = appFor(s3.address, {AWS_PROFILE: 'transit'});
		withProfile.write(
			'.aws/credentials',
			`[default]\naws_access_key_id=A\naws_secret_access_key=B\n[transit]\r\naws_access_key_id = ${accessKey}\r\naws_secret_access_key = ${secretKey}\r\n`,
		);
		const variables = {AWS_ACCESS_KEY_ID: accessKey, AWS_SECRET_ACCESS_KEY: secretKey, AWS_REGION: 'ap-northeast-2'};
		const open = await s3.bucket({'a.csv': day(1)}, publicBucket);
		for (const [app, address] of [
			[withProfile, url],
			[appFor(s3.address, variables), url],
			[appFor(s3.address), open.url],
		])
			expect(await app.import(address)).toMatchObject({code: 0, files: [{status: 'imported'}]});
	});

	test("a profile's services section names the server", async () => {
		const {url} = await s3.bucket({'a.csv': day(1)});
		// Whatever went to Amazon would end here.
		const proxy = await standIn(faults.status(502));
		const app = appFor(s3.address, {S3_ENDPOINT_URL: '', HTTPS_PROXY: proxy.address});
		app.write(
			'.aws/config',
			`[profile default]\nservices = store\naws_access_key_id = ${s3Keys.reader.accessKey}\naws_secret_access_key = ${s3Keys.reader.secretKey}\n[services store]\ns3 =\n  endpoint_url = ${s3.address}\n`,
		);
		expect(await app.import(url)).toMatchObject({code: 0, files: [{status: 'imported'}]});
	});

	test.skipIf(!hasProxy)('signed downloads, uploads and deletions pass through a proxy', async () => {
		const {url, keys, get} = await s3.bucket({'in/5월 a+b.csv': day(1)});
		const proxy = await startProxy();
		onTestFinished(proxy.stop);
		const {accessKey, secretKey} = s3Keys.writer;
		const app = appFor(s3.address, {S3_ACCESS_KEY: accessKey, S3_SECRET_KEY: secretKey, HTTP_PROXY: proxy.url});
		await app.ok('import', `${url}/in`, '--archive', `${url}/done`);
		expect([await keys(), await get('done/5월 a+b.csv')]).toEqual([['done/5월 a+b.csv'], day(1)]);
		for (const method of ['GET', 'PUT', 'DELETE']) expect(proxy.log()).toContain(`${method} ${s3.address}/`);
	});

	test('watch imports and archives objects as they arrive', async () => {
		const {url, put, keys} = await s3.bucket({'in/a.csv': day(1), 'in-old/c.csv': day(3)});
		const app = appWith();
		const watcher = app.watch(`${url}/in`, '--archive', `${url}/done`, '--every', '0.1');
		await watcher.logs('moved');
		await put('in/b.csv', day(2));
		await watcher.logs('moved', 2);
		expect(await watcher.stop()).toMatchObject({code: 0, stderr: ''});
		expect([await keys(), await riders(app)]).toEqual([['done/a.csv', 'done/b.csv', 'in-old/c.csv'], 20]);
	});
});

import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {korean} from '../../source/language/korean.ts';
import {say, speaking} from '../../source/language/messages.ts';
import {Failure} from '../../source/model/errors.ts';
import {explainError, matches} from '../../source/sync/postgres/explain-error.ts';
import {logIn} from '../../source/sync/postgres/log-in.ts';
import {readSettings} from '../../source/sync/postgres/settings.ts';
import {hasPostgres, password} from '../support/postgres.ts';
import {contents} from './exported-app.ts';
import {appWith, june, may, sent, withServer} from './synced-app.ts';

test.each(['parquet', 'csv'])('an export as %s is the same bytes in Korean, and so is its manifest', async format => {
	const exportIn = async (language: string) => {
		const app = await appWith([...may, ...june]);
		await app.ok('export', 'lake', '--format', format, '--lang', language);
		return {...contents(app), manifest: readFileSync(join(app.folder, 'lake/.subway-tui/manifest.json'), 'utf8')};
	};
	const english = await exportIn('en');
	expect(Object.keys(english)).toHaveLength(4);
	expect(await exportIn('ko')).toEqual(english);
});

test('an export of nothing says so in Korean', async () => {
	const {code, stderr} = await (await appWith(may)).run('export', 'lake', '--period', '2020-03', '--lang', 'ko');
	expect([code, stderr]).toEqual([1, expect.stringMatching(/2020-03.*내보낼 행이 없습니다/)]);
});

test("our own failure is never taken for the driver's", () => {
	expect(matches(new Error('timeout expired'), /^ timeout expired/)).toBe(true);
	expect(matches(new Failure('timeout expired'), /^ timeout expired/)).toBe(false);
});

describe.skipIf(!hasPostgres)('with Postgres', () => {
	const {setUp} = withServer();

	test('what a sync in Korean sent needs no sending again in English', async () => {
		const {app} = await setUp(...may);
		expect(await sent(app, '--lang', 'ko')).toEqual(['subway_passengers 2019-05']);
		expect(await sent(app, '--recheck')).toEqual([]);
	});

	test('a failure says in Korean what is wrong, and what was going on', async () => {
		const {app, postgres} = await setUp(...may);
		await postgres.query(`CREATE USER loader PASSWORD '${password}'; REVOKE CREATE ON SCHEMA public FROM public`);
		const {code, stderr} = await app.run('sync', postgres.url.replace('admin', 'loader'), '--lang', 'ko');
		expect([code, stderr]).toEqual([1, expect.stringMatching(/권한이 없습니다.*테이블을 만들던 중/)]);
	});

	test('a failure that was stored in English shows in Korean, and has no password in its values', async () => {
		const {postgres} = await setUp();
		const settings = readSettings(postgres.url.replace(/:[^:/]*@/, ':wrong-s3cret@'), {});
		const failure = await logIn(settings).catch(error => explainError(error, settings));
		const stored = JSON.stringify([failure.text, failure.nextText]);
		expect(failure.message).toContain('the password is wrong');
		expect(stored).not.toContain('s3cret');
		expect(speaking(korean, () => JSON.parse(stored).map(say))).toEqual([
			expect.stringContaining('비밀번호가 틀렸습니다'),
			expect.stringContaining('지정하세요'),
		]);
	});
});

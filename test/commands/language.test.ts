import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {commands} from '../../source/commands/index.ts';
import {widthOf} from '../../source/render/text.ts';
import {type App, freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';

const korean = {LC_ALL: 'ko_KR.UTF-8'};
const may = dailyFile('20190501,2호선,강남,10,1,', '20190502,2호선,강남,many,1,', '20190503,2호선,강남,30,3,');

describe('the language', () => {
	test.each([
		[{}, [], 'Usage'],
		[korean, [], '사용법'],
		[{LC_ALL: '', LANG: 'ko_KR.UTF-8'}, [], '사용법'],
		[{LC_ALL: 'fr_FR.UTF-8'}, [], 'Usage'],
		[{SUBWAY_TUI_LANG: 'ko'}, [], '사용법'],
		[{...korean, SUBWAY_TUI_LANG: 'en'}, [], 'Usage'],
		[{SUBWAY_TUI_LANG: 'ko'}, ['--lang', 'en'], 'Usage'],
		[{SUBWAY_TUI_LANG: 'en'}, ['--lang=KO'], '사용법'],
		[{}, ['--lang', 'ko', 'import'], '사용법'],
		[{}, ['import', '--lang', 'ko'], '사용법'],
		[korean, ['watch'], '사용법'],
		[korean, ['networks', '--format', 'json'], '사용법'],
	])('with %j and %j, the help says %s', async (env, args, heading) => {
		expect(await freshApp(env).ok(...args, '-h')).toContain(`\n${heading}\n`);
	});

	test.each([
		[{}, ['networks', '--lang', 'fr'], '✖ There is no language "fr".\n  Write --lang en or --lang ko.\n'],
		[korean, ['--lang', 'fr', '--help'], '"fr" 언어는 지원하지 않습니다.'],
		[{}, ['networks', '--lang'], '--lang needs a value.'],
		[{}, ['networks', '--lang', 'en', '--lang', 'ko'], '--lang was given twice.'],
		[korean, ['imprt'], '"imprt" 명령은 없습니다.'],
		[{}, ['--lang', 'ko', 'import'], 'import 명령에는 PATH 인자가 필요합니다.'],
		[korean, ['watch', '--bogus'], 'watch 명령에는 --bogus 옵션이 없습니다.'],
		[korean, ['watch', '--rdw', '--limit', 'x'], '--limit 옵션'],
		[korean, ['watch', '.', '--schema', 'x'], '--schema 옵션에는 --sync 옵션이 필요합니다.'],
	])('with %j, %j is a mistake', async (env, args, complaint) => {
		expect(await freshApp(env).run(...args)).toEqual({code: 2, stdout: '', stderr: expect.stringContaining(complaint)});
	});

	test('is not chosen by an operand that looks like a flag', async () => {
		const {stderr} = await freshApp(korean).run('import', '--', '--format=json', '--lang=en');
		expect(stderr).toMatch(/[가-힣]/);
	});
});

describe('what scripts read', () => {
	async function session(app: App) {
		app.write('in/may.csv', may);
		app.write('in/note.txt', 'Not a table');
		app.write('inbox/june.csv', dailyFile('20190601,2호선,강남,10,1,'));
		const outcomes = [];
		for (const args of [
			['import', 'in', '--format', 'json'],
			['networks', '--format', 'json'],
			['networks', '--format=CSV'],
			['check', '--format', 'json'],
			['sql', 'SELECT 1 WHERE false', '--format', 'json'],
			['history', '--rejected', '--format', 'csv'],
			['watch', 'inbox', '--settle', '0.1', '--archive', 'done', '--once'],
			['undo', '--format', 'json'],
			['remove', 'may.csv', '--format', 'json'],
		]) {
			const {code, stdout, stderr} = await app.run(...args);
			outcomes.push({code, printed: (stdout + stderr).replaceAll(app.folder, '').replace(/^\S+Z /gm, '')});
		}
		return outcomes;
	}

	test('is the same under any locale', async () => {
		const english = await session(freshApp());
		expect(english.map(({code}) => code)).toEqual(Array(9).fill(0));
		expect(await session(freshApp({...korean, SUBWAY_TUI_LANG: 'ko'}))).toEqual(english);
	});

	test('keeps its keys and fixed values under --lang', async () => {
		const app = freshApp();
		const {files} = await app.import(app.write('may.csv', may), '--lang', 'ko');
		expect(files).toMatchObject([{kind: 'seoul-daily', status: 'imported', read: 3, rejected: 1}]);
		const [panel] = await app.panels('networks', '--lang', 'ko');
		// A network's name is for people, and its id for scripts.
		const rows = (await app.rows('networks')).map(({name, ...fixed}) => fixed);
		expect(panel).toMatchObject({view: 'networks', title: '교통망', rows});
		const removal = (...more: string[]) => app.ok('undo', '--dry-run', '--format', 'json', ...more);
		expect(await removal('--lang', 'ko')).toBe(await removal());
	});

	test("watch's log follows --lang, but for its levels", async () => {
		const app = freshApp();
		app.write('inbox/may.csv', may);
		const log = await app.ok('watch', 'inbox', '--settle', '0.1', '--once', '--lang', 'ko');
		expect(log).toContain('Z info 가져옴 inbox/may.csv (seoul-daily), 3행: 저장 2, 중복 0, 거부 1\n');
	});
});

describe('what people read in Korean', () => {
	test('tells of an import, the networks, the checks, an export of CSV and a removal', async () => {
		const app = freshApp(korean);
		expect(await app.ok('import', app.write('may.csv', may))).toMatch(
			/파일 1개를 [\d.]+초 만에 가져왔습니다\.\n {2}seoul-daily {2}파일 1개, 3행: 저장 2, 중복 0, 거부 1\n/,
		);
		expect(await app.ok('networks')).toMatch(/seoul +서울 +일별 .* 시간대별, 승객 유형, 역 좌표, 지역\n/);
		expect(await app.ok('check')).toMatch(/^[^\n]*2019년 5월.*\n\n! 서울 · 빠진 날\n/s);
		expect(await app.ok('export', 'ko', '--format', 'csv')).toContain('파일 1개(2행)를 ko 폴더로 내보냈습니다.');
		await app.ok('export', 'en', '--format', 'csv', '--lang', 'en');
		const exported = (folder: string) =>
			readFileSync(join(app.folder, folder, 'subway_passengers/month=201905/part-0.csv'));
		expect(exported('ko')).toEqual(exported('en'));
		expect(await app.ok('undo')).toContain('\n  seoul-daily  2019년 5월  40 → 0 (승차 인원)\n');
	});

	test.each(Object.keys(commands))("%s's help fits its width", async name => {
		const [prose] = (await freshApp(korean).ok(name, '--help')).split('\n예시\n');
		expect(prose).toContain('\n옵션\n');
		expect(prose.split('\n').filter(line => widthOf(line) > 100)).toEqual([]);
	});

	test.each(['zsh', 'fish'])('includes the hints of %s', async shell => {
		const script = await freshApp(korean).ok('completion', shell);
		expect(script).toContain('가져온 파일 제거');
		expect(script).toContain('묻지 않고 바로 실행');
	});
});

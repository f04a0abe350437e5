import {gzipSync} from 'node:zlib';
import {expect, test} from 'vitest';
import {openSqlite} from '../../source/store/sqlite.ts';
import {fromColumns, toColumns} from '../../source/store/stored-wording.ts';
import {type App, freshApp} from '../support/app.ts';
import {dailyFile, dailyHeader} from '../support/seoul-files.ts';
import {zipOf} from '../support/zip.ts';

const good = '20190501,2호선,강남,100,90,20190504';
const flawed = dailyFile(good, '20190502,2호선,강남,-5,90,20190504');
const wide = ['--width', '600'];
const reason = {en: 'the boarding count "-5" is negative', ko: '승차 인원 값("-5")이 음수입니다'};
const refusal = {en: 'it has no rows after its header (line 1).', ko: '머리글(1번째 줄) 뒤에 행이 없습니다.'};
const failure = {en: '1 file was refused.', ko: '파일 1개를 거부했습니다.'};

async function withFlaws(language: string) {
	const app = freshApp();
	app.write('may.csv', flawed);
	app.write('bare.csv', dailyFile());
	return {app, outcome: await app.run('import', 'may.csv', 'bare.csv', '--lang', language)};
}

function change(app: App, sql: string, ...values: unknown[]) {
	const db = openSqlite(app.database);
	db.prepare(sql).run(...values);
	db.close();
}

const rejectedIn = (app: App, language: string) => app.ok('history', '--rejected', '--lang', language, ...wide);

test.each([
	['en', 'ko'],
	['ko', 'en'],
] as const)('what was imported in %s is read in %s', async (writer, reader) => {
	const {app, outcome} = await withFlaws(writer);
	expect(outcome.stderr).toContain(reason[writer]);
	const history = await app.ok('history', '--lang', reader, ...wide);
	for (const said of [reason, refusal, failure]) {
		expect(history).toContain(said[reader]);
		expect(history).not.toContain(said[writer]);
	}
	expect(await rejectedIn(app, reader)).toContain(reason[reader]);
	expect(await app.rows('sql', 'SELECT reason FROM rejected_rows')).toEqual([{reason: reason.en}]);
	expect(await app.rows('sql', 'SELECT message FROM runs')).toEqual([{message: failure.en}]);
});

test('a reason crosses from the thread that reads large files', async () => {
	const app = freshApp({LC_ALL: 'ko_KR.UTF-8'});
	const {stderr} = await app.run('import', app.write('large.csv', flawed + `${good}\n`.repeat(90_000)));
	expect(stderr).toContain(`행 1개를 거부했습니다. 3번째 줄: ${reason.ko}.`);
});

test('JSON and CSV are the same bytes under a Korean locale', async () => {
	const {app} = await withFlaws('ko');
	const korean = freshApp({LC_ALL: 'ko_KR.UTF-8', SUBWAY_TUI_DB: app.database});
	for (const format of ['json', 'csv']) {
		for (const args of [['history'], ['history', '--rejected']]) {
			const printed = await korean.ok(...args, '--format', format);
			expect(printed).toBe(await app.ok(...args, '--format', format));
			expect(printed).toContain('is negative');
		}
	}
	expect((await korean.import(app.write('again.csv', dailyFile()))).files[0].message).toContain(refusal.en);
});

test.each([
	['an older row', null],
	['damaged JSON', '{"id":"{label} is'],
	['a number', '7'],
	['no id', '{}'],
	['an id that does not parse', '{"id":"{label"}'],
	['a lost value', JSON.stringify({id: '{label} "{text}" is negative', values: {text: '-5'}})],
	[
		'an id that the catalogue has dropped',
		JSON.stringify({id: 'the boarding count "{n}" is negative', values: {n: -5}}),
	],
])('%s shows its English', async (_, wording) => {
	const {app} = await withFlaws('ko');
	change(app, 'UPDATE rejected_rows SET wording = ?', wording);
	expect(await rejectedIn(app, 'ko')).toContain(reason.en);
});

test('a long cell is cut short, and its reason is still whole', async () => {
	const app = freshApp();
	await app.ok(
		'import',
		app.write('long.csv', dailyFile(good, `20190502,2호선,강남,${'x'.repeat(50_000)},90,20190504`)),
	);
	const [row] = await app.rows(
		'sql',
		'SELECT reason, length(wording) AS size, length(text) AS text FROM rejected_rows',
	);
	expect(row).toMatchObject({reason: `the boarding count "${'x'.repeat(200)}…" is not a number`, text: 500});
	expect(row.size).toBeLessThan(400);
	expect(await rejectedIn(app, 'ko')).toContain('…")이 숫자가 아닙니다');
});

test('only what a message shows is stored', () => {
	const names = Array.from({length: 1000}, (_, index) => `file-${index}`);
	const inner = {id: 'at {host}', values: {host: 'example.org', password: 'hunter2'}};
	const {message, wording} = toColumns({id: '{names, list, 2} {inner}', values: {names, inner, key: 'hunter2'}});
	expect(message).toBe('file-0, file-1 and 998 more at example.org');
	expect(wording).not.toMatch(/hunter2|file-999/);
	expect(fromColumns(message, wording)).toBe(message);
});

test('each panel leads with its finding, which --top does not change', async () => {
	const {app} = await withFlaws('en');
	await app.ok('import', app.write('june.csv', flawed.replaceAll('201905', '201906')));
	change(app, `UPDATE runs SET started_at = '2025-05-0' || (2 + id) || 'T08:00:00.000Z'`);
	const headlines = async (...args: string[]) => (await app.panels('history', ...args)).map(panel => panel.headline);
	expect(await headlines()).toEqual([
		'The latest run (2, import, Sun 4 May 2025 UTC) stored 1 of 2 rows, and rejected 1.',
		'Run 2 (Sun 4 May 2025 UTC) met 1 file: 1 imported.',
	]);
	expect(await headlines('--run', '1', '--top', '1')).toEqual([
		'Run 1 (import, Sat 3 May 2025 UTC) failed in part, and stored 1 row.',
		'Run 1 (Sat 3 May 2025 UTC) met 2 files: 1 imported, 1 refused.',
	]);
	expect(await headlines('--rejected', '--top', '1')).toEqual([
		'2 rows were rejected from 2 imported files (3–4 May 2025 UTC).',
	]);
	expect(await headlines('--rejected', '--run', '1')).toEqual([
		'1 row was rejected from 1 imported file (Sat 3 May 2025 UTC).',
	]);
});

test('a removal has no counts, and says what it took however narrow the table', async () => {
	const {app} = await withFlaws('en');
	await app.ok('undo', '--lang', 'ko');
	const [runs] = await app.panels('history');
	expect(runs.rows[0]).toMatchObject({command: 'undo', files: null, stored: null, message: 'Removed 1 file: may.csv.'});
	expect(runs.headline).toMatch(/^The latest run \(2, undo, .*\) took data out of the database\.$/);
	expect(await app.ok('history', '--width', '60')).toContain('Run 2: Removed 1 file: may.csv.');
});

test('a change of totals is told in Korean', async () => {
	const {app} = await withFlaws('en');
	await app.ok('import', app.write('revised.csv', dailyFile('20190501,2호선,강남,1555,90,20190601')));
	expect(await app.ok('history', '--lang', 'ko', ...wide)).toContain(
		'합계(승차 인원)가 2019-05에는 100에서 1,555로 바뀝니다.',
	);
});

test('all that is said of bad and awkward files comes from the catalogue', async () => {
	const app = freshApp({SUBWAY_TUI_LANG: 'pseudo'});
	const badCounts = ['', '-1', '1.5', '5.000', '몇', '99999999'].map(
		count => `20190502,2호선,강남,${count},1,20190504`,
	);
	const record =
		'{"USE_YMD":"20190701","SBWY_ROUT_LN_NM":"2호선","SBWY_STNS_NM":"강남","GTON_TNOPE":5,"GTOFF_TNOPE":5}';
	const turnstiles = 'C/A,UNIT,SCP,STATION,LINENAME,DIVISION,DATE,TIME,DESC,ENTRIES,EXITS';
	const reading = (time: string, entries: string) =>
		`A002,R051,02-00-00,,456,BMT,05/04/2019,${time},REGULAR,${entries},1`;
	const contents = [
		dailyFile(
			good,
			...badCounts,
			'20190532,2호선,강남,1,1,',
			'29990501,2호선,강남,1,1,',
			'20190509,2호선,강남,1,1,20190504',
		),
		dailyFile(
			'20190503,2호선,역삼,1,1,',
			'20190503,,역삼,1,1,',
			'20190503,2호선,??,1,1,',
			'20190503,2호선,강남/역삼,1,1,',
			'1,2',
		),
		dailyFile(',,,명,명,', '20190501,2호선,강남,555,555,20190601', ',합계,,1,1,', '20190501,2호선,새로운곳,1,1,'),
		dailyFile('20190501,2호선,강남,556,555,20190601'),
		dailyFile('20190501,2호선,강남,7,7,20190502'),
		'20190801,2호선,강남,1,1',
		'',
		dailyFile(),
		Buffer.alloc(400, 1),
		'이름,나이\n가,3\n',
		'날짜,무임\n가,3\n',
		dailyFile('20190501,2호선,강남,몇,1,'),
		`${dailyFile(good)}20190502,2호선,강`,
		`${dailyFile(good)}"20190502","2호`,
		dailyFile('01/02/2019,2호선,강남,1,1,'),
		dailyFile('20190501,100번,한성여객종점,1,1,'),
		'사용일자,노선명,역명,승차총승객수\n20190501,2호선,강남,1\n',
		`${dailyHeader},역명\n${good},강남\n`,
		`{"row":[${record},{"`,
		`{"list_total_count":9,"row":[${record},${record.replace(':5,', ':-5,')}]}`,
		gzipSync(dailyFile(good)).subarray(0, -9),
		await zipOf({1: '없음'}),
		'역사명,호선,위도,경도\n강남,2호선,37.5,127\n역삼,2호선,3,127\n선릉,2호선,37.5,\n강남,2호선,37.6,127\n',
		`${[turnstiles, reading('00:00:00', '1'), reading('25:00', '2'), reading('04:00:00', '1.2E+09'), reading('08:00:00', '9')].join('\n')}\n`,
		'Remote,Booth,latitude,longitude\nR051,A002,40.7,-74\n7,A002,40.7,-74\nR052,,40.7,-74\nR053,A003,1,2\n',
	];
	const names = contents.map((content, index) => app.write(String(index), content) && String(index));
	const {stdout, stderr} = await app.run('import', ...names, '404');
	expect(names.filter(name => !stderr.includes(` ${name}: `))).toEqual([]);
	const history =
		(await app.ok('history', '--run', '1', '--width', '1000')) + (await app.ok('history', '--rejected', ...wide));
	const notOurs = [
		// Commands and flags, the names of kinds and encodings, and what zlib says.
		/subway-tui( history --rejected| undo| report [-a-z ]+)?|--date-order (dmy|mdy)|\bimport\b/g,
		/(seoul|nyc)-[a-z]+|utf-8|unexpected end of file/g,
	];
	const own = new Set(contents.join().match(/[A-Za-z]+/g));
	const said = notOurs.reduce((text, pattern) => text.replace(pattern, ''), stdout + stderr + history);
	expect(said.match(/[A-Za-z]{2,}/g).filter(word => !own.has(word))).toEqual([]);
	expect(said.length).toBeGreaterThan(10_000);
});

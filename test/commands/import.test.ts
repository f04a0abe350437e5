import {existsSync, mkdirSync, readdirSync, readFileSync, utimesSync} from 'node:fs';
import {join} from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {describe, expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';

const may = dailyFile('20190501,2호선,강남,100,90,20190504', '20190502,2호선,강남,200,190,20190505');
const boardings = async app => (await app.rows('report', '--trend'))[0].boardings;

/** The May boardings after importing these files, one run each. */
async function afterImporting(...texts: string[]) {
	const app = freshApp();
	let last: {files: unknown[]} | undefined;
	for (const [index, text] of texts.entries()) last = await app.import(app.write(`${index}.csv`, text));
	return {boardings: await boardings(app), ...(last?.files[0] as object)};
}

describe.concurrent('counting each rider once', () => {
	test('a month imported twice, under any name, is counted once', async () => {
		expect(await afterImporting(may, may)).toMatchObject({
			boardings: 300,
			status: 'unchanged',
			read: 2,
			stored: 0,
			duplicates: 2,
		});
		expect(await afterImporting(may, `${may}\n`)).toMatchObject({
			boardings: 300,
			status: 'imported',
			stored: 0,
			duplicates: 2,
		});
	});

	test('two sets of gates are added, and only a row that repeats in every field is dropped', async () => {
		const row = (gate: string, count: number) => `20190501,경의선,${gate},서울역,${count},1,20190504\n`;
		const file = `사용일자,노선명,역ID,역명,승차총승객수,하차총승객수,등록일자\n${row('1251', 5)}${row('1291', 5)}${row('1291', 5)}`;
		expect(await afterImporting(file)).toMatchObject({boardings: 10, read: 3, stored: 2, duplicates: 1});
		const noGates = dailyFile('20190501,경의선,서울역,5,1,20190504', '20190501,경의선,서울역,7,1,20190504');
		expect(await afterImporting(noGates)).toMatchObject({boardings: 12, stored: 2});
	});

	test('the later registration wins, in any order and within one file', async () => {
		const revision = '20190501,2호선,강남,111,90,20190601';
		expect(await afterImporting(may, dailyFile(revision))).toMatchObject({boardings: 311, stored: 1});
		expect(await afterImporting(dailyFile(revision), may)).toMatchObject({boardings: 311, stored: 1, duplicates: 1});
		expect(await afterImporting(`${may}${revision}\n`)).toMatchObject({boardings: 311, stored: 2, duplicates: 1});
	});

	test('counts that were registered again unchanged still outrank an older revision', async () => {
		const at = (count: number, date: string) => dailyFile(`20190501,2호선,강남,${count},1,${date}`);
		expect(await afterImporting(at(1, '20190504'), at(1, '20190701'), at(2, '20190601'))).toMatchObject({boardings: 1});
	});

	test.each(['20190504', ''])(
		'with the registration date "%s" to go by, the newer import wins with a warning',
		async date => {
			expect(await afterImporting(may, dailyFile(`20190501,2호선,강남,5,90,${date}`))).toMatchObject({
				boardings: 205,
				message: expect.stringContaining('2호선 강남 on 2019-05-01'),
			});
		},
	);

	test('a month downloaded again with newer names is a revision', async () => {
		const before = dailyFile('20190501,2호선,신천,10,1,20190504', '20190501,9호선2단계,언주,20,1,20190504');
		const after = dailyFile(
			'20190501,2호선,잠실새내,10,1,20200101',
			'20190501,9호선2~3단계,언주(강남차병원),21,1,20200101',
		);
		expect(await afterImporting(before, after)).toMatchObject({boardings: 31});
		expect(await afterImporting(after, before)).toMatchObject({boardings: 31});
	});
});

describe.concurrent('the command', () => {
	test('standard input is imported, and the summary ends with what to run next', async () => {
		const app = freshApp();
		const {stdout} = await app.pipe(may, 'import', '-');
		expect(stdout).toMatch(/1 file, 2 rows: 2 stored, 0 duplicates, 0 rejected[\s\S]*subway-tui report --weekday.*\n$/);
		expect(await boardings(app)).toBe(300);
	});

	test('an unknown file is skipped in a folder, and a refused one does not stop the others', async () => {
		const app = freshApp();
		app.write('in/notes.txt', 'Downloaded in May');
		app.write('in/2019/may.csv', may);
		expect(await app.import('in')).toMatchObject({code: 0, files: [{status: 'imported'}, {status: 'skipped'}]});
		const june = app.write('june.csv', dailyFile('20190601,2호선,강남,1,1,'));
		const {code, files, stderr} = await app.import('in/notes.txt', 'absent.csv', june);
		expect([code, ...files.map(file => file.status)]).toEqual([1, 'refused', 'refused', 'imported']);
		expect(stderr).toContain('absent.csv: there is no such file');
		expect(Object.keys(files[2])).toEqual(
			'path kind encoding status read stored duplicates rejected message'.split(' '),
		);
		expect(await app.ok('history', '--width', '70')).toContain('Run 2, absent.csv: there is no such file');
		expect(await app.rows('history')).toMatchObject([
			{outcome: 'failed', files: 3, stored: 1},
			{outcome: 'ok', files: 2, stored: 2},
		]);
	});

	test.each([
		[['--strict', 'true'], 'true'],
		[['--db', '-my.db', '007'], '007'],
		[['--', '--version'], '--version'],
		[['--db="quoted"', '--', '--a=b'], '--a=b'],
	])('the words of import %j stay as they were typed', async (args, name) => {
		const app = freshApp();
		app.write(name, may);
		expect(await app.ok('import', ...args)).toContain('Imported 1 file');
		const database = /--db.(\S+)/.exec(args.join(' '))?.[1] ?? 'db/subway.db';
		expect(readdirSync(app.folder, {recursive: true})).toContain(database);
	});

	test('an empty folder is an error, and a database in the folder is no input', async () => {
		const app = freshApp();
		mkdirSync(join(app.folder, 'in'));
		expect(await app.run('import', 'in')).toMatchObject({code: 1, stderr: expect.stringContaining('no files')});
		app.write('in/may.csv', may);
		await app.ok('import', 'in', '--db', 'in/my.db');
		expect((await app.import('in', '--db', 'in/my.db')).files).toMatchObject([{status: 'unchanged'}]);
	});

	test('a file that changes but keeps its size and time is read again', async () => {
		const app = freshApp();
		const save = async (text: string) => {
			utimesSync(app.write('may.csv', text), 1e9, 1e9);
			// Long enough for the file to count as settled.
			await sleep(2100);
			return (await app.import('may.csv')).files[0].status;
		};
		expect([await save(may), await save(may.replace('200', '300'))]).toEqual(['imported', 'imported']);
		expect(await boardings(app)).toBe(400);
	});

	test('--dry-run tells the same counts and changes nothing', async () => {
		const app = freshApp();
		const paths = [app.write('a.csv', may), app.write('b.csv', `${may}20190503,2호선,강남,1,1,\n`)];
		const dry = await app.import(...paths, '--dry-run', '--archive', 'done');
		expect(readdirSync(app.folder).sort()).toEqual(['a.csv', 'b.csv']);
		expect((await app.import(...paths)).files).toEqual(dry.files);
		const before = readFileSync(app.database);
		await app.ok('import', paths[0], '--dry-run', '--replace');
		expect(readFileSync(app.database).equals(before)).toBe(true);
	});

	test('--replace empties each month once, and what it removed can be imported again', async () => {
		const app = freshApp();
		await app.ok('import', app.write('may.csv', `${may}20190601,2호선,강남,9,9,\n`));
		const days = ['03', '04'].map(day => app.write(`${day}.csv`, dailyFile(`201905${day},2호선,강남,1,1,`)));
		await app.ok('import', ...days, '--replace');
		expect(await app.rows('report', '--trend')).toMatchObject([{boardings: 2}, {boardings: 9}]);
		await app.ok('import', 'may.csv');
		expect(await boardings(app)).toBe(302);
	});

	test('--archive moves stored files only, and never over a different one', async () => {
		const app = freshApp();
		app.write('in/may.csv', may);
		app.write('in/cut.csv', `${may}2019`);
		app.write('in/done/may.csv', 'Another file');
		await app.run('import', 'in', '--archive', 'in/done');
		expect(['may.csv', 'cut.csv'].map(name => existsSync(join(app.folder, 'in', name)))).toEqual([false, true]);
		expect(['may.csv', 'may-2.csv'].map(name => readFileSync(join(app.folder, 'in/done', name), 'utf8'))).toEqual([
			'Another file',
			may,
		]);
	});
});

import {readFileSync} from 'node:fs';
import {gzipSync} from 'node:zlib';
import {expect, test} from 'vitest';
import {record as hoursOf, portalCsv} from '../seoul/hourly-files.ts';
import {freshApp} from '../support/app.ts';
import {dailyFile, dailyHeader} from '../support/seoul-files.ts';
import {hasShared, realFile} from '../support/shared.ts';
import {zipOf} from '../support/zip.ts';

const good = '20190501,2호선,강남,100,90,20190504';
const revision = '20190501,2호선,강남,555,555,20190601';
const noise = Buffer.from(Array.from({length: 4000}, (_, index) => (index * 7919) % 251));
const record = '{"USE_YMD":"20190501","SBWY_ROUT_LN_NM":"2호선","SBWY_STNS_NM":"강남","GTON_TNOPE":5,"GTOFF_TNOPE":5}';
const nested = async (depth: number): Promise<Buffer> =>
	zipOf({inner: depth > 1 ? await nested(depth - 1) : dailyFile(revision)});
const padding = () => dailyFile(revision) + ' '.repeat(999).concat('\n').repeat(70_000);

const refusals: Array<[string, () => string | Buffer | Promise<Buffer>, RegExp]> = [
	['an empty file', () => '', /it is empty.*line 1/],
	['a header alone', () => dailyFile(), /no rows after its header/],
	['a binary file', () => noise, /binary.*line 1/],
	['an unrelated file', () => 'name,age\nx,3\n', /not a transit file.*line 1 reads "name,age"/],
	['a file cut off inside a row', () => `${dailyFile(revision)}20190502,2호선,강`, /cut off in the middle of line 3/],
	[
		'a file cut off inside its last date',
		() => dailyFile(revision) + good.slice(0, -3),
		/cut off in the middle of line 3/,
	],
	[
		'a file cut off inside a quote',
		() => `${dailyFile(revision)}"20190502","2호`,
		/line 3 opens a quote that never closes/,
	],
	['a cut-off gzip', () => gzipSync(dailyFile(revision)).subarray(0, -9), /gzip data is cut off/],
	['a cut-off zip', async () => (await zipOf({a: dailyFile(revision)})).subarray(0, -30), /zip is cut off/],
	[
		'a zip with a changed digit',
		async () =>
			Buffer.from((await zipOf({a: dailyFile(revision)}, false)).toString('latin1').replace('555', '556'), 'latin1'),
		/checksum/,
	],
	['a zip of other things', () => zipOf({'notes.txt': 'Nothing here'}), /holds no file that subway-tui knows/],
	['cut-off JSON', () => `{"row":[${record},{"USE`, /cut off at line 1, after 1 whole record/],
	[
		'lost names',
		() => '????,???,??,??????,??????,????\n20190501,2??,??,1,2,20190601\n',
		/names were already lost.*line 2 reads "\?\?"/,
	],
	['JSON with a NaN', () => `{"row":[${record.replace('5}', 'NaN}')}]}`, /JSON is damaged in record 1, at line 1/],
	['a missing column', () => '사용일자,노선명,역명,승차총승객수\n20190501,2호선,강남,1\n', /line 1 lacks 하차총승객수/],
	[
		'a column twice',
		() => `${dailyHeader},승차총승객수\n${revision},7\n`,
		/line 1 has two columns called 승차총승객수/,
	],
	[
		'no usable row',
		() => dailyFile('20190230,2호선,강남,1,2,'),
		/none of its rows.*line 2: the date "20190230" is not a date/,
	],
	['an endless line', () => dailyFile(revision, 'x'.repeat(3_000_000)), /line 3 runs on for over 1,048,576 bytes/],
	['endless columns', () => dailyFile(revision, ','.repeat(5000)), /line 3 has over 1,000 columns/],
	['endless nesting', () => `{"row":[${record},${'['.repeat(100_000)}`, /nested over 64 deep/],
	[
		'endless rejects',
		() => dailyFile(revision) + 'x1\n'.repeat(100_001),
		/over 100,000 rows cannot be read, starting with line 3/,
	],
	['a gzip bomb', () => gzipSync(padding()), /unpacks to over 200 times/],
	['a zip bomb', () => zipOf({a: padding()}), /unpacks to over 200 times/],
	['endless archives', () => nested(5), /archives more than 3 deep/],
];

test.concurrent.each(refusals)(
	'%s is refused by name and cause, and nothing stored is lost',
	async (_, make, cause) => {
		const app = freshApp();
		const {code, stderr, files} = await app.import(
			app.write('good.csv', dailyFile(good)),
			app.write('bad.dat', await make()),
			'--replace',
		);
		expect(code).toBe(1);
		expect(files.at(-1).status).toBe('refused');
		expect(stderr).toMatch(new RegExp(`bad\\.dat.*${cause.source}`));
		expect(await app.rows('report', '--trend')).toMatchObject([{boardings: 100, alightings: 90}]);
	},
);

test('bad rows are kept with their line and reason, and the rest goes in', async () => {
	const app = freshApp();
	const bad = {
		'20190231,2호선,역삼,1,2,20190504': 'the date "20190231" is not a date',
		'20190501,2호선,선릉,-5,2,20190504': 'the boarding count "-5" is negative',
		'20190501,2호선,삼성,1,many,20190504': 'the alighting count "many" is not a number',
		'20190501,2호선,교대,1.5,2,20190504': 'the boarding count "1.5" is not a whole number',
		'20190501,2호선,서초,,2,20190504': 'the boarding count is empty',
		'20190501,2호선,방배,1,234,567,20190504': 'it has 7 cells where 6 belong',
		'20190501,2호선,사당,1,20190504,': 'the alighting count "20190504" is over 10,000,000, which cannot be right',
		'20190501,2호선,???,1,2,20190504': 'the station "???" was lost when the file was saved',
	};
	const file = app.write('may.csv', dailyFile(good, good, ...Object.keys(bad), '20190502,2호선,강남,7,7,20190505'));
	expect(await app.import(file, '--strict')).toMatchObject({code: 1, files: [{status: 'refused', stored: 0}]});
	const {code, stderr, files} = await app.import(file);
	expect({code, files}).toMatchObject({code: 0, files: [{read: 11, stored: 2, duplicates: 1, rejected: 8}]});
	expect(stderr).toMatch(/may\.csv: 8 rows were rejected, first line 4: the date "20190231"/);
	expect(await app.rows('history', '--rejected')).toMatchObject(
		Object.entries(bad).map(([text, reason], index) => ({line: index + 4, reason, text})),
	);
	expect(await app.rows('report', '--trend')).toMatchObject([{days: 2, boardings: 107}]);
	expect((await app.import(file, '--strict')).code).toBe(1);
});

test('a row of data above the header is reported, not taken for a title', async () => {
	const app = freshApp();
	const {files} = await app.import(app.write('a.csv', `20190430,2호선,강남,1,1,20190503\n${dailyFile(good)}`));
	expect(files).toMatchObject([
		{read: 2, stored: 1, message: expect.stringContaining('line 1: it stands above the header')},
	]);
});

test('a file cut off where it cannot be proved gets a warning', async () => {
	const app = freshApp();
	const day = (date: string, stops: number) =>
		Array.from({length: stops}, (_, index) => `${date},2호선,역${index},1,1,`);
	const {files} = await app.import(
		app.write('a.csv', dailyFile(...day('20190501', 60), ...day('20190502', 20))),
		app.write('b.csv', '사용일자,노선명,역명,승차총승객수,하차총승객수\n20190601,2호선,강남,100,9'),
	);
	expect(files[0].message).toContain('2019-05-02 has 20 stops where other days have 60');
	expect(files[1].message).toContain('Line 2, the last, has no line end');
});

test('a month with a short year is read where it can be only one, and else refused', async () => {
	const app = freshApp();
	const file = (month: string) => app.write(`${month}.csv`, portalCsv(hoursOf(`${month} 2호선 강남`, {8: [9, 3]})));
	const {files} = await app.import(file('01-19'), file('11-12'), '--date-order', 'dmy');
	expect(files).toMatchObject([
		{status: 'imported', stored: 1},
		{status: 'refused', message: expect.stringContaining('"11-12", which may be 2011-12 or 2012-11')},
	]);
	expect(await app.rows('sql', 'SELECT DISTINCT use_ym FROM subway_passengers_time')).toEqual([{use_ym: '201901'}]);
});

test('a last row with no line end is rejected, not taken for a cut, if its fault is before its last cell', async () => {
	const app = freshApp();
	const {files} = await app.import(app.write('a.csv', `${dailyFile(good)}20190502,2호선,강남,x,1,20190505`));
	expect(files).toMatchObject([{status: 'imported', stored: 1, rejected: 1}]);
});

async function expectStranger(content: string | Buffer, said: string) {
	const app = freshApp();
	app.write('folder/may.csv', dailyFile(good));
	const named = await app.import(app.write('folder/other.csv', content));
	expect(named).toMatchObject({code: 1, files: [{status: 'refused', message: expect.stringContaining(said)}]});
	expect(named.stderr).not.toMatch(/download/i);
	expect(await app.import('folder')).toMatchObject({code: 0, files: [{status: 'imported'}, {status: 'skipped'}]});
}

test('a table that only resembles a known one is skipped in a folder, and refused when named', () =>
	expectStranger('date,time,entries,exits\n2019-05-01,08:00,5,6\n', "only resembles the MTA's turnstile readings"));

test.skipIf(!hasShared)("so is the MTA's file of fares, whose rows begin like those of a list of booths", () =>
	expectStranger(readFileSync(realFile('nyc/awkward/fares_190209.csv')), 'swipes by fare'),
);

test('a known file that lacks a column is refused even in a folder, and is not called damaged', async () => {
	const app = freshApp();
	app.write('folder/week.csv', 'C/A,UNIT,SCP,DATE,TIME,ENTRIES\nA002,R051,02-00-00,05/04/2019,00:00:00,1\n');
	const {code, files} = await app.import('folder');
	expect({code, files}).toMatchObject({code: 1, files: [{status: 'refused'}]});
	expect(files[0].message).toMatch(/lacks EXITS\. Save it with all its columns\.$/);
});

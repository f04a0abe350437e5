import {join} from 'node:path';
import iconv from 'iconv-lite';
import {beforeAll, expect, test} from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import {findFiles} from '../../source/input/find-files.ts';
import {readSeries} from '../../source/input/series.ts';
import {say} from '../../source/language/messages.ts';
import {formatDay} from '../../source/model/calendar.ts';
import {associationOf, barFor, verdictsOn} from '../../source/views/insights/association.ts';
import type {App} from '../support/app.ts';
import {chance, dayOf, daysOf, fiveStops, madeUpCity, noise, weekShape} from './made-up-city.ts';

const days = daysOf('2018..2019');
const rain = day => (chance(day, 101) < 0.3 ? Math.ceil(400 * chance(day, 102)) / 10 : 0);
const temperature = day => (12 + 15 * Math.sin(day / 58) + 6 * chance(day, 103)).toFixed(1);
const weather = [
	'지점,지점명,일시,평균기온(°C),일강수량(mm)',
	...days.map(day => `108,서울,${formatDay(day)},${temperature(day)},${rain(day) || ''}`),
	'',
].join('\r\n');
const read = (...lines) => {
	app.write('series.csv', lines.join('\n'));
	return readSeries(findFiles(join(app.folder, 'series.csv'), {database: ''})[0]);
};
let app: App;

beforeAll(async () => {
	const riders = (day, stop) => 10_000 * weekShape(day) * noise(day, stop) * (rain(day) > 0 ? 0.92 : 1);
	app = await madeUpCity('2018..2019', fiveStops, riders);
});

test("a planted 8% loss on wet days is recovered from the weather service's file, and none is found for heat", async () => {
	const [{rows, notes, headline, caveat}] = await app.panels(
		'report',
		'--correlate',
		app.write('kma.csv', iconv.encode(weather, 'cp949')),
	);
	expect(new Set(rows.map(row => row.series))).toEqual(new Set(['평균기온(°C)', '일강수량(mm)']));
	const [dry, ...wet] = rows.filter(row => row.series === '일강수량(mm)');
	expect(dry).toMatchObject({bucket: '0', effect_pct: 0});
	expect(dry.days).toBeGreaterThan(400);
	expect(wet).toHaveLength(3);
	for (const row of wet) expect(Math.abs(row.effect_pct + 8)).toBeLessThan(0.7);
	expect(headline).toMatch(
		/^Ridership ran [78]\.\d% \(±0\.\d\) lower on days with 일강수량\(mm\) at .* than on days with 0, in .*2018.*2019\.$/,
	);
	expect(caveat).toMatch(/^A link is not a cause/);
	expect(notes[1]).toMatch(/^일강수량\(mm\): correlation -0\.[6-9]\d over \d+ days; its days differ more than chance/);
	expect(notes[2]).toMatch(/^평균기온\(°C\): correlation -?0\.0\d .* no more than chance/);
	expect(rows.map(row => row.verdict)).toEqual([...Array(4).fill(null), ...Array(5).fill('within chance')]);
	expect(rows.map(row => row.finding)).toEqual([...Array(4).fill('beyond chance'), ...Array(5).fill('within chance')]);
	for (const row of rows.slice(4)) expect(Math.abs(row.effect_pct)).toBeLessThan(2);
});

test('a workbook gives what its sheet gives as CSV', async () => {
	const data = days.map(day => [{value: new Date(formatDay(day)), format: 'yyyy-mm-dd'}, rain(day)]);
	const book = await writeXlsxFile([
		{sheet: 'About', data: [['Daily rainfall']]},
		{sheet: 'Rain', data: [['date', 'mm'], ...data]},
	]).toBuffer();
	const csv = ['date,mm', ...days.map(day => `${formatDay(day)},${rain(day)}`)].join('\n');
	const [{rows, notes}] = await app.panels('report', '--correlate', app.write('rain.xlsx', book));
	expect(rows).toHaveLength(4);
	expect(rows).toEqual(await app.rows('report', '--correlate', app.write('rain.csv', csv)));
	expect(notes).toContain('Only Rain was read.');
});

const drifting = seed => {
	let level = 0;
	return days.map(day => {
		level = 0.8 * level + chance(day, seed) - 0.5;
		return level;
	});
};
const judged = (ratios: number[], series: number[][]) =>
	verdictsOn(
		series.map(values => associationOf(days.map((day, index) => ({day, value: values[index], ratio: ratios[index]})))),
	);

test('the bar is that of the normal distribution, and rises with the number of tests', () => {
	expect([1, 5, 50].map(tests => barFor(tests).toFixed(2))).toEqual(['1.96', '2.58', '3.29']);
});

test.each([
	[1, 200],
	[30, 40],
])('among %i unrelated series that drift slowly, one is seldom called related', (count, files) => {
	const alarms = Array.from({length: files}, (_, file) => {
		const ratios = drifting(file).map(level => 1 + level / 20);
		const series = Array.from({length: count}, (_, index) => drifting(1000 + file * count + index));
		return judged(ratios, series).some(verdict => verdict.isClear);
	}).filter(Boolean).length;
	expect(alarms).toBeLessThanOrEqual(files / 10);
});

test('an effect that bends is found, though its correlation is nothing', () => {
	const values = days.map(day => chance(day, 7) - 0.5);
	const ratios = days.map((day, index) => noise(day, 8) - 0.1 * Math.abs(values[index]));
	const association = associationOf(days.map((day, index) => ({day, value: values[index], ratio: ratios[index]})));
	expect(Math.abs(association.r)).toBeLessThan(0.1);
	expect(verdictsOn([association])[0].isClear).toBe(true);
});

test('crowds on a few days do not lift every bucket of an unrelated series', () => {
	const {buckets} = associationOf(days.map(day => ({day, value: (day % 5) + 1, ratio: day % 11 === 0 ? 2 : 1})));
	for (const {effect} of buckets) expect(Math.abs(effect?.size ?? 9)).toBeLessThan(1);
});

test('with no clear series the headline says so, and there are no bars', async () => {
	const lines = days.map(day => `${formatDay(day)},${chance(day, 1)},${chance(day, 2)}`);
	const file = app.write('dice.csv', ['date,a,b', ...lines].join('\n'));
	const [{headline}] = await app.panels('report', '--correlate', file);
	expect(headline).toMatch(/^Ridership showed no clear link with any of 2 series in /);
	expect((await app.run('report', '--correlate', file)).stdout).not.toContain('█');
});

test('too few days, other years and a series that never varies are said, not guessed at', async () => {
	const notesFor = async (name, chosen) => {
		const file = app.write(name, ['date,event', ...chosen.map(day => `${formatDay(day)},1`)].join('\n'));
		const [panel] = await app.panels('report', '--correlate', file);
		expect(panel.rows).toEqual([]);
		return panel.notes[0];
	};
	expect(await notesFor('few.csv', days.slice(70, 80))).toContain('too little data, 10 days');
	expect(await notesFor('old.csv', daysOf('2011'))).toContain('the file covers 2011');
	expect(await notesFor('flat.csv', days)).toContain('the same on all');
});

test.each([
	['semicolons and decimal commas', 'datum;mm', '13-05-2019;1234,5', '14-05-2019;2'],
	[
		'titles and indented rows',
		'기온분석',
		'[검색조건]',
		'날짜,지점,mm',
		'\t2019-05-13,108,1234.5',
		'\t2019-05-14,108,2',
	],
	['an index column and thousands', ',mm,day', '0,"1,234.5",20190513', '1,2,20190514'],
	['month first, with tabs', 'when\tplace\tmm', '5/13/2019\tJFK\t1234.5', '5/14/2019\tJFK\t2'],
	['a row of units', '지점,일시,비', '-,-,mm', '108,2019-05-13,1234.5', '108,2019-05-14,2'],
	['its unit beside the numbers', 'date,rain (mm)', '2019-05-13,1234.5 mm', '2019-05-14,2mm'],
	['no header, and a row twice', '2019-05-14,2', '2019-05-13,1234.5', '2019-05-14,2'],
])('a file with %s is read', async (_, ...lines) => {
	const {series, notes} = await read(...lines);
	expect(series.map(({values}) => [...values])).toEqual([
		[
			[dayOf('2019-05-13'), 1234.5],
			[dayOf('2019-05-14'), 2],
		],
	]);
	expect(notes.length).toBe(lines[1] === '-,-,mm' ? 1 : 0);
});

test.each([
	[[9258, 969], 'date;n;mm', '2019-05-13;9.258;0,8', '2019-05-14;969;1'],
	[[9258, 1234567], 'date;n', '2019-05-13;9.258', '2019-05-14;1.234.567'],
	[[9.258, 0.5], 'date;n', '2019-05-13;9.258', '2019-05-14;0.5'],
	[[9.258, 969], 'date;n', '2019-05-13;9,258', '2019-05-14;969'],
	[[9.258, 0.125], 'date\tn', '2019-05-13\t9,258', '2019-05-14\t0,125'],
	[[9258, 969], 'date,n', '2019-05-13,"9,258"', '2019-05-14,969'],
	[[9.258, 969], 'date,n', '2019-05-13,9.258', '2019-05-14,969'],
])('the other numbers of a file settle that 9.258 and its neighbour are %j', async (expected, ...lines) => {
	expect([...(await read(...lines)).series[0].values.values()]).toEqual(expected);
});

test('CSV output warns of a column that was left out', async () => {
	const lines = days.map((day, index) => `${formatDay(day)},${index % 9},${index % 2 ? '3 in' : 0}`);
	const file = app.write('inches.csv', ['date,wind,rain (mm)', ...lines].join('\n'));
	const {stdout, stderr} = await app.run('report', '--correlate', file, '--format', 'csv');
	expect(stdout).toContain('wind');
	expect(stderr).toContain('Left out: rain (mm)');
});

test('an empty temperature is missing, and lines that cannot be read are counted', async () => {
	const {series, notes} = await read(
		'일시,기온,강수량',
		'2019-05-01,,',
		'2019-05-02,3,x',
		'2019-05-03,4,1',
		'2019-05-32,1,1',
		'2019-05-04,5',
	);
	expect(series.map(({values}) => [...values.values()])).toEqual([
		[3, 4],
		[0, 1],
	]);
	expect(notes.map(say)).toEqual(
		[/2 lines .* from line 5/, /1 line where 강수량 .* from line 3/].map(pattern => expect.stringMatching(pattern)),
	);
});

test.each([
	['missing.csv', undefined, 'no such file'],
	['empty.csv', '', 'it is empty'],
	['undated.csv', 'mm,sky\n1,clear\n', 'no column of dates'],
	['points.csv', 'date;visitors\n2019-05-01;969\n2019-05-02;9.258\n', 'line 3 has "9.258" for visitors'],
	['words.csv', 'date,sky\n2019-05-01,clear\n', 'no column of numbers'],
	['units.csv', 'date,rain\n2019-05-01,0\n2019-05-02,3 mm\n2019-05-03,9 mm\n', 'rain, where 2 cells are not numbers'],
	['two-towns.csv', 'date,mm\n2019-05-01,1\n2019-05-01,2\n', 'lines 2 and 3 are both for 2019-05-01'],
	['ambiguous.csv', 'date,mm\n01/02/2019,1\n01/03/2019,2\n', 'days or months come first'],
	['book.xlsx', 'PK\u0003\u0004\u0000\u0000', 'zip is cut off or damaged'],
	['noise.bin', '\u0001\u0002\u0003', 'binary file'],
])('%s is refused by name, with its cause', async (name, content, cause) => {
	if (content !== undefined) app.write(name, content);
	const {code, stdout, stderr} = await app.run('report', '--correlate', name);
	expect({code, stdout}).toEqual({code: 1, stdout: ''});
	expect(stderr).toContain(`${name}: `);
	expect(stderr).toContain(cause);
});

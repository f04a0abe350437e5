import {gzipSync} from 'node:zlib';
import iconv from 'iconv-lite';
import {expect, test} from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import {freshApp} from '../support/app.ts';
import {dailyFile, dailyHeader} from '../support/seoul-files.ts';
import {zipOf} from '../support/zip.ts';

const rows = ['20190501,2호선,강남,1200,1100,20190504', '20190513,4호선,총신대입구(이수),30,40,20190516'];
const clean = dailyFile(...rows);
const stored = [
	{use_date: '20190501', line_no: '2호선', station_name: '강남', pass_in: 1200, pass_out: 1100, reg_date: '20190504'},
	{
		use_date: '20190513',
		line_no: '4호선',
		station_name: '총신대입구(이수)',
		pass_in: 30,
		pass_out: 40,
		reg_date: '20190516',
	},
];
const cp949 = (text: string) => iconv.encode(text, 'cp949');
const eachLine = (change: (cells: string[], line: number) => unknown[]) =>
	`${[dailyHeader, ...rows].map((row, line) => change(row.split(','), line).join(',')).join('\n')}\n`;
const withGate = `사용일자,노선명,역ID,역명,승차총승객수,하차총승객수,등록일자\n${rows[0].replace('강남', '0222,강남')}\n`;
const apiRows = stored.map(row => ({
	USE_YMD: row.use_date,
	SBWY_ROUT_LN_NM: row.line_no,
	SBWY_STNS_NM: row.station_name,
	GTON_TNOPE: row.pass_in,
	GTOFF_TNOPE: String(row.pass_out),
	REG_YMD: row.reg_date,
}));
const workbook = () => {
	const cell = (text: string, column: number) =>
		column === 0
			? {value: new Date(text.replace(/(....)(..)/, '$1-$2-')), format: 'yyyy-mm-dd'}
			: /^\d+$/.test(text)
				? Number(text)
				: text;
	const data = [['2019년 5월'], [], dailyHeader.split(','), ...rows.map(row => row.split(',').map(cell))];
	return writeXlsxFile([
		{sheet: '안내', data: [['자료 설명']]},
		{sheet: '승하차', data},
	]).toBuffer();
};

const forms: Record<string, () => string | Buffer | Promise<Buffer>> = {
	CP949: () => cp949(clean),
	'UTF-8 with a mark, and CRLF': () => `\ufeff${clean.replaceAll('\n', '\r\n')}`,
	'UTF-16 with tabs, as Excel saves Unicode text': () =>
		iconv.encode(clean.replaceAll(',', '\t'), 'utf-16le', {addBOM: true}),
	'big-endian UTF-16 with no mark': () => iconv.encode(clean, 'utf-16be'),
	'decomposed Hangul': () => clean.normalize('NFD'),
	'semicolons and points for thousands': () => `sep=;\n${clean.replaceAll(',', ';').replace('1200', '1.200')}`,
	'an empty field that the header lacks': () => eachLine((cells, line) => (line === 0 ? cells : [...cells, '""'])),
	'padded and quoted cells': () => eachLine(cells => cells.map(cell => ` "${cell}\u00a0" `)),
	'columns in another order': () => eachLine(cells => cells.reverse()),
	"pandas' row numbers and floats": () => eachLine((cells, line) => [line || '', ...cells]).replace('1200', '1200.0'),
	'title rows, blank rows, units and a total': () =>
		`지하철 승하차,,\n2019,5\n\n${dailyFile('-,-,-,명,명,-', rows[0], ',,,,,', '', rows[1], '합계,,,1230,1140,')}`,
	'a total under a date': () => dailyFile(...rows, '20190501,2호선,소계,1200,1100,20190504'),
	'units in the header': () => clean.replace(/승객수/g, '승객수 (명)'),
	'months joined, with other columns and encodings': () =>
		Buffer.concat([cp949(withGate), Buffer.from(`\ufeff${dailyFile(rows[1])}`)]),
	'dates with the day first': () => clean.replace(/2019(\d\d)(\d\d)/g, '$2/$1/2019'),
	'dates with the month first': () => clean.replace(/2019(\d\d)(\d\d)/g, '$1/$2/2019'),
	'a time after the registration date': () => clean.replace('20190504', '2019-05-04 9:03:27'),
	'translated headers': () => clean.replace(dailyHeader, 'Datum,Lijn,Halte,In,Uit,Bijgewerkt'),
	'no header': () => `${rows.join('\n')}\n`,
	'a saved API reply': () =>
		JSON.stringify({CardSubwayStatsNew: {list_total_count: 2, RESULT: {CODE: 'INFO-000'}, row: apiRows}}),
	gzip: () => gzipSync(cp949(clean)),
	'a zip in a zip, beside a readme': async () =>
		zipOf({'README.txt': 'Notes', 'in.zip': await zipOf({'a/may.csv.gz': gzipSync(clean)})}),
	'an Excel workbook': workbook,
};

test.concurrent.each(Object.keys(forms))('a file saved with %s gives the same rows', async form => {
	const app = freshApp();
	await app.ok('import', '--strict', app.write('download', await forms[form]()));
	expect(await app.rows('sql', 'SELECT * FROM subway_passengers')).toEqual(stored);
});

test('a Korean name inside a zip from Windows is shown as it was typed', async () => {
	const app = freshApp();
	const zip = (await zipOf({'XXXXXX.csv': clean}))
		.toString('latin1')
		.replaceAll('XXXXXX', cp949('지하철').toString('latin1'));
	expect((await app.import(app.write('a.zip', Buffer.from(zip, 'latin1')))).files[0].path).toMatch(
		/a\.zip\/지하철\.csv$/,
	);
});

test('the encoding is reported, and so is reading by position', async () => {
	const app = freshApp();
	const {files} = await app.import(app.write('a', cp949(clean)), app.write('b', `${rows.join('\n')}\n`));
	expect(files).toMatchObject([
		{encoding: 'cp949'},
		{encoding: 'utf-8', message: expect.stringContaining('by position')},
	]);
});

test('01/02/2019 is refused until --date-order settles it', async () => {
	const app = freshApp();
	const file = app.write('a.csv', dailyFile('01/02/2019,2호선,강남,1,2,'));
	expect((await app.run('import', file)).stderr).toMatch(
		/line 2 has the date "01\/02\/2019".*--date-order dmy or --date-order mdy/,
	);
	await app.ok('import', file, '--date-order', 'dmy');
	expect(await app.rows('report', '--trend', '--by', 'day')).toMatchObject([{period: '2019-02-01'}]);
});

test.concurrent.each([
	['a header that puts alightings first', clean.replace(dailyHeader, 'day,rail,stop,exits,entries,updated')],
	['three counts', '20190501,2호선,강남,1200,1100,2300\n'],
	['another city', 'date,line,station,boardings,alightings\n2019-05-01,Victoria,Brixton,5,6\n'],
])('%s is not guessed at', async (_, text) => {
	const app = freshApp();
	expect(await app.import(app.write('a.csv', text))).toMatchObject({code: 1, files: [{status: 'refused'}]});
});

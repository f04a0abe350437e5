import {expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {portalCsv, record} from './hourly-files.ts';
import {coordinates, stationList} from './station-files.ts';

/** Ten riders each way on every day of a 30-day month. */
const month = (yyyymm: string, stop: string) =>
	Array.from({length: 30}, (_, day) => `${yyyymm}${String(day + 1).padStart(2, '0')},${stop},10,10,`);
const november = dailyFile(...month('202411', '2호선,강남'), ...month('202411', '2호선,잠실(송파구청)'));
const hours = (gangnam: number, jamsil: number) =>
	portalCsv(record('202411 2호선 강남', {8: [gangnam, 300]}), record('202411 2호선 잠실', {8: [jamsil, 300]}));
const network = (date: string, stops: number) =>
	Array.from({length: stops}, (_, stop) => `${date},2호선,역${stop},100,100,`);

/** The exit code, with the findings of one check. */
async function check(name: string, ...files: string[]) {
	const app = freshApp();
	await app.ok('import', ...files.map((content, index) => app.write(`${index}.csv`, content)));
	const {code, stdout} = await app.run('check', '--format', 'json');
	return {code, found: JSON.parse(stdout).panels[0].rows.filter(row => row.check === name)};
}

const finding = (code: number, status: string, text: RegExp) => {
	const advice = status === 'pass' ? null : expect.stringMatching(/\w/);
	return {code, found: [{status, finding: expect.stringMatching(text), affects: advice, next_step: advice}]};
};

test('a missing month is a warning', async () => {
	const file = dailyFile(...month('202406', '2호선,강남'), ...month('202409', '2호선,강남'));
	expect(await check('missing-months', file)).toMatchObject(finding(0, 'warning', /2 months: 2024-07 to 2024-08/));
	expect(await check('missing-days', file)).toMatchObject(finding(0, 'pass', /every day/));
});

test('missing days are a warning, at the ends of a month too', async () => {
	const file = dailyFile(...month('202411', '2호선,강남').filter((_, day) => day > 0 && day !== 6 && day < 28));
	expect(await check('missing-days', file)).toMatchObject(
		finding(0, 'warning', /4 days: 2024-11-01, 2024-11-07 and 2024-11-29 to 2024-11-30/),
	);
});

test('a day that lacks many of its stops is a warning', async () => {
	const file = dailyFile(...network('20241101', 20), ...network('20241102', 12));
	expect(await check('missing-stops', file)).toMatchObject(finding(0, 'warning', /on 2024-11-02\./));
});

test('hours agree with days under any spelling of a station', async () => {
	expect(await check('hours-against-days', november, hours(300, 300))).toMatchObject(finding(0, 'pass', /2024-11/));
});

test('two wrong counts fail even when they cancel out', async () => {
	expect(await check('hours-against-days', november, hours(301, 299))).toMatchObject(
		finding(1, 'fail', /2 stops: 2호선 강남 has 301 boardings by hour and 300 by day/),
	);
});

test('hours above the days of a month that lacks a day are a gap, and hours below them fail', async () => {
	const short = november.replace(/^20241107.*\n/gm, '');
	expect(await check('hours-against-days', short, hours(300, 300))).toMatchObject(finding(0, 'warning', /lacks days/));
	expect(await check('hours-against-days', short, hours(300, 289))).toMatchObject(finding(1, 'fail', /잠실/));
});

test('a stop that only the daily data has is a gap', async () => {
	const one = portalCsv(record('202411 2호선 강남', {8: [300, 300]}));
	expect(await check('hours-against-days', november, one)).toMatchObject(finding(0, 'warning', /or stops/));
});

test('boardings and alightings over 2% apart fail for the whole network, and only warn for a part', async () => {
	const day = (stops: number, extra: number) =>
		dailyFile(...network('20241101', stops), `20241101,2호선,강남,${extra},0,`);
	expect(await check('balance', day(588, 1200))).toMatchObject(finding(0, 'pass', /2\.0%/));
	expect(await check('balance', day(588, 1300))).toMatchObject(finding(1, 'fail', /2024-11-01 \(2\.2%\)/));
	expect(await check('balance', day(10, 1300))).toMatchObject(finding(0, 'warning', /part of the network/));
});

test('stops that the station list lacks are named', async () => {
	const list = stationList('0222,강남,Gangnam,02호선,222,,');
	expect(await check('station-list', november, list)).toMatchObject(
		finding(0, 'warning', /list: 2호선 잠실\(송파구청\)\./),
	);
	expect(await check('station-list', november)).toMatchObject(finding(0, 'warning', /No station list/));
});

test('stops of one name that lie far apart are pointed out', async () => {
	const riders = dailyFile('20241101,5호선,송정,1,1,', '20241101,동해선,송정,1,1,');
	const positions = coordinates('1,송정,5호선,37.56,126.81', '2,송정,동해선,37.66,126.81');
	const {found} = await check('coordinates', riders, positions);
	expect(found[0]).toMatchObject({status: 'warning', finding: expect.stringContaining('송정 (11.1 km)')});
});

test('the text says what failed, what it affects and what to do, worst first', async () => {
	const app = freshApp();
	await app.ok('import', app.write('a.csv', november), app.write('b.csv', hours(301, 300)));
	const {code, stdout} = await app.run('check', '--width', '60');
	expect(code).toBe(1);
	expect(stdout).toMatch(
		/^The checks found 1 failure.*?\n\n✖ Seoul · hours-against-days\n.*Affects: .*Next: .*1 failed · 2 warnings/s,
	);
	expect(Math.max(...stdout.split('\n').map(line => line.length))).toBeLessThanOrEqual(60);
});

test('with nothing imported, check fails and says how to import', async () => {
	expect(await freshApp().run('check')).toMatchObject({code: 1, stderr: expect.stringContaining('import')});
});

test("New York's unequal entries and exits are no finding", async () => {
	const readings = [1, 2, 3].map(
		day => `A002,R051,02-00-00,59 ST,NQR456W,BMT,05/0${day}/2023,00:00:00,REGULAR,${day * 900},${day * 100}`,
	);
	const app = freshApp();
	const header = 'C/A,UNIT,SCP,STATION,LINENAME,DIVISION,DATE,TIME,DESC,ENTRIES,EXITS';
	await app.ok('import', app.write('week.txt', `${[header, ...readings].join('\n')}\n`));
	expect(await app.rows('check')).toMatchObject([
		{network: 'nyc', check: 'missing-days', status: 'pass'},
		{network: 'nyc', check: 'plausible-counters', status: 'pass'},
	]);
});

test('the headline counts the worst findings and names their checks', async () => {
	const app = freshApp();
	const headline = async () => JSON.parse((await app.run('check', '--format', 'json')).stdout).panels[0].headline;
	await app.ok('import', app.write('days.csv', november));
	expect(await headline()).toBe(
		'The checks found no failure in the data of November 2024, but 2 warnings: station-list and coordinates.',
	);
	await app.ok('import', app.write('hours.csv', hours(301, 300)));
	expect(await headline()).toBe('The checks found 1 failure in the data of November 2024: hours-against-days.');
});

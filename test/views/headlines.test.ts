import {beforeAll, describe, expect, test} from 'vitest';
import {portalCsv, record} from '../seoul/hourly-files.ts';
import {stationList} from '../seoul/station-files.ts';
import {freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';

const app = freshApp();
const report = async (args: string) => (await app.panels('report', ...args.split(' ')))[0];

/** A June's rows for one stop, with as many alightings as boardings. */
function june(year: number, stop: string, boardings: (weekday: number) => number, firstDay = 1) {
	return Array.from({length: 31 - firstDay}, (_, index) => {
		const day = firstDay + index;
		const count = boardings(new Date(Date.UTC(year, 5, day)).getUTCDay());
		return `${year}06${String(day).padStart(2, '0')},${stop},${count},${count},${year}0703`;
	});
}

// 강남 leads over both Junes, and 잠실 in the later. 신림선 opens for the last three days of 2022's.
beforeAll(async () => {
	const days = dailyFile(
		...june(2019, '2호선,강남', () => 5000),
		...june(2019, '8호선,잠실', () => 2000),
		...june(2022, '2호선,강남', () => 2000),
		...june(2022, '8호선,잠실', () => 3000),
		...june(2022, '신림선,관악산', () => 4000, 28),
		...june(2018, '2호선,강남', weekday => [1000, 2000, 2000, 2000, 2000, 4000, 2000][weekday]),
		...june(2018, '8호선,잠실', () => 1000),
		...june(2018, '8호선,장지', weekday => (weekday === 0 ? 100 : 1)),
	);
	const hours = portalCsv(
		record('201906 2호선 강남', {7: [0, 30_000], 8: [3000, 87_000], 12: [3000, 3000], 18: [54_000, 0]}),
		record('202206 2호선 강남', {8: [3000, 27_000], 12: [3000, 3000], 18: [54_000, 0]}),
		record('202206 2호선 신림', {7: [39_000, 3000], 8: [21_000, 0], 19: [0, 27_000]}),
	);
	const list = stationList('0222,강남,Gangnam,02호선,222,,', '4307,강남,Gangnam,신분당선,D7,,');
	await app.ok('import', app.write('days.csv', days), app.write('hours.csv', hours), app.write('list.csv', list));
});

test.each([
	['--ranking --period 2019', '강남 ranked first of 2 stations in June 2019, with 10,000 taps a day.'],
	['--ranking --period 2019 --by stop', '강남 (2호선) ranked first of 2 stops in June 2019, with 10,000 taps a day.'],
	['--ranking --period 2019 --station 잠실 --measure boardings', '잠실 had 2,000 boardings a day in June 2019.'],
	['--ranking --period 2019 --daypart day', '강남 had 3,200 taps a day in June 2019 (day).'],
	['--ranking --period 2019 --line 2 --names en', 'Gangnam had 10,000 taps a day in June 2019 (Line 2).'],
	['--transfers --period 2019', '강남 had 10,000 taps a day in June 2019.'],
	['--lines --period 2019 --station 강남', '2호선 at 강남 had 10,000 taps a day in June 2019.'],
	['--lines --period 2019 --names en', 'Line 2 ranked first of 2 lines in June 2019, with 10,000 taps a day.'],
	['--contribution --period 2019', '2호선 ranked first of 2 lines in June 2019, with 71.4% of the taps.'],
	[
		'--weekday --period 2018 --line 2',
		'Friday was the busiest day in June 2018, with 8,000 taps on average; Sunday had 75% fewer (2호선).',
	],
	[
		'--weekday --period 2018 --by station',
		'잠실 ranked first of 2 stations with 1,000+ taps a day in June 2018, with a weekend share of 28.6% of taps.',
	],
	['--hourly --period 2019', 'The busiest hour in June 2019 was 08:00–09:00, with 3,000 taps a day.'],
	['--hourly --period 2019 --hours 12', '12:00–13:00 had 200 taps a day in June 2019.'],
	['--hourly --period 2019 --hours 2-4', 'No taps were counted in June 2019 (02:00–04:00).'],
	[
		'--heatmap --period 2022',
		'강남 ranked first of 2 stations in June 2022, with a peak of 1,800 taps a day at 18:00–19:00.',
	],
	['--rush --period 2019', 'The rush hours had 96.7% of the taps in June 2019: 5,800 a day.'],
	[
		'--rush --period 2022 --by station',
		'신림 ranked first of 2 stations in June 2022, with a rush-hour share of 100.0% of taps.',
	],
	[
		'--netflow --period 2022 --station 신림',
		'신림 was residential in June 2022, with 10% of its alightings and 100% of its boardings at 07:00–09:00.',
	],
	['--netflow --period 2022', 'The most one-sided hour in June 2022 had a net outflow of 1,800 a day at 18:00–19:00.'],
	[
		'--seasons --period 2019',
		'In June 2019 the average station was busiest at 08:00–16:00 in the summer season, with 3,200 taps a day.',
	],
])('report %s says its finding', async (args, headline) => {
	expect((await report(args)).headline).toBe(headline);
});

test('a headline is of all the rows, however they are cut', async () => {
	const cut = await report('--ranking --period 2019 --sort daily_average:asc --top 1');
	expect(cut.rows).toMatchObject([{station: '잠실'}]);
	expect(cut.headline).toMatch(/^강남 ranked first of 2 stations/);
});

test('an average of over two years comes with the latest year', async () => {
	expect((await report('--ranking --period 2019.. --station 강남,잠실')).headline).toBe(
		'강남 ranked first of 2 stations in June 2019 and June 2022, with 7,000 taps a day; in June 2022 잠실 led, with 6,000.',
	);
	expect((await report('--hourly --station 강남')).headline).toBe(
		'The busiest hour in June 2019 and June 2022 was 08:00–09:00, with 2,000 taps a day; in June 2022 it was 18:00–19:00, with 1,800 (강남).',
	);
});

test('level rows share the first place', async () => {
	expect((await report('--ranking --period 2022 --hours 0-24')).headline).toMatch(
		/^(강남 and 신림|신림 and 강남) shared/,
	);
});

describe('a row with few of the days', () => {
	test('does not lead without a word', async () => {
		const {headline, caveat} = await report('--ranking --period 2022');
		expect(headline).toBe(
			'관악산 ranked first of 3 stations in June 2022, with 8,000 taps a day, but on only 3 of 30 days.',
		);
		expect(caveat).toBe('Averaged over only some of the 30 days: 관악산 (3 days).');
		expect(await app.ok('report', '--ranking', '--period', '2022')).toContain('관악산*');
	});

	test('is no caveat where it is not shown', async () => {
		const {notes} = await report('--ranking --period 2022 --sort daily_average:asc --top 2');
		expect(notes.join(' ')).not.toContain('관악산');
	});

	test('is said to have a low share', async () => {
		expect((await report('--contribution --period 2022')).caveat).toMatch(/lowers their share: 신림선 \(3 days\)/);
	});
});

test.each([
	[
		'--ranking --period 2019',
		'The files list no gates of 신분당선 at 강남: unless those are shared or opened later, their taps are missing.',
	],
	['--weekday --period 2018', 'Holidays are a tenth or more of the days averaged for Wednesday.'],
	['--rush --period 2019 --hours 6-12', 'Shares are of the chosen hours, not of the whole day.'],
	['--netflow --period 2022 --station 강남,신림', 'These stations are added together, so their flows can cancel out.'],
])('report %s has a caveat', async (args, caveat) => {
	expect((await report(args)).caveat).toBe(caveat);
});

test('--split gives each series its own peak and advice, which looks beyond --hours', async () => {
	const {notes} = await report('--hourly --period 2022 --split station --hours 7-9');
	expect(notes.slice(0, 2)).toEqual([
		'신림 peaks at 07:00–08:00, with 1,400 taps a day. To miss the peak at 07:00–08:00, go 1 hour earlier (06:00–07:00, 0% of the peak) or 1 hour later (08:00–09:00, 50% of the peak).',
		'강남 peaks at 08:00–09:00, with 1,000 taps a day. To miss the peak at 08:00–09:00, go 1 hour earlier (07:00–08:00, 0% of the peak) or 1 hour later (09:00–10:00, 0% of the peak).',
	]);
});

test('--names en reaches every cell of lines and routes that people read, while programs keep the published names', async () => {
	const text = await app.ok(
		'report',
		'--transfers',
		'--contribution',
		'--station',
		'강남',
		'--names',
		'en',
		'--width',
		'200',
	);
	expect(text).toMatch(/Gangnam +Line 2, Shinbundang Line +Line 2/);
	expect(text).not.toMatch(/[가-힣]/);
	expect((await report('--transfers --names en')).rows).toMatchObject([
		{station: 'Gangnam', lines: '2호선', routes: '2호선, 신분당선'},
	]);
	expect(await app.ok('report', '--lines', '--names', 'en', '--format', 'csv')).toContain('\n2호선,');
});

import {expect, test} from 'vitest';
import {scratchStore} from './scratch-store.ts';
import {at, everyFourHours, turnstileFile} from './turnstile-files.ts';

async function clean(...files) {
	const store = scratchStore();
	await store.import(files.map(turnstileFile));
	return {
		...store.facts(),
		entries: store.all('SELECT total(entries) AS entries FROM nyc_station_days')[0].entries,
		reasons: store.all(`SELECT reason, sum(intervals) AS intervals, sum(riders) AS riders, sum(left_out) AS leftOut
			FROM nyc_audit WHERE counter = 'entries' GROUP BY reason`),
	};
}

const once = (reason, riders, leftOut = 0) => [{reason, intervals: 1, riders, leftOut}];

test.each([
	['a rise is the riders', [100, 140, 200], 100, []],
	['a counter may pass 32 bits', [2_147_483_600, 2_147_483_700], 100, []],
	['a counter may have ten digits', [9_999_999_000, 9_999_999_999], 999, []],
	['a stray reading is skipped', [3_113_633, 7, 3_113_674], 41, once('stray', 41)],
	['a reset counts the new value', [3_113_633, 7, 48], 48, once('reset', 7)],
	['a counter that runs backwards counts its fall', [500_000, 499_900], 100, once('backwards', 100)],
	[
		'two strays alike are no second counter',
		[50_000, 7, 50_010, 50_020, 7, 50_030],
		30,
		[{reason: 'stray', intervals: 2}],
	],
	['9,999 riders count', [0, 9999], 9999, []],
	['10,000 riders do not', [0, 10_000, 10_005], 5, once('too large', 0, 10_000)],
])('%s', async (_, values, entries, reasons) => {
	expect(await clean(everyFourHours('2019-05-06 00:00', values))).toMatchObject({entries, reasons});
});

test.each([
	['in turn', [5000, 12_000, 5010, 12_020, 5030, 12_060, 5040], 100],
	['unevenly', [5000, 5010, 12_000, 12_020, 5020, 5030, 12_060, 5040], 100],
	['far apart', [5000, 912_000, 5010, 912_020, 5030, 912_060, 5040], 100],
	['until the second takes over', [5000, 12_000, 5010, 12_020, 12_090], 100],
])('two counters that report under one name %s are each counted apart', async (_, values, entries) => {
	// From a Friday, so that they cross into another week, and another month.
	const readings = everyFourHours('2019-05-31 12:00', values);
	const whole = await clean(readings);
	expect(whole).toMatchObject({entries, reasons: [{reason: 'two counters'}]});
	expect(await clean(readings.slice(3), readings.slice(0, 3))).toEqual(whole);
});

test('a silence of months is audited once, whichever file came first', async () => {
	const [early, late] = [everyFourHours('2019-01-07 00:00', [0, 5]), everyFourHours('2019-09-02 00:00', [905, 910])];
	expect(await clean(late, early)).toMatchObject({entries: 10, reasons: once('too long', 0, 900)});
});

test('REGULAR wins over RECOVR AUD at one instant, and other recovered readings are good', async () => {
	const [first, second, third] = everyFourHours('2019-05-06 00:00', [100, 150, 180]);
	const recovered = {description: 'RECOVR AUD'};
	const readings = [first, {...second, ...recovered, entries: 900}, second, {...third, ...recovered}];
	expect(await clean(readings)).toMatchObject({entries: 80, reasons: once('repeated', 0)});
});

test('48 hours count; a second more is a gap, with no rows', async () => {
	const times = ['2019-05-06 00:00:00', '2019-05-08 00:00:00', '2019-05-10 00:00:01'];
	const {days, reasons} = await clean(times.map((time, index) => ({time: at(time), entries: index * 96})));
	expect(days.map(({date, entries}) => [date, entries])).toEqual([
		['20190506', 48],
		['20190507', 48],
	]);
	expect(reasons).toEqual(once('too long', 0, 96));
});

test('riders are spread evenly over hours, days and months', async () => {
	const {days, hours} = await clean(everyFourHours('2019-05-31 22:30', [0, 80]));
	expect(days.map(day => day.entries)).toEqual([30, 50]);
	expect(hours.filter(row => row.boardings > 0).map(row => [row.month, row.hour, row.boardings])).toEqual([
		[201905, 22, 10],
		[201905, 23, 20],
		[201906, 0, 20],
		[201906, 1, 20],
		[201906, 2, 10],
	]);
});

test('a day on which nobody passed is zero, not missing', async () => {
	expect((await clean(everyFourHours('2019-05-06 00:00', [5, 5]))).days).toMatchObject([
		{date: '20190506', entries: 0},
	]);
});

test("the single riders of many quiet turnstiles do not pile up in one of an interval's hours", async () => {
	const readings = Array.from({length: 400}, (_, index) =>
		everyFourHours('2019-05-06 00:00', [index * 37, index * 37 + 1], `A002,R051,${index},59 ST,N,BMT`),
	);
	const {hours, entries} = await clean(readings.flat());
	expect(entries).toBe(400);
	for (const {boardings} of hours.slice(0, 4)) expect(Math.abs(boardings - 100)).toBeLessThan(15);
});

test('a stray reading at the end of a week is found when the next week comes, or came', async () => {
	const readings = everyFourHours('2019-05-03 16:00', [3_113_633, 7, 3_113_674]);
	const [early, late] = [readings.slice(0, 2), readings.slice(2)];
	expect(await clean(early)).toMatchObject({entries: 7});
	expect(await clean(early, late)).toMatchObject({entries: 41, reasons: once('stray', 41)});
	expect(await clean(late, early)).toEqual(await clean(early, late));
});

import {expect, test} from 'vitest';
import {parseDate, parseMonth} from '../../source/input/dates.ts';
import {parseDecimal, parseWhole} from '../../source/input/numbers.ts';
import {formatDay, formatMonth} from '../../source/model/calendar.ts';
import {readPlanned} from '../../source/networks/netherlands/files/cells.ts';

test.each([
	...['1 de mayo de 2019', '1er mai 2019', '1. Mai 2019', '01/maio/2019', '1 мая 2019', 'Wednesday, May 1st, 2019'],
	...['2019年5月1日', '2019/5/1(水)', '令和元年5月1日', '民國108年5月1日'],
	...['20190501', '2019-05-01', '2019/5/1', '2019. 5. 1.', '2019년 5월 1일', '2019-05-01 00:00:00', '20190501.0'],
	...[
		'43586',
		'1 May 2019',
		'01-May-19',
		'May 1, 2019',
		'２０１９０５０１',
		'20,190,501',
		'20\u00a0190\u00a0501',
		'2.0190501E+07',
		'2019-05-01 (수)',
		'2019-05-01 12:00:00 AM',
		'May 1, 2019, 12:00\u202fa.m.',
		'2019-05-01 오전 12:00:00',
		'2019-05-01 00:00:00+09',
	],
])('%s is 1 May 2019', text => {
	expect(formatDay(parseDate(text) as number)).toBe('2019-05-01');
});

test.each([
	'20190230',
	'2019-13-01',
	'201905',
	'20195',
	'01/05/2019',
	'2.019E+07',
	'00190501',
	'soon',
	'',
	'2019-05-01 12:00:00 PM',
	'2019-05-01 12:00:00',
])('"%s" is not taken for a date', text => {
	expect(parseDate(text)).toBeUndefined();
});

test.each([
	['202011', '2020-11'],
	['2020.11', '2020-11'],
	['202 011', '2020-11'],
	['44348', '2021-06'],
	['24-Oct', '2024-10'],
	['01-19', '2019-01'],
	['19-01', '2019-01'],
	['1/12', '2012-01'],
	['12-12', '2012-12'],
	['Oct-24', '2024-10'],
	['2024년 10월', '2024-10'],
	['2024-10-01', '2024-10'],
	...['2024-10-31', '2024年10月', 'octubre de 2024', 'Okt. 2024', 'out/24', '10.2024', '2024M10', '令和6年10月'].map(
		text => [text, '2024-10'],
	),
])('the month %s is %s', (text, month) => {
	expect(formatMonth(parseMonth(text) as number)).toBe(month);
});

test.each(['2020.1', '202013', '11-12', '19-19', '5-3', '2024-10-24'])('"%s" is not taken for a month', text => {
	expect(parseMonth(text)).toBeUndefined();
});

test.each([
	'8623',
	'8,623',
	'8 623',
	'8623.0',
	'8623,00',
	'8,623.00',
	'8.623E+03',
	'８６２３',
	'8,623명',
	'€ 8.623,00',
	'+8623',
])('%s is 8,623 riders', text => {
	expect(parseWhole(text)).toBe(8623);
});

test('a point before three digits marks thousands only where semicolons separate the cells', () => {
	expect([parseWhole('5.000', 'comma'), parseWhole('5.000'), parseWhole('1.234.567')]).toEqual([
		5000,
		Number.NaN,
		1_234_567,
	]);
});

test('coordinates keep their fractions and signs', () => {
	expect(['37.498', '37,498', '−73.98', '(73.98)', '0x10'].map(parseDecimal)).toEqual([
		37.498,
		37.498,
		-73.98,
		-73.98,
		Number.NaN,
	]);
});

test.each([
	['2024-05-01 12:05:00 AM', '2024-05-01T00:05:00+02:00'],
	['2024-05-01 12:05 PM', '2024-05-01T12:05:00+02:00'],
	['2024-05-01 1:05:00 pm', '2024-05-01T13:05:00+02:00'],
])('a departure at %s is at %s', (text, time) => {
	expect(readPlanned(text)).toBe(Date.parse(time) / 1000);
});

import {expect, test} from 'vitest';
import {holidaysFromLibrary, years} from '../../scripts/holidays.ts';
import {dayAt, dayFromNumber, formatDay, weekdayOf} from '../../source/model/calendar.ts';
import {holidayTable, holidayYears} from '../../source/model/holiday-table.ts';
import {holidayName} from '../../source/model/holidays.ts';
import {parseSpan} from '../../source/model/period.ts';

const nameOn = (network, date) => holidayName(network, parseSpan(date).from);

test('the holiday table is what the library answers (else run scripts/holidays.ts)', () => {
	expect(holidayYears).toEqual(years);
	expect(holidayTable).toEqual(holidaysFromLibrary());
});

test.each([
	['seoul', '2019-02-04', 'Korean New Year'],
	['seoul', '2019-02-06', 'Korean New Year'],
	['seoul', '2019-02-07', undefined],
	['seoul', '2017-10-03', 'Korean Thanksgiving'],
	['seoul', '2018-05-07', 'Children’s Day (substitute day)'],
	['seoul', '2025-06-03', 'Presidential election'],
	['seoul', '2020-08-17', 'One-off holiday'],
	['seoul', '2019-05-01', 'Workers’ Day'],
	['seoul', '2021-05-03', undefined],
	['seoul', '2027-05-03', 'Workers’ Day (substitute day)'],
	['seoul', '2027-07-19', 'Constitution Day (substitute day)'],
	['seoul', '2033-09-08', 'Korean Thanksgiving'],
	['seoul', '2033-10-07', undefined],
	['seoul', '2012-10-09', undefined],
	['seoul', '2013-10-09', 'Hangul Day'],
	['nyc', '2024-01-15', 'Martin Luther King Jr. Day'],
	['nyc', '2023-05-29', 'Memorial Day'],
	['nyc', '2021-12-31', 'New Year’s Day (substitute day)'],
	['nyc', '2024-02-14', undefined],
	['nl', '2026-04-27', 'King’s Day'],
	['nl', '2026-05-01', undefined],
	['nyc', '2009-12-25', undefined],
])('in %s, %s is %s', (network, date, name) => {
	expect(nameOn(network, date)).toBe(name);
});

test('from 2026 to the end of the table, Korea has just the substitute days that its law gives', () => {
	const isSubstitute = day => holidayName('seoul', day)?.endsWith('(substitute day)');
	for (let year = 2026; year <= holidayYears.last; year++) {
		const first = dayAt(year, 1, 1);
		const days = Array.from({length: 365}, (_, index) => first + index);
		const on = (...dates) => dates.map(date => dayFromNumber(year * 10_000 + date));
		const festivals = days.filter(day => /^Korean (New Year|Thanksgiving)$/.test(holidayName('seoul', day) ?? ''));
		const buddha = holidayTable.KR['Buddha’s Birthday'].split(' ')[year - holidayYears.first];
		const single = on(301, 501, 505, 717, 815, 1003, 1009, 1225, Number(buddha.slice(2)));
		const all = [...festivals, ...single, ...on(101, 606)];
		// A holiday is made up for if it falls on a Sunday or on another, and but for the festivals, on a Saturday.
		const lost = [
			...festivals.filter(day => weekdayOf(day) === 6),
			...single.filter((day, index) => weekdayOf(day) >= 5 || all.indexOf(day) < festivals.length + index),
		];
		const substitutes: number[] = [];
		for (let day of lost) {
			while (weekdayOf(day) >= 5 || all.includes(day) || substitutes.includes(day)) day++;
			substitutes.push(day);
		}
		expect(days.filter(isSubstitute).map(formatDay)).toEqual(substitutes.map(formatDay).sort());
	}
});

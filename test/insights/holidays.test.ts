import {expect, test} from 'vitest';
import {holidaysFromLibrary, years} from '../../scripts/holidays-from-library.ts';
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

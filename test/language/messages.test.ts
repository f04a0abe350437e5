import {expect, test} from 'vitest';
import {datesInWords, dayInWords} from '../../source/language/dates.ts';
import {korean} from '../../source/language/korean.ts';
import {languageOf} from '../../source/language/languages.ts';
import {msg, say, speaking, t} from '../../source/language/messages.ts';
import {parseFilters} from '../../source/model/filter-flags.ts';
import {dayOf, daysOf} from '../insights/made-up-city.ts';

const inKorean = work => speaking(korean, work);

test('a message has plurals, choices, numbers, lists and other messages', () => {
	const rows = count => msg('{count, plural, =0 {no row} one {# row} other {# rows}}', {count});
	expect([0, 1, 1200].map(count => say(rows(count)))).toEqual(['no row', '1 row', '1,200 rows']);
	expect(t('{all, list, 2}; {change, percent, signed}', {all: [rows(1), 'b', 'c'], change: -7.25})).toBe(
		'1 row, b and 1 more; -7.3%',
	);
});

test("users' text is never read as a message", () => {
	expect(t('No station is called "{typed}".', {typed: "{a, plural} '# %Y"})).toBe(
		`No station is called "{a, plural} '# %Y".`,
	);
});

test('a message that the catalogue lacks is shown in English, with English plurals', () => {
	expect(inKorean(() => t('{count, plural, one {# gnu} other {# gnus}}##zoo', {count: 1}))).toBe('1 gnu');
});

test.each([
	['강남', '은/는', '은'],
	['교대', '은/는', '는'],
	['교대(법원.검찰청)', '이/가', '가'],
	['양평 (5호선)', '와/과', '과'],
	['잠실', '으로/로', '로'],
	['을지로3가', '을/를', '를'],
	['2017', '은/는', '은'],
	['7.3%', '으로/로', '로'],
	['Times Sq', '은/는', '은(는)'],
	['Utrecht', '으로/로', '(으)로'],
])('%s takes %s as %s', (name, particles, particle) => {
	expect(inKorean(() => t(`{name, josa, ${particles}}`, {name}))).toBe(particle);
});

test.each([
	['2025-05', 'May 2025', '2025년 5월'],
	['2019', '2019', '2019년'],
	['2025-03..2025-05', 'March–May 2025', '2025년 3월~5월'],
	['2025-05-03..2025-05-09', '3–9 May 2025', '2025년 5월 3일~9일'],
	['2025-05 2025-10', 'May and October 2025', '2025년 5월, 10월'],
	['2015..2019 2022-01 2025-05', '62 months of 2015–2025', '2015년~2025년(62개월분)'],
	['2026-06-01..2026-06-06 2026-06-09..2026-06-30', '28 days of June 2026', '2026년 6월(28일분)'],
])('the days of %s are %s', (periods, inEnglish, translated) => {
	const days = periods.split(' ').flatMap(daysOf);
	expect([datesInWords(days), inKorean(() => datesInWords(days))]).toEqual([inEnglish, translated]);
});

test('a Korean date has its weekday', () => {
	expect(inKorean(() => dayInWords(dayOf('2025-05-03')))).toBe('2025년 5월 3일 (토)');
});

test.each([
	['period', '2025년 5월', '2025-05'],
	['period', '2025년 5월 3일 (토)', '2025-05-03'],
	['period', '2025년 3월~5월', '2025-03..2025-05'],
	['period', 'May 2025', '2025-05'],
	['compare', '전년', 'last-year'],
	['days', '평일', 'workday'],
	['days', '주말'.normalize('NFD'), 'weekend'],
	['days', '금요일', 'fri'],
	['measure', '승차', 'boardings'],
	['hours', '7시~9시', '7-9'],
])('--%s %s is %s', (flag, typed, usual) => {
	expect(parseFilters({[flag]: [typed]})).toEqual(parseFilters({[flag]: [usual]}));
});

test.each([
	[{LANG: 'ko_KR.UTF-8'}, 'ko'],
	[{LANG: 'ko_KR.UTF-8', LC_ALL: 'C'}, 'en'],
	[{LANG: 'ko_KR.UTF-8', SUBWAY_TUI_LANG: 'en'}, 'en'],
	[{LANG: 'fr_FR.UTF-8', LANGUAGE: 'fr:ko'}, 'ko'],
	[{LANG: 'kok_IN'}, 'en'],
])('%o speaks %s', (env, code) => {
	expect(languageOf(env)).toBe(code);
});

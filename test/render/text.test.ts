import stringWidth from 'string-width';
import {expect, test} from 'vitest';
import {cut, cutOrPad, widthOf, wrap} from '../../source/render/text.ts';

test.each([
	'강남',
	'강남'.normalize('NFD'),
	'Times Sq',
	'江南',
	'カンナム',
	'Curaçao'.normalize('NFD'),
	'╭─⣿█●▸…✔✖⚠',
	'🚇',
	'\u001b[31m2호선\u001b[39m',
])('%j is as wide as Ink takes it to be', text => expect(widthOf(text)).toBe(stringWidth(text)));

test('a Korean syllable is never cut in half', () => {
	expect(cut('구로디지털단지', 8)).toBe('구로디…');
	expect(cutOrPad('구로디지털단지', 8)).toBe('구로디… ');
	expect(cut('구로디지털단지', 14)).toBe('구로디지털단지');
});

test('cutting coloured text does not let its colour run on', () => {
	expect(cut('\u001b[31mTimes Square\u001b[39m!', 6)).toBe('\u001b[31mTimes…\u001b[39m');
});

test('text wraps at spaces, and inside a word only when it must', () => {
	expect(wrap('강남 is the busiest', 10)).toEqual(['강남 is', 'the', 'busiest']);
	expect(wrap('in /data/seoul/201905.csv', 10)).toEqual(['in', '/data/', 'seoul/', '201905.csv']);
});

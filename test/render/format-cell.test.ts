import {expect, test} from 'vitest';
import {formatCell, formatTicks} from '../../source/render/format-cell.ts';

test.each([
	[1_234_567.5, {type: 'count'}, '1,234,568'],
	[-1234, {type: 'count'}, '-1,234'],
	[1234, {type: 'count', isSigned: true}, '+1,234'],
	[-0.2, {type: 'count', isSigned: true}, '0'],
	[0, {type: 'count'}, '0'],
	[null, {type: 'count'}, '–'],
	[1234.5678, {type: 'decimal', digits: 3}, '1,234.568'],
	[0.1234, {type: 'share'}, '12.3%'],
	[12.34, {type: 'percent'}, '12.3%'],
	[7, {type: 'hour'}, '07:00'],
	[59.7, {type: 'seconds'}, '1m 00s'],
	[-45, {type: 'seconds'}, '-45s'],
	[3725, {type: 'seconds'}, '1h 02m'],
	[2019, {type: 'period'}, '2019'],
	[0, {type: 'boolean'}, 'no'],
	['a\u001b[2J\nb', {type: 'text'}, 'a\ufffd[2J b'],
])('%j as %j reads %s', (cell, format, text) => expect(formatCell(cell, format)).toBe(text));

test('the labels of an axis are exact and share one unit', () => {
	expect(formatTicks([0, 5e5, 1e6], {type: 'count'})).toEqual(['0', '0.5M', '1.0M']);
	expect(formatTicks([2e8, 2.5e8], {type: 'count'})).toEqual(['200M', '250M']);
	expect(formatTicks([1_000_001, 1_000_002], {type: 'count'})).toEqual(['1,000,001', '1,000,002']);
	expect(formatTicks([0.1, 0.15], {type: 'share'})).toEqual(['10%', '15%']);
});

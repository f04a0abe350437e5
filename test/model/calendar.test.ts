import {expect, test} from 'vitest';
import {firstDayOf, lastDayOf, monthAt, monthOf} from '../../source/model/calendar.ts';

test('every month from 1000 to 9999 starts and ends where Date says', () => {
	const wrong = [];
	for (let month = monthAt(1000, 1); month <= monthAt(9999, 12); month++) {
		const first = Date.UTC(Math.floor(month / 12), month % 12, 1) / 86_400_000;
		const days = [first, first + 15, lastDayOf(month)];
		if (firstDayOf(month) !== first || days.some(day => monthOf(day) !== month)) wrong.push(month);
	}
	expect(wrong).toEqual([]);
});

import {expect, test} from 'vitest';
import {draw, find, press} from '../draw.ts';
import {calendar} from '../panels.ts';

function only(dates: RegExp) {
	const panel = calendar(2600);
	return {...panel, rows: panel.rows.filter(({period}) => dates.test(period))};
}

test('a calendar puts each day on its weekday, and the arrows move by day and by week', () => {
	const {lines, row, readOut} = press(calendar(365), ['left', 'up']);
	expect(row.period).toBe('2019-12-23');
	expect(readOut).toMatch(/^Mon 2019-12-23/);
	expect(lines[find(lines, '◆').y]).toMatch(/^ Mon/);
});

test('a calendar scrolls to the year of the cursor, and a click finds the day', () => {
	const panel = calendar(1500);
	const {lines} = draw(panel, {cursor: 400});
	const {x, y} = find(lines, '◆');
	expect(lines[0]).toMatch(/^2020 Jan/);
	expect(draw(panel, {cursor: 500}).at(x, y).cursor).toBe(400);
});

test('twelve months that straddle two years are one strip, twice as tall where there is room', () => {
	const panel = only(/^2019-(0[7-9]|1)|^2020-0[1-6]/);
	const {lines} = draw(panel, {width: 76, height: 16, cursor: 0});
	expect(lines[0].split(/ +/).join(' ')).toBe('2019 Jul Aug Sep Oct Nov Dec 2020 Feb Mar Apr May Jun');
	expect([lines[1], lines[13]].map(line => line.slice(1, 4))).toEqual(['Mon', 'Sun']);
});

test('a few months are a wall calendar of those that have data, and the arrows follow it', () => {
	const panel = only(/^2019-05|^2025-10/);
	const {lines, row} = press(panel, ['up', 'left'], {width: 76, height: 10});
	expect(lines[0].split(/ {2,}/)).toEqual(['May 2019', 'October 2025']);
	expect(row.period).toBe('2025-10-23');
	const {x, y} = find(lines, '[23]');
	expect(lines[1].slice(x, x + 3)).toBe('Thu');
	expect(panel.rows[draw(panel, {width: 76, height: 10, cursor: 0}).at(x, y).cursor]).toBe(row);
});

test('large days show their values', () => {
	const panel = only(/^2019-05/);
	panel.rows[0].riders = 12_300;
	expect(draw(panel, {width: 140, height: 30}).lines[3]).toMatch(/^ +12\.3k/);
});

test('parts of years that are far apart share a strip, each under its year', () => {
	const {lines} = draw(only(/^2019-0[3-6]|^2022-0[5-7]|^2025-1[01]/), {width: 76, height: 9});
	expect(lines[0].split(/ +/).join(' ')).toBe('2019 Mar Apr May Jun 2022 May Jun Jul 2025 Oct Nov');
});

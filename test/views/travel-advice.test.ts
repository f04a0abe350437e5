import {expect, test} from 'vitest';
import {travelAdvice} from '../../source/views/ridership/travel-advice.ts';

const day = (usual: number, others: Record<number, number>) =>
	Array.from({length: 24}, (_, hour) => others[hour] ?? (hour < 5 ? 0 : usual));
const commuting = day(30, {7: 80, 8: 100, 9: 70, 13: 45, 17: 60, 18: 80, 19: 57, 20: 40});

test('each peak gets the nearest clearly quieter hour on both sides, and a bump gets none', () => {
	expect(travelAdvice(commuting)).toEqual([
		'To miss the peak at 08:00–09:00, go 2 hours earlier (06:00–07:00, 30% of the peak) or 1 hour later (09:00–10:00, 70% of the peak).',
		'To miss the peak at 18:00–19:00, go 2 hours earlier (16:00–17:00, 38% of the peak) or 2 hours later (20:00–21:00, 50% of the peak).',
	]);
});

test('chosen hours have one peak, and the way out may lie beyond them', () => {
	expect(travelAdvice(commuting, [17, 18, 19])).toEqual([travelAdvice(commuting)[1]]);
});

test('a shallow dip or a level top is one peak', () => {
	expect(travelAdvice(day(10, {8: 100, 9: 90, 10: 95}))).toHaveLength(1);
	expect(travelAdvice(day(10, {8: 100, 9: 100}))).toHaveLength(1);
});

test('the night, when few trains run, is never the way out', () => {
	expect(travelAdvice(day(10, {22: 100, 23: 90}))).toEqual([
		'To miss the peak at 22:00–23:00, go 1 hour earlier (21:00–22:00, 10% of the peak); there is no clearly quieter hour to go later.',
	]);
	expect(travelAdvice(day(10, {5: 100}))[0]).toMatch(/1 hour later .*no clearly quieter hour to go earlier/);
});

test('a level day has no way out, and an empty one no peak', () => {
	expect(travelAdvice(day(90, {13: 100}))).toEqual([
		'There is no clearly quieter hour to go before or after the peak at 13:00–14:00.',
	]);
	expect(travelAdvice(day(0, {}))).toEqual([]);
});

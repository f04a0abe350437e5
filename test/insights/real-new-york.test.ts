import {sum} from 'd3-array';
import {beforeAll, describe, expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {hasShared, realFile} from '../support/shared.ts';

describe.skipIf(!hasShared)("insights on New York's real weeks (needs ../shared)", () => {
	const app = freshApp();
	beforeAll(() => app.ok('import', realFile('nyc/turnstile'), realFile('nyc/stations')));

	test('the incomplete first and last days are never unusual, and a closed line is', async () => {
		const rows = await app.rows('report', '--anomalies');
		expect(rows.filter(row => ['2023-12-30', '2024-02-02'].includes(row.date))).toEqual([]);
		expect(rows.slice(0, 10)).toContainEqual(expect.objectContaining({date: '2024-01-05', station: '96 St (1 2 3)'}));
	});

	test('one week alone is too little to judge', async () => {
		const [{rows, notes}] = await app.panels('report', '--anomalies', '--period', '2023-05..2023-06');
		expect([rows, notes[0]]).toEqual([[], expect.stringMatching(/^Too little data/)]);
	});

	test('five weeks give a forecast that knows a US holiday, and owns up to what it cannot know', async () => {
		const [{rows, notes}] = await app.panels('report', '--forecast');
		const on = date => rows.find(row => row.period === date).forecast;
		expect(rows[0].period).toBe('2024-02-03');
		expect(on('2024-02-19')).toBeLessThan(0.8 * on('2024-02-12'));
		expect(notes.join()).toMatch(/season is not known.*few holidays/);
	});

	test('lines that share gates, and hours, add up to the same change as stations', async () => {
		const whole = async by => {
			const rows = await app.rows(
				'report',
				'--compare',
				'2024-01-15..2024-01-21',
				'--period',
				'2024-01-22..2024-01-28',
				'--by',
				by,
			);
			return sum(rows, (row: {contribution: number}) => row.contribution);
		};
		const ofStations = await whole('station');
		expect(Math.abs(ofStations)).toBeGreaterThan(0.5);
		expect(await whole('hour')).toBeCloseTo(ofStations, 1);
		expect(await whole('line')).toBeCloseTo(ofStations, 0);
	});

	test('missed exits do not make Midtown residential', async () => {
		const [{rows}] = await app.panels('report', '--site', '--near', '40.7587,-73.9813', '--radius', '150');
		expect(rows).toMatchObject([{station: expect.stringContaining('Rockefeller'), character: 'office'}]);
	});
});

import {beforeAll, describe, expect, test} from 'vitest';
import {legibleTexts} from '../render/figures.ts';
import {prepareReports, reports} from '../support/all-reports.ts';
import {freshApp} from '../support/app.ts';

const app = freshApp();
beforeAll(() => prepareReports(app));

/** Lines break where they must. */
const unspaced = (text: string): string => text.replace(/\s/g, '');

describe.each(['en', 'ko'])('in %s', language => {
	test.each(reports)('%s is a figure with its finding, title, dates and credit', async line => {
		const args = [...line.split(' '), '--lang', language];
		const svg = await app.ok(...args, '--format', 'svg');
		const written = unspaced(legibleTexts(svg).join(''));
		expect(svg).not.toContain('var(');
		for (const {headline, title, dates, caveat, publisher, rows} of await app.panels(...args)) {
			const credit = publisher ?? (language === 'en' ? 'Generated sample data' : '예시');
			const parts = rows.length > 0 ? [headline, title, dates, caveat, credit] : [title];
			for (const part of parts) expect(written).toContain(unspaced(part ?? ''));
		}
	});
});

test('a station named <script> stays text in every kind of figure', async () => {
	const town = freshApp();
	const name = '<script>';
	const days = Array.from({length: 28}, (_, day) => `2024-02-${String(day + 1).padStart(2, '0')}`);
	const rows = days.flatMap((date, day) => [`${date},${name},${900 + day}`, `${date},Quay & Dock,${500 + day}`]);
	await town.ok('import', town.write('town.csv', ['date,station,entries', ...rows].join('\n')), '--network', 'town');
	for (const args of [
		['report', '--ranking'],
		['report', '--weekday', '--by', 'station'],
		['report', '--trend', '--by', 'day', '--split', 'station', '--station', name, '--station', 'Quay & Dock'],
		['report', '--trend', '--by', 'calendar', '--station', name],
	]) {
		const svg = await town.ok(...args, '--format', 'svg');
		expect(svg).not.toContain('<script');
		expect(legibleTexts(svg).join(' ')).toContain(name);
	}
});

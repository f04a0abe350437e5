import {readdirSync} from 'node:fs';
import {basename} from 'node:path';
import {beforeAll, describe, expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {expectRows} from '../support/expected.ts';
import {copyRealMonths} from '../support/real-months.ts';
import {expectedAnswers, hasShared, realFile} from '../support/shared.ts';

const expected = expectedAnswers('seoul-daily');
const everyRow = `SELECT count(*) AS rows, sum(pass_in) AS boardings, sum(pass_out) AS alightings,
	sum((use_date % 997) * pass_in + unicode(station_name) * pass_out + reg_date) AS checksum FROM subway_passengers`;

describe.skipIf(!hasShared)('the 78 real months (needs ../shared)', () => {
	const app = freshApp();
	let files: Array<Record<string, number & string>>;
	beforeAll(async () => {
		files = await copyRealMonths(app);
	});

	test('every row is read, and none is rejected', () => {
		expect(Object.fromEntries(files.map(file => [basename(file.path), file.read]))).toEqual(expected.rows_read);
		expect(files.filter(file => file.rejected > 0 || file.status !== 'imported')).toEqual([]);
	});

	test.each(Object.keys(expected.reports))('report %s', async args => {
		expectRows(await app.rows('report', ...args.split(' ')), expected.reports[args]);
	});

	test('importing again, in reverse order or with re-saved copies changes no number', async () => {
		const before = await app.rows('sql', everyRow);
		const again = await app.import(realFile('seoul/daily'));
		expect(new Set(again.files.map(file => file.status))).toEqual(new Set(['unchanged']));
		const resaved = await app.import(realFile('seoul/daily-resaved'));
		expect(resaved.files).toMatchObject(Array(3).fill({status: 'imported', stored: 0, rejected: 0, message: null}));
		expect(await app.rows('sql', everyRow)).toEqual(before);

		const reversed = freshApp();
		const names = readdirSync(realFile('seoul/daily')).reverse();
		await reversed.ok('import', realFile('seoul/daily-resaved'), ...names.map(name => realFile(`seoul/daily/${name}`)));
		expect(await reversed.rows('sql', everyRow)).toEqual(before);
		expect(await reversed.panels('report', '--ranking', '--trend')).toEqual(
			await app.panels('report', '--ranking', '--trend'),
		);
	});
});

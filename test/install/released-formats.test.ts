import {readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {gunzipSync} from 'node:zlib';
import {expect, test} from 'vitest';
import {migrations} from '../../source/store/migrations.ts';
import {freshApp} from '../support/app.ts';
import {dailyFile} from '../support/seoul-files.ts';
import {projectRoot} from '../support/shared.ts';

const fixtures = join(projectRoot, 'test', 'fixtures');
const formats = readdirSync(fixtures).flatMap(name => /^(format-\d+)\.db\.gz$/.exec(name)?.[1] ?? []);

function appWith(format: string) {
	const app = freshApp();
	app.write('db/subway.db', gunzipSync(readFileSync(join(fixtures, `${format}.db.gz`))));
	return app;
}

test.each(formats)(
	'a database in %s opens whole, gives the answers that it gave, and takes more files',
	async format => {
		const app = appWith(format);
		for (const {args, rows} of JSON.parse(readFileSync(join(fixtures, `${format}.json`), 'utf8'))) {
			expect(await app.rows(...args), args.join(' ')).toMatchObject(rows);
		}
		await app.ok('import', app.write('new.csv', dailyFile('20240201,2호선,시청,5,6,')));
		expect(await app.rows('report', '--trend')).toMatchObject([{period: '2024-01', days: 31}, {total: 11}]);
	},
);

test.each(formats)('%s migrates to the schema of a new database, so no released migration was edited', async format => {
	const fresh = freshApp();
	await fresh.ok('import', fresh.write('new.csv', dailyFile('20240201,2호선,시청,5,6,')));
	const schema = app => app.rows('sql', 'SELECT name, sql FROM sqlite_schema ORDER BY name');
	expect(await schema(appWith(format))).toEqual(await schema(fresh));
});

test('the current format has a fixture', () => {
	expect(formats).toContain(`format-${migrations.length}`);
});

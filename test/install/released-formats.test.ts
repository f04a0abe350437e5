import {readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {gunzipSync} from 'node:zlib';
import {expect, test} from 'vitest';
import {openForWriting} from '../../source/store/connection.ts';
import '../../source/store/datasets.ts';
import {migrations, remakeFacts} from '../../source/store/migrations.ts';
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

async function expectItsAnswers(app, format: string) {
	for (const {args, rows} of JSON.parse(readFileSync(join(fixtures, `${format}.json`), 'utf8'))) {
		expect(await app.rows(...args), args.join(' ')).toMatchObject(rows);
	}
}

test.each(formats)(
	'a database in %s opens whole, gives the answers that it gave, and takes more files',
	async format => {
		const app = appWith(format);
		await expectItsAnswers(app, format);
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

test.each(formats)('%s gives the same answers once every month is resolved again from its evidence', async format => {
	const app = appWith(format);
	const db = openForWriting(app.database);
	db.transaction(() => {
		db.exec('DELETE FROM packed_months; DELETE FROM count_months; DELETE FROM counts; DELETE FROM boarding_hours');
		remakeFacts(db, migrations.length);
	})();
	db.close();
	await expectItsAnswers(app, format);
});

test("the current format's fixture has rows in every table that an import fills", async () => {
	const app = appWith(`format-${migrations.length}`);
	const empty: string[] = [];
	for (const {name} of await app.rows('sql', "SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name")) {
		if ((await app.rows('sql', `SELECT 1 FROM ${name} LIMIT 1`)).length === 0) empty.push(name);
	}
	// Only a migration and `watch` write these.
	expect(empty).toEqual(['earlier_versions', 'poll_spans', 'polled_departures']);
});

import {copyFileSync, existsSync, mkdirSync} from 'node:fs';
import {dirname} from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {afterAll, beforeAll, expect, test} from 'vitest';
import {seeded} from '../../scripts/sample/random.ts';
import {applicationId, migrations} from '../../source/store/migrations.ts';
import {openSqlite} from '../../source/store/sqlite.ts';
import {freshApp} from '../support/app.ts';
import {contentsOf, firstFiles, generatedMonths} from './months.ts';

// `npm run stress` tries them all.
const moments = import.meta.env.MODE === 'stress' ? 200 : 8;
const folder = generatedMonths(8);
const undisturbed = freshApp();
const olderDatabase = `${undisturbed.folder}/older.db`;
const seen = new Map<string, number>();
let whole: ReturnType<typeof contentsOf>;
let importMilliseconds: number;

/** A database that has had only the first two migrations, and holds the first month. */
function writeOlderDatabase() {
	const db = openSqlite(olderDatabase);
	db.exec(`${migrations.slice(0, 2).join('\n')}; PRAGMA user_version = 2; PRAGMA application_id = ${applicationId}`);
	db.prepare('ATTACH ? AS whole').run(undisturbed.database);
	const tables = {runs: 1, stops: 1, files: 'id = 1', daily_counts: 'file_id = 1', packed_months: 'month = 201501'};
	for (const [table, condition] of Object.entries(tables))
		db.exec(`INSERT INTO ${table} SELECT * FROM whole.${table} WHERE ${condition}`);
	db.exec('PRAGMA main.journal_mode = WAL');
	db.close();
}

/** Waits without yielding, because a migration is over in a few milliseconds. */
function spinUntil(isTime: () => boolean) {
	for (const limit = Date.now() + 30_000; !isTime() && Date.now() < limit; );
}

beforeAll(async () => {
	await undisturbed.ok('import', folder);
	whole = contentsOf(undisturbed.database);
	importMilliseconds = (await undisturbed.rows('history'))[0].seconds * 1000;
	writeOlderDatabase();
});

afterAll(() => console.log('What the kills left:', Object.fromEntries([...seen].sort())));

test.each(
	Array.from({length: moments}, (_, moment) => [['import', 'creation', 'import', 'migration'][moment % 4], moment]),
)(
	'killed during %s (moment %i), a database holds whole files only, and a second run finishes the job',
	async (stage, moment) => {
		const app = freshApp();
		const chance = seeded(moment).next();
		if (stage === 'migration') {
			mkdirSync(dirname(app.database));
			copyFileSync(olderDatabase, app.database);
		}
		const {child, finished} = app.start('import', folder);
		spinUntil(() => existsSync(stage === 'creation' ? app.database : `${app.database}-wal`));
		const deadline = performance.now() + chance * 5;
		if (stage === 'import') await sleep(chance * importMilliseconds);
		else spinUntil(() => performance.now() >= deadline);
		child.kill('SIGKILL');
		await finished;

		// Looked at in a copy, so that it is the command that has to recover from the kill.
		const copy = `${app.folder}/copy.db`;
		for (const suffix of ['', '-wal', '-journal'])
			if (existsSync(app.database + suffix)) copyFileSync(app.database + suffix, copy + suffix);
		const left = contentsOf(copy);
		expect(left).toEqual(firstFiles(whole, Math.max(left.files.length, stage === 'migration' ? 1 : 0)));
		const db = openSqlite(copy);
		const state = `${stage}: format ${db.pragma('user_version', {simple: true})}, ${left.files.length} files`;
		db.close();
		seen.set(state, (seen.get(state) ?? 0) + 1);

		await app.ok('import', folder);
		expect(contentsOf(app.database)).toEqual(whole);
		expect((await app.rows('history')).map(run => run.outcome)).not.toContain('running');
	},
);

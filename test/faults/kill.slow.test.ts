import {copyFileSync, existsSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {gunzipSync} from 'node:zlib';
import {afterAll, beforeAll, expect, test} from 'vitest';
import {seeded} from '../../scripts/sample/random.ts';
import {migrations} from '../../source/store/migrations.ts';
import {openSqlite} from '../../source/store/sqlite.ts';
import {type App, freshApp} from '../support/app.ts';
import {projectRoot} from '../support/shared.ts';
import {contentsOf, firstFiles, generatedMonths} from './months.ts';

// `npm run stress` tries them all.
const moments = import.meta.env.MODE === 'stress' ? 200 : 15;
const folder = generatedMonths(8);
const fixture = join(projectRoot, 'test', 'fixtures', 'format-5');
const undisturbed = freshApp();
const seen = new Map<string, number>();
/** How long each stage takes once it has opened the database. */
const milliseconds: Record<string, number> = {creation: 5};
let whole: ReturnType<typeof contentsOf>;

const commands = {
	creation: ['import', folder],
	import: ['import', folder],
	removal: ['remove', folder],
	migration: ['history'],
};
type Stage = keyof typeof commands;

function appBefore(stage: Stage) {
	const app = freshApp();
	if (stage === 'removal') app.write('db/subway.db', readFileSync(undisturbed.database));
	if (stage === 'migration') app.write('db/subway.db', gunzipSync(readFileSync(`${fixture}.db.gz`)));
	return app;
}

/** Waits without yielding, because a database is created in a few milliseconds. */
function spinUntil(isTime: () => boolean) {
	for (const limit = Date.now() + 30_000; !isTime() && Date.now() < limit; );
}

function begin(app: App, stage: Stage) {
	const running = app.start(...commands[stage]);
	spinUntil(() => existsSync(stage === 'creation' ? app.database : `${app.database}-wal`));
	return running;
}

beforeAll(async () => {
	await undisturbed.ok('import', folder);
	whole = contentsOf(undisturbed.database);
	for (const stage of ['import', 'removal', 'migration'] as const) {
		const {finished} = begin(appBefore(stage), stage);
		const startedAt = performance.now();
		expect((await finished).code).toBe(0);
		milliseconds[stage] = performance.now() - startedAt;
	}
});

afterAll(() => console.log('What the kills left:', Object.fromEntries([...seen].sort())));

/** Kills a stage at a seeded moment, and gives a copy of what is left: it is the command that has to recover. */
async function kill(stage: Stage, moment: number) {
	const app = appBefore(stage);
	const {child, finished} = begin(app, stage);
	const wait = seeded(moment).next() * milliseconds[stage];
	const deadline = performance.now() + wait;
	if (stage === 'creation') spinUntil(() => performance.now() >= deadline);
	else await sleep(wait);
	child.kill('SIGKILL');
	await finished;
	const copy = `${app.folder}/copy.db`;
	for (const suffix of ['', '-wal', '-journal'])
		if (existsSync(app.database + suffix)) copyFileSync(app.database + suffix, copy + suffix);
	return {
		app,
		copy,
		note: (state: string) => seen.set(`${stage}: ${state}`, (seen.get(`${stage}: ${state}`) ?? 0) + 1),
	};
}

const momentsOf = (...fifths: number[]) =>
	Array.from({length: moments}, (_, moment) => moment).filter(moment => fifths.includes(moment % 5));

test.each(momentsOf(0, 1, 2).map(moment => [moment % 5 === 1 ? 'creation' : 'import', moment] as const))(
	'killed during %s (moment %i), a database holds whole files only, and a second run finishes the job',
	async (stage, moment) => {
		const {app, copy, note} = await kill(stage, moment);
		const left = contentsOf(copy);
		expect(left).toEqual(firstFiles(whole, left.files.length));
		note(`${left.files.length} files`);
		await app.ok('import', folder);
		expect(contentsOf(app.database)).toEqual(whole);
		expect((await app.rows('history')).map(run => run.outcome)).not.toContain('running');
	},
);

test.each(momentsOf(3))('killed during a removal (moment %i), a database has all the files or none', async moment => {
	const {app, copy, note} = await kill('removal', moment);
	const left = contentsOf(copy);
	expect([whole, firstFiles(whole, 0)]).toContainEqual(left);
	note(`${left.files.length} files`);
	expect((await app.run('remove', folder)).code).toBe(left.files.length > 0 ? 0 : 1);
	expect(contentsOf(app.database)).toEqual(firstFiles(whole, 0));
});

test.each(momentsOf(4))('killed during a migration (moment %i), a database is wholly old or new', async moment => {
	const {app, copy, note} = await kill('migration', moment);
	const db = openSqlite(copy);
	const format = db.pragma('user_version', {simple: true});
	const answers = JSON.parse(readFileSync(`${fixture}.json`, 'utf8'));
	expect([5, migrations.length]).toContain(format);
	expect(db.pragma('integrity_check', {simple: true})).toBe('ok');
	for (const {args, rows} of answers) if (args[0] === 'sql') expect(db.prepare(args[1]).all()).toMatchObject(rows);
	db.close();
	note(`format ${format}`);
	for (const {args, rows} of answers) expect(await app.rows(...args), args.join(' ')).toMatchObject(rows);
});

import {copyFileSync, existsSync, readFileSync} from 'node:fs';
import {setTimeout as sleep} from 'node:timers/promises';
import {afterAll, beforeAll, expect, test} from 'vitest';
import {seeded} from '../../scripts/sample/random.ts';
import {migrations} from '../../source/store/migrations.ts';
import {openSqlite} from '../../source/store/sqlite.ts';
import {type App, freshApp} from '../support/app.ts';
import {contentsOf, firstFiles, format5, generatedMonths, townMonths} from './months.ts';

// `npm run stress` tries them all.
const moments = import.meta.env.MODE === 'stress' ? 200 : 16;
const [seoul, town, corrected] = [generatedMonths(8), townMonths(6), townMonths(6, 390)];
const seen = new Map<string, number>();

/** Each starts with no database, or with the one that an earlier stage leaves. */
const stages = {
	creation: {command: ['import', seoul]},
	import: {command: ['import', seoul]},
	'own import': {command: ['import', town, '--network', 'town']},
	replacement: {command: ['import', corrected, '--network', 'town', '--replace'], after: 'own import'},
	removal: {command: ['remove', seoul], after: 'import'},
	'own removal': {command: ['remove', '--network', 'town'], after: 'replacement'},
	undo: {command: ['undo'], after: 'replacement'},
	migration: {command: ['history']},
};
type Stage = keyof typeof stages;
const names = Object.keys(stages) as Stage[];

/** What each stage leaves if it is let be, and how long it takes once it has opened the database. */
const undisturbed = {} as Record<Stage, {database: string; whole: ReturnType<typeof contentsOf>; milliseconds: number}>;
const earlier = (stage: Stage) => undisturbed[stages[stage].after as Stage];

function appBefore(stage: Stage) {
	const app = freshApp();
	if (earlier(stage)) app.write('db/subway.db', readFileSync(earlier(stage).database));
	if (stage === 'migration') app.write('db/subway.db', format5().bytes);
	return app;
}

/** Waits without yielding, because a database is created in a few milliseconds. */
function spinUntil(isTime: () => boolean) {
	for (const limit = Date.now() + 30_000; !isTime() && Date.now() < limit; );
}

function begin(app: App, stage: Stage) {
	const running = app.start(...stages[stage].command);
	spinUntil(() => existsSync(stage === 'creation' ? app.database : `${app.database}-wal`));
	return running;
}

beforeAll(async () => {
	for (const stage of names) {
		const app = appBefore(stage);
		const {finished} = begin(app, stage);
		const startedAt = performance.now();
		expect(await finished).toMatchObject({code: 0});
		const milliseconds = stage === 'creation' ? 5 : performance.now() - startedAt;
		undisturbed[stage] = {database: app.database, whole: contentsOf(app.database), milliseconds};
	}
});

afterAll(() => console.log('What the kills left:', Object.fromEntries([...seen].sort())));

/** Kills a stage at a seeded moment, and gives a copy of what is left: it is the command that has to recover. */
async function kill(stage: Stage, moment: number) {
	const app = appBefore(stage);
	const {child, finished} = begin(app, stage);
	const wait = seeded(moment).next() * undisturbed[stage].milliseconds;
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

const momentsOf = (...wanted: Stage[]) =>
	Array.from({length: moments}, (_, moment) => [names[moment % names.length], moment] as const).filter(([stage]) =>
		wanted.includes(stage),
	);

test.each(momentsOf('creation', 'import', 'own import'))(
	'killed during %s (moment %i), a database holds whole files only, and a second run finishes the job',
	async (stage, moment) => {
		const {app, copy, note} = await kill(stage, moment);
		const [left, {whole}] = [contentsOf(copy), undisturbed[stage]];
		expect(left).toEqual(firstFiles(whole, left.files.length));
		note(`${left.files.length} files`);
		await app.ok(...stages[stage].command);
		expect(contentsOf(app.database)).toEqual(whole);
		expect((await app.rows('history')).map(run => run.outcome)).not.toContain('running');
	},
);

test.each(momentsOf('replacement'))(
	'killed during a %s (moment %i), each month is old or new',
	async (stage, moment) => {
		const {app, copy, note} = await kill(stage, moment);
		const [left, before, {whole}] = [contentsOf(copy), earlier(stage).whole, undisturbed[stage]];
		const done = left.files.length - before.files.length;
		note(`${done} files`);
		expect(left.integrity).toBe('ok');
		for (const part of ['months', 'packed'] as const) {
			expect(whole[part][0]).not.toEqual(before[part][0]);
			expect(left[part]).toEqual([...whole[part].slice(0, done), ...before[part].slice(done)]);
		}
		await app.ok(...stages[stage].command);
		expect(contentsOf(app.database)).toMatchObject({months: whole.months, packed: whole.packed});
	},
);

test.each(momentsOf('removal', 'own removal', 'undo'))(
	'killed during %s (moment %i), a database has all the files or none',
	async (stage, moment) => {
		const {app, copy, note} = await kill(stage, moment);
		const [left, before] = [contentsOf(copy), earlier(stage).whole];
		const after = stage === 'undo' ? undisturbed['own import'].whole : firstFiles(before, 0);
		const isDone = left.files.length < before.files.length;
		note(isDone ? 'done' : 'not done');
		expect(left).toEqual(isDone ? after : before);
		await app.ok(...(isDone ? ['history'] : stages[stage].command));
		expect(contentsOf(app.database)).toEqual(after);
	},
);

test.each(momentsOf('migration'))(
	'killed during a %s (moment %i), a database is wholly old or new',
	async (_, moment) => {
		const {app, copy, note} = await kill('migration', moment);
		const db = openSqlite(copy);
		const format = db.pragma('user_version', {simple: true});
		const {answers} = format5();
		expect([5, migrations.length]).toContain(format);
		expect(db.pragma('integrity_check', {simple: true})).toBe('ok');
		for (const {args, rows} of answers) if (args[0] === 'sql') expect(db.prepare(args[1]).all()).toMatchObject(rows);
		db.close();
		note(`format ${format}`);
		for (const {args, rows} of answers) expect(await app.rows(...args), args.join(' ')).toMatchObject(rows);
	},
);

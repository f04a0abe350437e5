import {copyFileSync, utimesSync} from 'node:fs';
import {join} from 'node:path';
import fc from 'fast-check';
import {expect} from 'vitest';
import {type App, freshApp} from './app.ts';

interface Network {
	/** The texts of a few files that overlap, disagree and repeat each other. */
	files: fc.Arbitrary<string[]>;
	/** Everything that the database says, under names and not ids. It is not called on a database with no data. */
	facts(app: App): Promise<unknown>;
	/** For every import. */
	always?: string[];
	seed: number;
	numRuns?: number;
}

const pick = fc.nat(99);
const step = fc.oneof(
	{
		weight: 5,
		arbitrary: fc.record({picks: fc.array(pick, {minLength: 1, maxLength: 3}), isReplacing: fc.constant(false)}),
	},
	{
		weight: 2,
		arbitrary: fc.record({picks: fc.array(pick, {minLength: 1, maxLength: 2}), isReplacing: fc.constant(true)}),
	},
	{weight: 2, arbitrary: fc.record({remove: pick})},
	{weight: 2, arbitrary: fc.constant('undo')},
);

/** Any imports, replacements, removals and undos leave the facts of a fresh import of the files that remain. */
export async function expectReversible({files, facts, always = [], seed, numRuns = 20}: Network) {
	const factsOf = async (app: App) => ((await app.run('sql', 'SELECT 1')).code === 0 ? facts(app) : 'no data');
	let removals = 0;
	const property = fc.asyncProperty(files, fc.array(step, {minLength: 3, maxLength: 8}), async (texts, steps) => {
		const app = freshApp();
		const paths = texts.map((text, index) => app.write(`${index}.csv`, text));
		paths.push(join(app.folder, 'copy.csv'));
		copyFileSync(paths[0], paths[texts.length]);
		for (const [index, path] of paths.entries())
			utimesSync(path, 1e9 + (index % texts.length), 1e9 + (index % texts.length));
		let runs: Array<{id: number; paths: string[]; flags: string[]}> = [];
		for (const each of steps) {
			const standing = [...new Set(runs.flatMap(run => run.paths))];
			if (typeof each === 'object' && 'picks' in each) {
				const chosen = [...new Set(each.picks.map(index => paths[index % paths.length]))];
				const flags = each.isReplacing ? [...always, '--replace'] : always;
				const results = (await app.import(...chosen, ...flags)).files;
				expect(results.filter(({status}) => !['imported', 'unchanged'].includes(status))).toEqual([]);
				const [{run: id}] = await app.rows('history', '--top', '1');
				runs.push({id, paths: chosen, flags});
			} else if (standing.length === 0) {
				expect((await app.run('undo')).code).toBe(1);
			} else if (each === 'undo') {
				const [{run: undone}] = JSON.parse(await app.ok('undo', '--format', 'json')).files;
				// It may pass over a run only if that named files which already stood.
				const stood = runs.filter(({id}) => id <= undone).flatMap(run => run.paths);
				expect(stood).toEqual(expect.arrayContaining(runs.filter(({id}) => id > undone).flatMap(run => run.paths)));
				runs = runs.filter(({id}) => id < undone);
				removals++;
			} else {
				const path = standing[each.remove % standing.length];
				await app.ok('remove', path);
				runs = runs.map(run => ({...run, paths: run.paths.filter(other => other !== path)}));
				removals++;
			}
		}
		const fresh = freshApp();
		for (const run of runs) if (run.paths.length > 0) await fresh.ok('import', ...run.paths, ...run.flags);
		expect(await factsOf(app)).toEqual(await factsOf(fresh));
	});
	await fc.assert(property, {seed: Number(process.env.SEED ?? seed), numRuns: Number(process.env.RUNS ?? numRuns)});
	expect(removals).toBeGreaterThan(numRuns / 2);
}

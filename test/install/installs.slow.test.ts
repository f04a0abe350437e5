import {execFileSync, spawnSync} from 'node:child_process';
import {cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {generatedMonths} from '../faults/months.ts';
import {type App, freshApp} from '../support/app.ts';
import {hasProgram} from '../support/programs.ts';
import {projectRoot} from '../support/shared.ts';
import {openTerminal} from '../support/terminal.ts';

// Enough to be read on the worker, which must have come along.
const months = generatedMonths(4);

/** Explores the sample, imports, reports, and explores the result, with a command that the shell can start. */
async function useIt(app: App, command: string) {
	const terminal = openTerminal(app);
	const explore = async (text: RegExp) => {
		terminal.enter(command);
		await terminal.shows(text);
		terminal.press('q');
		await expect.poll(terminal.modes, {timeout: 60_000}).toContain('alternate 0');
	};
	await explore(/generated[\s\S]*q quit/i);
	expect(await terminal.ask(`${command} import ${months}`)).toContain('Imported 4 files');
	expect(await terminal.ask(`${command} report --weekday`)).toBe((await app.ok('report', '--weekday')).trim());
	await explore(/2015-04[\s\S]*q quit/);
}

test.skipIf(!hasProgram('tmux'))(
	'what `npm pack` holds works with nothing beside it but the SQLite addon',
	async () => {
		const app = freshApp();
		// In a copy without scripts, because packing would build again under the other tests.
		const {
			files,
			scripts: _,
			bundleDependencies: __,
			...manifest
		} = JSON.parse(readFileSync(join(projectRoot, 'package.json'), 'utf8'));
		app.write('clone/package.json', JSON.stringify({...manifest, files}));
		for (const path of files) cpSync(join(projectRoot, path), join(app.folder, 'clone', path), {recursive: true});
		const tarball = execFileSync('npm', ['pack', '--silent', './clone'], {cwd: app.folder, encoding: 'utf8'}).trim();
		execFileSync('tar', ['xzf', tarball], {cwd: app.folder});
		mkdirSync(join(app.folder, 'package/node_modules'));
		symlinkSync(
			join(projectRoot, 'node_modules/better-sqlite3'),
			join(app.folder, 'package/node_modules/better-sqlite3'),
		);
		await useIt(app, `./package/${manifest.bin['subway-tui']}`);
	},
);

test.skipIf(!hasProgram('tmux'))(
	'the single executable works alone in an empty folder, with no Node on the PATH',
	async () => {
		const app = freshApp();
		const binary = join(app.folder, 'alone', 'subway-tui');
		execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build/binary.ts', binary], {
			cwd: projectRoot,
			stdio: 'pipe',
		});
		await useIt(app, `env PATH=/nowhere ${binary}`);
		expect(readdirSync(join(app.folder, 'alone'))).toEqual(['subway-tui']);

		const homeless = spawnSync(binary, ['report', '--weekday'], {
			env: {...app.env, PATH: '', HOME: '/dev/null'},
			encoding: 'utf8',
		});
		expect(homeless.stdout).toContain('Ridership by day of the week');
	},
);

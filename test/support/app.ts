import {spawn} from 'node:child_process';
import {mkdirSync, mkdtempSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {dirname, join} from 'node:path';
import {runInProcess} from './in-process.ts';
import {projectRoot} from './shared.ts';

export const bin = join(projectRoot, 'bin', 'subway-tui.js');

export const scratch = process.env.SUBWAY_TUI_TEST_SCRATCH ?? tmpdir();

export interface Outcome {
	code: number | null;
	stdout: string;
	stderr: string;
}

/** Node reads some variables only as it starts, `watch` runs on, `-` needs a stream, and S3 asks for the home folder. */
const needsProcess = (args: string[], env: object) =>
	Object.keys(env).some(name => /^(TZ|NODE_|TMPDIR)/.test(name)) ||
	args[0] === 'watch' ||
	args.some(word => word === '-' || /^s3a?:/.test(word));

/** The built command with a folder and a database of its own, and none of the developer's settings. */
export function freshApp(extraEnv: Record<string, string> = {}) {
	const folder = mkdtempSync(join(scratch, 'app-'));
	const database = join(folder, 'db', 'subway.db');
	const stateHome = join(folder, 'state');
	const env = {
		PATH: process.env.PATH,
		HOME: folder,
		LC_ALL: 'C.UTF-8',
		SUBWAY_TUI_DB: database,
		XDG_STATE_HOME: stateHome,
		...extraEnv,
	};

	function start(...args: string[]) {
		const child = spawn(process.execPath, [bin, ...args], {cwd: folder, env});
		const seen = {stdout: '', stderr: ''};
		for (const name of ['stdout', 'stderr'] as const) {
			child[name].setEncoding('utf8').on('data', text => {
				seen[name] += text;
			});
		}
		child.stdin.on('error', () => {});
		const finished = new Promise<Outcome>(resolve => child.on('close', code => resolve({code, ...seen})));
		return {child, seen, finished};
	}

	function pipe(input: string | Buffer, ...args: string[]) {
		const {child, finished} = start(...args);
		child.stdin.end(input);
		return finished;
	}

	/** In this process where it can be. `start` and `pipe` always make a new one. */
	const run = (...args: string[]): Promise<Outcome> =>
		needsProcess(args, env) ? pipe('', ...args) : runInProcess(args, folder, env);

	/** Its stdout. Fails the test if the command does. */
	async function ok(...args: string[]) {
		const {code, stdout, stderr} = await run(...args);
		if (code !== 0) throw new Error(`subway-tui ${args.join(' ')} exited with ${code}: ${stderr}`);
		return stdout;
	}

	const panels = async (...args: string[]) => JSON.parse(await ok(...args, '--format', 'json')).panels;

	return {
		folder,
		database,
		stateHome,
		env,
		start,
		pipe,
		run,
		ok,
		panels,
		rows: async (...args: string[]) => (await panels(...args))[0].rows,
		/** Imports, whether or not that succeeds, and adds the JSON result's `files`. */
		async import(...args: string[]) {
			const outcome = await run('import', ...args, '--format', 'json');
			return {...outcome, files: outcome.stdout ? JSON.parse(outcome.stdout).files : []};
		},
		/** Writes a file in the app's folder and returns its path. */
		write(name: string, content: string | Buffer) {
			const path = join(folder, name);
			mkdirSync(dirname(path), {recursive: true});
			writeFileSync(path, content);
			return path;
		},
	};
}

export type App = ReturnType<typeof freshApp>;

import {join} from 'node:path';
import {pathToFileURL} from 'node:url';
import {projectRoot} from './shared.ts';

const cli = pathToFileURL(join(projectRoot, 'dist', 'cli.js')).href;
const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
let queue: Promise<unknown> = Promise.resolve();

async function run(args: string[], cwd: string, env: NodeJS.ProcessEnv) {
	const {runCommand} = await import(cli);
	const seen = {stdout: '', stderr: ''};
	const before = {env: process.env, cwd: process.cwd(), listeners: signals.flatMap(name => process.listeners(name))};
	const writes = (['stdout', 'stderr'] as const).map(name => {
		const {write} = process[name];
		process[name].write = (text, done?) => {
			seen[name] += text;
			done?.();
			return true;
		};
		return () => Object.assign(process[name], {write});
	});
	try {
		process.env = {...env};
		process.chdir(cwd);
		return {code: (await runCommand(args)) as number, ...seen};
	} finally {
		for (const restore of writes) restore();
		process.env = before.env;
		process.chdir(before.cwd);
		for (const name of signals)
			for (const listener of process.listeners(name))
				if (!before.listeners.includes(listener)) process.off(name, listener);
	}
}

/** The built command, without the cost of starting Node. Commands take turns, since each has the process's streams. */
export function runInProcess(args: string[], cwd: string, env: NodeJS.ProcessEnv) {
	const outcome = queue.then(() => run(args, cwd, env));
	queue = outcome.catch(() => {});
	return outcome;
}

import {execFile} from 'node:child_process';
import {chmodSync, mkdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {type App, bin, type Outcome} from './app.ts';
import {projectRoot} from './shared.ts';

export const manual = readFileSync(join(projectRoot, 'docs', 'reference', 'scheduling.md'), 'utf8');

/** The manual's first block of code in this language that has these words. */
export function codeIn(language: string, words = '') {
	const blocks = [...manual.matchAll(/^```(\w*)\n(.*?)^```$/gms)];
	return blocks.find(([, name, code]) => name === language && code.includes(words))[2];
}

/** The machine that the manual speaks of, within the app's folder. */
export function machineFor(app: App) {
	const local = (text: string) => text.replace(/\/(etc|srv|usr\/local)\//g, `${app.folder}$&`);
	chmodSync(app.write('usr/local/bin/subway-tui', `#!/bin/sh\nexec '${process.execPath}' '${bin}' "$@"\n`), 0o755);
	mkdirSync(local('/srv/transit/inbox'), {recursive: true});
	return {
		local,
		writeSettings: (text: string) => app.write('etc/subway-tui.env', local(text)),
		run(shell: string, line: string, settings = {}) {
			const env = {...app.env, PATH: `${local('/usr/local/bin')}:${process.env.PATH}`, ...settings};
			return new Promise<Outcome>(resolve => {
				const child = execFile(shell, ['-c', local(line)], {cwd: app.folder, env}, (_, stdout, stderr) =>
					resolve({code: child.exitCode, stdout, stderr}),
				);
			});
		},
	};
}

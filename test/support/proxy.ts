import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {readFileSync} from 'node:fs';
import {freshApp} from './app.ts';
import {freePort} from './postgres.ts';
import {hasProgram} from './programs.ts';
import {until} from './stand-in.ts';

export const hasProxy = hasProgram('tinyproxy');

/** A real proxy on loopback, which wants a password and passes requests on to 127.0.0.1 alone. */
export async function startProxy() {
	const {write} = freshApp();
	const port = await freePort();
	const logPath = write('log', '');
	const settings = [
		`Port ${port}`,
		'Listen 127.0.0.1',
		'BasicAuth rider passwordOfTheTest',
		`Filter "${write('hosts', '^127\\.0\\.0\\.1$\n')}"`,
		'FilterDefaultDeny Yes',
		`LogFile "${logPath}"`,
	];
	const child = spawn('tinyproxy', ['-d', '-c', write('settings', `${settings.join('\n')}\n`)], {stdio: 'ignore'});
	const ended = once(child, 'exit');
	const log = () => readFileSync(logPath, 'utf8');
	await until(() => {
		if (child.exitCode !== null) throw new Error(`tinyproxy exited with ${child.exitCode}: ${log()}`);
		return log().includes('Accepting connections');
	}, log);
	return {
		host: `127.0.0.1:${port}`,
		// %70 is "p".
		url: `http://rider:%70asswordOfTheTest@127.0.0.1:${port}`,
		log,
		async stop() {
			child.kill('SIGKILL');
			await ended;
		},
	};
}

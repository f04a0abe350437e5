import {execFileSync} from 'node:child_process';
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, onTestFinished} from 'vitest';
import {shellWord} from '../../source/model/wording.ts';
import {type App, bin} from './app.ts';

const patience = {timeout: 60_000, interval: 50};

function isRunning(pid: number): boolean {
	try {
		return process.kill(pid, 0);
	} catch {
		return false;
	}
}

/** A real terminal with a shell in it, on a tmux server of its own. It closes when the test ends. */
export function openTerminal(app: App, {width = 100, height = 30} = {}) {
	const settings = app.write('tmux.conf', 'set -g status off\nset -g escape-time 0\nset -g set-clipboard on\n');
	const server = ['-u', '-f', settings, '-S', join(app.folder, 'tmux')];
	const tmux = (...args: string[]) =>
		execFileSync('tmux', [...server, ...args], {cwd: app.folder, env: app.env, encoding: 'utf8'});
	// A plain sh, unlike bash, does not mend the terminal after a program that left it broken.
	tmux('new-session', '-d', '-x', String(width), '-y', String(height), 'sh', '-i');
	onTestFinished(() => void tmux('kill-server'));

	const screen = () => tmux('capture-pane', '-p');
	const press = (...keys: string[]) => void tmux('send-keys', ...keys);
	const type = (text: string) => press('-l', '--', text);
	const shows = (text: string | RegExp) => expect.poll(screen, patience).toMatch(text);
	const enter = (line: string) => {
		type(line);
		press('Enter');
	};
	const pidOfLatest = () => Number(readFileSync(join(app.folder, 'pid'), 'utf8'));
	let questions = 0;

	/** What a shell command prints, once the shell has the terminal. */
	async function ask(command: string) {
		const name = `answer-${++questions}`;
		enter(`${command} > ${name}; echo ${name}-"done"`);
		await shows(`${name}-done`);
		return readFileSync(join(app.folder, name), 'utf8').trim();
	}

	function launch(args: string[], env: string[] = []) {
		const command = ['env', ...env, process.execPath, bin, ...args].map(shellWord).join(' ');
		enter(`sh ${app.write('start.sh', `echo $$ > pid\nexec ${command}\n`)}`);
	}

	return {
		tmux,
		launch,
		screen,
		press,
		type,
		enter,
		ask,
		shows,
		/** Starts the built command, and waits for its first frame. */
		async explore(args: string[] = [], env: string[] = []) {
			launch(args, env);
			await shows('q quit');
			return pidOfLatest();
		},
		/** Quits the explorer, and gives its exit code. */
		async quit(key = 'q') {
			press(key);
			await expect.poll(() => isRunning(pidOfLatest()), patience).toBe(false);
			return Number(await ask('echo $?'));
		},
		/** The modes that a full-screen program changes. */
		modes: () =>
			tmux(
				'display',
				'-p',
				'alternate #{alternate_on} cursor #{cursor_flag} mouse #{mouse_any_flag} wrap #{wrap_flag}',
			),
		/** Clicks, or with button 64 or 65 rolls the wheel, on the first place that shows this text. */
		click(text: string, button = 0) {
			const rows = screen().split('\n');
			const y = rows.findIndex(row => row.includes(text));
			const before = rows[y].slice(0, rows[y].indexOf(text));
			const place = `${button};${before.replace(/[가-힣]/g, '..').length + 1};${y + 1}`;
			type(`\x1b[<${place}M\x1b[<${place}m`);
		},
	};
}

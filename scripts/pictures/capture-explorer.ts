import {execFileSync} from 'node:child_process';
import {mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {setTimeout as pause} from 'node:timers/promises';
import {fileURLToPath} from 'node:url';

/** What the screen says in each language once the explorer is up, and while a panel is not yet drawn. */
const signs = {
	en: {ready: 'quit', busy: 'Working…'},
	ko: {ready: '종료', busy: '계산 중…'},
};

export type Language = keyof typeof signs;

export interface Scene {
	columns: number;
	rows: number;
	language: Language;

	/** For each screen to capture, the tmux keys that lead to it, which must change what is shown. */
	steps: string[][];
}

const command = fileURLToPath(new URL('../../bin/subway-tui.js', import.meta.url));
const patience = 30_000;

async function settled(capture: () => string, isReady: (screen: string) => boolean): Promise<string> {
	let screen = '';
	for (const deadline = Date.now() + patience; Date.now() < deadline; await pause(300)) {
		const before = screen;
		screen = capture();
		if (screen === before && isReady(screen)) return screen;
	}
	throw new Error(`The explorer did not reach the screen expected. It shows:\n${screen}`);
}

/** The built explorer's screens, with their colours. Its database is empty, so it shows the generated sample. */
export async function captureExplorer({columns, rows, language, steps}: Scene): Promise<string[]> {
	const folder = mkdtempSync(join(tmpdir(), 'subway-tui-pictures-'));
	// Nothing of the caller's, such as NO_COLOR or a tmux.conf, may change the picture.
	const env = {PATH: process.env.PATH, HOME: folder, LC_ALL: 'C.UTF-8', COLORTERM: 'truecolor'};
	const tmux = (...words: string[]): string =>
		execFileSync('tmux', ['-u', '-f', '/dev/null', '-S', join(folder, 'socket'), ...words], {encoding: 'utf8', env});
	const capture = (): string => tmux('capture-pane', '-e', '-p', '-N');
	const explorer = [process.execPath, command, 'explore', '--lang', language, '--db', join(folder, 'empty.db')];
	const {ready, busy} = signs[language];
	try {
		tmux(
			'new-session',
			'-d',
			'-x',
			String(columns),
			'-y',
			String(rows),
			...explorer,
			';',
			'set',
			'-g',
			'status',
			'off',
		);
		try {
			let screen = await settled(capture, shown => shown.includes(ready) && !shown.includes(busy));
			const screens: string[] = [];
			for (const keys of steps) {
				const before = screen;
				if (keys.length > 0) {
					tmux('send-keys', ...keys);
					screen = await settled(capture, shown => shown !== before && !shown.includes(busy));
				}
				screens.push(screen);
			}
			return screens;
		} finally {
			tmux('kill-server');
		}
	} finally {
		rmSync(folder, {recursive: true, force: true});
	}
}

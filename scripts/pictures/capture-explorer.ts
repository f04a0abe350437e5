import {execFileSync} from 'node:child_process';
import {mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {setTimeout as pause} from 'node:timers/promises';
import {fileURLToPath} from 'node:url';

export interface Scene {
	columns: number;
	rows: number;

	/** tmux key names, each of which must change the screen. */
	keys: string[];
}

const command = fileURLToPath(new URL('../../bin/subway-tui.js', import.meta.url));
const patience = 30_000;

async function settled(capture: () => string, isReady: (screen: string) => boolean): Promise<string> {
	let screen = '';
	for (const deadline = Date.now() + patience; Date.now() < deadline; await pause(300)) {
		const before = screen;
		screen = capture();
		if (screen === before && isReady(screen) && !screen.includes('Working…')) return screen;
	}
	throw new Error(`The explorer did not reach the screen expected. It shows:\n${screen}`);
}

/** The built explorer's screen, with its colours. Its database is empty, so it shows the generated sample. */
export async function captureExplorer({columns, rows, keys}: Scene): Promise<string> {
	const folder = mkdtempSync(join(tmpdir(), 'subway-tui-pictures-'));
	// Nothing of the caller's, such as NO_COLOR or a tmux.conf, may change the picture.
	const env = {PATH: process.env.PATH, HOME: folder, LC_ALL: 'C.UTF-8', COLORTERM: 'truecolor'};
	const tmux = (...words: string[]): string =>
		execFileSync('tmux', ['-u', '-f', '/dev/null', '-S', join(folder, 'socket'), ...words], {encoding: 'utf8', env});
	const capture = (): string => tmux('capture-pane', '-e', '-p', '-N');
	const explorer = [process.execPath, command, 'explore', '--db', join(folder, 'empty.db')];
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
			let screen = await settled(capture, shown => shown.includes('quit'));
			for (const key of keys) {
				const before = screen;
				tmux('send-keys', key);
				screen = await settled(capture, shown => shown !== before);
			}
			return screen;
		} finally {
			tmux('kill-server');
		}
	} finally {
		rmSync(folder, {recursive: true, force: true});
	}
}

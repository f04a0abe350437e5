import {type ChildProcess, spawn} from 'node:child_process';
import {createInterface} from 'node:readline';
import {isSea} from 'node:sea';
import type {Readable} from 'node:stream';
import {type ErrandNews, errandVariable} from '../model/errand.ts';
import {printable} from '../model/wording.ts';
import {withoutStyles} from '../render/text.ts';

export interface ErrandListener {
	onLine(line: string): void;
	onNews(news: ErrandNews): void;
}

/** One of this program's own commands, in a process of its own, so that it never holds up a key. */
export class Errand {
	/** Its exit code, or null if a signal ended it. */
	readonly ended: Promise<number | null>;
	readonly #child: ChildProcess;

	constructor(words: string[], language: string, {onLine, onNews}: ErrandListener) {
		const {FORCE_COLOR: _, ...env} = process.env;
		// In the single file, Node itself is the program.
		this.#child = spawn(process.execPath, isSea() ? words : [process.argv[1], ...words], {
			env: {...env, [errandVariable]: '1', SUBWAY_TUI_LANG: language},
			stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
		});
		for (const input of [this.#child.stderr, this.#child.stdout] as Readable[])
			createInterface({input}).on('line', line => onLine(printable(withoutStyles(line))));
		// A question is about the lines before it, which come through other pipes.
		this.#child.on('message', news => setImmediate(() => onNews(news as ErrandNews)));
		this.#child.on('error', error => onLine(`✖ ${error.message}`));
		this.ended = new Promise(resolve => this.#child.on('close', code => setImmediate(() => resolve(code))));
	}

	answer(text: string): void {
		this.#child.send(text, () => {});
	}

	/** The command takes back what it has in hand. Asked twice, it ends at once, which is as safe. */
	stop(): void {
		this.#child.kill('SIGTERM');
	}
}

import type {Size} from '../layout.ts';

// The alternate screen, bracketed paste and no wrapping at the right edge.
export const enterFullScreen = '\x1b[?1049h\x1b[H\x1b[2J\x1b[?2004h\x1b[?7l';
const leave = '\x1b[0m\x1b[?7h\x1b[?2004l\x1b[?1049l\x1b[?25h';
const mouseOn = '\x1b[?1000h\x1b[?1006h';
const mouseOff = '\x1b[?1006l\x1b[?1000l';

/** The real terminal, from taking it over to leaving it as it was found. */
export class Terminal {
	#isTaken = false;
	#hasMouse = false;

	get size(): Size {
		return {width: process.stdout.columns || 80, height: process.stdout.rows || 24};
	}

	take(): void {
		// Node skips a mode that it believes is set, and a shell may have changed it since.
		process.stdin.setRawMode(false).setRawMode(true).resume();
		this.#isTaken = true;
		this.#hasMouse = false;
		this.write(enterFullScreen);
	}

	release(): void {
		if (!this.#isTaken) return;
		this.write(mouseOff + leave);
		this.#isTaken = false;
		process.stdin.setRawMode(false).pause();
	}

	write(text: string): void {
		if (this.#isTaken) process.stdout.write(text);
	}

	/** While the explorer listens to the mouse, dragging does not select text. */
	listenToMouse(isWanted: boolean): void {
		if (isWanted !== this.#hasMouse) this.write(isWanted ? mouseOn : mouseOff);
		this.#hasMouse = isWanted;
	}

	/** The answer, if the terminal gives one, comes in with the keys. */
	askForBackground(): void {
		// The Linux console would print the question.
		if (process.env.TERM !== 'linux') this.write('\x1b]11;?\x1b\\');
	}

	/** OSC 52 reaches the clipboard of the machine that the user sits at, even over SSH. */
	copy(text: string): void {
		this.write(`\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`);
	}
}

import {EventEmitter} from 'node:events';
import type {Point} from '../layout.ts';

/**
 * The stream that Ink writes to. Ink takes every styled cell apart and puts it together again, which costs
 * several times what making the frame does. So each finished row passes through Ink as a short ticket, and
 * is swapped back here, where only the rows that changed are written.
 */
export class Painter extends EventEmitter {
	/** Room for a ticket. */
	readonly columns = 8;
	#rows: string[] = [];
	#painted: string[] = [];
	#caret: Point | undefined;

	constructor(readonly output: (text: string) => void) {
		super();
	}

	/** `caret` is where the real cursor shows, which is where an input method composes. */
	ticketsFor(rows: string[], caret: Point | undefined): string[] {
		this.#rows = rows;
		this.#caret = caret;
		return rows.map((_, index) => String(index));
	}

	/** The terminal no longer shows what was painted. */
	forget(): void {
		this.#painted = [];
	}

	write(tickets: string, done?: () => void): boolean {
		if (tickets !== '') this.#paint(tickets.split('\n').map(ticket => this.#rows[Number(ticket)]));
		done?.();
		return true;
	}

	#paint(rows: string[]): void {
		const changes = rows.map((row, y) => (row === this.#painted[y] ? '' : `\x1b[${y + 1}H\x1b[2K${row}`));
		const caret = this.#caret ? `\x1b[${this.#caret.y + 1};${this.#caret.x + 1}H\x1b[?25h` : '';
		this.#painted = rows;
		// Mode 2026 has the terminal show the frame all at once.
		this.output(`\x1b[?2026h\x1b[?25l${changes.join('')}${caret}\x1b[?2026l`);
	}
}

import {basename} from 'node:path';
import type {Wording} from '../../language/messages.ts';
import {say} from '../../language/messages.ts';
import {grouped} from '../../model/wording.ts';
import {cut} from '../../render/text.ts';
import type {ImportProgress} from '../../store/importer.ts';
import {output, themeOf} from '../output.ts';

const barWidth = 20;

export function formatDuration(seconds: number): string {
	if (seconds < 60) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
	return `${Math.floor(Math.round(seconds) / 60)} min ${Math.round(seconds) % 60} s`;
}

/** One line on stderr that redraws itself. It draws nothing unless stderr is a terminal. */
export class ProgressBar {
	readonly #startedAt = performance.now();
	readonly #theme = themeOf(process.stderr);
	#drawnAt?: number;

	update({path, fraction, rows}: ImportProgress): void {
		this.show(fraction, seconds => `${grouped(rows / seconds)} rows/s`, basename(path));
	}

	/** For downloads. `total` is infinite where it is not known. */
	count(done: number, total: number, label: Wording): void {
		const amount = Number.isFinite(total) ? `${grouped(done)} of ${grouped(total)}` : grouped(done);
		this.show(done / total, () => amount, say(label));
	}

	show(fraction: number, amount = (_seconds: number): string => '', label = ''): void {
		const now = performance.now();
		if (!process.stderr.isTTY || process.env.TERM === 'dumb' || now - (this.#drawnAt ?? 0) < 80) return;
		this.#drawnAt = now;
		const theme = this.#theme;
		const seconds = (now - this.#startedAt) / 1000;
		const filled = Math.round(Math.min(1, fraction) * barWidth);
		const [done, toDo] = theme.isAscii ? '#-' : '█░';
		const line = [
			theme.accent(done.repeat(filled)) + theme.border(toDo.repeat(barWidth - filled)),
			`${Math.floor(fraction * 100)}%`.padStart(4),
			amount(seconds),
			...(fraction > 0 ? [`${formatDuration((seconds * (1 - fraction)) / fraction)} left`] : []),
			theme.dim(theme.text(label)),
		]
			.filter(Boolean)
			.join('  ');
		process.stderr.write(`\r${cut(line, (process.stderr.columns || 80) - 1, '')}\x1b[K`);
	}

	readonly note = (message: Wording): void => {
		this.clear();
		output.note(message);
	};

	/** Call it before anything else is printed. */
	clear(): void {
		if (this.#drawnAt !== undefined) process.stderr.write('\r\x1b[K');
		this.#drawnAt = undefined;
	}
}

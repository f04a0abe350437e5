import {basename} from 'node:path';
import type {Wording} from '../../language/messages.ts';
import {say, t} from '../../language/messages.ts';
import {grouped} from '../../model/wording.ts';
import {progressBar} from '../../render/progress.ts';
import {cut} from '../../render/text.ts';
import type {ImportProgress} from '../../store/importer.ts';
import {isErrand, tellExplorer} from '../ask.ts';
import {output, themeOf} from '../output.ts';

export function formatDuration(seconds: number): string {
	if (seconds < 60) return t('{seconds} s##duration', {seconds: seconds.toFixed(seconds < 10 ? 1 : 0)});
	const whole = Math.round(seconds);
	return t('{minutes} min {seconds} s##duration', {minutes: Math.floor(whole / 60), seconds: whole % 60});
}

/** One line on stderr that redraws itself. It draws nothing unless stderr is a terminal, or the explorer draws it. */
export class ProgressBar {
	readonly #startedAt = performance.now();
	readonly #theme = themeOf(process.stderr);
	#drawnAt?: number;

	update({path, fraction, rows}: ImportProgress): void {
		this.show(fraction, seconds => t('{rate, number} rows/s', {rate: rows / seconds}), basename(path));
	}

	/** For downloads. `total` is infinite where it is not known. */
	count(done: number, total: number, label: Wording): void {
		const amount = Number.isFinite(total)
			? t('{done, number} of {total, number}##progress', {done, total})
			: grouped(done);
		this.show(done / total, () => amount, say(label));
	}

	show(fraction: number, amount = (_seconds: number): string => '', label = ''): void {
		const now = performance.now();
		const isWatched = isErrand() || (process.stderr.isTTY && process.env.TERM !== 'dumb');
		if (!isWatched || now - (this.#drawnAt ?? 0) < 80) return;
		this.#drawnAt = now;
		const theme = this.#theme;
		const seconds = (now - this.#startedAt) / 1000;
		const text = [
			`${Math.floor(fraction * 100)}%`.padStart(4),
			amount(seconds),
			fraction > 0 && t('{duration} left', {duration: formatDuration((seconds * (1 - fraction)) / fraction)}),
			theme.dim(theme.text(label)),
		]
			.filter(Boolean)
			.join('  ');
		if (isErrand()) {
			tellExplorer({type: 'progress', fraction, text});
			return;
		}
		const line = `${progressBar(fraction, theme)}  ${text}`;
		process.stderr.write(`\r${cut(line, (process.stderr.columns || 80) - 1, '')}\x1b[K`);
	}

	readonly note = (message: Wording): void => {
		this.clear();
		output.note(message);
	};

	/** Call it before anything else is printed. */
	clear(): void {
		if (this.#drawnAt !== undefined && !isErrand()) process.stderr.write('\r\x1b[K');
		this.#drawnAt = undefined;
	}
}

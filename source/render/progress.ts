import type {Theme} from './theme.ts';

const width = 20;

export function progressBar(fraction: number, theme: Theme): string {
	const filled = Math.round(Math.min(1, fraction) * width);
	const [done, toDo] = theme.isAscii ? '#-' : '█░';
	return theme.accent(done.repeat(filled)) + theme.border(toDo.repeat(width - filled));
}

import {monthInWords} from '../../language/dates.ts';
import {describeHours} from '../../model/hours.ts';
import {padEnd, widthOf} from '../../render/text.ts';
import type {Theme} from '../../render/theme.ts';
import type {Play} from '../state.ts';

/** The hour or month that is playing, and how far through the run it is. */
export function clockLine({across, frames, at, isPaused}: Play, width: number, theme: Theme): string {
	const names = frames.map(frame =>
		across === 'hours' ? describeHours({from: frame, to: frame + 1}) : monthInWords(frame),
	);
	const clock = theme.text(` ${isPaused ? '║' : '▸'} ${padEnd(names[at], Math.max(...names.map(widthOf)))} `);
	const length = width - widthOf(clock) - 4;
	const past = Math.round((at / (frames.length - 1)) * (length - 1));
	const track = theme.accent(`${'━'.repeat(past)}●`) + theme.border('─'.repeat(length - 1 - past));
	return ` ${theme.highlighted(clock)}  ${track}`;
}

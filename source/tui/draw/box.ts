import {cut, cutOrPad, widthOf} from '../../render/text.ts';
import type {Theme} from '../../render/theme.ts';
import type {Size} from '../layout.ts';

/** Text to set into a border. It is styled already. */
export interface Captions {
	title: string;
	/** At the top right, as far as there is room. */
	subtitle?: string;
	footnote?: string;
	/** At the bottom right, if there is room. */
	status?: string;
	/** No sides, so that its lines can be selected and pasted. */
	isOpen?: boolean;
	isFocused?: boolean;
}

/** Lines in a border, with a cell of padding at each side. Every line is exactly as wide as the box. */
export function box(lines: string[], {width, height}: Size, captions: Captions, theme: Theme): string[] {
	const {isFocused} = captions;
	const style = isFocused ? theme.accent : theme.border;
	// Without colour, weight shows which box has the keys.
	const [across, down, ...corners] =
		isFocused && theme.depth === 'none' ? '━┃┏┓┗┛' : theme.isAscii ? '-|++++' : '─│╭╮╰╯';
	const edge = (start: string, end: string, first = '', second = '', least = widthOf(second)): string => {
		const left = first && ` ${cut(first, width - 5)} `;
		const room = width - widthOf(left) - 7;
		const right = second && room >= least ? ` ${cut(second, room)} ` : '';
		const rule = across.repeat(width - 3 - widthOf(left) - widthOf(right));
		return style(start) + left + style(rule) + right + style(across + end);
	};
	const side = captions.isOpen ? ' ' : style(down);
	return [
		edge(corners[0], corners[1], captions.title, captions.subtitle, Math.min(12, widthOf(captions.subtitle ?? ''))),
		...Array.from({length: height - 2}, (_, y) => `${side} ${cutOrPad(lines[y] ?? '', width - 4)} ${side}`),
		edge(corners[2], corners[3], captions.footnote, captions.status),
	];
}

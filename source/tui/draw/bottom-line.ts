import {cut, widthOf} from '../../render/text.ts';
import {bindingsOf} from '../dialog-keys.ts';
import {labelOf} from '../key-table.ts';
import type {Screen} from '../screen.ts';
import {type Strip, stripOf} from './strip.ts';

const gap = 2;

/** Keeps both ends of a long message, since a path ends in the file's name. */
function shortened(text: string, width: number): string {
	const characters = [...text];
	let from = 12;
	if (widthOf(text) <= width) return text;
	while (widthOf(characters.slice(from).join('')) > width - 13) from++;
	return cut(text, 13) + characters.slice(from).join('');
}

/** The latest message, or else as many as fit of the keys that work now. */
export function bottomLine(screen: Screen): Strip {
	const {theme, state} = screen;
	const {width, height} = state.size;
	if (state.message) {
		const {text, tone} = state.message;
		return stripOf(
			[{text: theme[tone](`${theme.glyphs[tone]} ${shortened(theme.text(text), width - 4)}`)}],
			0,
			height - 1,
		);
	}
	const hints = bindingsOf(screen).flatMap(binding => {
		const [rank, given] = binding.hint ?? [];
		if (rank === undefined || (binding.when && !binding.when(screen))) return [];
		const words = typeof given === 'function' ? given(screen) : given;
		const label = binding.keys[0] === 'w' ? 'w' : labelOf(binding);
		return words ? [{rank, key: binding.keys[0], text: `${theme.accent(label)} ${theme.dim(words)}`}] : [];
	});
	let room = width - 1 + gap;
	const fitting = hints
		.toSorted((a, b) => a.rank - b.rank)
		.filter(({text}) => {
			const fits = widthOf(text) + gap <= room;
			if (fits) room -= widthOf(text) + gap;
			return fits;
		});
	return stripOf(
		hints.filter(hint => fitting.includes(hint)),
		gap,
		height - 1,
	);
}

import {widthOf} from '../../render/text.ts';
import type {Area, Pane} from '../layout.ts';
import type {Dialog} from '../state.ts';

/** What a click does: press a key, focus a pane, or change the dialog and perhaps then press a key. */
export interface Click {
	key?: string;
	pane?: Pane;
	dialog?: Dialog;
	thenKey?: string;
}

export type Target = Area & Click;

export type Item = Click & {text: string};

/** A line of things that can be clicked. */
export interface Strip {
	line: string;
	targets: Target[];
}

export function stripOf(items: Item[], gap: number, y: number, start = 1): Strip {
	let x = start;
	const targets = items.map(({text, ...click}) => {
		const target = {...click, x, y, width: widthOf(text), height: 1};
		x += target.width + gap;
		return target;
	});
	return {line: ' '.repeat(start) + items.map(({text}) => text).join(' '.repeat(gap)), targets};
}

/** The first of several ways to write a line that fits, else the last. */
export function firstFitting(strips: Strip[], width: number): Strip {
	return strips.find(({line}) => widthOf(line) <= width) ?? strips[strips.length - 1];
}

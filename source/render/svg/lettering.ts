// How much room text takes in a figure, at the usual size of 12. Nothing can measure a reader's fonts, so this errs wide.
import {widthOf} from '../text.ts';

/** Helvetica's and Arial's letters, by their width in ems. */
const widths: Array<[letters: string, ems: number]> = [
	["ijl'|", 0.23],
	[' ftI.,:;!/[]·', 0.29],
	['r()-*"', 0.36],
	['cksvxyzJ', 0.5],
	['abdeghnopqu0123456789L–?#$_', 0.56],
	['ABEFKPSTVXYZ&+<>=~≤≥', 0.67],
	['CDGHNOQRUw', 0.76],
	['mM%', 0.87],
	['W@…—→←↔', 1],
];
const emsOf = new Map(widths.flatMap(([letters, ems]) => [...letters].map(letter => [letter, ems] as const)));
const unitsPerEm = 12 * 1.04;

export function textWidth(text: string): number {
	let ems = 0;
	for (const letter of text) ems += emsOf.get(letter) ?? [0, 0.68, 0.97][widthOf(letter)];
	return ems * unitsPerEm;
}

export const widest = (texts: readonly string[]): number =>
	texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);

/** The start of a text that fits, and at least one letter. */
function headOf(text: string, room: number): string {
	let [head, width] = ['', 0];
	for (const letter of text) {
		width += textWidth(letter);
		if (head !== '' && width > room) break;
		head += letter;
	}
	return head;
}

/** Ends in an ellipsis if anything was lost. */
export function fitted(text: string, room: number): string {
	return textWidth(text) <= room + 0.01 ? text : `${headOf(text, room - textWidth('…')).trimEnd()}…`;
}

/** Breaks at spaces and before a bracket, and inside a word only when that is wider than a line. */
export function wrapped(text: string, room: number, mostLines = Number.POSITIVE_INFINITY): string[] {
	const lines: string[] = [];
	let rest = text;
	while (textWidth(rest) > room + 0.01 && lines.length < mostLines - 1) {
		const {length} = headOf(rest, room);
		const gap = Math.max(rest.lastIndexOf(' ', length), rest.lastIndexOf('(', length));
		const end = gap > 0 ? gap : length;
		lines.push(rest.slice(0, end).trimEnd());
		rest = rest.slice(end).trimStart();
	}
	return rest === '' && lines.length > 0 ? lines : [...lines, fitted(rest, room)];
}

/** The middles of labels of these heights, in the same order: each as near its wish as it can be without touching another. */
export function spread(labels: ReadonlyArray<{wish: number; height: number}>, top: number, bottom: number): number[] {
	const order = [...labels.keys()].sort((a, b) => labels[a].wish - labels[b].wish);
	// Labels that would touch move as one block, whose top is the mean of the tops that its members wish for it.
	const blocks: Array<{members: number[]; height: number; wishes: number; top: number}> = [];
	for (const index of order) {
		const {wish, height} = labels[index];
		let block = {members: [index], height, wishes: wish - height / 2, top: 0};
		for (;;) {
			block.top = Math.max(top, Math.min(bottom - block.height, block.wishes / block.members.length));
			const above = blocks.at(-1);
			if (!above || above.top + above.height <= block.top) break;
			blocks.pop();
			block = {
				members: [...above.members, ...block.members],
				height: above.height + block.height,
				wishes: above.wishes + block.wishes - above.height * block.members.length,
				top: 0,
			};
		}
		blocks.push(block);
	}
	const middles: number[] = [];
	for (let {members, top: y} of blocks) {
		for (const index of members) {
			middles[index] = y + labels[index].height / 2;
			y += labels[index].height;
		}
	}
	return middles;
}

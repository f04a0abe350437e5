import {t} from '../language/messages.ts';
import {grouped} from '../model/wording.ts';
import type {DrawOptions, Move} from './drawing.ts';
import {clamp} from './geometry/extent.ts';
import {cutOrPad, joinFitting, padEnd, widthOf} from './text.ts';

export const stepOf = (move: Move, room: number, length: number): number =>
	({up: -1, down: 1, left: 0, right: 0, pageUp: -room, pageDown: room, first: -length, last: length})[move];

/** The part of a list that is in view. It moves no more than it must to keep the cursor in sight. */
export class ScrollingList {
	readonly first: number;
	readonly visible: number[];

	constructor(
		readonly length: number,
		readonly room: number,
		readonly cursor: number | undefined,
		scroll?: number,
	) {
		const wanted = scroll ?? (cursor ?? 0) - Math.floor(room / 2);
		this.first = this.scrollTo(cursor, wanted);
		this.visible = Array.from({length: clamp(length - this.first, 0, room)}, (_, line) => this.first + line);
	}

	scrollTo(index: number | undefined, from = this.first): number {
		return clamp(index === undefined ? from : clamp(from, index - this.room + 1, index), 0, this.length - this.room);
	}

	after(move: Move): number {
		return clamp((this.cursor ?? 0) + stepOf(move, this.room, this.length), 0, this.length - 1);
	}

	/** The read-out, with the place in the list at its right when the list is longer than the view. */
	footer(parts: string[], {width, theme}: DrawOptions): string {
		if (this.length <= this.room) return joinFitting(parts, width);
		const at = this.cursor === undefined ? `1–${this.room}` : grouped(this.cursor + 1);
		const place = t('{at} of {length, number}##place in a list', {at, length: this.length});
		const room = width - widthOf(place) - 2;
		if (widthOf(parts.slice(0, 2).join('  ')) > room) return joinFitting(parts, width);
		return padEnd(joinFitting(parts, room), room + 2) + theme.dim(place);
	}
}

export const gutterWidth = 2;

/** A list's line behind its cursor and mark, which are glyphs so that they show without colour. */
export function listLine(text: string, isCursor: boolean, isMarked: boolean, options: DrawOptions): string {
	const {theme, width, isFocused = true} = options;
	const pointer = isCursor ? (isFocused ? theme.accent : theme.dim)('▸') : ' ';
	const line = pointer + (isMarked ? theme.warning('●') : ' ') + text;
	return isCursor && isFocused ? theme.selected(cutOrPad(line, width)) : line;
}

import type {Pane} from './tabs/tab.ts';

export interface Point {
	x: number;
	y: number;
}

export interface Size {
	width: number;
	height: number;
}

export type Area = Point & Size;

interface Split {
	along: 'width' | 'height';
	parts: [Layout, Layout];
	/** The first part's size: a fraction below 1, else a number of cells. Negative, it is the second part's cells. */
	size: number;
}

/** What is on screen at once. */
export type Layout = Pane | Split;

export const leastSize: Size = {width: 80, height: 24};

export function beside(left: Layout, right: Layout, size = 0.5): Layout {
	return {along: 'width', parts: [left, right], size};
}

export function above(top: Layout, bottom: Layout, size = 0.5): Layout {
	return {along: 'height', parts: [top, bottom], size};
}

export function panesOf(layout: Layout): Pane[] {
	return 'parts' in layout ? layout.parts.flatMap(panesOf) : [layout];
}

export function place(layout: Layout, area: Area): Array<{pane: Pane; area: Area}> {
	if (!('parts' in layout)) return [{pane: layout, area}];
	const {along, parts, size} = layout;
	const first = size < 0 ? area[along] + size : size < 1 ? Math.round(area[along] * size) : size;
	const start = along === 'width' ? 'x' : 'y';
	return [
		...place(parts[0], {...area, [along]: first}),
		...place(parts[1], {...area, [along]: area[along] - first, [start]: area[start] + first}),
	];
}

export function contains(area: Area, {x, y}: Point): boolean {
	return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

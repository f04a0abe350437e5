import {rounded} from '../../source/render/svg/markup.ts';

export const cellWidth = 9;
export const cellHeight = 18;

/** A path from a cell's top left corner, either filled or stroked. */
export interface Shape {
	path: string;
	stroke?: {width: number; dashes?: string};
}

const [middle, centre] = [cellHeight / 2, cellWidth / 2];
const up = `m${centre} 0v${middle}`;
const paths = {
	level: `m0 ${middle}h${cellWidth}`,
	upright: `m${centre} 0v${cellHeight}`,
	topLeft: `m${centre} ${cellHeight}v${centre - middle}q0 -${centre} ${centre} -${centre}`,
	topRight: `m${centre} ${cellHeight}v${centre - middle}q0 -${centre} -${centre} -${centre}`,
	bottomLeft: `m${centre} 0v${middle - centre}q0 ${centre} ${centre} ${centre}`,
	bottomRight: `m${centre} 0v${middle - centre}q0 ${centre} -${centre} ${centre}`,
};

const lines: Record<string, Shape> = {
	'┤': {path: `${paths.upright}m0 -${middle}h-${centre}`, stroke: {width: 1.2}},
	'├': {path: `${paths.upright}m0 -${middle}h${centre}`, stroke: {width: 1.2}},
	'┬': {path: `${paths.level}m-${centre} 0v${middle / 2}`, stroke: {width: 1.2}},
	'└': {path: `${up}h${centre}`, stroke: {width: 1.2}},
};
for (const [glyphs, stroke] of [
	['─│╭╮╰╯', {width: 1.2}],
	['━┃┏┓┗┛', {width: 2.6}],
	['╌╎', {width: 1.2, dashes: '3 1.5'}],
	['┄┊', {width: 1, dashes: '1.5 1.5'}],
] as const) {
	for (const [index, glyph] of [...glyphs].entries()) lines[glyph] = {path: Object.values(paths)[index], stroke};
}

/** The heavy pieces of large digits, by the arms that each has. */
const arms = {
	u: `v-${middle}m0 ${middle}`,
	d: `v${middle}m0 -${middle}`,
	l: `h-${centre}m${centre} 0`,
	r: `h${centre}m-${centre} 0`,
};
for (const [glyph, own] of Object.entries({
	'╺': 'r',
	'╸': 'l',
	'╻': 'd',
	'╹': 'u',
	'┣': 'udr',
	'┫': 'udl',
	'┻': 'ulr',
})) {
	const path = [...own].map(arm => arms[arm as keyof typeof arms]).join('');
	lines[glyph] = {path: `m${centre} ${middle}${path}`, stroke: {width: 2.6}};
}

/** Bars stop short of the next line, as they do in a terminal with any line spacing. */
const block = (left: number, width: number): Shape => ({
	path: `m${rounded(left)} 2h${rounded(width)}v${cellHeight - 4}h${-rounded(width)}z`,
});

const brailleDots = [
	[0, 0],
	[0, 1],
	[0, 2],
	[1, 0],
	[1, 1],
	[1, 2],
	[0, 3],
	[1, 3],
];

function braille(bits: number, x: number, y: number): Shape {
	const dots = brailleDots.filter((_, bit) => bits & (1 << bit));
	return {
		path: dots.map(([across, down]) => `M${x + across * 4.5 + 1} ${y + down * 4.5 + 1}h2.6v2.6h-2.6z`).join(''),
	};
}

/** Lines, blocks and braille as geometry, because a reader's fonts would leave gaps between them. */
export function shapeOf(glyph: string, x: number, y: number): Shape | undefined {
	const code = glyph.codePointAt(0) ?? 0;
	if (code >> 8 === 0x28) return braille(code & 255, x, y);
	const eighths = '▏▎▍▌▋▊▉█'.indexOf(glyph) + 1;
	const others: Record<string, Shape> = {
		'▐': block(centre, centre),
		'▕': block(cellWidth - 1, 1),
	};
	for (const [index, low] of [...'▁▂▃▄▅▆▇'].entries()) {
		const height = rounded(((index + 1) * cellHeight) / 8);
		others[low] = {path: `m0 ${cellHeight - 2}h${cellWidth}v-${height}h-${cellWidth}z`};
	}
	const shape = eighths > 0 ? block(0, (cellWidth * eighths) / 8) : (lines[glyph] ?? others[glyph]);
	return shape && {...shape, path: `M${x} ${y}${shape.path}`};
}

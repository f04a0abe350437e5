import {printable} from '../../model/wording.ts';
import {luminance} from '../colour.ts';
import {clamp} from '../geometry/extent.ts';
import {fitted, textWidth, wrapped} from './lettering.ts';

export {textWidth};

export type Attributes = Record<string, string | number | undefined>;

/** Elements that start at the origin, and how far down they reach. */
export interface Figure {
	elements: string[];
	height: number;
}

export const figureWidth = 760;
/** Narrower figures are laid out for a phone. */
export const phoneWidth = 500;
const lineHeight = 18;
export const inks = {
	text: '#1f2328',
	dim: '#59636e',
	grid: '#e3e6ea',
	axis: '#8c959f',
	warning: '#9a6700',
	paper: '#ffffff',
};

export function escapeXml(text: string): string {
	return printable(text)
		.replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
		.replace(/[&<>"]/g, mark => `&#${mark.charCodeAt(0)};`);
}

export function rounded(value: number): number {
	return Math.round(value * 100) / 100;
}

/** `content` is markup. */
export function element(name: string, attributes: Attributes, content?: string): string {
	const written = Object.entries(attributes)
		.map(([key, value]) =>
			value === undefined ? '' : ` ${key}="${typeof value === 'number' ? rounded(value) : escapeXml(value)}"`,
		)
		.join('');
	return content === undefined ? `<${name}${written}/>` : `<${name}${written}>${content}</${name}>`;
}

/** What a pointer shows over a mark, a line for each text. It goes inside the mark. */
export function tip(...lines: string[]): string {
	return element('title', {}, lines.filter(Boolean).map(escapeXml).join('\n'));
}

export type Bounds = [x: number, y: number, width: number, height: number];
export type HoverArea = [bounds: Bounds, tip: string];

/** Unseen areas that each have a tip, for marks that are too thin or too many to have their own. */
export function hoverAreas(areas: readonly HoverArea[]): string {
	const boxes = areas.map(([[left, top, across, down], title]) => {
		const [x, y, right, bottom] = [left, top, left + across, top + down].map(Math.round);
		return element('path', {d: `M${x} ${y}H${right}V${bottom}H${x}`}, title);
	});
	return element('g', {'fill-opacity': 0}, boxes.join(''));
}

/** Text whose middle is at height `y`. */
export function label(x: number, y: number, text: string, look?: Attributes): string {
	return text === '' ? '' : element('text', {x, y: y + 4, ...look}, escapeXml(text));
}

export const dim = {fill: inks.dim};
export const atEnd = {'text-anchor': 'end'};
export const centred = {'text-anchor': 'middle'};

export const bold = {'font-weight': 'bold'};
/** How much wider bold text is. */
export const boldness = 1.07;
/** For a copy under a text, which keeps lines from crossing it. */
export const halo = {stroke: inks.paper, fill: inks.paper, 'stroke-width': 3, 'stroke-linejoin': 'round'};
export const small = {'font-size': 11};

/** Black or white for text on a mark. Written short, so that it is not taken for the paper, which a page may darken. */
export const inkOver = (colour: string, lightest = 0.18): string => (luminance(colour) > lightest ? '#000' : '#fff');

/** Centred on its place along an axis, unless that would run it off the figure. */
export function tickLabel(x: number, y: number, text: string, width: number): string {
	const half = textWidth(text) / 2;
	return label(clamp(x, half, width - half), y, text, {...dim, ...centred});
}

/** Paragraphs, wrapped to a width. */
export function prose(texts: ReadonlyArray<string | undefined>, width: number, size: number, look: Attributes): Figure {
	const room = (width * 12) / size / (look['font-weight'] ? boldness : 1);
	const lines = texts.flatMap(text => (text ? wrapped(printable(text), room) : []));
	const pitch = size * (size > 14 ? 1.3 : 1.45);
	return {
		elements: lines.map((line, index) => label(0, (index + 0.5) * pitch, line, {'font-size': size, ...look})),
		height: lines.length * pitch,
	};
}

export function rule(x1: number, y1: number, x2: number, y2: number, stroke: string, look?: Attributes): string {
	return element('line', {x1, y1, x2, y2, stroke, ...look});
}

export function box(x: number, y: number, width: number, height: number, fill: string, look?: Attributes): string {
	return element('rect', {x, y, width, height, fill, ...look});
}

/** Corners and the turn of the first; no corners is a circle. */
// biome-ignore format: one line reads better.
const shapes = [[0, 0], [4, 0], [3, 0], [4, 0.5], [3, 0.5], [5, 0], [6, 0]];

/** One of several shapes, which tell kinds of point apart without their colours. */
export function marker(x: number, y: number, shape: number, radius: number, look: Attributes): string {
	const [corners, turn] = shapes[shape % shapes.length];
	if (corners === 0) return element('circle', {cx: x, cy: y, r: radius * 0.85, ...look});
	const points = Array.from({length: corners}, (_, corner) => {
		const angle = ((corner + turn) / corners) * 2 * Math.PI;
		return `${rounded(x + 1.25 * radius * Math.sin(angle))},${rounded(y - 1.25 * radius * Math.cos(angle))}`;
	});
	return element('polygon', {points: points.join(' '), ...look});
}

/** One below another. */
export function stack(figures: readonly Figure[], gap = 0): Figure {
	const elements: string[] = [];
	let top = 0;
	for (const figure of figures.filter(({height}) => height > 0)) {
		elements.push(
			element('g', {transform: `translate(0 ${rounded(top)})`}, `\n${figure.elements.filter(Boolean).join('\n')}\n`),
		);
		top += figure.height + gap;
	}
	return {elements, height: Math.max(0, top - gap)};
}

export interface Key {
	label: string;
	/** Draws the sample around this point. */
	sample(x: number, y: number): string;
}

export function keyLegend(keys: readonly Key[], sampleWidth = 14, room = figureWidth): Figure {
	const elements: string[] = [];
	let [x, y] = [0, lineHeight / 2];
	for (const key of keys) {
		const text = fitted(key.label, room - sampleWidth - 6);
		const width = sampleWidth + 6 + textWidth(text);
		if (x > 0 && x + width > room) [x, y] = [0, y + lineHeight];
		elements.push(key.sample(x + sampleWidth / 2, y), label(x + sampleWidth + 6, y, text));
		x += width + 18;
	}
	return {elements, height: keys.length > 0 ? y + lineHeight / 2 : 0};
}

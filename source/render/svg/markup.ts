import {printable} from '../../model/wording.ts';
import {rampColour} from '../colour.ts';
import {clamp} from '../geometry/extent.ts';
import {cut, widthOf} from '../text.ts';

type Attributes = Record<string, string | number | undefined>;

/** Elements that start at the origin, and how far down they reach. */
export interface Figure {
	elements: string[];
	height: number;
}

export const figureWidth = 760;
/** A generous width for half a Korean syllable or one Latin letter at the usual size. */
export const characterWidth = 6.8;
const lineHeight = 18;
export const inks = {text: '#1f2328', dim: '#59636e', grid: '#e3e6ea', axis: '#8c959f', warning: '#9a6700'};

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

export function textWidth(text: string): number {
	return widthOf(text) * characterWidth;
}

/** Text whose middle is at height `y`. */
export function label(x: number, y: number, text: string, look?: Attributes): string {
	return text === '' ? '' : element('text', {x, y: y + 4, ...look}, escapeXml(text));
}

export const dim = {fill: inks.dim};
export const atEnd = {'text-anchor': 'end'};
export const centred = {'text-anchor': 'middle'};

/** How far a label may reach into the page's margin. */
const overhang = 16;

/** Centred on its place along an axis, unless that would run it off the page. */
export function tickLabel(x: number, y: number, text: string): string {
	const half = textWidth(text) / 2;
	return label(clamp(x, half - overhang, figureWidth + overhang - half), y, text, {...dim, ...centred});
}

export function rule(x1: number, y1: number, x2: number, y2: number, stroke: string, look?: Attributes): string {
	return element('line', {x1, y1, x2, y2, stroke, ...look});
}

export function box(x: number, y: number, width: number, height: number, fill: string, look?: Attributes): string {
	return element('rect', {x, y, width, height, fill, ...look});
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

export function keyLegend(keys: readonly Key[], sampleWidth = 14): Figure {
	const elements: string[] = [];
	let [x, y] = [0, lineHeight / 2];
	for (const key of keys) {
		const text = cut(key.label, 60);
		const width = sampleWidth + 6 + textWidth(text);
		if (x > 0 && x + width > figureWidth) [x, y] = [0, y + lineHeight];
		elements.push(key.sample(x + sampleWidth / 2, y), label(x + sampleWidth + 6, y, text));
		x += width + 18;
	}
	return {elements, height: keys.length > 0 ? y + lineHeight / 2 : 0};
}

export function rampLegend(left: number, least: string, most: string): Figure {
	const [steps, stepWidth, y] = [40, 5, lineHeight / 2];
	const start = left + textWidth(least) + 8;
	const ramp = Array.from({length: steps}, (_, step) =>
		box(start + step * stepWidth, y - 5, stepWidth + 0.5, 10, rampColour(step / (steps - 1), 'light')),
	);
	return {
		elements: [label(left, y, least, dim), ...ramp, label(start + steps * stepWidth + 8, y, most, dim)],
		height: lineHeight,
	};
}

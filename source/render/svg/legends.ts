import {rampColour} from '../colour.ts';
import {cut} from '../text.ts';
import {box, dim, type Figure, figureWidth, label, lineHeight, textWidth} from './markup.ts';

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

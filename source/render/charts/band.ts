import {remembered} from '../../model/remembered.ts';
import {mix} from '../colour.ts';
import type {LineData} from '../geometry/line-data.ts';
import {isRich, type Style, type Theme, unstyled} from '../theme.ts';
import type {Canvas} from './canvas.ts';
import type {Resampler} from './resample.ts';

/** A mean of many days would hide a record day, so a lone series is drawn over the range that it averages. */
export function hasRange(data: LineData, resampler: Resampler): boolean {
	return resampler.span > 4 && data.series.length === 1 && !data.interval;
}

/** The 256 colours have no faint hues, so there it is grey. */
function tint(colour: string, theme: Theme): Style {
	const page = theme.background === 'dark' ? '#16181d' : '#ffffff';
	return theme.ground(mix(theme.depth === 'truecolor' ? colour : '#909090', page, 0.82));
}

const glyphOf = (data: LineData): string => (data.interval ? '░' : '·');

export function bandSample(data: LineData, colour: string, theme: Theme): string {
	return isRich(theme) ? tint(colour, theme)('  ') : theme.border(glyphOf(data).repeat(2));
}

/** Shades the interval or the range behind what is already drawn. */
export function drawBand(
	canvas: Canvas,
	data: LineData,
	resampler: Resampler,
	yOf: (value: number) => number,
	colour: string,
	theme: Theme,
): void {
	if (!data.interval && !hasRange(data, resampler)) return;
	const {low} = resampler.sample(data.interval?.low ?? data.series[0].values);
	const {high} = resampler.sample(data.interval?.high ?? data.series[0].values);
	const ground = tint(colour, theme);
	const over = remembered(
		(style: Style | undefined): Style =>
			text =>
				ground((style ?? unstyled)(text)),
	);
	for (let x = 0; x < canvas.width; x++) {
		for (let y = yOf(high[x]); y <= yOf(low[x]); y++) {
			if (isRich(theme)) canvas.underlay(x, y, over);
			else if (canvas.isBlank(x, y) && (data.interval || y === yOf(high[x]) || y === yOf(low[x])))
				canvas.put(x, y, glyphOf(data), theme.border);
		}
	}
}

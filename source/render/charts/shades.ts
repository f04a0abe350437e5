import {remembered} from '../../model/remembered.ts';
import {rampColour} from '../colour.ts';
import {isRich, type Style, type Theme} from '../theme.ts';

interface Shade {
	glyph: string;
	style: Style;
	/** For text or a cursor inside the cell. */
	inside: Style;
}

const colourLevels = 24;

/** In colour the glyph is there too, hidden by its own ground, so that a heatmap survives being pasted. */
const shadesOf = remembered((theme: Theme): Shade[] => {
	const glyphs = theme.isAscii ? '.:+*#@' : '·░▒▓█';
	if (!isRich(theme)) return [...glyphs].map(glyph => ({glyph, style: theme.accent, inside: theme.bold}));
	return Array.from({length: colourLevels}, (_, level) => {
		const colour = rampColour(level / (colourLevels - 1), theme.background);
		const glyph = glyphs[Math.floor((level / colourLevels) * glyphs.length)];
		// Editors raise the contrast of punctuation, which would uncover it; they leave blocks alone.
		return {
			glyph: /[░▒▓█]/.test(glyph) || theme.isAscii ? glyph : ' ',
			style: theme.fill(colour, colour),
			inside: theme.fill(colour),
		};
	});
}, new WeakMap());

/** `part` runs from 0 to 1. NaN, a gap, has no shade. */
export function shadeAt(part: number, theme: Theme): Shade | undefined {
	const shades = shadesOf(theme);
	return shades[Math.min(shades.length - 1, Math.floor(part * shades.length))];
}

/** "0 ·░▒▓█ 12.5k" */
export function shadeLegend(least: string, most: string, theme: Theme): string {
	const length = theme.isAscii || isRich(theme) ? 12 : 10;
	const ramp = Array.from({length}, (_, at) => {
		const part = at / (length - 1);
		// Half-height blocks keep the legend apart from the cells above it.
		if (isRich(theme) && !theme.isAscii) return theme.ink(rampColour(part, theme.background))('▄');
		const shade = shadeAt(part, theme);
		return shade?.style(shade.glyph);
	});
	return `${theme.dim(least)} ${ramp.join('')} ${theme.dim(most)}`;
}

/** The cursor, filling one cell of a heatmap. */
export function cellCursor(width: number, theme: Theme): string {
	return width === 1 ? (theme.isAscii ? 'X' : '◆') : `[${' '.repeat(width - 2)}]`;
}

import {Chalk, type ChalkInstance} from 'chalk';
import {lineKey} from '../model/names.ts';
import {type Description, type Network, networkOf, networks} from '../model/network.ts';
import type {Cell, Column, Panel} from '../model/panel.ts';
import {remembered} from '../model/remembered.ts';
import {printable} from '../model/wording.ts';
import {type Background, channelsOf, inkOn, legibleOn, nearestOf16, nearestOf256} from './colour.ts';
import {toAscii} from './text.ts';

const coloursOf = remembered(({lineColours = {}, englishLineNames = {}}: Description) => {
	const spellings = (names: string[]): string[] => names.flatMap(name => [name, englishLineNames[name] ?? name]);
	return new Map(
		Object.entries(lineColours).flatMap(([colour, names]) => spellings(names).map(known => [lineKey(known), colour])),
	);
}, new WeakMap());

/** The official colour of a line or route as #rrggbb, however its name is spelled. */
export function lineColour(network: Network | undefined = networks[0].id, name: string): string | undefined {
	return coloursOf(networkOf(network)).get(lineKey(name));
}

export type Style = (text: string) => string;
type ColourDepth = 'none' | '16' | '256' | 'truecolor';

/** With a depth of `none`, every style returns its text unchanged: mark a selection with a glyph as well. */
export interface Theme {
	depth: ColourDepth;
	background: Background;
	isAscii: boolean;
	/** What goes in front of a message. Other glyphs are written as they are, and pass through `toAscii`. */
	glyphs: Record<'success' | 'warning', string>;
	/** Any title, note or name, made safe to print; with `isAscii`, its symbols become ASCII of the same width. */
	text(text: string): string;
	bold: Style;
	dim: Style;
	/** Fainter than `dim`: borders, axes and rules. */
	border: Style;
	accent: Style;
	/** A solid block of the accent colour, such as the current tab. */
	highlighted: Style;
	/** The row under the cursor. Coloured text may go inside it. */
	selected: Style;
	success: Style;
	warning: Style;
	error: Style;
	/** Text in a #rrggbb colour, shifted if it would not be legible on the background. */
	colour(hex: string): Style;
	/** Text in exactly this colour, to match a `fill`. */
	ink(hex: string): Style;
	/** Text on a ground of exactly this colour; black or white unless `ink` is given. */
	fill(hex: string, ink?: string): Style;
	/** A ground of this colour behind text that has a colour of its own. */
	ground(hex: string): Style;
	/** Text in a line's official colour. */
	line(network: Network | undefined, name: string): Style;
}

export const unstyled: Style = text => text;

const palettes = {
	dark: {
		accent: '#5fb3f9',
		dim: '#8b93a1',
		border: '#565e6c',
		selected: '#2f3b52',
		success: '#5fc77e',
		warning: '#e5b454',
		error: '#f47067',
	},
	light: {
		accent: '#0b63c5',
		dim: '#667080',
		border: '#a5adba',
		selected: '#d7e6fa',
		success: '#1a7f37',
		warning: '#9a6700',
		error: '#cf222e',
	},
};

/** Whether there are enough colours for ramps and tints. */
export function isRich({depth}: Pick<Theme, 'depth'>): boolean {
	return depth === '256' || depth === 'truecolor';
}

export function createTheme(depth: ColourDepth, background: Background = 'dark', isAscii = false): Theme {
	const chalk = new Chalk({level: ({none: 0, 16: 1, 256: 2, truecolor: 3} as const)[depth]});
	const hasShades = isRich({depth});
	const ink = (hex: string, base = chalk): ChalkInstance =>
		depth === 'truecolor' ? base.rgb(...channelsOf(hex)) : base.ansi256(nearestOf256(hex));
	const ground = (hex: string): ChalkInstance =>
		depth === 'truecolor' ? chalk.bgRgb(...channelsOf(hex)) : chalk.bgAnsi256(nearestOf256(hex));
	const basic = (hex: string): ChalkInstance => {
		const name = nearestOf16(hex);
		if (name === 'gray') return chalk;
		return name === 'blue' && background === 'dark' ? chalk.blueBright : chalk[name];
	};
	const colour = remembered((hex: string) => (hasShades ? ink(legibleOn(background, hex)) : basic(hex)));
	const fill = remembered((key: string) => {
		const [hex, text] = key.split(' ');
		return hasShades ? ink(text, ground(hex)) : basic(hex).inverse;
	});
	const palette = palettes[background];
	const basicAccent = background === 'dark' ? chalk.cyan : chalk.blue;
	return {
		depth,
		background,
		isAscii,
		glyphs: isAscii ? {success: '+', warning: '!'} : {success: '✔', warning: '⚠'},
		text: isAscii ? text => toAscii(printable(text)) : printable,
		bold: chalk.bold,
		dim: hasShades ? ink(palette.dim) : chalk.dim,
		border: hasShades ? ink(palette.border) : chalk.dim,
		accent: hasShades ? ink(palette.accent) : basicAccent,
		highlighted: hasShades ? ink(inkOn(palette.accent), ground(palette.accent)).bold : basicAccent.inverse.bold,
		selected: hasShades ? ground(palette.selected).bold : chalk.bold.underline,
		success: colour(palette.success),
		warning: colour(palette.warning),
		error: colour(palette.error),
		colour,
		ink: remembered(hex => (hasShades ? ink(hex) : basic(hex))),
		ground: remembered(hex => (hasShades ? ground(hex) : unstyled)),
		fill: (hex, text = inkOn(hex)) => fill(`${hex} ${text}`),
		line(network, name) {
			const hex = lineColour(network, name);
			return hex ? colour(hex) : unstyled;
		},
	};
}

/** No colour and no escape sequences: for files and pipes. */
export const plainTheme: Theme = createTheme('none');

interface Surroundings {
	env: Record<string, string | undefined>;
	isTerminal: boolean;
	ascii?: boolean;
	/** Overrides what COLORFGBG says. */
	background?: Background;
}

function depthOf({env, isTerminal}: Surroundings): ColourDepth {
	const term = env.TERM ?? '';
	if (!isTerminal || env.NO_COLOR || term === 'dumb') return 'none';
	if (/^(truecolor|24bit)$/i.test(env.COLORTERM ?? '') || env.WT_SESSION) return 'truecolor';
	if (/direct|truecolor|kitty|alacritty|ghostty|wezterm/.test(term)) return 'truecolor';
	return term.includes('256') ? '256' : '16';
}

export function detectTheme(surroundings: Surroundings): Theme {
	// COLORFGBG ends with the background's palette index.
	const hinted = /;(7|15)$/.test(surroundings.env.COLORFGBG ?? '') ? 'light' : 'dark';
	return createTheme(depthOf(surroundings), surroundings.background ?? hinted, surroundings.ascii);
}

/** After the accent come Okabe and Ito's colours, which people with any colour vision can tell apart. */
const others = ['#e69f00', '#009e73', '#cc79a7', '#d55e00', '#c8b900', '#8a6fdf', '#999999'];

export function seriesColour(index: number, background: Background): string {
	const at = index % (others.length + 1);
	return at === 0 ? palettes[background].accent : others[at - 1];
}

/** The official colour of the (first) line in a cell, if its column holds lines. */
export function colourOfCell(panel: Panel, column: Column, cell: Cell | undefined): string | undefined {
	if (typeof cell !== 'string' || (column.type !== 'line' && column.type !== 'lines')) return undefined;
	return lineColour(panel.filters.network, cell.split(', ')[0]);
}

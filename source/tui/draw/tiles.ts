// A few figures side by side, each large, over the words that say what it is.
import {columnOf, type Panel} from '../../model/panel.ts';
import type {Drawing, DrawOptions} from '../../render/drawing.ts';
import {formatCell, formatShort} from '../../render/format-cell.ts';
import {clamp} from '../../render/geometry/extent.ts';
import {cutOrPad, spaces, widthOf} from '../../render/text.ts';
import type {Theme} from '../../render/theme.ts';

/** Each is its three lines, from the top. */
const largeGlyphs: Record<string, string> = {
	0: '┏━┓/┃ ┃/┗━┛',
	1: '╺┓ / ┃ /╺┻╸',
	2: '┏━┓/┏━┛/┗━╸',
	3: '┏━┓/╺━┫/┗━┛',
	4: '╻ ╻/┗━┫/  ╹',
	5: '┏━╸/┗━┓/┗━┛',
	6: '┏━┓/┣━┓/┗━┛',
	7: '┏━┓/  ┃/  ╹',
	8: '┏━┓/┣━┫/┗━┛',
	9: '┏━┓/┗━┫/┗━┛',
	':': ' /:/ ',
	// A full stop is lost between digits this tall, and 13.3 reads as 133.
	'.': '   /   / ▪ ',
};

/** Digits are three lines tall. Anything else stands at their foot, and a sign at their middle. */
function large(text: string): string[] {
	const glyphs = [...text].map(character => {
		const blank = spaces(widthOf(character));
		const plain = '▲▼'.includes(character) ? [blank, character, blank] : [blank, blank, character];
		return largeGlyphs[character]?.split('/') ?? plain;
	});
	return [0, 1, 2].map(y => glyphs.map(lines => lines[y]).join(''));
}

const gap = 2;

/** From the roomiest. A tight tile starts its words beside its figure. */
const fits = ['large', 'plain', 'tight'] as const;
type Fit = (typeof fits)[number];

function tileLines(figure: string, meaning: string, fit: Fit, isCursor: boolean, theme: Theme): string[] {
	const lines = (fit === 'large' ? large(figure) : [figure]).map(line =>
		theme.bold(isCursor ? theme.accent(line) : line),
	);
	const [, first, rest = meaning] = (fit === 'tight' && /^(\S+) (.+)/.exec(meaning)) || [];
	const styled = (text: string): string => (isCursor ? text : theme.dim(text));
	return [
		...lines.map(line => `  ${line}${first ? ` ${styled(first)}` : ''}`),
		`${isCursor ? theme.accent('▸') : ' '} ${styled(rest)}`,
	];
}

/** For a panel whose rows have a `text` and its `meaning`. Those that do not fit are left out, from the last. */
export function drawTiles(panel: Panel, {width, height, theme, cursor, isFocused}: DrawOptions): Drawing {
	const tilesAt = (fit: Fit): string[][] =>
		panel.rows.map((row, index) => {
			const [figure, meaning] = ['text', 'meaning'].map(key => theme.text(formatCell(row[key], columnOf(panel, key))));
			// Millions are taken in at a glance only when they are short.
			const isLong = /^[\d,]{9,}$/.test(figure);
			return tileLines(
				isLong ? formatShort(Number(row.value), {type: 'count'}) : figure,
				meaning,
				fit,
				Boolean(isFocused) && index === cursor,
				theme,
			);
		});
	const widthsOf = (own: string[][]): number[] => own.map(lines => Math.max(...lines.map(widthOf)));
	const needed = (own: string[][]): number => widthsOf(own).reduce((sum, each) => sum + each + gap, -gap);
	const allowed = fits.slice(height >= 4 && !theme.isAscii ? 0 : 1);
	const tiles = tilesAt(allowed.find(fit => needed(tilesAt(fit)) <= width) ?? 'tight');
	while (tiles.length > 1 && needed(tiles) > width) tiles.pop();
	const widths = widthsOf(tiles).map(own => own + gap + Math.floor((width - needed(tiles)) / tiles.length));
	const lines = Array.from({length: height}, (_, y) =>
		cutOrPad(tiles.map((own, index) => cutOrPad(own[y] ?? '', widths[index])).join(''), width, ''),
	);
	const steps = {left: -1, up: -1, right: 1, down: 1, first: -9, pageUp: -9, last: 9, pageDown: 9};
	return {
		lines,
		start: {cursor: 0},
		move: move => ({cursor: clamp((cursor ?? 0) + steps[move], 0, tiles.length - 1)}),
		at(x) {
			let end = 0;
			for (const [index, own] of widths.entries()) {
				end += own;
				if (x < end) return {cursor: index};
			}
			return undefined;
		},
	};
}

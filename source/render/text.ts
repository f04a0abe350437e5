import {eastAsianWidth} from 'get-east-asian-width';

// string-width, slice-ansi and wrap-ansi each build an Intl.Segmenter as they load, which a report cannot afford.

const escapeCode = 0x1b;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a style begins with the escape character
const styles = /\x1b\[[\d;]*m/g;
const isSimple = /^[ -~]*$/;
const takesNoRoom = /[\p{Mn}\p{Me}\p{Cf}\p{Cc}\u1160-\u11ff]/u;

function widthOfCode(code: number): number {
	if ((code >= 0x20 && code < 0x7f) || (code >= 0x2500 && code < 0x25fd) || code >> 8 === 0x28) return 1;
	if (code >= 0xac00 && code <= 0xd7a3) return 2;
	// This selector widens the symbol before it into an emoji.
	if (code === 0xfe0f) return 1;
	return takesNoRoom.test(String.fromCodePoint(code)) ? 0 : eastAsianWidth(code);
}

/** How far into the text, in code units, `room` cells reach, and how many cells that fills. */
function reach(text: string, room: number): {end: number; width: number} {
	let end = 0;
	let width = 0;
	while (end < text.length) {
		const code = text.codePointAt(end) ?? 0;
		if (code === escapeCode) {
			end = text.indexOf('m', end) + 1 || text.length;
			continue;
		}
		const cells = widthOfCode(code);
		if (width + cells > room) break;
		width += cells;
		end += code > 0xffff ? 2 : 1;
	}
	return {end, width};
}

/** The cells that text takes on a terminal: two for a Korean syllable, none for a style. */
export function widthOf(text: string): number {
	return isSimple.test(text) ? text.length : reach(text, Number.POSITIVE_INFINITY).width;
}

export function withoutStyles(text: string): string {
	return text.replace(styles, '');
}

/** At most `width` cells, ending in the ellipsis if anything was lost. Styles are kept and closed. */
export function cut(text: string, width: number, ellipsis = '…'): string {
	if (reach(text, width).end === text.length) return text;
	if (width < widthOf(ellipsis)) return '';
	const {end} = reach(text, width - widthOf(ellipsis));
	return text.slice(0, end) + ellipsis + (text.slice(end).match(styles)?.join('') ?? '');
}

/** At most `width` cells of unstyled text, losing its start: a path ends in the file's name. */
export function cutStart(text: string, width: number): string {
	const excess = widthOf(text) - width;
	if (excess <= 0) return text;
	const {end, width: lost} = reach(text, excess + 1);
	return `…${lost > excess ? text.slice(end) : text.slice(end).replace(/^./u, '')}`;
}

export function spaces(count: number): string {
	return count > 0 ? ' '.repeat(count) : '';
}

export function padEnd(text: string, width: number): string {
	return text + spaces(width - widthOf(text));
}

export function padStart(text: string, width: number): string {
	return spaces(width - widthOf(text)) + text;
}

/** Exactly `width` cells: cut or padded. */
export function cutOrPad(text: string, width: number, ellipsis = '…'): string {
	return padEnd(cut(text, width, ellipsis), width);
}

/** Breaks at spaces, and inside a word (after a slash if it can) only when that is wider than a line. Style the lines afterwards. */
export function wrap(text: string, width: number): string[] {
	if (widthOf(text) <= width) return [text];
	const lines: string[] = [];
	let line = '';
	for (let word of text.split(' ')) {
		if (line !== '' && widthOf(line) + 1 + widthOf(word) <= width) {
			line += ` ${word}`;
			continue;
		}
		if (line !== '') lines.push(line.trimEnd());
		for (let end = reach(word, Math.max(2, width)).end; end < word.length; end = reach(word, Math.max(2, width)).end) {
			const cleanEnd = word.lastIndexOf('/', end - 1) + 1;
			const piece = word.slice(0, cleanEnd > 1 ? cleanEnd : end);
			lines.push(piece);
			word = word.slice(piece.length);
		}
		line = word;
	}
	return line === '' && lines.length > 0 ? lines : [...lines, line];
}

/** Joins as many whole parts as fit, in order. Only the first is ever cut. */
export function joinFitting(parts: readonly string[], width: number, separator = '  '): string {
	const [first = '', ...rest] = parts.filter(Boolean);
	let line = cut(first, width);
	for (const part of rest) {
		if (widthOf(line + separator + part) > width) break;
		line += separator + part;
	}
	return line;
}

/** Fills lines with whole items, as a legend needs. */
export function flow(items: readonly string[], width: number, separator = '  '): string[] {
	const lines: string[] = [];
	for (const item of items) {
		const joined = `${lines.at(-1)}${separator}${item}`;
		if (lines.length > 0 && widthOf(joined) <= width) lines[lines.length - 1] = joined;
		else lines.push(cut(item, width));
	}
	return lines;
}

/** Each stand-in is one cell wide, so a finished drawing can be turned into ASCII without moving anything. */
const standIns: Record<string, string> = {
	'-': '─╌┄╶╴–—−‐',
	'=': '━═╍',
	'|': '│┃║▏▕',
	':': '╎┆┊╏▒',
	'+': '┌┐└┘├┤┬┴┼┏┓┗┛╔╗╚╝✔✓±',
	'.': '╭╮·░⋅',
	"'": '╰╯‘’',
	'"': '“”',
	'>': '▸▶►→›»≥⏎↵',
	'<': '◂◀◄←‹«≤',
	'^': '▲△↑▴',
	v: '▼▽↓▾',
	'*': '●•◆★',
	o: '○◇°',
	O: '◎',
	'@': '◉',
	'~': '…≈',
	x: '✖✗✘×',
	'!': '⚠',
	'/': '÷',
	'#': '█■▉▊▋▌▐',
	'%': '▓',
	'2': '²',
	S: 'Σ',
	'?': '\ufffd',
};

const standInOf = new Map(
	Object.entries(standIns).flatMap(([ascii, glyphs]) => [...glyphs].map(glyph => [glyph, ascii] as const)),
);

/** Swaps symbols and punctuation for ASCII of the same width. Letters, such as a Korean name's, stay. */
export function toAscii(text: string): string {
	return text
		.replace(/(?<=[\p{L}\p{N})%]) · /gu, ' | ')
		.replace(/(?<=[가-힣])·(?=[가-힣])/g, '/')
		.replace(
			/[\u00b0-\u00bb\u00ab×÷Σ\u2010-\u2027\u2039\u203a\u2190-\u22ff\u23ce\u2500-\u25fc\u2605\u26a0\u2713-\u2718\u2800-\u28ff\ufffd]/g,
			glyph => standInOf.get(glyph) ?? '*',
		);
}

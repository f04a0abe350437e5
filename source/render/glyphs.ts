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
		.replace(
			/[\u00b0-\u00bb\u00ab×÷Σ\u2010-\u2027\u2039\u203a\u2190-\u22ff\u23ce\u2500-\u25fc\u2605\u26a0\u2713-\u2718\u2800-\u28ff\ufffd]/g,
			glyph => standInOf.get(glyph) ?? '*',
		);
}

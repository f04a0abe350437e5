import fc from 'fast-check';

/** The same few runs each time. `SUBWAY_TUI_FUZZ=SEED` tries twenty times as many others. */
export function runs(numRuns: number) {
	const seed = Number(process.env.SUBWAY_TUI_FUZZ);
	return seed ? {seed, numRuns: numRuns * 20} : {seed: 20, numRuns};
}

/** Names that are more than text to JavaScript, SQL, a page, a message or a pattern. */
export const loadedNames = [
	'__proto__',
	'constructor',
	'toString',
	'hasOwnProperty',
	"O'Hare'; --",
	'a "b", c',
	'<img src=x>',
	'{name}',
	'$& $1',
	'(x[',
	'C:\\d',
	'🚉 Ünï',
];

/** What no count, date or position is. */
export const junk = fc.constantFrom(...loadedNames, '-7', '1e999', '0x1F', '12ab', '2023-13-45', '\u001b[2J', 'x\ny');

/** Long runs, on which a pattern that backtracks would take hours. */
export const longCells = [
	['', '0', 'x'],
	['1', ' ', 'x'],
	['', '1:', 'x'],
	['', '(', ''],
	['', 'Ã', ''],
	['a', ', ', 'b'],
].map(([start, unit, end]) => start + unit.repeat(300_000) + end);

/** Two sentences or more: what is wrong, and what to do. */
export const hasNextStep = /[.?] \S.*[.?]$/s;

/** Cuts into a text and puts something in, a few times over. */
export const damage = (...pieces: string[]) =>
	fc
		.array(fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 7, 9999), fc.constantFrom('', ...pieces)), {
			minLength: 1,
			maxLength: 4,
		})
		.map(cuts =>
			Object.assign(
				(text: string) =>
					cuts.reduce((all, [at, cut, put]) => {
						const start = at % (all.length + 1);
						return all.slice(0, start) + put + all.slice(start + cut);
					}, text),
				{[fc.toStringMethod]: () => JSON.stringify(cuts)},
			),
		);

import {Refusal} from '../../model/errors.ts';
import {parseDecimal, parseWhole} from '../numbers.ts';

export interface Line {
	number: number;
	cells: string[];
}

type DecimalMark = '.' | ',';

/** Either a thousand and more, or a fraction to three places. */
const isAmbiguous = (text: string): boolean => /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/.test(text);

/** The decimal mark that this number shows, if it shows one. */
function markOf(text: string): DecimalMark | undefined {
	if (isAmbiguous(text) || !/^[-+]?[\d.,]+$/.test(text)) return undefined;
	if (/^[-+]?[1-9]\d{0,2}(\.\d{3}){2,}$/.test(text)) return ',';
	if (/^[-+]?[1-9]\d{0,2}(,\d{3}){2,}$/.test(text)) return '.';
	return Number.isNaN(parseDecimal(text)) ? undefined : (/[.,](?=\d+$)/.exec(text)?.[0] as DecimalMark | undefined);
}

/** The one decimal mark that these cells agree on. */
export function markAmong(texts: string[]): DecimalMark | undefined {
	const marks = new Set(texts.map(markOf).filter(Boolean));
	return marks.size === 1 ? [...marks][0] : undefined;
}

/** "3 mm" under "rain (mm)" is 3. Any other unit might be another scale, and stays unreadable. */
function withoutUnit(text: string, heading: string): string {
	const unit = /[([]([^()[\]]+)[)\]]$/.exec(heading.normalize('NFKC'))?.[1].toLowerCase();
	const plain = text.normalize('NFKC').toLowerCase();
	return unit && /\d/.test(plain) && plain.endsWith(unit) ? plain.slice(0, -unit.length).trim() : text;
}

export interface NumberColumn {
	name: string;
	column: number;
	delimiter: string;
	/** What the file's numbers show, for a column whose own do not. */
	fileMark?: DecimalMark;
}

/** Each line's number in a column; NaN where it has none. */
export function numbersOf(lines: Line[], {name, column, delimiter, fileMark}: NumberColumn): number[] {
	const texts = lines.map(line => withoutUnit(line.cells[column] ?? '', name));
	const shown = markAmong(texts) ?? fileMark;
	// Semicolons usually mean decimal commas, but programs also write them with decimal points.
	const unsettled = shown || delimiter !== ';' ? -1 : texts.findIndex(text => isAmbiguous(text) && text.includes('.'));
	if (unsettled >= 0) {
		throw new Refusal(
			`line ${lines[unsettled].number} has "${texts[unsettled]}" for ${name}, and the file does not settle whether its point marks thousands or a fraction.`,
			'Save it without thousands separators, or with commas between its cells.',
		);
	}
	const mark = shown ?? (delimiter === ';' ? ',' : '.');
	return texts.map(text =>
		isAmbiguous(text) && text.includes(mark) ? parseDecimal(text) : parseWhole(text, mark === ',' ? 'comma' : 'point'),
	);
}

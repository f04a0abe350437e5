import {isUtf8} from 'node:buffer';
import {parse} from 'csv-parse/sync';
import {messageOf, Refusal} from '../../model/errors.ts';
import {cleanCell} from '../row.ts';

export interface Line {
	number: number;
	cells: string[];
}

/**
 * A view cannot wait for a module to load, and the importer's decoder would slow every report's start. Node's own
 * lacks only rare syllables of CP949, and nothing but column names is taken from this file as text.
 */
function decode(bytes: Buffer): string {
	if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
	if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
	if (bytes.subarray(0, 4096).includes(0)) throw new Refusal('it is not a text file.', 'Save it as CSV.');
	if (isUtf8(bytes)) return new TextDecoder().decode(bytes);
	const korean = new TextDecoder('euc-kr').decode(bytes);
	return /[가-힣]{2}/.test(korean) ? korean : bytes.toString('latin1');
}

/** The separator that most lines have. A comma may be a decimal mark, so it wins no tie. */
function delimiterOf(text: string): string {
	// The weather service indents its rows with a tab.
	const lines = text.split(/[\r\n]+/, 200).map(line => line.trimStart());
	const linesWith = (mark: string): number => lines.filter(line => line.includes(mark)).length;
	return [';', '\t', '|', ','].sort((a, b) => linesWith(b) - linesWith(a))[0];
}

/** The lines of a small CSV file that are not blank. */
export function splitLines(bytes: Buffer): {lines: Line[]; delimiter: string} {
	const text = decode(bytes);
	const delimiter = delimiterOf(text);
	const lines: Line[] = [];
	try {
		parse(text, {
			delimiter,
			record_delimiter: ['\r\n', '\n', '\r'],
			relax_column_count: true,
			relax_quotes: true,
			on_record(cells: string[], context): null {
				const cleaned = cells.map(cleanCell);
				if (cleaned.some(Boolean)) lines.push({number: context.lines, cells: cleaned});
				return null;
			},
		});
	} catch (error) {
		throw new Refusal(`it is not valid CSV (${messageOf(error)}).`, 'Save it as CSV again.');
	}
	return {lines, delimiter};
}

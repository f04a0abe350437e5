import {BadRow} from '../../../input/row.ts';

/** Reads true or false as programs and spreadsheets write them, or rejects the row. Undefined when empty. */
export function readFlag(text: string, label: string): boolean | undefined {
	if (text === 'false') return false;
	if (text === '') return undefined;
	if (/^(true|t|1(\.0)?|yes|y|waar|ja)$/i.test(text)) return true;
	if (/^(false|f|0(\.0)?|no|n|onwaar|nee)$/i.test(text)) return false;
	throw new BadRow(`${label} "${text}" is neither true nor false`);
}

import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import {BadRow, emptyCell, type Row} from './row.ts';

/** Spreadsheets that separate cells with semicolons write 1.234,5 for 1,234.5. */
export type NumberStyle = 'point' | 'comma';

export function numberStyleOf({delimiter}: {delimiter: string}): NumberStyle {
	return delimiter === ';' ? 'comma' : 'point';
}

const plain = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

function tidy(text: string): string {
	return text
		.normalize('NFKC')
		.replace(/^\((.*)\)$|^(.*\d)-$/, '-$1$2')
		.replace('\u2212', '-')
		.replace(/(?<=\d)[ '’](?=\d{3}(\D|$))/g, '')
		.replace(/^€\s*|(?<=\d)\s*[명€]$/g, '');
}

/** A number that may have a fraction, such as a coordinate. NaN if the text is none. */
export function parseDecimal(text: string): number {
	let number = tidy(text);
	if (/^[-+]?[1-9]\d{0,2}(,\d{3})+\.\d+$/.test(number)) number = number.replaceAll(',', '');
	else if (/^[-+]?([1-9]\d{0,2}(\.\d{3})+|\d+),\d+$/.test(number))
		number = number.replaceAll('.', '').replace(',', '.');
	return plain.test(number) ? Number(number) : Number.NaN;
}

/** A number that ought to be whole, so that "8,623" means thousands. NaN if the text is no number. */
export function parseWhole(text: string, style: NumberStyle = 'point'): number {
	const number = tidy(text);
	// India groups by two above the thousands: 1,23,456.
	if (/^[-+]?[1-9](\d{0,2}(,\d{3})+|\d?(,\d\d)+,\d{3})$/.test(number)) return Number(number.replaceAll(',', ''));
	const pointGroups = /^[-+]?[1-9]\d{0,2}((?:\.\d{3})+)$/.exec(number)?.[1];
	if (pointGroups && (style === 'comma' || pointGroups.length > 4)) return Number(number.replaceAll('.', ''));
	// "5.000" could be five or five thousand.
	return pointGroups ? Number.NaN : parseDecimal(number);
}

/** Reads a whole number from 0 to `most`, or rejects the row. `label` names the column in the reason. */
export function readCount(
	row: Row,
	column: number,
	label: Wording,
	most: number,
	style: NumberStyle = 'point',
): number {
	const digits = row.digits(column);
	if (digits <= most) return digits;
	const text = row.text(column);
	const value = parseWhole(text, style);
	if (Number.isInteger(value) && value >= 0 && value <= most) return value || 0;
	throw new BadRow(whyNoCount(label, text, value, most), text);
}

function whyNoCount(label: Wording, text: string, value: number, most: number): Wording {
	if (text === '') return emptyCell(label);
	if (value < 0) return msg('{label} "{text}" is negative', {label, text});
	if (/^\d+\.\d{3}$/.test(text))
		return msg('{label} "{text}" is ambiguous: its point may mark thousands or a fraction', {label, text});
	if (Number.isNaN(value)) return msg('{label} "{text}" is not a number', {label, text});
	if (value <= most) return msg('{label} "{text}" is not a whole number', {label, text});
	return msg('{label} "{text}" is over {most, number}, which cannot be right', {label, text, most});
}

/** Reads true or false as 1 or 0, and an empty cell as null. */
export function readFlag(row: Row, column: number, label: Wording): number | null {
	const text = row.text(column);
	if (/^(true|t|yes|y|1(\.0+)?)$/i.test(text)) return 1;
	if (/^(false|f|no|n|0(\.0+)?)$/i.test(text)) return 0;
	if (text === '') return null;
	throw new BadRow(msg('{label} "{text}" is neither true nor false', {label, text}), text);
}

import {describeDuration} from '../language/dates.ts';
import {say, t, word} from '../language/messages.ts';
import type {Filters} from '../model/filters.ts';
import {clockTime} from '../model/hours.ts';
import type {Network} from '../model/network.ts';
import {networkOf} from '../model/network.ts';
import type {Row} from '../model/panel.ts';
import {type Cell, type Column, columnOf, type Panel} from '../model/panel.ts';
import {remembered} from '../model/remembered.ts';
import {fixed, printable} from '../model/wording.ts';
import {formatPeriod} from './period-cell.ts';
import {widthOf} from './text.ts';

export type CellFormat = Pick<Column, 'type' | 'words' | 'whenMissing' | 'digits' | 'hourNames' | 'isSigned'>;

const missing = '–';

export function isNumeric({type}: CellFormat): boolean {
	return type === 'count' || type === 'decimal' || type === 'share' || type === 'percent' || type === 'seconds';
}

function unsigned(size: number, {type, digits}: CellFormat): string {
	if (type === 'seconds') return describeDuration(size, digits ?? 0);
	if (type === 'count') return fixed(size, 0);
	return fixed(type === 'share' ? size * 100 : size, digits ?? 1) + (type === 'share' || type === 'percent' ? '%' : '');
}

/** A cell holds one fixed value, or several joined by ", ". */
function wordsIn(kind: string, cell: string): string {
	const whole = word(kind, cell);
	return whole === cell ? cell.replace(/(?<=^|, )[^,]+/g, value => word(kind, value)) : whole;
}

/** A cell as people read it: "1,234", "12.5%", "07:00", "2m 05s". Safe to print. */
export function formatCell(cell: Cell | undefined, format: CellFormat): string {
	if (cell === null || cell === undefined) return say(format.whenMissing ?? missing);
	const period = format.type === 'period' && formatPeriod(cell);
	if (period) return period;
	if (typeof cell === 'string') return printable(format.words ? wordsIn(format.words, cell) : cell);
	if (typeof cell === 'boolean' || format.type === 'boolean') return cell ? t('yes##in a cell') : t('no##in a cell');
	if (!Number.isFinite(cell)) return missing;
	if (format.type === 'hour') return format.hourNames?.[cell] ?? clockTime(cell);
	if (!isNumeric(format)) return String(cell);
	const text = unsigned(Math.abs(cell), format);
	if (!/[1-9]/.test(text)) return text;
	return (cell < 0 ? '-' : format.isSigned ? '+' : '') + text;
}

/** "2,010,000 a day". Some languages put the unit first. */
export const withUnit = (value: string, unit: string | undefined): string =>
	unit ? t('{value} {unit}##a number and what it counts, such as a day', {value, unit}) : value;

const publishedLines = remembered(
	(network: Network) =>
		new Map(Object.entries(networkOf(network).englishLineNames ?? {}).map(([own, name]) => [name, own])),
);

/** A cell for a program. Lines keep their published names under any `--names`, so that they join with the SQL views. */
export function dataCell(row: Row, {key, type}: Column, {network, names}: Filters = {}): Cell {
	const cell = row[key] ?? null;
	if (!network || names !== 'en' || typeof cell !== 'string' || (type !== 'line' && type !== 'lines')) return cell;
	return cell
		.split(', ')
		.map(name => publishedLines(network).get(name) ?? name)
		.join(', ');
}

export const cellText = (panel: Panel, row: number, key: string): string =>
	formatCell(panel.rows[row][key], columnOf(panel, key));

type Magnitude = readonly [size: number, suffix: string];

const magnitudesIn = remembered((list: string): Magnitude[] =>
	[...list.matchAll(/10\^(\d+)=(\S+)/g)]
		.map(([, power, suffix]): Magnitude => [10 ** Number(power), suffix])
		.sort((a, b) => b[0] - a[0]),
);

/** Largest first. Languages do not all count in thousands, so each catalogue lists its own. */
const magnitudes = (): Magnitude[] => magnitudesIn(t('10^3=k 10^6=M 10^9=B 10^12=T##the suffixes of short numbers'));

/** The labels of an axis, exact and all in one unit: "0", "0.5M", "1.0M". */
export function formatTicks(values: readonly number[], {type, isSigned}: CellFormat): string[] {
	const sizes = values.map(value => Math.abs(type === 'share' ? value * 100 : value));
	const largest = Math.max(...sizes);
	const digitsFor = (divisor: number): number | undefined =>
		[0, 1, 2, 3, 4, 5, 6].find(digits =>
			sizes.every(size => Math.abs(Number((size / divisor).toFixed(digits)) * divisor - size) <= largest * 1e-12),
		);
	const isShort = ([least]: Magnitude): boolean => largest >= least && (digitsFor(least) ?? 3) <= 2;
	const [divisor, letter] = (type === 'seconds' ? undefined : magnitudes().find(isShort)) ?? [1, ''];
	const digits = largest < 1e15 ? digitsFor(divisor) : undefined;
	const suffixed = (number: string): string =>
		type === 'seconds'
			? t('{seconds}s', {seconds: number})
			: number + (type === 'share' || type === 'percent' ? '%' : '');
	return sizes.map((size, index) => {
		if (size === 0) return suffixed('0');
		const number = digits === undefined ? size.toExponential(2) : fixed(size / divisor, digits) + letter;
		return (values[index] < 0 ? '-' : isSigned ? '+' : '') + suffixed(number);
	});
}

/** Three figures at most, for a legend or a narrow cell: "2.51M", "40.2%". */
export function formatShort(value: number, format: CellFormat): string {
	if (format.type !== 'seconds' && magnitudes().some(([least]) => Math.abs(value) >= least))
		return formatTicks([Number(value.toPrecision(3))], format)[0];
	return formatCell(value, format);
}

/** The room that `formatShort` needs for any size up to `most`. A smaller number may well be the wider one. */
export function shortWidth(format: CellFormat, most: number): number {
	const samples = Array.from({length: 15}, (_, power) => 1.11 * 10 ** power).filter(sample => sample <= most);
	return Math.max(5, ...samples.map(sample => widthOf(formatShort(sample, format))));
}

import {clockTime} from '../model/hours.ts';
import type {Cell, Column} from '../model/panel.ts';
import {printable} from '../model/wording.ts';

export type CellFormat = Pick<Column, 'type' | 'digits' | 'isSigned'>;

export const missing = '–';

export function isNumeric({type}: CellFormat): boolean {
	return type === 'count' || type === 'decimal' || type === 'share' || type === 'percent' || type === 'seconds';
}

/** A cell's number, or undefined for a gap. */
export function numberIn(cell: Cell | undefined): number | undefined {
	return typeof cell === 'number' && Number.isFinite(cell) ? cell : undefined;
}

function fixed(size: number, digits: number): string {
	if (size >= 1e21) return size.toExponential(2);
	const [whole, fraction] = size.toFixed(digits).split('.');
	return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

function duration(size: number, digits: number): string {
	const seconds = Math.round(size);
	const twoDigits = (value: number): string => String(value).padStart(2, '0');
	if (seconds < 60) return `${fixed(size, digits)}s`;
	if (seconds < 3600) return `${Math.floor(seconds / 60)}m ${twoDigits(seconds % 60)}s`;
	return `${fixed(Math.floor(seconds / 3600), 0)}h ${twoDigits(Math.floor((seconds % 3600) / 60))}m`;
}

function unsigned(size: number, {type, digits}: CellFormat): string {
	switch (type) {
		case 'count':
			return fixed(size, 0);
		case 'share':
			return `${fixed(size * 100, digits ?? 1)}%`;
		case 'percent':
			return `${fixed(size, digits ?? 1)}%`;
		case 'seconds':
			return duration(size, digits ?? 0);
		default:
			return fixed(size, digits ?? 1);
	}
}

/** A cell as people read it: "1,234", "12.5%", "07:00", "2m 05s". Safe to print. */
export function formatCell(cell: Cell | undefined, format: CellFormat): string {
	if (cell === null || cell === undefined) return missing;
	if (typeof cell === 'string') return printable(cell);
	if (typeof cell === 'boolean' || format.type === 'boolean') return cell ? 'yes' : 'no';
	if (!Number.isFinite(cell)) return missing;
	if (format.type === 'hour') return clockTime(cell);
	if (!isNumeric(format)) return String(cell);
	const text = unsigned(Math.abs(cell), format);
	if (!/[1-9]/.test(text)) return text;
	return (cell < 0 ? '-' : format.isSigned ? '+' : '') + text;
}

const magnitudes = [
	[1e12, 'T'],
	[1e9, 'B'],
	[1e6, 'M'],
	[1e3, 'k'],
] as const;

/** A few characters for an axis or a legend: "2.5M", "40%". */
export function formatShort(value: number, {type, isSigned}: CellFormat, figures = 3): string {
	const size = Number(Math.abs(type === 'share' ? value * 100 : value).toPrecision(figures));
	const [divisor, letter] = magnitudes.find(([least]) => size >= least) ?? [1, ''];
	const isExtreme = size >= 1e15 || (size > 0 && size < 1e-4);
	const digits = isExtreme ? size.toExponential(1) : `${Number((size / divisor).toPrecision(figures))}${letter}`;
	const sign = size === 0 ? '' : value < 0 ? '-' : isSigned ? '+' : '';
	return sign + digits + (type === 'share' || type === 'percent' ? '%' : type === 'seconds' && !letter ? 's' : '');
}

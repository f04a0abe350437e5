// The lines of each row of a station list: from columns of names, or from a true-or-false column for each line.

import {greatest} from 'd3-array';
import {type Columns, headerKey} from './columns.ts';

const yes = /^(true|t|yes|y|1|x|o|s[ií]|sim|oui|ja|wahr|vrai|verdadero|[✓✔○●]|예|是)$/i;
const no = /^(false|f|no|n|0|-|n[aã]o|non|nein|falsch|faux|falso|×|아니오|否|)$/i;

/** What else a station can have or be. */
const amenity =
	/(^| )(ada|cbd|wc|pmr|bus|is|has|open|closed|active|type)( |$)|acces|wheel|step|barrier|elevat|escalat|lift|ascens|aufzug|park(ing| ?(and|n) ?ride)|bi(ke|c)|toilet|restroom|wi ?fi|staff|ticket|taxi|transfer|interchange|correspond|termin|underground|direction|night|환승|엘리베이터|화장실|장애|[换轉][乘]|乗換/;

function splitLines(cell: string): string[] {
	const lines = cell.replace(/^\[|\]$|["']/g, '').split(/\s*[,;|/+&、，]\s*|\s+and\s+/);
	// "N Q R" is three lines, and "Red Line" one.
	return lines
		.flatMap(line => (/^(\w{1,2} )+\w{1,2}$/.test(line) ? line.split(' ') : line))
		.filter(line => /[\p{L}\p{N}]/u.test(line));
}

/** "Belmont (Red, Brown & Purple Lines)" names three. */
const bracketed = (cell: string): string[] => splitLines(/\(([^()]*?) lines?\b[^()]*\)$/i.exec(cell)?.[1] ?? '');

/** For a header as short as "Brn", the line that the names of its stations have in brackets. */
function spelledOut(header: string, own: string[][], mentions: Map<string[], string[]>): string | undefined {
	const scores = [...new Set(own.flatMap(row => mentions.get(row) ?? []))]
		.filter(line => line[0].toLowerCase() === header[0].toLowerCase())
		.map(line => ({line, rows: own.filter(row => mentions.get(row)?.includes(line)).length}));
	const best = greatest(scores, ({rows}) => rows);
	return best && best.rows > own.length / 2 ? best.line : undefined;
}

export function lineReader(header: string[], rows: string[][], columns: Columns): (row: string[]) => string[] {
	const isFlag = (index: number): boolean =>
		rows.some(row => yes.test(row[index] ?? '')) &&
		rows.every(row => yes.test(row[index] ?? '') || no.test(row[index] ?? ''));
	// A single column of "1" is a line's name.
	const named = columns.lines.filter(index => columns.lines.length === 1 || !isFlag(index));
	if (named.length > 0) return row => named.flatMap(index => splitLines(row[index] ?? ''));

	const taken = Object.values(columns).flat();
	const isLine = (index: number): boolean =>
		header[index] !== '' && !amenity.test(headerKey(header[index])) && isFlag(index);
	const others = [...header.keys()].filter(index => !taken.includes(index) && isLine(index));
	const mentions = new Map(rows.map(row => [row, columns.names.flatMap(index => bracketed(row[index] ?? ''))]));
	const flags = (columns.lines.length > 0 ? columns.lines : others).map(index => {
		const own = rows.filter(row => yes.test(row[index] ?? ''));
		return {index, name: spelledOut(header[index], own, mentions)};
	});
	// Where the names bear most of the columns out, the rest are no lines.
	const borneOut = flags.filter(({name}) => name);
	const lines = columns.lines.length === 0 && borneOut.length > flags.length / 2 ? borneOut : flags;
	const linesOf = (row: string[]): string[] => [
		...new Set(
			lines.flatMap(({index, name}) =>
				yes.test(row[index] ?? '') ? (name ?? header[index].replaceAll('_', ' ')) : [],
			),
		),
	];
	// Every station is on a line, but not every one has a shop.
	return lines.length > 1 && rows.filter(row => linesOf(row).length > 0).length >= 0.9 * rows.length
		? linesOf
		: () => [];
}

import {describePeriod} from '../../language/dates.ts';
import {listed} from '../../language/messages.ts';
import {firstDayOf, formatMonth, lastDayOf, monthFromNumber, monthOf, runsOf} from '../../model/calendar.ts';
import {type Period, parsePeriod, unitOf} from '../../model/period.ts';
import {counted} from '../../model/wording.ts';
import type {Theme} from '../../render/theme.ts';
import {wholeTable} from '../../store/public-tables-reader.ts';
import type {Invocation} from '../command.ts';
import {output} from '../output.ts';

/** `--period`, widened to whole months: part of one would pass for all of it wherever it is read. */
export function wholeMonths({value}: Invocation): Period | undefined {
	const text = value('period');
	if (text === undefined) return undefined;
	const period = parsePeriod(text);
	const {from, to} = period;
	const widened = {
		from: from === undefined ? undefined : firstDayOf(monthOf(from)),
		to: to === undefined ? undefined : lastDayOf(monthOf(to)),
	};
	if (unitOf(period) === 'day') output.note(`Months go whole, so the period is ${describePeriod(widened)}.`);
	return widened;
}

interface Named {
	table: string;
	month: string;
}

/** "78 months and 1 whole table" */
export function countParts(parts: Named[]): string {
	const whole = parts.filter(part => part.month === wholeTable).length;
	const months = parts.length - whole;
	return listed([
		...(months > 0 || whole === 0 ? [counted(months, 'month')] : []),
		...(whole > 0 ? [counted(whole, 'whole table')] : []),
	]);
}

export function countRows(parts: Array<{rows: number}>): string {
	const rows = parts.reduce((sum, part) => sum + part.rows, 0);
	return counted(rows, 'row');
}

/** Of one table: "2019-01 to 2019-05 and 2020-02", or "the whole table". */
export function nameMonths(parts: Named[]): string {
	if (parts[0].month === wholeTable) return 'the whole table';
	const months = parts.map(part => monthFromNumber(Number(part.month))).sort((a, b) => a - b);
	const runs = runsOf(months).map(run => [...new Set(run)].map(formatMonth).join(' to '));
	return runs.length > 3
		? `${countParts(parts)} from ${formatMonth(months[0])} to ${formatMonth(months[months.length - 1])}`
		: listed(runs);
}

/** A headline, then a line for each table. */
export function formatByTable<Part extends Named>(
	headline: string,
	parts: Part[],
	describe: (ofTable: Part[]) => string,
	theme: Theme,
	isGood = true,
): string {
	const tables = [...new Set(parts.map(part => part.table))];
	const width = Math.max(0, ...tables.map(table => table.length));
	const mark = isGood ? theme.success(theme.isAscii ? '+' : '✔') : theme.error(theme.text('✖'));
	const lines = tables.map(
		table =>
			`  ${theme.accent(table.padEnd(width))}  ${theme.text(describe(parts.filter(part => part.table === table)))}`,
	);
	return `${[`${mark} ${theme.text(headline)}`, ...lines].join('\n')}\n`;
}

/** A result for `--format json`, where a month is "2019-05", and null for a whole table. */
export function monthInJson(month: string): string | null {
	return month === wholeTable ? null : formatMonth(monthFromNumber(Number(month)));
}

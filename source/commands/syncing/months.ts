import {sum} from 'd3-array';
import {describeMonth, describeMonths, describePeriod} from '../../language/dates.ts';
import type {Message, Wording} from '../../language/messages.ts';
import {msg, say, t} from '../../language/messages.ts';
import {firstDayOf, formatMonth, lastDayOf, monthFromNumber, monthOf, runsOf} from '../../model/calendar.ts';
import {parseChoice} from '../../model/filter-values.ts';
import {type Period, parsePeriod, unitOf} from '../../model/period.ts';
import type {Theme} from '../../render/theme.ts';
import {publicTables, type Scope, wholeTable} from '../../store/public-tables-reader.ts';
import type {Flag, Invocation} from '../command.ts';
import {output} from '../output.ts';

/** `--period`, widened to whole months: part of one would pass for all of it wherever it is read. */
function wholeMonths({value}: Invocation): Period | undefined {
	const text = value('period');
	if (text === undefined) return undefined;
	const period = parsePeriod(text);
	const {from, to} = period;
	const widened = {
		from: from === undefined ? undefined : firstDayOf(monthOf(from)),
		to: to === undefined ? undefined : lastDayOf(monthOf(to)),
	};
	if (unitOf(period) === 'day')
		output.note(t('Months go whole, so the period is {period}.', {period: describePeriod(widened)}));
	return widened;
}

const tableNames = publicTables.map(({name}) => name);

export const scopeFlags: Record<string, Flag> = {
	period: {takes: 'PERIOD', summary: msg('Only these months: 2019, 2019-05 or 2019-03..2020-02')},
	table: {
		takes: 'TABLE',
		choices: tableNames,
		isRepeatable: true,
		summary: msg('Only these tables, each with every network that it has'),
	},
};

export function scopeOf(invocation: Invocation): Scope {
	const named = invocation.values('table').flatMap(list => list.split(','));
	const tables = named.length > 0 ? named.map(name => parseChoice('table', name, tableNames)) : undefined;
	return {period: wholeMonths(invocation), tables};
}

interface Named {
	table: string;
	month: string;
}

/** "78 months and 1 whole table" */
export function countParts(parts: Named[]): Message {
	const whole = parts.filter(part => part.month === wholeTable).length;
	const months = parts.length - whole;
	if (whole === 0) return msg('{months, plural, one {# month} other {# months}}', {months});
	if (months === 0) return msg('{whole, plural, one {# whole table} other {# whole tables}}', {whole});
	return msg(
		'{months, plural, one {# month} other {# months}} and {whole, plural, one {# whole table} other {# whole tables}}',
		{months, whole},
	);
}

export function countRows(parts: Array<{rows: number}>): Message {
	return msg('{rows, plural, one {# row} other {# rows}}', {rows: sum(parts, part => part.rows)});
}

/** Of one table: "2019-01 to 2019-05 and 2020-02", or "the whole table". */
export function nameMonths(parts: Named[]): string {
	if (parts[0].month === wholeTable) return t('the whole table');
	const months = parts.map(part => monthFromNumber(Number(part.month))).sort((a, b) => a - b);
	if (runsOf(months).length <= 3) return describeMonths(months);
	const [first, last] = [months[0], months[months.length - 1]].map(describeMonth);
	return t('{count, number} months from {first} to {last}', {count: months.length, first, last});
}

/** A phrase for each status that some of a table's parts have, in the order of `phrases`. */
export function describeByStatus<Part extends {status: string}>(
	parts: Part[],
	phrases: Record<Part['status'], (some: Part[]) => string>,
): string {
	return Object.entries<(some: Part[]) => string>(phrases)
		.flatMap(([status, phrase]) => {
			const some = parts.filter(part => part.status === status);
			return some.length > 0 ? [phrase(some)] : [];
		})
		.join('; ');
}

/** A headline, then a line for each table. */
export function formatByTable<Part extends Named>(
	headline: Wording,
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
	return `${[`${mark} ${theme.text(say(headline))}`, ...lines].join('\n')}\n`;
}

/** A result for `--format json`, where a month is "2019-05", and null for a whole table. */
export function monthInJson(month: string): string | null {
	return month === wholeTable ? null : formatMonth(monthFromNumber(Number(month)));
}

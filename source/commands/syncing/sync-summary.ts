import {grouped, listed} from '../../model/wording.ts';
import {partName} from '../../store/public-tables-reader.ts';
import type {MonthResult} from '../../sync/postgres/sync-tables.ts';
import {countParts, countRows, nameMonths} from './describe-parts.ts';

const having = (months: MonthResult[], status: MonthResult['status']): MonthResult[] =>
	months.filter(month => month.status === status);

export function syncHeadline(months: MonthResult[], server: string, isDryRun: boolean): string {
	const sent = having(months, 'sent');
	const removed = having(months, 'removed').filter(month => !month.isSample);
	const deeds = [
		sent.length > 0 && `${isDryRun ? 'Would send' : 'Sent'} ${countParts(sent)} (${countRows(sent)}) to ${server}.`,
		removed.length > 0 && `${isDryRun ? 'Would remove' : 'Removed'} ${countParts(removed)} from ${server}.`,
	].filter(Boolean);
	if (deeds.length > 0) return deeds.join(' ');
	return having(months, 'unchanged').length > 0
		? `Nothing to send: ${server} is up to date.`
		: 'Nothing to send: the database has no rows for that.';
}

/** What became of one table's months. */
export function describeTable(months: MonthResult[], isDryRun: boolean): string {
	const phrases: Record<MonthResult['status'], (some: MonthResult[]) => string> = {
		sent: some => `${isDryRun ? 'to send' : 'sent'} ${nameMonths(some)} (${countRows(some)})`,
		unchanged: some => (some.length === months.length ? 'unchanged' : `${countParts(some)} unchanged`),
		kept: some => `${countParts(some)} only in Postgres, left alone`,
		removed: some =>
			`${some.every(month => month.isSample) ? `${countParts(some)} of sample data` : nameMonths(some)} ${isDryRun ? 'to remove' : 'removed'}`,
	};
	return Object.entries(phrases)
		.flatMap(([status, phrase]) => {
			const some = having(months, status as MonthResult['status']);
			return some.length > 0 ? [phrase(some)] : [];
		})
		.join('; ');
}

/** Replacing a month with fewer rows is right for duplicates, and a loss if only part of it was imported. */
export function shrinkWarning(months: MonthResult[], isDryRun: boolean): string | undefined {
	const shrunk = having(months, 'sent')
		.filter(({rows, rowsBefore}) => rows < rowsBefore)
		.map(
			({table, month, rows, rowsBefore}) => `${partName(table, month)} (${grouped(rowsBefore)} to ${grouped(rows)})`,
		);
	if (shrunk.length === 0) return undefined;
	return `Postgres ${isDryRun ? 'would have' : 'now has'} fewer rows than before in ${listed(shrunk, 3)}.`;
}

import {grouped} from '../../model/wording.ts';
import {partName} from '../../store/public-tables-reader.ts';
import type {Comparison} from '../../sync/postgres/sync-tables.ts';
import {countParts, nameMonths} from './describe-parts.ts';

export const isWrong = ({status}: Comparison): boolean => status !== 'same' && status !== 'kept';

export function verifyHeadline(comparisons: Comparison[], server: string): string {
	const wrong = comparisons.filter(isWrong);
	if (wrong.length > 0) return `The database and ${server} differ in ${countParts(wrong)}.`;
	const same = comparisons.filter(({status}) => status === 'same');
	return same.length > 0
		? `The database and ${server} agree in ${countParts(same)}.`
		: 'Nothing to compare: the database has no rows for that.';
}

export function describeComparisons(ofTable: Comparison[]): string {
	const words = {
		different: 'different',
		missing: 'missing',
		removed: 'removed here, but still in Postgres',
		same: 'the same',
		kept: 'only in Postgres',
	};
	return Object.entries(words)
		.flatMap(([status, word]) => {
			const some = ofTable.filter(comparison => comparison.status === status);
			return some.length > 0 ? [`${isWrong(some[0]) ? nameMonths(some) : countParts(some)} ${word}`] : [];
		})
		.join('; ');
}

/** "subway_passengers 2019-05: pass_in adds up to 300 here and 301 in Postgres." */
export function describeDifference({table, month, sqlite, postgres}: Comparison): string {
	const both = (ours: number, theirs = 0): string => `${grouped(ours)} here and ${grouped(theirs)} in Postgres`;
	const facts = [
		...(sqlite.rows === postgres.rows ? [] : [`rows number ${both(sqlite.rows, postgres.rows)}`]),
		...Object.entries(sqlite.sums ?? {})
			.filter(([column, sum]) => sum !== postgres.sums?.[column])
			.map(([column, sum]) => `${column} adds up to ${both(sum, postgres.sums?.[column])}`),
	];
	return `${partName(table, month)}: ${facts.join('; ') || 'the counts and sums agree, but some values do not'}.`;
}

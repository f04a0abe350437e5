import {UsageError} from '../model/errors.ts';
import {filterFlags, filterNames, parseFilters} from '../model/filter-flags.ts';
import type {Filters} from '../model/filters.ts';
import type {Flag, Invocation} from './command.ts';

const section = 'Filters';

/** The filters as flags, for the commands that take them all. */
export const filterOptions: Record<string, Flag> = {
	...Object.fromEntries(
		filterNames.map(name => {
			const {takes, summary, choices, isRepeatable} = filterFlags[name];
			return [name, {takes, summary, choices, isRepeatable, section}];
		}),
	),
	from: {takes: 'PERIOD', summary: 'The start of the period', section},
	to: {takes: 'PERIOD', summary: 'The end of the period', section},
	year: {takes: 'YEAR', summary: 'The same as --period YEAR', section},
};

function periodText({value}: Invocation): string[] {
	const [from, to, year] = [value('from'), value('to'), value('year')];
	if (year !== undefined && !/^\d{4}$/.test(year))
		throw new UsageError(`--year does not take "${year}".`, 'Write --year 2019, or use --period.');
	const given = [value('period'), year, (from ?? to) && `${from ?? ''}..${to ?? ''}`].filter(
		text => text !== undefined,
	);
	if (given.length <= 1) return given;
	throw new UsageError('The period was given twice.', 'Use one of --period, --year, or --from and --to.');
}

export function readFilters(invocation: Invocation): Filters {
	const given = Object.fromEntries(filterNames.map(name => [name, invocation.values(name)]));
	return parseFilters({...given, period: periodText(invocation)});
}

import {msg, t} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import {filterFlags, filterNames, parseFilters} from '../model/filter-flags.ts';
import type {Filters} from '../model/filters.ts';
import type {Period} from '../model/period.ts';
import type {Flag, Invocation} from './command.ts';

const section = msg('Filters');

/** The filters as flags, for the commands that take them all. */
export const filterOptions: Record<string, Flag> = {
	...Object.fromEntries(
		filterNames.map(name => {
			const {takes, summary, choices, isRepeatable} = filterFlags[name];
			return [name, {takes, summary, choices, isRepeatable, section}];
		}),
	),
	from: {takes: 'PERIOD', summary: msg('The start of the period'), section},
	to: {takes: 'PERIOD', summary: msg('The end of the period'), section},
	year: {takes: 'YEAR', summary: msg('The same as --period YEAR'), section},
};

function periodText({value}: Invocation): string[] {
	const [from, to, year] = [value('from'), value('to'), value('year')];
	if (year !== undefined && !/^\d{4}$/.test(year))
		throw new UsageError(
			t('--{flag} does not take "{text}".', {flag: 'year', text: year}),
			t('Write --year 2019, or use --period.'),
		);
	const given = [value('period'), year, (from ?? to) && `${from ?? ''}..${to ?? ''}`].filter(
		text => text !== undefined,
	);
	if (given.length <= 1) return given;
	throw new UsageError(t('The period was given twice.'), t('Use one of --period, --year, or --from and --to.'));
}

const baselineTexts = ({values}: Invocation): string[] => [
	...new Set(values('compare').flatMap(text => text.split(','))),
];

export const readBaselines = (invocation: Invocation): Period[] =>
	baselineTexts(invocation).map(text => filterFlags.compare.parse([text]));

/** Of several baselines, it has the first. */
export function readFilters(invocation: Invocation): Filters {
	const given = Object.fromEntries(filterNames.map(name => [name, invocation.values(name)]));
	return parseFilters({...given, period: periodText(invocation), compare: baselineTexts(invocation)});
}

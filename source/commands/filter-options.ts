import {msg, t, type Wording} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import {filterFlags, filterNames, parseFilters} from '../model/filter-flags.ts';
import type {FilterName, Filters} from '../model/filters.ts';
import type {Period} from '../model/period.ts';
import {shellWord} from '../model/wording.ts';
import type {Flag, Invocation} from './command.ts';

const section = msg('Filters');

const periodFlags: Record<string, Flag> = {
	from: {takes: 'PERIOD', summary: msg('The start of the period')},
	to: {takes: 'PERIOD', summary: msg('The end of the period')},
	year: {takes: 'YEAR', summary: msg('The same as --period YEAR')},
};

const topics: Array<[topic: Wording, names: string[]]> = [
	[msg('Which stations'), ['network', 'line', 'route', 'station', 'area', 'areas']],
	[msg('Which dates and hours'), ['period', ...Object.keys(periodFlags), 'days', 'hours', 'season', 'daypart']],
	[msg('Which riders'), ['category', 'measure']],
	[msg('Which rows, and how they are named'), ['by', 'where', 'sort', 'top', 'names']],
];
const others = filterNames.filter(name => !topics.some(([, names]) => names.includes(name)));

/** The filters as flags, for the commands that take them all. */
export const filterOptions: Record<string, Flag> = Object.fromEntries(
	[...topics, [msg('For some views only'), others] as const].flatMap(([topic, names]) =>
		names.map(name => {
			const {takes, summary, choices, isRepeatable} = periodFlags[name] ?? filterFlags[name as FilterName];
			return [name, {takes, summary, choices, isRepeatable, section, topic}];
		}),
	),
);

function periodText({value}: Invocation): string[] {
	const [from, to, year] = [value('from'), value('to'), value('year')];
	if (year !== undefined && !/^\d{4}$/.test(year))
		throw new UsageError(
			t('--{flag} does not take "{text}".', {flag: 'year', text: year}),
			t('Write --year 2019, or use --period.'),
		);
	if (from && to && !/\d/.test(from + to))
		throw new UsageError(
			t('--from and --to take dates, such as 2019-05.'),
			t('For the way between two stations, write --journey {stations}.', {stations: shellWord(`${from},${to}`)}),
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

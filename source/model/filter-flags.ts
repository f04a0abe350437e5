import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import {seasons} from './calendar.ts';
import {UsageError} from './errors.ts';
import {
	formatCondition,
	parseChoice,
	parseCondition,
	parsePosition,
	parseScenario,
	parseWholeNumber,
} from './filter-values.ts';
import type {FilterName, Filters} from './filters.ts';
import {dayTypes} from './holidays.ts';
import {dayparts, parseHours} from './hours.ts';
import {languages, measures, networks} from './network.ts';
import {formatPeriod, parsePeriod} from './period.ts';

interface FilterFlag<Value> {
	/** What the help calls the flag's value. */
	takes: string;
	summary: Wording;
	choices?: readonly string[];
	isRepeatable?: boolean;
	parse(texts: string[]): Value;
	format(value: Value): string[];
}

type Codec<Value> = Omit<FilterFlag<Value>, 'summary'>;

function single<Value>(takes: string, parse: (text: string) => Value, format: (value: Value) => string): Codec<Value> {
	return {takes, parse: ([text]) => parse(text), format: value => [format(value)]};
}

function choice<Choice extends string>(
	flag: string,
	choices: readonly Choice[],
	synonyms: Record<string, Choice> = {},
): Codec<Choice> {
	const parse = (text: string): Choice =>
		Object.hasOwn(synonyms, text) ? synonyms[text] : parseChoice(flag, text, choices);
	return {...single(flag.toUpperCase(), parse, String), choices};
}

function names(flag: string): Codec<string[]> {
	return {
		takes: 'NAME',
		isRepeatable: true,
		parse(texts) {
			const found = texts.flatMap(text => text.split(',').map(name => name.trim())).filter(Boolean);
			if (found.length === 0) throw new UsageError(`--${flag} needs a name.`, 'Give one, or leave the flag out.');
			return found;
		},
		// Names match without their punctuation, so a comma inside one can go.
		format: found => found.map(name => name.replace(/,\s*/g, ' ')),
	};
}

const text = (takes: string): Codec<string> => single(takes, String, String);
const wholeNumber = (flag: string, takes: string, most?: number): Codec<number> =>
	single(takes, typed => parseWholeNumber(flag, typed, 1, most), String);
const networkIds = networks.map(({id}) => id);
const period = single('PERIOD', parsePeriod, formatPeriod);

/** One table reads filters from a command line, writes them back as one, and lists them in the help. */
export const filterFlags: {[Name in FilterName]-?: FilterFlag<NonNullable<Filters[Name]>>} = {
	network: {...choice('network', networkIds), summary: 'Default: the first with data for the view'},
	line: {...names('line'), summary: 'Lines as the ridership files name them: 2, 2호선, "Line 2", A'},
	route: {...names('route'), summary: 'Lines as riders know them from the signs'},
	station: {...names('station'), summary: 'Stations by any name, past or present, in any language'},
	period: {...period, summary: '2019, 2019-05, 2019-05-17, or 2019-03..2020-02 with either end open'},
	days: {...choice('days', dayTypes), summary: 'Only these days; a workday is a weekday that is no holiday'},
	hours: {
		...single('FROM-TO', parseHours, ({from, to}) => `${from}-${to}`),
		summary: 'Only these hours: 7-9 is 07:00 to 09:00',
	},
	season: {...choice('season', seasons, {autumn: 'fall'}), summary: 'Only this season'},
	daypart: {...choice('daypart', dayparts), summary: 'Only 00–08, 08–16 or 16–24'},
	measure: {
		...choice('measure', measures, {entries: 'boardings', exits: 'alightings'}),
		summary: 'What averages and shares count',
	},
	names: {...choice('names', languages), summary: 'The language of station names, where a station list gives them'},
	by: {...text('GROUPING'), summary: 'What one row stands for; each view lists its choices'},
	where: {
		takes: 'COLUMN>N',
		isRepeatable: true,
		summary: msg('Keep the rows that meet this, in quotes: "daily_average>30000"; also >=, <, <=, = and !='),
		parse: texts => texts.map(parseCondition),
		format: conditions => conditions.map(formatCondition),
	},
	sort: {...text('COLUMN'), summary: 'Order rows by a column; add :asc or :desc to turn it round'},
	top: {...wholeNumber('top', 'N'), summary: 'Keep N rows: the largest, or the first by --sort'},
	split: {...choice('split', ['line', 'station']), summary: 'Draw each chosen line or station as its own series'},
	scale: {...choice('scale', ['absolute', 'row']), summary: 'Shade a heatmap on one scale, or each row on its own'},
	colour: {...choice('colour', ['measure', 'character']), summary: 'What the colours of a map show'},
	compare: {...period, summary: 'Set this earlier period against --period, like for like'},
	correlate: {...text('FILE'), summary: 'Set the daily series in this file against ridership'},
	horizon: {...wholeNumber('horizon', 'DAYS', 366), summary: 'How far to forecast (default 28)'},
	scenario: {
		takes: 'WHAT=±N%',
		isRepeatable: true,
		summary: "A what-if beside the forecast: 'weekend=+10%'",
		parse: texts => texts.map(parseScenario),
		format: scenarios => scenarios.map(({target, percent}) => `${target}=${percent < 0 ? '' : '+'}${percent}%`),
	},
	near: {
		...single('LAT,LON', parsePosition, ({latitude, longitude}) => `${latitude},${longitude}`),
		summary: 'The centre of a site',
	},
	radius: {...wholeNumber('radius', 'METRES', 100_000), summary: 'How far a site reaches'},
};

export const filterNames = Object.keys(filterFlags) as FilterName[];

/** Filters from the text that each flag was given. */
export function parseFilters(given: Partial<Record<FilterName, string[]>>): Filters {
	return Object.fromEntries(
		filterNames.flatMap(name => (given[name]?.length ? [[name, filterFlags[name].parse(given[name])]] : [])),
	);
}

/** The filters that are set, as the text that each flag takes. */
export function formatFilters(filters: Filters): Array<[name: FilterName, texts: string[]]> {
	return filterNames.flatMap((name): Array<[FilterName, string[]]> => {
		const value = filters[name];
		const texts = value === undefined ? [] : (filterFlags[name] as FilterFlag<unknown>).format(value);
		return texts.length > 0 ? [[name, texts]] : [];
	});
}

/** The arguments that give these filters: ['--line', '2호선', '--period', '2019']. */
export function filterArguments(filters: Filters): string[] {
	return formatFilters(filters).flatMap(([name, texts]) =>
		texts.flatMap(value => (value.startsWith('-') ? [`--${name}=${value}`] : [`--${name}`, value])),
	);
}

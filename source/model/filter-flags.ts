import type {Wording} from '../language/messages.ts';
import {msg, t} from '../language/messages.ts';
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
import type {DayType} from './holidays.ts';
import {dayTypes, singleDays} from './holidays.ts';
import {dayparts, parseHours} from './hours.ts';
import {languages, measures, networks} from './network.ts';
import type {Period} from './period.ts';
import {baselineNames, formatPeriod, latestNames, parseNamedPeriod} from './period.ts';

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
		Object.hasOwn(synonyms, text.normalize('NFC')) ? synonyms[text.normalize('NFC')] : parseChoice(flag, text, choices);
	return {...single(flag.toUpperCase(), parse, String), choices};
}

function names(flag: string): Codec<string[]> {
	return {
		takes: 'NAME',
		isRepeatable: true,
		parse(texts) {
			const found = texts.flatMap(text => text.split(',').map(name => name.trim())).filter(Boolean);
			if (found.length === 0)
				throw new UsageError(t('--{flag} needs a name.', {flag}), t('Give one, or leave the flag out.'));
			return found;
		},
		// Names match without their punctuation, so a comma inside one can go.
		format: found => found.map(name => name.replace(/,\s*/g, ' ')),
	};
}

const text = (takes: string): Codec<string> => single(takes, String, String);
const wholeNumber = (flag: string, takes: string, most?: number): Codec<number> =>
	single(takes, typed => parseWholeNumber(flag, typed, 1, most), String);
const period = (named: typeof latestNames): Codec<Period> =>
	single('PERIOD', typed => parseNamedPeriod(typed, named), formatPeriod);

const koreanDays: Record<string, DayType> = {
	전체: 'all',
	평일: 'workday',
	주중: 'weekday',
	주말: 'weekend',
	공휴일: 'holiday',
	...Object.fromEntries(
		[...'월화수목금토일'].flatMap((name, day) => [name, `${name}요일`].map(each => [each, singleDays[day]])),
	),
};

/** One table reads filters from a command line, writes them back as one, and lists them in the help. */
export const filterFlags: {[Name in FilterName]-?: FilterFlag<NonNullable<Filters[Name]>>} = {
	// A database has networks of its own, so the id is checked once that is open.
	network: {
		...single('NETWORK', typed => typed.trim().toLowerCase(), String),
		choices: networks.map(({id}) => id),
		summary: msg('Default: the first with data for the view'),
	},
	line: {...names('line'), summary: msg('Lines as the ridership files name them: 2, 2호선, "Line 2", A')},
	route: {...names('route'), summary: msg('Lines as riders know them from the signs')},
	station: {...names('station'), summary: msg('Stations by any name, past or present, in any language')},
	area: {...names('area'), summary: msg('The stations of a district, a borough or a group of your own')},
	areas: {...text('NAME'), summary: msg('Which set of areas, where a network has several')},
	category: {...names('category'), summary: msg('Only these fares or kinds of rider, added up')},
	period: {
		...period(latestNames),
		summary: msg(
			'2019, 2019-05, 2019-05-17, 2019-03..2020-02 with either end open, latest (the last whole month) or latest-year',
		),
	},
	days: {
		...choice('days', dayTypes, koreanDays),
		summary: msg('Only these days; a workday is a weekday that is no holiday'),
	},
	hours: {
		...single('FROM-TO', parseHours, ({from, to}) => `${from}-${to}`),
		summary: msg('Only these hours: 7-9 is 07:00 to 09:00'),
	},
	season: {
		...choice('season', seasons, {
			autumn: 'fall',
			봄: 'spring',
			여름: 'summer',
			가을: 'fall',
			겨울: 'winter',
			코로나19: 'coronavirus',
		}),
		summary: msg('Only this season'),
	},
	daypart: {
		...choice('daypart', dayparts, {새벽: 'early-day', 아침: 'early-day', 낮: 'day', 저녁: 'night', 밤: 'night'}),
		summary: msg('Only 00–08, 08–16 or 16–24'),
	},
	measure: {
		...choice('measure', measures, {
			entries: 'boardings',
			exits: 'alightings',
			승하차: 'total',
			승차: 'boardings',
			하차: 'alightings',
			진입: 'boardings',
			진출: 'alightings',
		}),
		summary: msg('What averages and shares count'),
	},
	names: {
		...choice('names', languages),
		summary: msg('The language of station names, where a station list gives them'),
	},
	by: {...text('GROUPING'), summary: msg('What one row stands for; each view lists its choices')},
	where: {
		takes: 'COLUMN>N',
		isRepeatable: true,
		summary: msg('Keep the rows that meet this, in quotes: "daily_average>30000"; also >=, <, <=, = and !='),
		parse: texts => texts.map(parseCondition),
		format: conditions => conditions.map(formatCondition),
	},
	sort: {...text('COLUMN'), summary: msg('Order rows by a column; add :asc or :desc to turn it round')},
	top: {...wholeNumber('top', 'N'), summary: msg('Keep N rows: the largest, or the first by --sort')},
	split: {
		...choice('split', ['line', 'station', 'area']),
		summary: msg('Draw each chosen line, station or area as its own series'),
	},
	scale: {
		...choice('scale', ['absolute', 'row']),
		summary: msg('Shade a heatmap on one scale, or each row on its own'),
	},
	colour: {
		...choice('colour', ['measure', 'change', 'character', 'crowding']),
		summary: msg('What the colours of a map show'),
	},
	across: {
		...choice('across', ['hours', 'months']),
		summary: msg('Draw a map on the one scale that serves every hour, or every month'),
	},
	journey: {
		takes: 'FROM,TO',
		summary: msg('The two stations of a journey'),
		parse(texts) {
			const ends = texts[0].split(',').map(name => name.trim());
			if (ends.length === 2 && ends.every(Boolean)) return ends;
			throw new UsageError(t('--journey needs two stations.'), t('Write --journey FROM,TO.'));
		},
		format: ends => [ends.join(',')],
	},
	compare: {...period(baselineNames), summary: msg('Set this earlier period against --period, like for like')},
	correlate: {...text('FILE'), summary: msg('Set the daily series in this file against ridership')},
	horizon: {...wholeNumber('horizon', 'DAYS', 366), summary: msg('How far to forecast (default 28)')},
	scenario: {
		takes: 'WHAT=±N%',
		isRepeatable: true,
		summary: msg("A what-if beside the forecast: 'weekend=+10%'"),
		parse: texts => texts.map(parseScenario),
		format: scenarios => scenarios.map(({target, percent}) => `${target}=${percent < 0 ? '' : '+'}${percent}%`),
	},
	near: {
		...single('LAT,LON', parsePosition, ({latitude, longitude}) => `${latitude},${longitude}`),
		summary: msg('The centre of a site'),
	},
	radius: {...wholeNumber('radius', 'METRES', 100_000), summary: msg('How far a site reaches')},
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

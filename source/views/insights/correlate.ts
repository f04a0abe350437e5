import {sum} from 'd3-array';
import {datesInWords, describePeriod, spanInWords} from '../../language/dates.ts';
import {msg, say, t, word, words} from '../../language/messages.ts';
import type {Day} from '../../model/calendar.ts';
import {UsageError} from '../../model/errors.ts';
import type {Column, Row} from '../../model/panel.ts';
import {spanOfYear} from '../../model/period.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Data} from '../../store/data.ts';
import {type DailySeries, readSeriesFile} from '../../store/series-file.ts';
import {isPandemic, pandemic} from '../comparing/baselines.ts';
import {caveatOn, ridershipView} from '../ridership/ridership-view.ts';
import {measureTitle} from '../ridership/totals.ts';
import type {NetworkFilters} from '../view.ts';
import {
	type Association,
	associationOf,
	type Bucket,
	barFor,
	effectOf,
	fewestInBucket,
	type Observation,
	pearson,
	type Verdict,
	verdictsOn,
} from './association.ts';
import {holidayAround, isChosenDay, scopeOf} from './days.ts';
import {usualTotal, yearsOf} from './usual-counts.ts';

const fewestDays = 20;
const mostSeriesShown = 6;
const z95 = barFor(1);
/** Two series that correlate this much mostly pick out the same days. */
const overlapping = 0.3;

const [withinChance, beyondChance] = words('verdict', ['within chance', 'beyond chance']);

const columns: Column[] = [
	{key: 'series', label: msg('Series##of a file'), type: 'text'},
	{key: 'bucket', label: msg('Values##a range of them'), type: 'text'},
	{key: 'days', label: msg('Days'), type: 'count'},
	{
		key: 'effect_pct',
		label: msg('Effect'),
		type: 'percent',
		isSigned: true,
		definition: msg(
			'How these days differ from the days with 0, or else from all days; none with under {fewest} days.',
			{fewest: fewestInBucket},
		),
	},
	{
		key: 'margin_pct',
		label: '±',
		type: 'percent',
		isDetail: true,
		definition: msg("The effect's 95% margin of error."),
	},
	{
		key: 'verdict',
		label: msg('Verdict'),
		isForPrograms: true,
		type: 'text',
		words: 'verdict',
		isDetail: true,
		isOptional: true,
		definition: msg('Marks a series that goes with the counts no more than chance would, among so many series.'),
	},
	// Programs know a clear series by its empty verdict, which a reader would take for none.
	{key: 'finding', label: msg('The series is'), type: 'text', words: 'verdict'},
];

/** The count as a multiple of the usual, on each chosen day of the years that the file reaches. */
function departures(data: Data, ridership: Ridership, filters: NetworkFilters, days: Day[]): Map<Day, number> {
	const scope = scopeOf(filters);
	const ratios = new Map<Day, number>();
	for (const year of yearsOf(ridership, filters)) {
		const {from, to} = spanOfYear(year);
		const own = days.filter(day => day >= from && day <= to && isChosenDay(filters, day));
		if (own.length === 0) continue;
		const {actual, usual} = data.cached(`usual total ${filters.network} ${year} ${JSON.stringify(scope)}`, () =>
			usualTotal(ridership, scope, year),
		);
		for (const day of own) {
			if (usual[day - from] > 0 && !holidayAround(filters.network, day)) {
				ratios.set(day, actual[day - from] / usual[day - from]);
			}
		}
	}
	return ratios;
}

interface Observed extends DailySeries {
	observations: Observation[];
}

type Judged = Observed & Association & Verdict;

function observe(series: DailySeries, ratios: Map<Day, number>): Observed {
	const observations: Observation[] = [];
	for (const [day, ratio] of ratios) {
		const value = series.values.get(day);
		if (value !== undefined) observations.push({day, value, ratio});
	}
	return {...series, observations};
}

function whyNotJudged({name, observations}: Observed): string | undefined {
	const days = observations.length;
	if (days < fewestDays)
		return t('{name}: too little data, {days, plural, one {# day} other {# days}} where {fewest} are needed.', {
			name,
			days,
			fewest: fewestDays,
		});
	return observations.every(({value}) => value === observations[0].value)
		? t('{name}: the same on all {days, number} days. For events, list the other days too, with 0.', {name, days})
		: undefined;
}

/** The clear series first, the surest of them leading; then the others, as the file has them. */
function judge(series: Observed[]): Judged[] {
	const associations = series.map(one => ({...one, ...associationOf(one.observations)}));
	const judged = verdictsOn(associations).map((verdict, index) => ({...associations[index], ...verdict}));
	return [
		...judged.filter(one => one.isClear).sort((a, b) => b.leastSize - a.leastSize),
		...judged.filter(one => !one.isClear),
	];
}

function rangeOf(bucket: Bucket): string {
	const [low, high] = [bucket.low, bucket.high].map(value => String(Number(value.toPrecision(6))));
	return low === high ? low : t('{low} to {high}##values', {low, high});
}

function rowsOf({name, buckets, hasAbsence, isClear}: Judged): Row[] {
	return buckets.map((bucket, index) => ({
		series: name,
		bucket: rangeOf(bucket),
		days: bucket.days,
		effect_pct: bucket.effect?.size ?? null,
		margin_pct: bucket.effect && !(hasAbsence && index === 0) ? z95 * bucket.effect.error : null,
		verdict: isClear ? null : withinChance,
		finding: isClear ? beyondChance : withinChance,
		remark: isClear ? null : word('verdict', withinChance),
		// A bar is named by one field, and its values mean nothing without their series.
		label: `${name}: ${rangeOf(bucket)}`,
	}));
}

function noteOn({name, r: exact, observations, isClear}: Judged): string {
	const [r, days] = [Number(exact.toFixed(2)), observations.length];
	return isClear
		? t('{name}: correlation {r, number, 2} over {days, number} days; its days differ more than chance would give.', {
				name,
				r,
				days,
			})
		: t(
				'{name}: correlation {r, number, 2} over {days, number} days; its days differ no more than chance would give.',
				{name, r, days},
			);
}

const datesOfDays = (days: Day[]): string => datesInWords([...new Set(days)].sort((a, b) => a - b));

function headlineOf(all: Judged[], measure: string, dates: string): string {
	const [{name, isClear, surest, hasAbsence, r}] = all;
	if (!isClear) {
		return all.length === 1
			? t('{measure} showed no clear link with {name} in {dates}.', {measure, name, dates})
			: t('{measure} showed no clear link with any of {count, number} series in {dates}.', {
					measure,
					count: all.length,
					dates,
				});
	}
	if (!surest)
		return t('{measure} had a correlation of {r, number, 2} with {name} in {dates}.', {measure, r, name, dates});
	const {size, error} = surest.effect;
	const [range, way, margin] = [rangeOf(surest), size > 0 ? 'up' : 'down', z95 * error];
	return hasAbsence
		? t(
				'{measure} ran {size, percent} (±{margin, number, 1}) {way, select, up {higher} other {lower}} on days with {name} at {range} than on days with 0, in {dates}.',
				{measure, size, margin, way, name, range, dates},
			)
		: t(
				'{measure} ran {size, percent} (±{margin, number, 1}) {way, select, up {higher} other {lower}} on days with {name} at {range} than on the average day, in {dates}.',
				{measure, size, margin, way, name, range, dates},
			);
}

/** Restrictions moved ridership more than weather does. It is grave if the finding rests on those years. */
function pandemicWarning({observations, surest, hasAbsence}: Judged): {text: string; isGrave: boolean} | undefined {
	const outside = observations.filter(({day}) => !isPandemic(day));
	if (outside.length === observations.length) return undefined;
	const years = spanInWords({from: spanOfYear(pandemic.first).from, to: spanOfYear(pandemic.last).to});
	const without = surest && outside.length >= fewestDays && effectOf(outside, surest, hasAbsence);
	if (!without)
		return {
			text: t('This rests on days of the pandemic years {years}, when restrictions moved ridership too.', {years}),
			isGrave: true,
		};
	return {
		text: t('Without the pandemic years {years}, the difference is {size, percent, signed} (±{margin, number, 1}).', {
			years,
			size: without.size,
			margin: z95 * without.error,
		}),
		isGrave: Math.abs(without.size - surest.effect.size) > z95 * surest.effect.error,
	};
}

function notACause([first, ...others]: Judged[]): string {
	const overlaps = ({values}: Judged): boolean => {
		const shared = first.observations.filter(({day}) => values.has(day));
		return (
			Math.abs(
				pearson(
					shared.map(({value}) => value),
					shared.map(({day}) => values.get(day) ?? 0),
				),
			) >= overlapping
		);
	};
	const names = others.filter(other => other.isClear && overlaps(other)).map(({name}) => name);
	return names.length > 0
		? t('A link is not a cause: {name} goes with {names, list, 3}, so their effects overlap and cannot be added.', {
				name: first.name,
				names,
			})
		: t('A link is not a cause: something else may set these days apart.');
}

function caveatsOn(all: Judged[]): string[] {
	if (!all[0].isClear) return [t('That does not rule a link out: a small one needs more days to show.')];
	const warning = pandemicWarning(all[0]);
	if (!warning) return [notACause(all)];
	return warning.isGrave ? [warning.text, notACause(all)] : [notACause(all), warning.text];
}

function legendOf(all: Judged[]): string {
	const names = all.filter(one => one.hasAbsence).map(({name}) => name);
	const against =
		names.length === all.length
			? t('Effects are against the days with 0.')
			: names.length === 0
				? t('Effects are against the average day.')
				: t(
						'Effects are against the days with 0 for {names, list, 4}, and against the average day for the other series.',
						{names},
					);
	const unclear = all.filter(one => !one.isClear).map(({name}) => name);
	const marked = all[0].isClear && unclear.length > 0 ? [t('Within chance: {unclear, list, 4}.', {unclear})] : [];
	return [against, t('Weekdays and seasons are taken out.'), ...marked].join(' ');
}

export const correlate = ridershipView({
	name: 'correlate',
	question: 'change',
	summary: msg('Set the daily series in this file (rain, events…) against ridership'),
	needs: ['daily'],
	alsoAccepts: ['correlate'],
	answer(ridership, filters, data) {
		if (!filters.correlate) {
			throw new UsageError(
				t('--correlate needs a file.'),
				t('Name a CSV file with a date column and columns of numbers.'),
			);
		}
		const measure = measureTitle(filters);
		const title = t('{measure} against what was expected', {measure});
		const {days, series, notes: leftOut} = readSeriesFile(filters.correlate);
		const warnings = leftOut.map(say);
		const ratios = departures(data, ridership, filters, days);
		if (ratios.size === 0) {
			const covered = describePeriod({from: days[0], to: days[days.length - 1]});
			const why = t(
				'Too little data: the file covers {covered}, and none of its ordinary days passes the filters with weeks of ridership around it.',
				{covered},
			);
			return {title, columns, rows: [], notes: [why, ...warnings]};
		}
		const observed = series.map(one => observe(one, ratios));
		const skipped = observed.flatMap(one => whyNotJudged(one) ?? []);
		const judged = judge(observed.filter(one => !whyNotJudged(one)));
		if (judged.length === 0) return {title, columns, rows: [], warnings, notes: [...skipped, ...warnings]};
		const clear = judged.filter(one => one.isClear);
		const datesOf = (some: Judged[]): string => datesOfDays(some.flatMap(one => one.observations.map(({day}) => day)));
		const dates = datesOf(judged);
		return {
			title,
			headline: headlineOf(judged, measure, clear.length > 0 ? datesOf([clear[0]]) : dates),
			dates,
			columns,
			rows: judged.flatMap(rowsOf),
			// Bars fill the width whatever their size, which would make chance look like an effect.
			chart: clear.length > 0 ? {kind: 'bars', label: 'label', value: 'effect_pct', remark: 'remark'} : undefined,
			textRows:
				judged.length > mostSeriesShown ? sum(judged.slice(0, mostSeriesShown), one => one.buckets.length) : undefined,
			warnings,
			caveats: [...caveatsOn(judged), ...caveatOn(ridership, 'insights')],
			legend: legendOf(judged),
			notes: [
				...judged.map(noteOn),
				...(judged.length > 1
					? [
							t(
								'{clear, number} of {count, number} series are beyond chance, by a test that allows for trying so many.',
								{clear: clear.length, count: judged.length},
							),
						]
					: []),
				...skipped,
				t(
					'Each day is set against the median of the same weekday in the four weeks either side. Days in and around holidays are left out.',
				),
				...warnings,
			],
		};
	},
});

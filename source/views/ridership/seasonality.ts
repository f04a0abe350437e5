import {greatest, group, least, mean, range} from 'd3-array';
import {datesInWords, fullMonthName} from '../../language/dates.ts';
import {msg, t} from '../../language/messages.ts';
import {monthNames, monthOf, monthOfYear, yearOfMonth} from '../../model/calendar.ts';
import {UsageError} from '../../model/errors.ts';
import {spanOfYear} from '../../model/period.ts';
import type {Selection} from '../../query/selection.ts';
import {isPandemic} from '../comparing/baselines.ts';
import {levelSentence} from '../comparing/telling.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {datesOf, monthsOfFewStops} from './dates-covered.ts';
import {figureColumns, figuresOf, measureTitle} from './totals.ts';

/** Each month of each whole year against that year's average month, so that growth is not taken for a season. */
function indexes(selection: Selection, filters: NetworkFilters): Map<number, number[]> {
	const excerpts = monthsOfFewStops(selection);
	const totals = selection.totals({period: monthOf}).filter(total => !excerpts.has(total.period));
	const years = [...group(totals, total => yearOfMonth(total.period))]
		.map(([year, months]) => ({year, averages: months.map(total => figuresOf(total, filters).daily_average)}))
		.filter(({averages}) => averages.length === 12 && averages.some(Boolean));
	// A lockdown is no season.
	const ordinary = years.filter(({year}) => !isPandemic(spanOfYear(year).from));
	return new Map(
		(ordinary.length > 0 ? ordinary : years).map(({year, averages}) => [
			year,
			averages.map(average => (100 * average) / (mean(averages) as number)),
		]),
	);
}

/** `--trend --by month-of-year`. */
export function seasonality(selection: Selection, filters: NetworkFilters): Answer {
	if (filters.split)
		throw new UsageError(t('--by month-of-year draws one series, so it cannot honour --split.'), t('Leave one out.'));
	const years = indexes(selection, filters);
	const rows = selection
		.totals({period: day => monthOfYear(monthOf(day)) - 1})
		.sort((a, b) => a.period - b.period)
		.map(total => ({
			period: monthNames[total.period],
			...figuresOf(total, filters),
			index: mean(years.values(), year => year[total.period]) ?? null,
		}));
	const hasIndex = years.size > 0;
	const method = hasIndex
		? t(
				'The index sets each month against its own year (100), averaged over {years, plural, one {# whole year} other {# whole years}}.',
				{years: years.size},
			)
		: t('There is no whole calendar year here, so there is no index, and the months may come from different years.');
	const value = hasIndex ? 'index' : 'daily_average';
	const [most, fewest] = [greatest(rows, row => row[value]), least(rows, row => row[value])];
	const headline = (): string | undefined => {
		if (!most || !fewest) return undefined;
		if (rows.length === 1) return levelSentence(filters, most.daily_average, datesOf(selection));
		const [busiest, quietest] = [most, fewest].map(({period}) => fullMonthName(monthNames.indexOf(period) + 1));
		const months = {busiest, quietest};
		if (!hasIndex)
			return t('Of the months with data in {dates}, {busiest} was the busiest and {quietest} the quietest.', {
				...months,
				dates: datesOf(selection),
			});
		return t(
			'In {dates}, {busiest} ran {above, percent} above the average month of its year, and {quietest} {below, percent} below.',
			{
				...months,
				dates: datesInWords([...years.keys()].flatMap(year => range(spanOfYear(year).from, spanOfYear(year).to + 1))),
				above: Number(most.index) - 100,
				below: Number(fewest.index) - 100,
			},
		);
	};
	const isLockdown = [...years.keys()].some(year => isPandemic(spanOfYear(year).from));
	return {
		title: t('{measure} a day, by month of the year', {measure: measureTitle(filters)}),
		headline: headline(),
		columns: [
			{key: 'period', label: msg('Month'), type: 'text', words: 'month'},
			...figureColumns(filters),
			{key: 'index', label: msg('Index'), type: 'decimal', digits: 1, definition: method},
		],
		rows,
		topBy: 'daily_average',
		// Where the months come from different years, only the index can be set side by side.
		chart: {kind: 'bars', label: 'period', value, unit: hasIndex ? undefined : t('a day')},
		caveats: [
			...(isLockdown
				? [t('These are pandemic years, whose months follow the restrictions more than the seasons.')]
				: []),
			...(hasIndex ? [] : [method]),
		],
		legend: hasIndex ? method : undefined,
	};
}

import {least, sum} from 'd3-array';
import {describePeriod, monthInWords} from '../../language/dates.ts';
import {msg, t, words} from '../../language/messages.ts';
import type {Month} from '../../model/calendar.ts';
import {daysIn, formatMonth} from '../../model/calendar.ts';
import type {Column} from '../../model/panel.ts';
import type {Period} from '../../model/period.ts';
import {clip, spanOfMonth} from '../../model/period.ts';
import type {Ridership} from '../../query/ridership.ts';
import {datesOf, latestMonthOf, leastShare, partialColumn, spanOfDays} from '../ridership/dates-covered.ts';
import {caveatOn} from '../ridership/ridership-view.ts';
import {measureTitle} from '../ridership/totals.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {baselineOf, closed, recoveryBaseline} from './baselines.ts';
import {type Comparison, compareFairly, countStations, selectionOf} from './fair.ts';
import {mapSides} from './matched-days.ts';
import {changeSentence, comparisonCaveats} from './telling.ts';

const doubts = words('partial', ['few days', 'few stops', 'other season']);

const columns: Column[] = [
	{key: 'period', label: msg('Month'), type: 'period', narrows: 'period'},
	{key: 'index', label: msg('Index'), type: 'decimal', digits: 1, definition: msg('100 × after ÷ before.')},
	{
		key: 'before',
		label: msg('Before'),
		type: 'count',
		definition: msg("The daily average of the same month of the baseline, for this month's gates and mix of days."),
	},
	{key: 'after', label: msg('After'), type: 'count', definition: msg("This month's daily average at the same gates.")},
	{
		key: 'stations',
		label: msg('Stations'),
		type: 'count',
		isDetail: true,
		definition: msg('The stations present in both.'),
	},
	partialColumn,
];

function doubtOf({days, kept, apart, whole}: Comparison, month: Month): string | null {
	if (days.dates[1].length < leastShare.days * daysIn(month)) return doubts[0];
	// A district can gain more small stations than it had large ones.
	const leftOut = sum(apart, ({before, after}) => Math.max(before ?? 0, after ?? 0));
	if (apart.length > kept.length && leftOut > whole.after / 2) return doubts[1];
	return days.isSameSeason ? null : doubts[2];
}

/** `--compare A --by month`: each month of the period against the same month of A, which is 100. */
export function recovery(ridership: Ridership, given: NetworkFilters): Answer {
	const compare: Period = given.compare ?? recoveryBaseline(ridership, given);
	const filters = {...given, compare};
	const all = selectionOf(ridership, filters, filters.period);
	const fixed = compare.named ? undefined : selectionOf(ridership, filters, compare);
	const compared = (month: Month): Comparison => {
		const span = clip(spanOfMonth(month), filters.period);
		const earlier = fixed ?? selectionOf(ridership, filters, baselineOf(ridership, filters, span));
		return compareFairly(ridership, filters, [earlier, all.within(span)]);
	};
	const found = all.months().flatMap(month => {
		const comparison = compared(month);
		const {before, after} = comparison.whole;
		const stations = countStations(comparison);
		const row = {period: formatMonth(month), index: (100 * after) / before, before, after, stations};
		const isItself = `${comparison.days.dates[0]}` === `${comparison.days.dates[1]}`;
		return before > 0 ? {month, isItself, row: {...row, partial: doubtOf(comparison, month)}} : [];
	});
	const measure = measureTitle(filters);
	const title = compare.named
		? t('{measure} by month, {baseline, select, previous {the month before} other {a year before}} = 100', {
				measure,
				baseline: compare.named,
			})
		: t('{measure} by month, {baseline} = 100', {
				measure,
				baseline: describePeriod(closed(ridership, filters, compare)),
			});
	if (found.length === 0) return {title, columns, rows: []};

	// The baseline's own months start the line at 100, and are no finding.
	const others = found.filter(({isItself}) => !isItself);
	if (others.length === 0)
		return {
			title,
			columns,
			headline: t('Each of these months is set against itself. Choose an earlier baseline, or a later period.'),
			rows: found.map(({row}) => row),
		};

	const sound = others.filter(({row}) => row.partial === null);
	const latestMonth = latestMonthOf(all);
	const latest = sound.find(({month}) => month === latestMonth) ?? sound.at(-1) ?? others[others.length - 1];
	const comparison = compared(latest.month);
	const lowest = least(sound, ({row}) => row.index);
	const isOtherSeason = found.some(({row}) => row.partial === doubts[2]);
	return {
		title,
		headline: changeSentence(comparison, measure),
		dates: datesOf(all),
		columns,
		rows: found.map(({row}) => row),
		topBy: 'index',
		chart: {kind: 'line', x: 'period', step: 'month', series: [{value: 'index'}], baseline: 100, mark: 'partial'},
		caveats: [
			// That the rest of the baseline is not used for one month is the method, and no caveat.
			...comparisonCaveats({
				...comparison,
				selections: mapSides(comparison.selections, (own, side) => own.within(spanOfDays(comparison.days.dates[side]))),
			}),
			...(isOtherSeason
				? [t('Months that the baseline lacks are set against all of it, so part of their change may be the season.')]
				: []),
			...caveatOn(ridership, 'insights'),
		],
		notes: [
			...(lowest && lowest !== latest
				? [
						t('The lowest of these months is {month}, at {index, number, 1}.', {
							month: monthInWords(lowest.month),
							index: lowest.row.index,
						}),
					]
				: []),
			comparison.days.isByDay
				? t(
						'Each month is set against its baseline at the gates that both count, with the same festivals and mix of days.',
					)
				: t(
						'Each month is set against its baseline at the gates that both count, from month totals, whatever their mix of days.',
					),
		],
	};
}

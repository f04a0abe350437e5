import {sum} from 'd3-array';
import {datesInWords, describePeriod} from '../../language/dates.ts';
import {msg, t, words} from '../../language/messages.ts';
import {yearOf} from '../../model/calendar.ts';
import {hasDays} from '../../model/grain.ts';
import type {Column} from '../../model/panel.ts';
import type {Span} from '../../model/period.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import type {Data} from '../../store/data.ts';
import {arrange} from '../arrange.ts';
import {changeOf, closed, pandemic, recoveryBaseline} from '../comparing/baselines.ts';
import {byStations, type Comparison, percentChange} from '../comparing/fair.ts';
import {
	changeColumn,
	comparisonCaveats,
	gatesMarker,
	levelSentence,
	methodNote,
	pairColumns,
} from '../comparing/telling.ts';
import {resolvePeriod} from '../periods.ts';
import {datesOf} from '../ridership/dates-covered.ts';
import {stationColumn} from '../ridership/groupings.ts';
import {has} from '../ridership/lacking.ts';
import {ranking} from '../ridership/ranking.ts';
import type {Summed} from '../ridership/ridership-view.ts';
import {properNames, ridershipView} from '../ridership/ridership-view.ts';
import {figureColumns, figuresOf, unitName} from '../ridership/totals.ts';
import type {Answer, NetworkFilters, View} from '../view.ts';
import {anomalies} from './anomalies.ts';

const listLength = 5;
/** A smaller station's percentage swings too easily to lead a list: this share of the average station. */
const leastSize = 0.2;

const dayTypeRows = words('summary', ['all', 'workday', 'weekend', 'holiday']);

function figuresPanel(
	ridership: Ridership,
	filters: NetworkFilters,
	selection: Selection,
	period: Span,
	comparison?: Comparison,
): Summed {
	// The years since the baseline of recovery are worth a column where the nearest year is another.
	const base = recoveryBaseline(ridership, filters);
	const hasRecovery = base.to < (comparison?.days.dates[0][0] ?? period.from) && yearOf(base.from) < pandemic.first;
	const recoveryOf = (own: NetworkFilters): Comparison | undefined => {
		const found = hasRecovery ? changeOf(ridership, {...own, compare: base}, period) : undefined;
		return found?.days.isSameSeason && found.kept.length >= found.apart.length ? found : undefined;
	};
	const rows = dayTypeRows.slice(0, hasDays(selection.grain) ? undefined : 1).flatMap(days => {
		const own = {...filters, days};
		const [total] = ridership.select(own).totals();
		const isByDay = days === 'all' || comparison?.days.isByDay;
		const change = days === 'all' || !isByDay ? undefined : changeOf(ridership, own, period);
		const recovered = isByDay || !comparison ? percentChange(recoveryOf(own)?.whole) : null;
		if (!total) return [];
		return {
			day_type: days,
			...figuresOf(total, filters),
			change_pct: percentChange((days === 'all' ? comparison : change)?.whole),
			index: recovered === null ? null : 100 + recovered,
		};
	});
	const year = describePeriod(base);
	const columns: Column[] = [
		{key: 'day_type', label: msg('Kind of day'), type: 'text', words: 'summary', narrows: 'days'},
		...figureColumns(filters),
		{...changeColumn(comparison), isOptional: true},
		{
			key: 'index',
			label: msg('{year} = 100', {year}),
			type: 'decimal',
			digits: 1,
			isOptional: true,
			definition: msg('Against the same dates of {year}, like for like.', {year}),
		},
	];
	return {
		title: t('Summary'),
		headline: rows[0] && levelSentence(filters, rows[0].daily_average, datesOf(selection), comparison),
		columns,
		rows: arrange(rows, columns, filters),
		chart: {kind: 'bars', label: 'day_type', value: 'daily_average', unit: t('a day')},
		caveats: comparison ? comparisonCaveats(comparison) : [],
		notes: [
			comparison
				? methodNote(comparison)
				: t('No earlier year has comparable days on these dates, so no change is given.'),
			...(sum(rows.slice(1), row => row.days) > rows[0]?.days
				? [t('A holiday on a weekend counts in both rows.')]
				: []),
		],
		selection,
	};
}

function moverPanels(ridership: Ridership, comparison: Comparison): Answer[] {
	const {filters, whole} = comparison;
	const markOf = gatesMarker(ridership, comparison);
	const stations = byStations(comparison);
	const floor = (leastSize * whole.before) / stations.size;
	const rows = [...stations]
		.filter(([, pair]) => pair.before >= floor && percentChange(pair) !== null)
		.map(([place, pair]) => ({
			station: ridership.stations.nameOf(place, filters.names),
			...pair,
			gates: markOf(place),
			change_pct: Number(percentChange(pair)),
		}));
	const [baseline, dates] = comparison.days.dates.map(datesInWords);
	return [1, -1].flatMap(sign => {
		const all = rows.filter(row => sign * row.change_pct >= 0.05).sort((a, b) => sign * (b.change_pct - a.change_pct));
		const own = all.filter(row => !row.gates);
		if (own.length === 0 || stations.size < 2) return [];
		const values = {station: own[0].station, size: own[0].change_pct, baseline, dates, floor, unit: unitName(filters)};
		const finding =
			sign > 0
				? t(
						'Of stations with {floor, number}+ {unit} a day, {station} rose most from {baseline} to {dates}, by {size, percent}.',
						values,
					)
				: t(
						'Of stations with {floor, number}+ {unit} a day, {station} fell most from {baseline} to {dates}, by {size, percent}.',
						values,
					);
		// Quoted alone, "most" would be false where a marked station moved more.
		const ahead = all.slice(0, all.indexOf(own[0])).map(row => row.station);
		return {
			view: sign > 0 ? 'summary-rising' : 'summary-falling',
			title: sign > 0 ? t('Rising stations') : t('Falling stations'),
			headline:
				ahead.length > 0
					? `${finding} ${t('That leaves out {ahead, list, 3}, where riders may only have changed gates.', {ahead})}`
					: finding,
			dates: t('{dates} against {baseline}', {dates, baseline}),
			columns: [stationColumn, ...pairColumns, changeColumn(comparison)],
			rows: own.slice(0, listLength),
			chart: {kind: 'bars', label: 'station', value: 'change_pct'},
			caveats: [
				t('Left out: stations under {floor, number} a day, and those whose riders may only have changed gates.', {
					floor,
				}),
			],
		};
	});
}

/** The first rows of another view's answer. */
function leading(view: View, data: Data, {compare, where, sort, top, ...filters}: NetworkFilters): Answer[] {
	return [view.answer(data, filters)]
		.flat()
		.map(answer => ({...answer, view: `summary-${view.name}`, rows: answer.rows.slice(0, listLength)}));
}

export const summary = ridershipView({
	name: 'summary',
	summary: msg('The latest month in a few figures, with its movers and unusual days'),
	needs: ['daily', 'hourly'],
	refuses: ['days', 'season', 'hours', 'daypart'],
	alsoAccepts: ['compare'],
	answer(ridership, given, data) {
		const asked = resolvePeriod(data, {...given, period: given.period ?? {named: 'latest'}});
		const period = closed(ridership, given, asked ?? {});
		const filters = {...given, period};
		const selection = ridership.select(filters);
		const comparison = changeOf(ridership, filters, period);
		const figures = figuresPanel(ridership, filters, selection, period, comparison);
		const further = (): Answer[] => [
			...leading(ranking, data, filters),
			...(comparison ? moverPanels(ridership, comparison) : []),
			...(has(ridership, 'daily') ? leading(anomalies, data, filters) : []).map(answer => ({
				...answer,
				chart: {kind: 'bars', label: 'date', value: 'excess'} as const,
			})),
		];
		const covers = properNames(ridership, filters);
		return [figures, ...(selection.months().length > 0 ? further() : [])].map(panel => ({
			...panel,
			covers,
			isArranged: true,
		}));
	},
});

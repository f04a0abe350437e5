import {sum} from 'd3-array';
import {datesInWords, describePeriod} from '../../language/dates.ts';
import {msg, t, words} from '../../language/messages.ts';
import {yearOf} from '../../model/calendar.ts';
import {hasDays} from '../../model/grain.ts';
import type {DayType} from '../../model/holidays.ts';
import type {Column} from '../../model/panel.ts';
import type {Span} from '../../model/period.ts';
import type {Place, Stop} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import type {Data} from '../../store/data.ts';
import {arrange} from '../arrange.ts';
import {changeOf, closed, pandemic, recoveryBaseline} from '../comparing/baselines.ts';
import {byStations, type Comparison, percentChange} from '../comparing/fair.ts';
import {
	changeColumn,
	changeValues,
	comparisonCaveats,
	gatesMarker,
	levelSentence,
	methodNote,
	noBaseline,
	pairColumns,
} from '../comparing/telling.ts';
import {resolvePeriod} from '../periods.ts';
import {changesBeside, monthsBeside} from '../ridership/beside-bars.ts';
import {datesOf} from '../ridership/dates-covered.ts';
import {linesCell, routesColumn, stationColumn} from '../ridership/groupings.ts';
import {has} from '../ridership/lacking.ts';
import {ranking} from '../ridership/ranking.ts';
import type {Summed} from '../ridership/ridership-view.ts';
import {properNames, ridershipView} from '../ridership/ridership-view.ts';
import {figureColumns, figuresOf, unitName} from '../ridership/totals.ts';
import type {Answer, NetworkFilters, View} from '../view.ts';
import {anomalies} from './anomalies.ts';
import {keyFigureColumns, keyFigures} from './key-figures.ts';

const listLength = 5;
/** A smaller station's percentage swings too easily to lead a list: this share of the average station. */
const leastSize = 0.2;

words('summary', ['all', 'workday', 'weekend', 'holiday', 'weekday', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun']);

/** The whole and its kinds of day, or only the days that were chosen. */
function dayTypeRows({days = 'all'}: NetworkFilters, {grain}: Selection): DayType[] {
	return days === 'all' && hasDays(grain) ? ['all', 'workday', 'weekend', 'holiday'] : [days];
}

/** The years since the baseline of recovery are worth a figure where the nearest year is another. */
function recoverySince(
	ridership: Ridership,
	filters: NetworkFilters,
	period: Span,
	nearest?: Comparison,
): Comparison | undefined {
	const base = recoveryBaseline(ridership, {...filters, days: undefined});
	if (base.to >= (nearest?.days.dates[0][0] ?? period.from) || yearOf(base.from) >= pandemic.first) return undefined;
	const found = changeOf(ridership, {...filters, compare: base}, period);
	return found?.days.isSameSeason && found.kept.length >= found.apart.length ? found : undefined;
}

function figuresPanel(
	ridership: Ridership,
	filters: NetworkFilters,
	selection: Selection,
	period: Span,
	comparison?: Comparison,
): Summed {
	const recoveryOf = (own: NetworkFilters): Comparison | undefined => recoverySince(ridership, own, period, comparison);
	const rows = dayTypeRows(filters, selection).flatMap((days, at) => {
		const own = {...filters, days};
		const [total] = ridership.select(own).totals();
		const isByDay = at === 0 || comparison?.days.isByDay;
		const change = at === 0 ? comparison : isByDay ? changeOf(ridership, own, period) : undefined;
		const recovered = isByDay || !comparison ? percentChange(recoveryOf(own)?.whole) : null;
		if (!total) return [];
		return {
			day_type: days,
			...figuresOf(total, filters),
			change_pct: percentChange(change?.whole),
			index: recovered === null ? null : 100 + recovered,
		};
	});
	const year = describePeriod(recoveryBaseline(ridership, {...filters, days: undefined}));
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
		lacks: comparison ? undefined : 'baseline',
		caveats: comparison ? comparisonCaveats(comparison) : [],
		notes: [
			...(rows.length === 0 ? [] : [comparison ? methodNote(comparison) : noBaseline()]),
			...(sum(rows.slice(1), row => row.days) > rows[0]?.days
				? [t('A holiday on a weekend counts in both rows.')]
				: []),
		],
		selection,
	};
}

function glancePanel(
	ridership: Ridership,
	filters: NetworkFilters,
	selection: Selection,
	period: Span,
	change?: Comparison,
): Summed {
	const recovery = recoverySince(ridership, filters, period, change);
	const rows = keyFigures(ridership, filters, selection, {change, recovery});
	return {
		title: t('At a glance'),
		headline: rows[0] && levelSentence(filters, Number(rows[0].value), datesOf(selection), change),
		columns: keyFigureColumns,
		legend:
			change && changeValues(change).fairness === 'full'
				? t('Changes are like for like: the same gates and kinds of day.')
				: undefined,
		rows,
		caveats: change ? comparisonCaveats(change) : [],
		notes:
			rows.length === 0
				? []
				: [change ? methodNote(change) : noBaseline(), ...(recovery ? comparisonCaveats(recovery) : [])],
		selection,
	};
}

function moverPanels(ridership: Ridership, comparison: Comparison, signs = [1, -1]): Answer[] {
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
	return signs.flatMap(sign => {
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
			rows: own,
			chart: {kind: 'bars', label: 'station', value: 'change_pct'},
			caveats: [
				t('Left out: stations under {floor, number} a day, and those whose riders may only have changed gates.', {
					floor,
				}),
			],
		};
	});
}

const shortened = (answer: Answer): Answer => ({...answer, rows: answer.rows.slice(0, listLength)});

/** Another view's answer, as a part of this one. */
function borrowed(view: View, data: Data, {compare, by, where, sort, top, ...filters}: NetworkFilters): Answer {
	return {...[view.answer(data, filters)].flat()[0], view: `summary-${view.name}`};
}

/** The ranking, with each station's routes, its twelve months and its change. */
function busiestPanel(
	ridership: Ridership,
	filters: NetworkFilters,
	data: Data,
	period: Span,
	comparison?: Comparison,
): Answer {
	const ranked = borrowed(ranking, data, filters);
	const {stations} = ridership;
	const places = new Map(stations.places.map(place => [stations.nameOf(place, filters.names), place]));
	const placeOf = (stop: Stop): Place => stop.place;
	const besides = [changesBeside(ridership, comparison, placeOf), monthsBeside(ridership, filters, period, placeOf)];
	const rows = ranked.rows.map(row => {
		const place = places.get(String(row.station)) as Place;
		const routes = linesCell(ridership, filters, place.routes);
		return Object.assign({}, row, {routes}, ...besides.map(each => each.fieldsOf(place, place)));
	});
	return {
		...ranked,
		columns: [...ranked.columns, {...routesColumn, isOptional: true}, ...besides.flatMap(({columns}) => columns)],
		rows,
		chart: ranked.chart && Object.assign({}, ranked.chart, {badges: 'routes'}, ...besides.map(({chart}) => chart)),
		legend: [ranked, ...besides].flatMap(({legend}) => legend ?? []).join(' ') || undefined,
		isArranged: false,
	};
}

function moverPanel(ridership: Ridership, sign: number, comparison?: Comparison): Answer {
	const [found] = comparison ? moverPanels(ridership, comparison, [sign]) : [];
	if (found) return {...found, textRows: 20};
	const none = sign > 0 ? t('No station rose.') : t('No station fell.');
	return {
		title: sign > 0 ? t('Rising stations') : t('Falling stations'),
		columns: [],
		rows: [],
		notes: [!comparison ? noBaseline() : byStations(comparison).size < 2 ? t('This needs several stations.') : none],
		isArranged: true,
	};
}

export const summary = ridershipView({
	name: 'summary',
	question: 'size',
	summary: msg('The latest month in a few figures, with its movers and unusual days'),
	needs: ['daily', 'hourly'],
	refuses: ['season', 'hours', 'daypart'],
	alsoAccepts: ['compare'],
	groupings: ['day-type', 'figure', 'station', 'rising', 'falling'],
	answer(ridership, {by, ...given}, data) {
		const asked = resolvePeriod(data, {...given, period: given.period ?? {named: 'latest'}});
		const period = closed(ridership, given, asked ?? {});
		const filters = {...given, period};
		const selection = ridership.select(filters);
		const comparison = changeOf(ridership, filters, period);
		const covers = properNames(ridership, filters);
		if (by === 'station') return busiestPanel(ridership, filters, data, period, comparison);
		if (by === 'rising' || by === 'falling')
			return {...moverPanel(ridership, by === 'rising' ? 1 : -1, comparison), covers};
		if (by === 'figure') return {...glancePanel(ridership, filters, selection, period, comparison), covers};
		const figures = figuresPanel(ridership, filters, selection, period, comparison);
		const further = (): Answer[] => [
			shortened(borrowed(ranking, data, filters)),
			...(comparison ? moverPanels(ridership, comparison).map(shortened) : []),
			...(has(ridership, 'daily') ? [shortened(borrowed(anomalies, data, filters))] : []).map(answer => ({
				...answer,
				chart: {kind: 'bars', label: 'date', value: 'excess'} as const,
			})),
		];
		return [figures, ...(selection.totals().length > 0 ? further() : [])].map(panel => ({
			...panel,
			covers,
			isArranged: true,
		}));
	},
});

import {quantile} from 'd3-array';
import {datesInWords, describePeriod} from '../../language/dates.ts';
import {msg, t, words} from '../../language/messages.ts';
import type {Column, MapChart, MapClass, Row} from '../../model/panel.ts';
import type {Place} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import {changeOf, periodsOf} from '../comparing/baselines.ts';
import {byStations, fewestRiders, percentChange} from '../comparing/fair.ts';
import {
	changeColumn,
	changeSentence,
	comparisonCaveats,
	gatesColumn,
	gatesMarker,
	methodNote,
} from '../comparing/telling.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {caveatOn} from './ridership-view.ts';
import {measureTitle} from './totals.ts';

/** What a map's colours say, and what that changes in its panel. */
export interface Colouring
	extends Partial<Pick<Answer, 'title' | 'headline' | 'caveats' | 'notes' | 'dates' | 'lacks'>> {
	chart?: Pick<MapChart, 'class' | 'classes' | 'remark'>;
	columns: Column[];
	cellsOf(place: Place): Row;
}

const [wellUp, up, level, down, wellDown, unfair] = words('change band', [
	'well up',
	'up',
	'level',
	'down',
	'well down',
	'not comparable',
]);

/** In percent, either way. */
interface Limits {
	slight: number;
	strong: number;
}

const ladder: Limits[] = [
	{slight: 1, strong: 5},
	{slight: 2, strong: 10},
	{slight: 5, strong: 20},
	{slight: 10, strong: 30},
	{slight: 20, strong: 50},
];
const limitsOfFrames = ladder[2];

/** The narrowest that leave the strong colours to at most a quarter of the stations. */
function limitsFor(percents: number[]): Limits {
	const large = quantile(percents, 0.75, Math.abs) ?? 0;
	return ladder.find(({strong}) => large <= strong) ?? ladder[ladder.length - 1];
}

function bandOf(percent: number, {slight, strong}: Limits): string {
	// As it is shown, so that +5.0% is within 5%.
	const size = Math.round(Math.abs(percent) * 10) / 10;
	if (size <= slight) return level;
	if (size <= strong) return percent > 0 ? up : down;
	return percent > 0 ? wellUp : wellDown;
}

const unfairClass: MapClass = {name: unfair, label: msg('no fair comparison'), colour: '#808080', sign: 'unknown'};

/** Blue against orange, which all the common kinds of colour blindness keep apart. */
const classesOf = (limits: Limits): MapClass[] => [
	{name: wellUp, label: msg('up over {strong}%', {...limits}), colour: '#2b83f6', sign: 'well up'},
	{name: up, label: msg('up {slight}–{strong}%', {...limits}), colour: '#8fd0ee', sign: 'up'},
	{name: level, label: msg('within {slight}%', {...limits}), colour: '#b4b4b4', sign: 'level'},
	{name: down, label: msg('down {slight}–{strong}%', {...limits}), colour: '#f7c273', sign: 'down'},
	{name: wellDown, label: msg('down over {strong}%', {...limits}), colour: '#f0502a', sign: 'well down'},
	unfairClass,
];

const bandColumn: Column = {
	key: 'change_band',
	label: msg('Band##on a map'),
	type: 'text',
	words: 'change band',
	isDetail: true,
	definition: msg(
		'Not comparable if the station opened, gained or lost a line, lacks days, or had under {fewestRiders} a day before.',
		{fewestRiders},
	),
};

/** Each station's fair change, and the counts of the later period, which size the stations. */
export function changeOnMap(ridership: Ridership, filters: NetworkFilters): Colouring & {selection: Selection} {
	const [earlier, later] = periodsOf(ridership, filters);
	const comparison = changeOf(ridership, filters, later);
	const title = t('{measure}: the change at each station', {measure: measureTitle(filters)});
	const columns = [changeColumn(comparison), bandColumn, gatesColumn];
	const chartOf = (classes: MapClass[]): Colouring['chart'] => ({class: 'change_band', classes, remark: 'change_pct'});
	if (!comparison) {
		const periods = {baseline: describePeriod(earlier), dates: describePeriod(later)};
		const why = !filters.compare
			? t('No earlier year can fairly be set against {dates}, so no change is shown.', periods)
			: ridership.select({period: earlier}).months().length === 0
				? t('There is no data of {baseline}, so no change is shown.', periods)
				: t('{baseline} and {dates} have no riders on like days at the same gates, so no change is shown.', periods);
		return {
			selection: ridership.select({...filters, period: later}),
			title,
			columns,
			chart: chartOf(classesOf(limitsOfFrames)),
			cellsOf: () => ({change_pct: null, change_band: unfair, gates: null}),
			...(filters.colour === 'change' ? {headline: why, lacks: 'finding'} : {caveats: [why]}),
		};
	}
	const pairs = byStations(comparison);
	const markOf = gatesMarker(ridership, comparison);
	const limits = filters.across
		? limitsOfFrames
		: limitsFor([...pairs.values()].flatMap(pair => percentChange(pair) ?? []));
	const [baseline, dates] = comparison.days.dates.map(datesInWords);
	return {
		selection: comparison.selections[1],
		title,
		headline: changeSentence(comparison, measureTitle(filters)),
		dates: t('{dates} against {baseline}', {dates, baseline}),
		columns,
		chart: chartOf(classesOf(limits)),
		cellsOf(place) {
			const [percent, gates] = [percentChange(pairs.get(place)), markOf(place)];
			// A colour has no room for the footnote that riders may only have changed gates.
			const isFair = percent !== null && gates !== 'lines changed';
			return {change_pct: percent, change_band: isFair ? bandOf(percent, limits) : unfair, gates};
		},
		caveats: [...comparisonCaveats(comparison), ...caveatOn(ridership, 'insights')],
		notes: [methodNote(comparison)],
	};
}

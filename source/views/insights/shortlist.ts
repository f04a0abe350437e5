import {greatest} from 'd3-array';
import {datesInWords, describeMonths} from '../../language/dates.ts';
import {msg, t} from '../../language/messages.ts';
import type {Hours} from '../../model/hours.ts';
import {describeHours, includesHour, rushHours} from '../../model/hours.ts';
import type {Column} from '../../model/panel.ts';
import type {Place} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import {meeting} from '../arrange.ts';
import {changeOf, closed} from '../comparing/baselines.ts';
import type {Comparison} from '../comparing/fair.ts';
import {byStations, percentChange} from '../comparing/fair.ts';
import {
	changeColumn,
	comparisonCaveats,
	gatesColumn,
	gatesLegend,
	gatesMarker,
	methodNote,
	noBaseline,
} from '../comparing/telling.ts';
import {resolvePeriod} from '../periods.ts';
import {stationsAreaColumn} from '../ridership/areas.ts';
import {datesOf} from '../ridership/dates-covered.ts';
import {hasFewStops, unevenRemarks, withFewStops} from '../ridership/few-days.ts';
import {stationColumn} from '../ridership/groupings.ts';
import {has} from '../ridership/lacking.ts';
import {properNames, ridershipView} from '../ridership/ridership-view.ts';
import {figureColumns, figuresOf, ranked, unitName} from '../ridership/totals.ts';
import type {NetworkFilters} from '../view.ts';
import {bands, characterColumn, charactersOf} from './character.ts';
import {byPlace, footfall, hoursNear, workdaysAndWeekends} from './footfall.ts';

function columnsOf(filters: NetworkFilters, comparison: Comparison | undefined): Column[] {
	return [
		stationColumn,
		stationsAreaColumn,
		...figureColumns(filters).map(column => (column.key === 'days' ? {...column, isDetail: true} : column)),
		{...changeColumn(comparison), isOptional: true},
		{
			key: 'weekend_ratio',
			label: msg('Weekend'),
			type: 'decimal',
			digits: 2,
			isOptional: true,
			definition: msg('The average Saturday or Sunday that is no holiday ÷ the average workday.'),
		},
		{
			key: 'rush_share',
			label: msg('Rush'),
			type: 'share',
			isOptional: true,
			definition: msg('The part of its day that comes in {hours, list}.', {
				hours: Object.values(rushHours).map(describeHours),
			}),
		},
		{
			key: 'late_share',
			label: msg('Late##at night'),
			type: 'share',
			isOptional: true,
			definition: msg('The share of its boardings that come in {hours}.', {hours: describeHours(bands.late)}),
		},
		{...characterColumn, isOptional: true},
		gatesColumn,
	];
}

/** Each station's share of its day in these hours. */
function sharesIn(ridership: Ridership, selection: Selection, hours: Hours[]): (place: Place) => number | null {
	const parts = footfall(ridership, selection, undefined, hour => hours.some(each => includesHour(each, hour)));
	const [inside, outside] = [true, false].map(wanted => byPlace(parts.filter(part => part.hour === wanted)));
	return place => ratio(inside.get(place), (inside.get(place) ?? 0) + (outside.get(place) ?? 0));
}

const ratio = (part: number | undefined, whole: number | undefined): number | null =>
	part !== undefined && whole ? part / whole : null;

function hourlyNote(months: string, {sole}: NetworkFilters): string {
	if (!months) return t('Rush, late and character need hourly data.');
	return sole
		? t('Rush and late are from the hourly data of {months}. Character needs both boardings and alightings.', {months})
		: t('Rush, late and character are from the hourly data of {months}.', {months});
}

export const shortlist = ridershipView({
	name: 'shortlist',
	question: 'shop',
	summary: msg('Stations by size, growth, weekends and hours, to narrow with --where'),
	needs: ['daily', 'hourly'],
	refuses: ['days', 'season', 'hours', 'daypart'],
	alsoAccepts: ['compare'],
	answer(ridership, given, data) {
		const title = t('Shortlist of stations');
		// An average of many years says little of a station today.
		const asked = resolvePeriod(data, {...given, period: given.period ?? {named: 'latest-year'}});
		const period = closed(ridership, given, asked ?? {});
		const filters = {...given, period};
		const all = ridership.select(filters);
		// The totals of a period that was asked for are those of the ranking.
		const selection = given.period ? all : all.withoutExcerpts();
		const comparison = changeOf(ridership, filters, period);
		const changes = comparison && byStations(comparison);
		const markOf = comparison && gatesMarker(ridership, comparison);
		const [workdays, weekends] = workdaysAndWeekends(ridership, ridership.daily(filters));
		const hourly = hoursNear(ridership, filters, period);
		const rushShare = sharesIn(ridership, hourly, Object.values(rushHours));
		const lateShare = sharesIn(ridership, ridership.hourly({...hourly.filters, measure: 'boardings'}), [bands.late]);
		const characters = charactersOf(ridership, {period: hourly.filters.period});
		const areas = ridership.stations.areaSet(filters);
		const rows = ranked(
			selection.totals({group: stop => stop.place}).map(({group: place, ...total}) => ({
				station: ridership.stations.nameOf(place, filters.names),
				area: areas?.areaOf(place, filters.names) ?? null,
				...figuresOf(total, filters),
				change_pct: percentChange(changes?.get(place)),
				weekend_ratio: ratio(weekends.get(place), workdays.get(place)),
				rush_share: rushShare(place),
				late_share: lateShare(place),
				character: characters.get(place) ?? null,
				gates: markOf?.(place) ?? null,
			})),
		);
		const columns = columnsOf(filters, comparison);
		const kept = meeting(rows, columns, filters);
		const busiest = greatest(kept, row => row.daily_average);
		const values = busiest && {
			station: busiest.station,
			count: busiest.daily_average,
			unit: unitName(filters),
			dates: datesOf(selection),
			all: rows.length,
		};
		const [baseline, dates] = comparison?.days.dates.map(datesInWords) ?? [];
		const hasMarks = kept.some(row => row.gates);
		const headline =
			values &&
			(filters.where?.length
				? t(
						'{kept, number} of {all, plural, one {# station} other {# stations}} met the conditions in {dates}; the busiest was {station}, with {count, number} {unit} a day.',
						{...values, kept: kept.length},
					)
				: t(
						'{all, plural, one {{station} had} other {Of # stations, {station} was the busiest, with}} {count, number} {unit} a day in {dates}.',
						values,
					));
		return {
			title,
			headline: headline && withFewStops(headline, busiest.station, busiest),
			covers: properNames(ridership, filters),
			columns,
			rows,
			textRows: 20,
			chart: {
				kind: 'bars',
				label: 'station',
				value: 'daily_average',
				unit: t('a day'),
				mark: hasMarks ? 'gates' : undefined,
			},
			legend: hasMarks ? gatesLegend() : undefined,
			caveats: [
				...unevenRemarks(rows.filter(hasFewStops), 'station', 0),
				...(comparison
					? [
							[
								t('Changes are from {baseline} to {dates}.', {baseline, dates}),
								...comparisonCaveats(comparison).slice(0, 1),
							].join(' '),
						]
					: [noBaseline()]),
			],
			notes: [
				...(comparison ? [methodNote(comparison)] : []),
				...(has(ridership, 'daily') ? [] : [t('The weekend ratio needs daily data.')]),
				hourlyNote(describeMonths(hourly.months()), filters),
			],
			selection,
		};
	},
});

import {sum} from 'd3-array';
import {firstDayOf, lastDayOf, type Month} from '../../model/calendar.ts';
import {describeHours} from '../../model/hours.ts';
import type {Column} from '../../model/panel.ts';
import {clip, describeMonths, type Span} from '../../model/period.ts';
import type {Place} from '../../model/place.ts';
import {grouped} from '../../model/wording.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import {arrange} from '../arrange.ts';
import {caveatOn} from '../ridership/caveats.ts';
import {linesColumn, stationColumn} from '../ridership/groupings.ts';
import {properNames, ridershipView} from '../ridership/ridership-view.ts';
import {measureTitle} from '../ridership/totals.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {characterColumn, charactersOf} from './character.ts';
import {kindOf} from './day-kinds.ts';
import {averageColumn, daysPanel, footfall, hoursPanel, trendPanel} from './site/site-panels.ts';
import {type Site, stationsOfSite} from './site/stations-of-site.ts';

/** From the first of these months to the last, but no more than a year. */
function lastYearOf(months: Month[]): Span {
	const last = months[months.length - 1];
	return {from: firstDayOf(months.find(month => month > last - 12) ?? last), to: lastDayOf(last)};
}

/** The hourly data of the period's months, or else of the nearest month that has any. */
function hoursNear(ridership: Ridership, filters: NetworkFilters, span: Span): Selection {
	const all = ridership.hourly({...filters, period: undefined}).months();
	const distance = (month: Month): number => Math.max(0, firstDayOf(month) - span.to, span.from - lastDayOf(month));
	const nearest = Math.min(...all.map(distance));
	const months = all.filter(month => distance(month) === nearest).slice(nearest > 0 ? -1 : 0);
	const isExact = months.length === 0 || (nearest === 0 && ridership.hasHoursByDay);
	const period = isExact ? span : {from: firstDayOf(months[0]), to: lastDayOf(months[months.length - 1])};
	return ridership.hourly({...filters, period});
}

function columnsOf({hours}: NetworkFilters, hasCentre: boolean): Column[] {
	const average = (key: string, label: string, when: string): Column => ({
		key,
		label,
		type: 'count',
		definition: `The daily average ${when}.`,
	});
	return [
		stationColumn,
		linesColumn,
		...(hasCentre ? [{key: 'distance', label: 'Metres', type: 'count'} as const] : []),
		averageColumn,
		...(hours ? [average('in_hours', describeHours(hours), 'in these hours, from the hourly data')] : []),
		{...average('workday', 'Workday', 'on workdays'), isDetail: true},
		{...average('weekend', 'Weekend', 'on Saturdays and Sundays that are no holiday'), isDetail: true},
		{
			key: 'rank',
			label: 'Rank',
			type: 'count',
			definition: "Its place among all the network's stations by daily average: 1 is the busiest.",
		},
		characterColumn,
	];
}

function stationsPanel(
	ridership: Ridership,
	filters: NetworkFilters,
	site: Site,
	hourly: Selection,
): Omit<Answer, 'title'> {
	const {network, period, measure, hours} = filters;
	const wholeDays = {...filters, hours: undefined};
	const averages = (selection: Selection, isWanted: (kind: string) => boolean = () => true): Map<Place, number> => {
		const parts = footfall(ridership, selection, day => isWanted(kindOf(network, day)) || undefined);
		return new Map(parts.map(part => [part.place, part.average]));
	};
	const own = ridership.select(wholeDays);
	const everywhere = {period, measure};
	const all = averages(own.resolution === 'daily' ? ridership.daily(everywhere) : ridership.hourly(everywhere));
	const workdays = averages(ridership.daily(wholeDays), kind => kind === 'Workday');
	const weekends = averages(ridership.daily(wholeDays), kind => kind === 'Saturday' || kind === 'Sunday');
	const inHours = hours && averages(ridership.hourly({...hourly.filters, hours}));
	const characters = charactersOf(ridership, {period: hourly.filters.period});
	const daily = averages(own);
	const rows = [...site.places]
		.filter(([place]) => daily.has(place))
		.map(([place, distance]) => ({
			station: ridership.stations.nameOf(place, filters.names),
			lines: [...new Set(own.stops.filter(stop => stop.place === place).flatMap(stop => stop.lines))].join(', '),
			...(site.reach && {distance}),
			daily_average: daily.get(place) ?? null,
			...(inHours && {in_hours: inHours.get(place) ?? null}),
			workday: workdays.get(place) ?? null,
			weekend: weekends.get(place) ?? null,
			rank: 1 + [...all.values()].filter(average => average > (all.get(place) ?? 0)).length,
			character: characters.get(place) ?? null,
		}));
	const columns = columnsOf(filters, site.reach !== undefined);
	const hourlyMonths = hourly.months();
	const fromHours = `${hours ? 'Hours and character' : 'Character'} from ${describeMonths(hourlyMonths)}.`;
	return {
		columns,
		rows: arrange(rows, columns, filters),
		chart: {kind: 'bars', label: 'station', value: 'daily_average', colour: 'lines', unit: 'a day'},
		basis: {resolution: own.resolution, filters: wholeDays},
		notes: [
			`In all, ${grouped(sum(daily.values()))} taps a day in ${describeMonths(own.months())}. Someone who comes and goes taps twice, and changing trains is not counted.`,
			`Rank 1 is the busiest of the network's ${grouped(all.size)} stations. ${hourlyMonths.length > 0 ? fromHours : 'Hours and character need hourly data.'}`,
			...site.notes,
			...caveatOn(ridership, 'insights'),
		],
	};
}

export const site = ridershipView({
	name: 'site',
	summary: "One page on a station or a point, for choosing a shop's location",
	needs: ['daily', 'hourly'],
	refuses: ['days', 'season', 'daypart'],
	alsoAccepts: ['near', 'radius'],
	answer(ridership, given) {
		const found = stationsOfSite(ridership, given);
		const station = [...found.places.keys()].map(place => ridership.stations.nameOf(place));
		const filters = {...given, station, hours: undefined};
		const title = `${measureTitle(given)} ${found.reach ?? 'at the site'}`;
		const months = station.length > 0 ? ridership.select(filters).months() : [];
		if (months.length === 0) {
			return {title, columns: columnsOf(given, !!found.reach), rows: [], notes: station.length > 0 ? [] : found.notes};
		}
		const recent = clip(lastYearOf(months), given.period);
		const period = given.period ?? recent;
		const hourly = hoursNear(ridership, filters, clip({from: firstDayOf(months[0]), to: recent.to}, period));
		const covers = {...properNames(ridership, found.reach ? filters : given), hours: undefined};
		return [
			{
				title,
				...stationsPanel(ridership, {...filters, period, hours: given.hours}, found, hourly),
				covers: {...covers, period},
			},
			{...daysPanel(ridership, {...filters, period}), covers: {...covers, period}},
			{...hoursPanel(ridership, given, hourly), covers: {...covers, period: hourly.filters.period}},
			{...trendPanel(ridership, filters, recent), covers: {...covers, period: given.period}},
		].map(panel => ({...panel, isArranged: true}));
	},
});

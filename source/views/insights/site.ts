import {sum} from 'd3-array';
import {datesInWords, describeMonths} from '../../language/dates.ts';
import type {Wording} from '../../language/messages.ts';
import {msg, t} from '../../language/messages.ts';
import {firstDayOf} from '../../model/calendar.ts';
import type {Hours} from '../../model/hours.ts';
import {describeHours} from '../../model/hours.ts';
import type {Column} from '../../model/panel.ts';
import {clip} from '../../model/period.ts';
import type {Place} from '../../model/place.ts';
import {grouped} from '../../model/wording.ts';
import type {Selection} from '../../query/selection.ts';
import {arrange} from '../arrange.ts';
import {changeOf} from '../comparing/baselines.ts';
import {byStations, type Comparison, percentChange} from '../comparing/fair.ts';
import {changeColumn, gatesColumn, gatesLegend, gatesMarker} from '../comparing/telling.ts';
import {datesOf} from '../ridership/dates-covered.ts';
import {fewDaysRemark, hasFewDays} from '../ridership/few-days.ts';
import {byLine, linesColumn, stationColumn} from '../ridership/groupings.ts';
import {caveatOn, excerptCaveats, gateTaps, properNames, ridershipView} from '../ridership/ridership-view.ts';
import {sourceRemarks} from '../ridership/sources.ts';
import {measureTitle, ranked, unitName} from '../ridership/totals.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {characterColumn, charactersOf} from './character.ts';
import {spanOfMonths} from './days.ts';
import {byPlace, footfall, hoursNear, workdaysAndWeekends} from './footfall.ts';
import {at, averageColumn, daysPanel, hoursPanel, type Page, trendPanel} from './site-over-time.ts';
import {stationsOfSite} from './stations-of-site.ts';

function columnsOf(hours: Hours | undefined, hasCentre: boolean, comparison?: Comparison): Column[] {
	const average = (key: string, label: Wording, definition: Wording): Column => ({
		key,
		label,
		type: 'count',
		definition,
	});
	return [
		stationColumn,
		linesColumn,
		...(hasCentre ? [{key: 'distance', label: msg('Metres'), type: 'count'} as const] : []),
		averageColumn,
		...(hours
			? [average('in_hours', describeHours(hours), msg('The daily average in these hours, from the hourly data.'))]
			: []),
		{...average('workday', msg('Workday'), msg('The daily average on workdays.')), isDetail: true, isOptional: true},
		{
			...average(
				'weekend',
				msg('Ordinary weekend'),
				msg('The daily average on Saturdays and Sundays that are no holiday.'),
			),
			isOptional: true,
			isDetail: true,
		},
		average('rank', msg('Rank'), msg("Its place among all the network's stations by daily average: 1 is the busiest.")),
		{...characterColumn, isOptional: true},
		{...changeColumn(comparison), isOptional: true},
		gatesColumn,
	];
}

function hourlyNote(months: string, {sole}: NetworkFilters): string {
	if (!months) return t('Hours and character need hourly data.');
	return sole
		? t('Hours are from the hourly data of {months}. Character needs both boardings and alightings.', {months})
		: t('Hours and character are from the hourly data of {months}.', {months});
}

function stationsPanel(
	{ridership, filters, site, isSplit, hourly, comparison, markOf}: Page,
	hours: Hours | undefined,
): Omit<Answer, 'title'> {
	const {period, measure} = filters;
	const averages = (selection: Selection): Map<Place, number> => byPlace(footfall(ridership, selection));
	const own = ridership.select(filters).withoutExcerpts();
	const all = averages(ridership.at(own.grain, {period, measure}));
	const [workdays, weekends] = workdaysAndWeekends(ridership, ridership.daily(filters));
	const inHours = hours && averages(ridership.hourly({...hourly.filters, hours}));
	const characters = charactersOf(ridership, {period: hourly.filters.period});
	const changes = comparison && byStations(comparison);
	const daily = averages(own);
	const linesOf = byLine(ridership, filters);
	const rows = [...site.places]
		.filter(([place]) => daily.has(place))
		.map(([place, distance]) => ({
			station: ridership.stations.nameOf(place, filters.names),
			lines: [...new Set(own.stops.filter(stop => stop.place === place).flatMap(linesOf))].join(', '),
			...(site.reach && {distance}),
			daily_average: daily.get(place) as number,
			...(inHours && {in_hours: inHours.get(place) ?? null}),
			workday: workdays.get(place) ?? null,
			weekend: weekends.get(place) ?? null,
			rank: 1 + [...all.values()].filter(average => average > (all.get(place) ?? 0)).length,
			character: characters.get(place) ?? null,
			change_pct: percentChange(changes?.get(place)),
			gates: markOf?.(place) ?? null,
		}));
	const columns = columnsOf(hours, site.reach !== undefined, comparison);
	const shared = {dates: datesOf(own), unit: unitName(filters)};
	// Whoever gives hours asks about those, and the whole day's leader need not be theirs.
	const timed = ranked(
		rows.flatMap(({station, in_hours}) => (in_hours == null ? [] : {station, daily_average: in_hours})),
	);
	const isTimed = hours && timed.length > 0;
	const headline = (): string => {
		const [first, ...others] = isTimed ? timed : ranked([...rows]);
		const rivals = others.map(row => at(grouped(row.daily_average), row));
		const when = isTimed ? {...shared, dates: datesOf(hourly)} : shared;
		if (site.reach) {
			const count = sum([first, ...others], row => row.daily_average);
			const values = {...when, stations: others.length + 1, reach: site.reach, count};
			return t(
				'The {stations, plural, one {station} other {# stations}} {reach} counted {count, number} {unit} a day in {dates}.',
				values,
			);
		}
		const values = {...when, station: first.station, count: first.daily_average};
		if (isTimed && others.length === 0) return t('{station} counted {count, number} {unit} a day in {dates}.', values);
		if (!isSplit || others.length === 0)
			return t(
				'{station} counted {count, number} {unit} a day in {dates}, ranking {rank, number} of {all, number} stations.',
				{...values, rank: rows[0].rank, all: all.size},
			);
		return t('{station} led in {dates} with {count, number} {unit} a day, against {rivals, list, 5}.', {
			...values,
			rivals,
		});
	};
	const months = describeMonths(hourly.months());
	const hasMarks = rows.some(row => row.gates);
	const allDays = ridership.select({period}).days().length;
	const few = own
		.totals({group: stop => stop.place})
		.filter(total => hasFewDays(total, allDays))
		.map(({group: place, days}) => ({station: ridership.stations.nameOf(place, filters.names), days}));
	const [baseline, compared] = comparison?.days.dates.map(datesInWords) ?? [];
	return {
		headline:
			rows.length === 0
				? undefined
				: isTimed
					? t('In {hours}: {finding}', {hours: describeHours(hours), finding: headline()})
					: headline(),
		dates: shared.dates,
		columns,
		rows: arrange(rows, columns, filters),
		chart: {
			kind: 'bars',
			label: 'station',
			value: isTimed ? 'in_hours' : 'daily_average',
			colour: 'lines',
			unit: t('a day'),
			mark: hasMarks ? 'gates' : undefined,
		},
		legend: hasMarks ? gatesLegend() : undefined,
		basis: own,
		caveats: [
			...(few.length > 0 ? [fewDaysRemark(few, 'station', allDays)] : []),
			...excerptCaveats(own),
			...sourceRemarks(ridership, own).caveats,
			filters.sole
				? gateTaps(filters)
				: t('These are taps, not people: someone who comes and goes taps twice, and changing trains is not counted.'),
			...caveatOn(ridership, 'insights'),
		],
		notes: [
			...(comparison ? [t('Changes are from {baseline} to {dates}.', {baseline, dates: compared})] : []),
			t("Rank 1 is the busiest of the network's {all, number} stations.", {all: all.size}),
			hourlyNote(months, filters),
			...(weekends.size > 0
				? [t('An ordinary weekend leaves out holidays, which the summary and --days weekend keep.')]
				: []),
			...site.notes,
		],
	};
}

export const site = ridershipView({
	name: 'site',
	question: 'shop',
	summary: msg('Footfall at a station or a point, or at several side by side'),
	needs: ['daily', 'hourly'],
	refuses: ['days', 'season', 'daypart'],
	alsoAccepts: ['near', 'radius'],
	keepsWholeDays: true,
	answer(ridership, given) {
		const found = stationsOfSite(ridership, given);
		const station = [...found.places.keys()].map(place => ridership.stations.nameOf(place));
		const chosen = {...given, station, hours: undefined};
		const measure = measureTitle(given);
		const title = found.reach
			? t('{measure} {reach}', {measure, reach: found.reach})
			: t('{measure} at the site', {measure});
		const months = station.length > 0 ? ridership.select(chosen).months() : [];
		if (months.length === 0) {
			return {
				title,
				columns: columnsOf(given.hours, !!found.reach),
				rows: [],
				notes: station.length > 0 ? [] : found.notes,
			};
		}
		const recent = clip(spanOfMonths(months.filter(month => month > months[months.length - 1] - 12)), given.period);
		const filters = {...chosen, period: given.period ?? recent};
		const comparison = changeOf(ridership, filters, recent);
		const page: Page = {
			ridership,
			filters,
			site: found,
			isSplit: !found.reach && station.length > 1,
			hourly: hoursNear(ridership, chosen, clip({from: firstDayOf(months[0]), to: recent.to}, filters.period)),
			comparison,
			markOf: comparison && gatesMarker(ridership, comparison),
		};
		const covers = {...properNames(ridership, found.reach ? chosen : given), hours: undefined, period: filters.period};
		return [
			{title, ...stationsPanel(page, given.hours), covers},
			{...daysPanel(page), covers},
			{...hoursPanel(page, given.hours), covers: {...covers, period: page.hourly.filters.period}},
			{...trendPanel(page, given.period), covers: {...covers, period: given.period}},
		].map(panel => ({...panel, isArranged: true}));
	},
});

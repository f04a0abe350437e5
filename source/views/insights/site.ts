import {greatest, group, sum} from 'd3-array';
import {datesInWords, describeMonths} from '../../language/dates.ts';
import type {Wording} from '../../language/messages.ts';
import {msg, t, word} from '../../language/messages.ts';
import {firstDayOf, monthOf, yearOf} from '../../model/calendar.ts';
import type {Hours} from '../../model/hours.ts';
import {describeHours, includesHour} from '../../model/hours.ts';
import type {Column} from '../../model/panel.ts';
import type {Period} from '../../model/period.ts';
import {clip, formatPeriod, overlapsMonth, spanOfMonth, spanOfYear} from '../../model/period.ts';
import type {Place} from '../../model/place.ts';
import {grouped, percent, signedPercent} from '../../model/wording.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import {arrange} from '../arrange.ts';
import {changeOf} from '../comparing/baselines.ts';
import {byStations, type Comparison, percentChange} from '../comparing/fair.ts';
import {
	changeColumn,
	changeSentence,
	changeValues,
	comparisonCaveats,
	gatesColumn,
	gatesLegend,
	gatesMarker,
} from '../comparing/telling.ts';
import {datesOf, leastShare, partialColumn} from '../ridership/dates-covered.ts';
import {fewDaysRemark, hasFewDays} from '../ridership/few-days.ts';
import {byLine, linesColumn, stationColumn} from '../ridership/groupings.ts';
import {caveatOn, excerptCaveats, properNames, ridershipView} from '../ridership/ridership-view.ts';
import {measureTitle, ranked, shareColumn, unitName, withShares} from '../ridership/totals.ts';
import type {Answer, NetworkFilters} from '../view.ts';
import {characterColumn, charactersOf} from './character.ts';
import {dayKinds, kindOf, spanOfMonths} from './days.ts';
import {byPlace, type Footfall, footfall, hoursNear, workdaysAndWeekends} from './footfall.ts';
import {type Site, stationsOfSite} from './stations-of-site.ts';

/** What every panel of a site is made from. */
interface Page {
	ridership: Ridership;
	/** For whole days, in the period of the page. */
	filters: NetworkFilters;
	site: Site;
	/** Stations that were named are rivals, and stand side by side. Those around one point are added up. */
	isSplit: boolean;
	hourly: Selection;
	comparison?: Comparison;
}

type Part<Key> = {key: Key; days: number; daily_average: number};

/** One series for each rival, or one in all. It adds stations' own averages, so one that opened midway counts as it is now. */
function seriesOf<Own extends Footfall<unknown, unknown>, Key>(
	{ridership, filters, isSplit}: Page,
	parts: Own[],
	keyOf: (part: Own) => Key,
): Array<{named: {station?: string}; parts: Array<Part<Key>>}> {
	return [...group(parts, part => (isSplit ? part.place : undefined))].map(([place, own]) => ({
		named: place ? {station: ridership.stations.nameOf(place, filters.names)} : {},
		parts: [...group(own, keyOf)].map(([key, same]) => ({
			key,
			days: Math.max(...same.map(part => part.days)),
			daily_average: sum(same, part => part.average),
		})),
	}));
}

const mostMonths = 24;

const averageColumn: Column = {
	key: 'daily_average',
	label: msg('A day'),
	type: 'count',
	definition: msg('Taps at the gates, divided by the days that have data. Someone who comes and goes taps twice.'),
};
const daysColumn: Column = {
	key: 'days',
	label: msg('Days'),
	type: 'count',
	definition: msg('The dates that have data.'),
};
const splitColumns = ({isSplit}: Page): Column[] => (isSplit ? [stationColumn] : []);

/** "50% at 강남", or only "50%" where there is one series. */
const at = (value: string, {station}: {station?: string}): string =>
	station ? t('{value} at {station}', {value, station}) : value;

function daysPanel(page: Page): Answer {
	const {ridership, filters} = page;
	const selection = ridership.daily(filters);
	const series = seriesOf(
		page,
		footfall(ridership, selection, day => kindOf(filters.network, day)),
		part => part.period,
	);
	const rows = dayKinds.flatMap(day =>
		series.flatMap(({named, parts}) => {
			const [own, workday] = [day, 'Workday'].map(kind => parts.find(part => part.key === kind));
			if (!own) return [];
			const {days, daily_average} = own;
			const of_workday = workday?.daily_average ? daily_average / workday.daily_average : null;
			return {
				day,
				...named,
				label: [word('day', day), named.station].filter(Boolean).join(' · '),
				days,
				daily_average,
				of_workday,
			};
		}),
	);
	const dates = datesOf(selection);
	const shares = rows
		.filter(row => row.day === 'Saturday' && row.of_workday !== null)
		.map(row => at(percent(100 * Number(row.of_workday), 0), row));
	return {
		view: 'site-days',
		title: t('Workdays against weekends'),
		headline:
			shares.length > 0
				? t("In {dates}, a Saturday's {unit} as a share of a workday's were {shares, list, 6}.", {
						dates,
						unit: unitName(filters),
						shares,
					})
				: t('The data of {dates} does not have both a workday and a Saturday.', {dates}),
		dates,
		basis: selection,
		columns: [
			{key: 'day', label: msg('Kind of day'), type: 'text', words: 'day'},
			...splitColumns(page),
			daysColumn,
			averageColumn,
			{key: 'of_workday', label: msg('Of a workday'), type: 'share', definition: msg("This average ÷ a workday's.")},
		],
		rows,
		chart: {kind: 'bars', label: page.isSplit ? 'label' : 'day', value: 'daily_average', unit: t('a day')},
		caveats: excerptCaveats(selection),
		notes: rows.length > 0 ? [] : [t('This needs daily data, and the period has none here.')],
	};
}

function hoursPanel(page: Page, hours: Hours | undefined): Answer {
	const {ridership, filters, hourly, isSplit} = page;
	const series = seriesOf(
		page,
		footfall(ridership, hourly, undefined, hour => hour),
		part => part.hour,
	).map(({named, parts}) =>
		withShares(
			parts.map(({key, daily_average}) => ({hour: key, ...named, daily_average})),
			row => row.daily_average,
		),
	);
	const peaks = series.flatMap(rows => greatest(rows, row => row.daily_average) ?? []);
	const chosen = (within: Hours): string[] =>
		series.map(rows => {
			const own = rows.filter(row => includesHour(within, row.hour));
			const values = {count: sum(own, row => row.daily_average), share: 100 * sum(own, row => row.share)};
			return t('In {hours}: {count, number} a day, {share, percent, 0} of the whole.', {
				hours: at(describeHours(within), rows[0]),
				...values,
			});
		});
	const dates = datesOf(hourly);
	const isBorrowed = !hourly.months().some(month => overlapsMonth(filters.period, month));
	const unit = t('a day');
	return {
		view: 'site-hours',
		title: t('Through the day'),
		headline: t('The busiest hour in {dates} was {hours, list, 6}.', {
			dates,
			hours: peaks.map(row => at(describeHours({from: row.hour, to: row.hour + 1}), row)),
		}),
		dates,
		basis: hourly,
		columns: [
			{key: 'hour', label: msg('Hour'), type: 'hour'},
			...splitColumns(page),
			averageColumn,
			shareColumn(msg("This hour's part of the day.")),
		],
		rows: series.flat().sort((a, b) => ((a.hour + 20) % 24) - ((b.hour + 20) % 24)),
		chart: isSplit
			? {kind: 'line', x: 'hour', step: 'hour', series: [{value: 'daily_average'}], split: 'station', unit}
			: {kind: 'bars', label: 'hour', value: 'daily_average', unit},
		caveats: [
			...caveatOn(ridership, 'hours'),
			...(isBorrowed ? [t('The period has no hourly data, so this is the nearest month that has.')] : []),
		],
		notes: peaks.length === 0 ? [t('This needs hourly data, and there is none here.')] : hours ? chosen(hours) : [],
	};
}

function growthOf({ridership, filters, isSplit, comparison}: Page): Pick<Answer, 'headline' | 'caveats'> {
	if (!comparison)
		return {
			headline: t('No earlier year has data for {dates}, so no change is given.', {
				dates: datesOf(ridership.select(filters)),
			}),
		};
	const markOf = gatesMarker(ridership, comparison);
	const stations = [...byStations(comparison)];
	const nameOf = (place: Place): string => ridership.stations.nameOf(place, filters.names);
	const marked = stations.filter(([place]) => markOf(place)).map(([place]) => nameOf(place));
	const changes = stations.flatMap(([place, pair]) =>
		percentChange(pair) === null ? [] : at(signedPercent(Number(percentChange(pair))), {station: nameOf(place)}),
	);
	const [baseline, dates] = comparison.days.dates.map(datesInWords);
	const {fairness} = changeValues(comparison);
	return {
		headline:
			isSplit && changes.length > 0
				? t(
						'From {baseline} to {dates}, {fairness, select, full {like for like} other {in month totals whose days cannot be matched}}: {changes, list, 6}.',
						{baseline, dates, fairness, changes},
					)
				: changeSentence(comparison, measureTitle(filters)),
		caveats: [
			...(marked.length > 0
				? [
						t(
							'Riders may only have changed gates at {marked, list, 4}, where a line came or went, or is not counted.',
							{marked},
						),
					]
				: []),
			...comparisonCaveats(comparison),
		],
	};
}

/** Over all the data, unless a period was asked for. */
function trendPanel(page: Page, period: Period | undefined): Answer {
	const {ridership, filters, isSplit} = page;
	const selection = ridership.select({...filters, period});
	const months = selection.months();
	const step = months[months.length - 1] - months[0] < mostMonths ? 'month' : 'year';
	const [periodOf, spanOf] = step === 'year' ? [yearOf, spanOfYear] : [monthOf, spanOfMonth];
	const rows = seriesOf(page, footfall(ridership, selection, periodOf), part => part.period)
		.flatMap(({named, parts}) => parts.map(part => ({...part, named})))
		.sort((a, b) => a.key - b.key)
		.map(({key, named, days, daily_average}) => {
			const span = spanOf(key);
			const partial = days < leastShare.days * (span.to - span.from + 1) ? 'few days' : null;
			return {period: formatPeriod(span), ...named, days, daily_average, partial};
		});
	const drawn = {unit: t('a day'), mark: 'partial'};
	return {
		view: 'site-trend',
		title: t('Trend'),
		...growthOf(page),
		dates: datesOf(selection),
		basis: selection,
		columns: [
			{key: 'period', label: step === 'year' ? msg('Year') : msg('Month'), type: 'period', narrows: 'period'},
			...splitColumns(page),
			daysColumn,
			averageColumn,
			partialColumn,
		],
		rows,
		legend: !isSplit && rows.some(row => row.partial) ? t('* Only some of the days have data.') : undefined,
		chart: isSplit
			? {kind: 'line', x: 'period', step, series: [{value: 'daily_average'}], split: 'station', ...drawn}
			: {kind: 'bars', label: 'period', value: 'daily_average', ...drawn},
	};
}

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
		{...average('workday', msg('Workday'), msg('The daily average on workdays.')), isDetail: true},
		{
			...average('weekend', msg('Weekend'), msg('The daily average on Saturdays and Sundays that are no holiday.')),
			isDetail: true,
		},
		average('rank', msg('Rank'), msg("Its place among all the network's stations by daily average: 1 is the busiest.")),
		characterColumn,
		{...changeColumn(comparison), isOptional: true},
		gatesColumn,
	];
}

function stationsPanel(
	{ridership, filters, site, isSplit, hourly, comparison}: Page,
	hours: Hours | undefined,
): Omit<Answer, 'title'> {
	const {period, measure} = filters;
	const averages = (selection: Selection): Map<Place, number> => byPlace(footfall(ridership, selection));
	const own = ridership.select(filters);
	const all = averages(
		own.resolution === 'daily' ? ridership.daily({period, measure}) : ridership.hourly({period, measure}),
	);
	const [workdays, weekends] = workdaysAndWeekends(ridership, filters);
	const inHours = hours && averages(ridership.hourly({...hourly.filters, hours}));
	const characters = charactersOf(ridership, {period: hourly.filters.period});
	const [changes, markOf] = comparison ? [byStations(comparison), gatesMarker(ridership, comparison)] : [];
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
	const headline = (): string => {
		const [first, ...others] = ranked([...rows]);
		if (site.reach) {
			const values = {...shared, stations: rows.length, reach: site.reach, count: sum(daily.values())};
			return t(
				'The {stations, plural, one {station} other {# stations}} {reach} counted {count, number} {unit} a day in {dates}.',
				values,
			);
		}
		const values = {...shared, station: first.station, count: first.daily_average};
		if (!isSplit || others.length === 0)
			return t(
				'{station} counted {count, number} {unit} a day in {dates}, ranking {rank, number} of {all, number} stations.',
				{...values, rank: first.rank, all: all.size},
			);
		const rivals = others.map(row => at(grouped(row.daily_average), row));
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
		headline: rows.length > 0 ? headline() : undefined,
		dates: shared.dates,
		columns,
		rows: arrange(rows, columns, filters),
		chart: {
			kind: 'bars',
			label: 'station',
			value: 'daily_average',
			colour: 'lines',
			unit: t('a day'),
			mark: hasMarks ? 'gates' : undefined,
		},
		legend: hasMarks ? gatesLegend() : undefined,
		basis: own,
		caveats: [
			...(few.length > 0 ? [fewDaysRemark(few, 'station', allDays)] : []),
			...excerptCaveats(own),
			t('These are taps, not people: someone who comes and goes taps twice, and changing trains is not counted.'),
			...caveatOn(ridership, 'insights'),
		],
		notes: [
			...(comparison ? [t('Changes are from {baseline} to {dates}.', {baseline, dates: compared})] : []),
			t("Rank 1 is the busiest of the network's {all, number} stations.", {all: all.size}),
			months
				? t('Hours and character are from the hourly data of {months}.', {months})
				: t('Hours and character need hourly data.'),
			...site.notes,
		],
	};
}

export const site = ridershipView({
	name: 'site',
	summary: msg("One page on a station or a point, or several side by side, for choosing a shop's location"),
	needs: ['daily', 'hourly'],
	refuses: ['days', 'season', 'daypart'],
	alsoAccepts: ['near', 'radius'],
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
		const page: Page = {
			ridership,
			filters,
			site: found,
			isSplit: !found.reach && station.length > 1,
			hourly: hoursNear(ridership, chosen, clip({from: firstDayOf(months[0]), to: recent.to}, filters.period)),
			comparison: changeOf(ridership, filters, recent),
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

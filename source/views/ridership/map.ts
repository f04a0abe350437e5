import {greatest, group, sum} from 'd3-array';
import {datesInWords} from '../../language/dates.ts';
import type {Message} from '../../language/messages.ts';
import {msg, t, word, words} from '../../language/messages.ts';
import {monthOf} from '../../model/calendar.ts';
import type {MapClass} from '../../model/map-chart.ts';
import type {Column} from '../../model/panel.ts';
import type {Place} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import {characterClasses, characterColumn, charactersOf, hourlyMonthsOf} from '../insights/character.ts';
import type {NetworkFilters} from '../view.ts';
import {fewDaysRemarks, markFewDays} from './few-days.ts';
import {linesCell, linesColumn, positionColumns, stationColumn} from './groupings.ts';
import {fileFor, has} from './lacking.ts';
import {aDay, byAverage, leaderHeadline} from './leader.ts';
import {ridershipView} from './ridership-view.ts';
import type {Figures} from './totals.ts';
import {figureColumns, figuresOf, measureTitle, ranked} from './totals.ts';

words('map band', ['red', 'orange', 'yellow', 'chartreuse', 'cyan']);

/** Fixed, so that any two maps compare. */
const bands = [
	{name: 'red', over: 50_000, colour: '#e31a1c'},
	{name: 'orange', over: 10_000, colour: '#ff8c00'},
	{name: 'yellow', over: 5000, colour: '#f2d21b'},
	{name: 'chartreuse', over: 1000, colour: '#7fd40a'},
	{name: 'cyan', over: Number.NEGATIVE_INFINITY, colour: '#19c3dc'},
];

export const bandClasses: MapClass[] = bands.map(({name, over, colour}, index) => ({
	name,
	colour,
	label: over > 0 ? msg('over {over, number}', {over}) : msg('up to {most, number}', {most: bands[index - 1].over}),
}));

export function bandOf(dailyAverage: number): string {
	return bands[bands.findIndex(({over}) => dailyAverage > over)].name;
}

function bandColumn(): Column {
	const each = bandClasses.map(({name, label}) =>
		msg('{colour} is {range}', {colour: word('map band', name), range: label}),
	);
	const definition = msg('The same on every map: {each, list} a day.', {each});
	return {key: 'band', label: msg('Band##on a map'), type: 'text', words: 'map band', definition};
}

type Station = Figures & {place: Place; station: string};

function stationsOf({stations}: Ridership, selection: Selection, filters: NetworkFilters): Station[] {
	return ranked(
		selection.totals({group: stop => stop.place}).map(total => ({
			place: total.group,
			station: stations.nameOf(total.group, filters.names),
			...figuresOf(total, filters),
		})),
	);
}

const isPlaced = ({place}: Station): boolean => !!place.position;
const mapped = (count: number): Message =>
	msg('{count, plural, one {# mapped station} other {# mapped stations}}', {count});

/** Its dates are those of the hours that the characters come from, which need not be those of the counts. */
function characterHeadline(ridership: Ridership, filters: NetworkFilters, known: string[]): string | undefined {
	const commonest = greatest(group(known, name => name).values(), own => own.length);
	if (!commonest) return undefined;
	const months = hourlyMonthsOf(ridership, filters);
	return t('In {dates}, {count, number} of {field} {count, plural, one {was} other {were}} classed as {character}.', {
		dates: datesInWords(ridership.days('hourly').filter(day => months.includes(monthOf(day)))),
		count: commonest.length,
		field: mapped(known.length),
		character: word(characterColumn.words ?? '', commonest[0]),
	});
}

/** Stations with this part of all the taps change the picture by their absence. */
const noticeable = 0.02;

function unplacedRemarks(ridership: Ridership, stations: Station[]): {caveats: string[]; notes: string[]} {
	const unplaced = stations.filter(station => !isPlaced(station));
	if (unplaced.length === 0) return {caveats: [], notes: []};
	const remark = has(ridership, 'positions')
		? t(
				'Not on the map, for want of coordinates: {count, plural, one {# station} other {# stations}} ({names, list, 3}). Every other view counts them.',
				{count: unplaced.length, names: unplaced.map(({station}) => station)},
			)
		: fileFor(ridership.network, 'positions');
	const isNoticeable = sum(unplaced, each => each.total) >= noticeable * sum(stations, each => each.total);
	return isNoticeable && unplaced.length < stations.length
		? {caveats: [remark], notes: []}
		: {caveats: [], notes: [remark]};
}

export const map = ridershipView({
	name: 'map',
	summary: msg('Stations on a map, in five fixed bands'),
	needs: ['daily', 'hourly'],
	alsoAccepts: ['colour'],
	answer(ridership, filters) {
		const selection = ridership.select(filters);
		const stations = stationsOf(ridership, selection, filters);
		const characters = filters.colour === 'character' ? charactersOf(ridership, filters) : undefined;
		const rows = markFewDays(
			stations.filter(isPlaced).map(({place, station, days, daily_average}) => ({
				station,
				lines: linesCell(ridership, filters, place.lines),
				...place.position,
				days,
				daily_average,
				band: bandOf(daily_average),
				...(characters && {character: characters.get(place) ?? null}),
			})),
		);
		const columns = [
			stationColumn,
			linesColumn,
			...positionColumns,
			...figureColumns(filters).filter(({key}) => key === 'days' || key === 'daily_average'),
			...(characters ? [{...bandColumn(), isDetail: true}, characterColumn] : [bandColumn()]),
		];
		const known = rows.flatMap(row => row.character ?? []);
		const unknown = characters ? rows.length - known.length : 0;
		const tooLittle = t(
			'Character needs hourly data of the period, and there is too little for {count, plural, one {# station} other {# stations}}.',
			{count: unknown},
		);
		const [unplaced, few] = [unplacedRemarks(ridership, stations), fewDaysRemarks(rows, columns, filters)];
		const isMostlyUnknown = unknown > known.length;
		return {
			title: characters
				? t('The character of each station')
				: t('{measure} a day, by station', {measure: measureTitle(filters)}),
			headline:
				characterHeadline(ridership, filters, known) ??
				leaderHeadline({
					selection,
					entrants: byAverage(rows, 'station'),
					entrantsOf: part => byAverage(stationsOf(ridership, part, filters).filter(isPlaced), 'station'),
					field: mapped,
					figure: aDay(filters),
				}),
			columns,
			rows,
			chart: {
				kind: 'map',
				label: 'station',
				value: 'daily_average',
				class: characters ? 'character' : 'band',
				classes: characters ? characterClasses : bandClasses,
				unit: t('a day'),
			},
			textRows: 10,
			selection,
			caveats: [...(isMostlyUnknown ? [tooLittle] : []), ...unplaced.caveats, ...few.caveats],
			notes: [...unplaced.notes, ...(unknown > 0 && !isMostlyUnknown ? [tooLittle] : []), ...few.notes],
		};
	},
});

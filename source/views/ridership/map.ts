import {greatest, group, sum} from 'd3-array';
import {datesInWords} from '../../language/dates.ts';
import type {Message} from '../../language/messages.ts';
import {msg, t, word} from '../../language/messages.ts';
import {monthOf} from '../../model/calendar.ts';
import type {Row} from '../../model/panel.ts';
import type {Place} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import {characterClasses, characterColumn, charactersOf, hourlyMonthsOf} from '../insights/character.ts';
import type {NetworkFilters} from '../view.ts';
import {datesOf} from './dates-covered.ts';
import {fewDaysRemarks, markFewDays} from './few-days.ts';
import {linesCell, linesColumn, positionColumns, stationColumn} from './groupings.ts';
import {fileFor, has} from './lacking.ts';
import {aDay, byAverage, leaderHeadline} from './leader.ts';
import {type Colouring, changeOnMap} from './map-change.ts';
import {routeNotes, routesOnMap} from './map-routes.ts';
import {bandColumn, bandOf, checkAcross, sizeScale} from './map-scale.ts';
import {ridershipView} from './ridership-view.ts';
import type {Figures} from './totals.ts';
import {figureColumns, figuresOf, measureTitle, ranked, unitName} from './totals.ts';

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

function byCharacter(ridership: Ridership, filters: NetworkFilters, places: Place[]): Colouring {
	const characters = charactersOf(ridership, filters);
	const known = places.flatMap(place => characters.get(place) ?? []);
	const unknown = places.length - known.length;
	const tooLittle = t(
		'Character needs hourly data of the period, and there is too little for {count, plural, one {# station} other {# stations}}.',
		{count: unknown},
	);
	return {
		title: t('The character of each station'),
		headline: characterHeadline(ridership, filters, known),
		chart: {class: 'character', classes: characterClasses},
		columns: [characterColumn],
		cellsOf: place => ({character: characters.get(place) ?? null}),
		[unknown > known.length ? 'caveats' : 'notes']: unknown > 0 ? [tooLittle] : [],
	};
}

function busiestHeadline(
	ridership: Ridership,
	filters: NetworkFilters,
	selection: Selection,
	placed: Station[],
): string | undefined {
	if (placed[0]?.daily_average === 0)
		return t('No mapped station counted any {unit} in {dates}.', {unit: unitName(filters), dates: datesOf(selection)});
	return leaderHeadline({
		selection,
		entrants: byAverage(placed, 'station'),
		entrantsOf: part => byAverage(stationsOf(ridership, part, filters).filter(isPlaced), 'station'),
		field: mapped,
		figure: aDay(filters),
	});
}

export const map = ridershipView({
	name: 'map',
	question: 'where',
	summary: msg('Stations and routes on a map, by size, change, character or crowding'),
	needs: ['daily', 'hourly'],
	alsoAccepts: ['colour', 'compare', 'across'],
	answer(ridership, filters) {
		checkAcross(filters);
		const change = filters.colour === 'change' ? changeOnMap(ridership, filters) : undefined;
		const selection = change?.selection ?? ridership.select(filters);
		const stations = stationsOf(ridership, selection, filters);
		const placed = stations.filter(isPlaced);
		const places = placed.map(({place}) => place);
		const scale = sizeScale(ridership, {...filters, period: selection.filters.period});
		const character = filters.colour === 'character' ? byCharacter(ridership, filters, places) : undefined;
		const colouring: Colouring | undefined = change ?? character;
		const rows = markFewDays(
			placed.map(({place, station, days, thinDays = 0, daily_average}): Row & {days: number} =>
				Object.assign(
					{
						station,
						lines: linesCell(ridership, filters, place.lines),
						latitude: place.position?.latitude,
						longitude: place.position?.longitude,
						days,
						thinDays,
						daily_average,
						band: bandOf(daily_average),
						size: scale.sizeOf(daily_average),
					},
					colouring?.cellsOf(place),
				),
			),
		);
		const columns = [
			stationColumn,
			linesColumn,
			...positionColumns,
			...figureColumns(filters).filter(({key}) => key === 'days' || key === 'daily_average'),
			bandColumn(),
			scale.column,
			...(colouring?.columns ?? []),
		];
		const routes = routesOnMap(ridership, filters);
		const remarks = [
			...(colouring ? [colouring] : []),
			unplacedRemarks(ridership, stations),
			fewDaysRemarks(rows, columns, filters),
		];
		return {
			title: colouring?.title ?? t('{measure} a day, by station', {measure: measureTitle(filters)}),
			headline: colouring?.headline ?? busiestHeadline(ridership, filters, selection, placed),
			lacks: has(ridership, 'positions') ? change?.lacks : 'file',
			...(change?.dates && {dates: change.dates}),
			columns,
			rows,
			chart: {
				kind: 'map',
				label: 'station',
				value: 'daily_average',
				class: 'size',
				classes: scale.classes,
				...colouring?.chart,
				size: {step: 'size', most: scale.most},
				routes,
				frame: filters.across && scale.frameOf(selection.stops),
				unit: t('a day'),
			},
			textRows: 10,
			selection,
			caveats: remarks.flatMap(({caveats = []}) => caveats),
			notes: [...remarks.flatMap(({notes = []}) => notes), ...(rows.length > 0 ? routeNotes(routes) : [])],
		};
	},
});

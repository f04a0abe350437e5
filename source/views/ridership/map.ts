import {listed} from '../../language/messages.ts';
import {gatesOf} from '../../model/network.ts';
import type {Column, MapClass} from '../../model/panel.ts';
import type {Place} from '../../model/place.ts';
import {counted, grouped} from '../../model/wording.ts';
import {characterClasses, characterColumn, charactersOf} from '../insights/character.ts';
import {linesColumn, positionColumns, stationColumn} from './groupings.ts';
import {ridershipView} from './ridership-view.ts';
import {figureColumns, figuresOf, measureTitle, ranked} from './totals.ts';

/** Fixed, so that any two maps compare. */
const bands = [
	{name: 'red', over: 50_000, colour: '#e31a1c'},
	{name: 'orange', over: 10_000, colour: '#ff8c00'},
	{name: 'yellow', over: 5000, colour: '#f2d21b'},
	{name: 'chartreuse', over: 1000, colour: '#7fd40a'},
	{name: 'cyan', over: Number.NEGATIVE_INFINITY, colour: '#19c3dc'},
];

const bandClasses: MapClass[] = bands.map(({name, over, colour}, index) => ({
	name,
	colour,
	label: over > 0 ? `over ${grouped(over)}` : `up to ${grouped(bands[index - 1].over)}`,
}));

export function bandOf(dailyAverage: number): string {
	return bands[bands.findIndex(({over}) => dailyAverage > over)].name;
}

const bandColumn: Column = {
	key: 'band',
	label: 'Band',
	type: 'text',
	definition: `The same on every map: ${listed(bandClasses.map(({name, label}) => `${name} is ${label}`))} a day.`,
};

export const map = ridershipView({
	name: 'map',
	summary: 'Stations on a map, in five fixed bands',
	needs: ['daily', 'hourly'],
	alsoAccepts: ['colour'],
	answer(ridership, filters) {
		const selection = ridership.select(filters);
		const nameOf = (place: Place): string => ridership.stations.nameOf(place, filters.names);
		const stations = ranked(
			selection.totals({group: stop => stop.place}).map(total => ({place: total.group, ...figuresOf(total, filters)})),
		);
		const characters = filters.colour === 'character' ? charactersOf(ridership, filters) : undefined;
		const rows = stations.flatMap(({place, days, daily_average}) =>
			place.position
				? {
						station: nameOf(place),
						lines: place.lines.join(', '),
						...place.position,
						days,
						daily_average,
						band: bandOf(daily_average),
						...(characters && {character: characters.get(place) ?? null}),
					}
				: [],
		);
		const unplaced = stations.filter(({place}) => !place.position).map(({place}) => nameOf(place));
		const notes = [] as string[];
		const unknown = rows.filter(row => row.character === null).length;
		if (unknown > 0) {
			notes.unshift(
				`Character needs hourly data of the period, and there is too little for ${counted(unknown, 'station')}.`,
			);
		}
		if (unplaced.length > 0) {
			notes.unshift(
				ridership.stations.places.some(place => place.position)
					? `Not on the map, for want of coordinates: ${counted(unplaced.length, 'station')} (${listed(unplaced, 3)}). Every other view counts them.`
					: `A map needs ${gatesOf(filters.network).downloads.positions}. Download, then run \`subway-tui import FOLDER\`.`,
			);
		}
		return {
			title: characters ? 'The character of each station' : `${measureTitle(filters)} a day, by station`,
			columns: [
				stationColumn,
				linesColumn,
				...positionColumns,
				...figureColumns(filters).filter(({key}) => key === 'days' || key === 'daily_average'),
				...(characters ? [{...bandColumn, isDetail: true}, characterColumn] : [bandColumn]),
			],
			rows,
			chart: {
				kind: 'map',
				label: 'station',
				value: 'daily_average',
				class: characters ? 'character' : 'band',
				classes: characters ? characterClasses : bandClasses,
				unit: 'a day',
			},
			textRows: 10,
			selection,
			notes,
		};
	},
});

import {deviation, median} from 'd3-array';
import type {Filters} from '../../model/filters.ts';
import {describeHours} from '../../model/hours.ts';
import type {Column, MapClass} from '../../model/panel.ts';
import {describeMonths, describePeriod} from '../../model/period.ts';
import type {Place} from '../../model/place.ts';
import {counted} from '../../model/wording.ts';
import type {Ridership} from '../../query/ridership.ts';
import {caveatOn} from '../ridership/caveats.ts';
import {stationColumn} from '../ridership/groupings.ts';
import {ridershipView} from '../ridership/ridership-view.ts';
import {ranked} from '../ridership/totals.ts';
import type {View} from '../view.ts';
import {bands, classify, type Figures, fewestRiders, hourlyMonthsOf, type Survey, survey} from './character/figures.ts';

const features = ['morning_net', 'midday_net', 'evening_net', 'late_share', 'weekend_ratio'] as const;
const howMany = 3;

/** Finds the stations whose figures lie nearest to a station's, each figure counted in standard deviations. */
function similarAmong(figures: Map<Place, Figures>): (place: Place) => Place[] {
	const places = [...figures.keys()];
	const axes = features.map(feature => {
		const values = [...figures.values()].map(own => own[feature]);
		const [middle, scale] = [median(values) ?? 0, deviation(values) || 1];
		return Float64Array.from(values, value => (value ?? middle) / scale);
	});
	const distances = new Float64Array(places.length);
	return place => {
		const own = places.indexOf(place);
		distances.fill(0);
		for (const axis of axes) {
			for (let other = 0; other < axis.length; other++) distances[other] += (axis[other] - axis[own]) ** 2;
		}
		distances[own] = Number.POSITIVE_INFINITY;
		return Array.from({length: Math.min(howMany, places.length - 1)}, () => {
			let nearest = 0;
			for (let other = 1; other < distances.length; other++) if (distances[other] < distances[nearest]) nearest = other;
			distances[nearest] = Number.POSITIVE_INFINITY;
			return places[nearest];
		});
	};
}

/** For a map: the rarest first, so that they are drawn on top. */
export const characterClasses: MapClass[] = [
	{name: 'nightlife', label: 'nightlife', colour: '#cc5fd6'},
	{name: 'leisure', label: 'leisure', colour: '#2fb36b'},
	{name: 'office', label: 'office', colour: '#3d8fe6'},
	{name: 'residential', label: 'residential', colour: '#e69f00'},
	{name: 'mixed', label: 'mixed', colour: '#8c8c8c'},
];

/**
 * The character of every station that has enough hourly data in the months that the period touches. It belongs
 * to the whole place, so only the period and the season matter.
 */
export function charactersOf(ridership: Ridership, filters: Filters): Map<Place, string> {
	return classify(survey(ridership, hourlyMonthsOf(ridership, filters)).figures);
}

export const characterColumn: Column = {
	key: 'character',
	label: 'Character',
	type: 'text',
	definition:
		'Nightlife if many board late at night; else leisure if weekends are busy; else office if people arrive in the morning, residential if they leave, or mixed.',
};

const netColumn = (band: 'morning' | 'midday' | 'evening', label: string): Column => ({
	key: `${band}_net`,
	label,
	type: 'decimal',
	digits: 2,
	isSigned: true,
	isDetail: band !== 'morning',
	definition: `The net flow in ${describeHours(bands[band])}, from -1 (everyone leaves) to +1 (everyone arrives).`,
});

const columns: Column[] = [
	stationColumn,
	characterColumn,
	netColumn('morning', 'Morning'),
	{
		key: 'late_share',
		label: 'Late',
		type: 'share',
		definition: `The share of its boardings that come in ${describeHours(bands.late)}.`,
	},
	{
		key: 'weekend_ratio',
		label: 'Weekend',
		type: 'decimal',
		digits: 2,
		definition: 'Riders on a Saturday or Sunday ÷ riders on a workday.',
	},
	{
		key: 'similar',
		label: 'Most like',
		type: 'text',
		isDetail: true,
		definition: 'The nearest stations in these figures.',
	},
	{key: 'daily_average', label: 'A day', type: 'count', isDetail: true, definition: 'Riders a day, both ways.'},
	netColumn('midday', 'Midday'),
	netColumn('evening', 'Evening'),
];

function sourceNote({hourlyMonths, dailyMonths}: Survey): string {
	const hours = `From the hourly data of ${describeMonths(hourlyMonths)}`;
	if (dailyMonths.length === 0) return `${hours}. With no daily data, weekends are unknown and none is called leisure.`;
	return `${hours}${`${dailyMonths}` === `${hourlyMonths}` ? '' : `; weekends from the daily data of ${describeMonths(dailyMonths)}`}.`;
}

export const character: View = ridershipView({
	name: 'character',
	summary: 'Whether each station is residential, office, nightlife, leisure or mixed',
	needs: ['hourly'],
	refuses: ['days', 'measure', 'hours', 'daypart'],
	answer(ridership, filters, data) {
		const title = 'The character of each station';
		const months = hourlyMonthsOf(ridership, filters);
		if (months.length === 0) {
			const why = `Character needs hourly data, and ${describePeriod(filters.period ?? {})} has none${filters.season ? ` in ${filters.season}` : ''}.`;
			return {title, columns, rows: [], notes: [`${why} ${character.coverage?.(data, filters.network)}`]};
		}
		const found = survey(ridership, months);
		const characters = classify(found.figures);
		const similarTo = similarAmong(found.figures);
		const chosen = new Set(ridership.stations.select(filters).map(stop => stop.place));
		const nameOf = (place: Place): string => ridership.stations.nameOf(place, filters.names);
		const rows = [...found.figures]
			.filter(([place]) => chosen.has(place))
			.map(([place, figures]) => ({
				station: nameOf(place),
				character: characters.get(place) ?? null,
				...figures,
				similar: similarTo(place).map(nameOf).join(', ') || null,
			}));
		const quiet = [...found.tooQuiet].filter(place => chosen.has(place)).length;
		const method = `${characterColumn.definition} Morning runs from -1 (all leave) to +1 (all arrive). Late is the share of boardings in ${describeHours(bands.late)}, and Weekend a weekend day's riders ÷ a workday's.`;
		return {
			title,
			columns,
			rows: ranked(rows),
			textRows: 20,
			notes: [
				...(rows.length > 0 ? [method, sourceNote(found), ...caveatOn(ridership, 'insights')] : []),
				...(quiet > 0
					? [`Too little data for ${counted(quiet, 'station')}: under ${fewestRiders} riders a day, or none one way.`]
					: []),
			],
		};
	},
});

import {group} from 'd3-array';
import {msg, t} from '../../language/messages.ts';
import {UsageError} from '../../model/errors.ts';
import {formatFilters} from '../../model/filter-flags.ts';
import {gatesOf} from '../../model/network.ts';
import type {MapClass, MapRoute, Row} from '../../model/panel.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Data} from '../../store/data.ts';
import {surveysOf, trainsOf} from '../../store/trains.ts';
import {positionColumns} from '../ridership/groupings.ts';
import {routeNotes, routesOnMap} from '../ridership/map-routes.ts';
import {bandNames, checkAcross, heatColours} from '../ridership/map-scale.ts';
import {accepts} from '../run-view.ts';
import type {Answer, NetworkFilters, View} from '../view.ts';
import {type Chosen, choose, crowding, fullestHeadline, loadColumns, peakOf, withoutSurvey} from './crowding.ts';
import {surveyIn} from './surveys.ts';

/** Each band starts above this percentage. Fixed, so that any two maps compare. */
const floors = [150, 130, 100, 80, 0];

const classes = bandNames.map((name, index) => ({
	name,
	colour: heatColours[index],
	label:
		floors[index] > 0
			? msg('over {over, percent, 0}', {over: floors[index]})
			: msg('up to {most, percent, 0}', {most: floors[index - 1]}),
}));

const noTrains: MapClass = {name: '', label: msg('no trains'), colour: '#808080', sign: 'unknown'};

/** A survey's `--line` may name a route that the counts do not have as a line. */
function routesAround(
	ridership: Ridership,
	{network, names, line, route}: NetworkFilters,
	{readings}: Chosen,
): MapRoute[] {
	const surveyed = ridership.stations.routes.filter(each => readings.some(reading => reading.route === each));
	return routesOnMap(ridership, {network, names, route: line || route ? surveyed : undefined});
}

function crowdingMap(data: Data, filters: NetworkFilters): Answer {
	const {network} = filters;
	const [unfit] =
		formatFilters(filters).find(([name]) => name !== 'colour' && name !== 'across' && !accepts(crowding, name)) ?? [];
	if (unfit)
		throw new UsageError(
			t('A map of crowding cannot honour --{name}.', {name: unfit}),
			t('Leave it out, or leave --colour out.'),
		);
	checkAcross(filters);
	const survey = surveyIn(surveysOf(data, network), filters.period);
	if (!survey) return withoutSurvey(data, filters);
	const chosen = choose(trainsOf(data, network), survey, filters);
	const places = [...group(chosen.readings, ({from}) => chosen.called.placeOf(from))];
	const peaks = places
		.flatMap(([{position}, own]) => {
			const peak = peakOf(chosen, own);
			return peak ? {position, peak, percent: peak.crowding_pct ?? 0} : [];
		})
		.sort((a, b) => b.percent - a.percent);
	const measured = peaks.flatMap(({position, peak, percent}) =>
		position ? {...peak, ...position, band: classes[floors.findIndex(floor => percent > floor)].name} : [],
	);
	const frame = filters.across && places.flatMap(([{position}]) => (position ? {...position, value: 1} : []));
	// An hour with no trains is still a frame of the day.
	const isIdle = filters.across !== undefined && peaks.length === 0;
	const idle = (): Row[] =>
		places.flatMap(([{position}, [{from}]]) =>
			position ? {station: chosen.name.station(from), ...position, crowding_pct: null, band: null} : [],
		);
	const rows = isIdle ? idle() : measured;
	const routes = routesAround(data.ridership(network), filters, chosen);
	const names = peaks.filter(({position}) => !position).map(({peak}) => peak.station);
	const unplaced =
		rows.length > 0
			? t(
					'Not on the map, for want of coordinates: {count, plural, one {# station} other {# stations}} ({names, list, 3}). Every other view counts them.',
					{count: names.length, names},
				)
			: t('A map needs {file}. Download, then run `subway-tui import FOLDER`.', {
					file: gatesOf(network).downloads.positions,
				});
	return {
		...chosen.shared,
		title: t('The fullest trains that leave each station'),
		headline: isIdle ? t('The survey has no trains in this hour.') : fullestHeadline(chosen, measured.at(0)),
		columns: [
			...loadColumns(filters),
			...positionColumns,
			{key: 'band', label: msg('Band##on a map'), type: 'text', words: 'map band', isDetail: true},
		],
		rows,
		chart: {
			kind: 'map',
			label: 'station',
			value: 'crowding_pct',
			class: 'band',
			classes: isIdle ? [...classes, noTrains] : classes,
			remark: 'crowding_pct',
			routes,
			frame,
		},
		textRows: 10,
		notes: [
			...(names.length > 0 ? [unplaced] : []),
			...(rows.length > 0 ? [...chosen.shared.notes, ...routeNotes(routes)] : []),
		],
	};
}

/** The map, which `--colour crowding` draws from a survey in place of the counts. */
export const withCrowding = (map: View): View => ({
	...map,
	answer: (data, filters) => (filters.colour === 'crowding' ? crowdingMap(data, filters) : map.answer(data, filters)),
});

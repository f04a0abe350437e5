import type {Filters} from '../../../model/filters.ts';
import {compareNames} from '../../../model/names.ts';
import type {MapClass} from '../../../model/panel.ts';
import {counted, listed} from '../../../model/wording.ts';
import {positionColumns, stationColumn} from '../../../views/ridership/groupings.ts';
import type {Answer} from '../../../views/view.ts';
import {codeColumn, delayNotes, figureColumns, figuresOf} from './delay-figures.ts';
import type {DepartureSelection} from './select-departures.ts';
import {tallyDelays} from './tally-delays.ts';

const bands: Array<MapClass & {least: number}> = [
	{name: 'severe', label: '2 min or more', colour: '#e5484d', least: 120},
	{name: 'high', label: '1 to 2 min', colour: '#f59e0b', least: 60},
	{name: 'moderate', label: '30 s to 1 min', colour: '#3fb6a8', least: 30},
	{name: 'low', label: 'under 30 s', colour: '#5b8def', least: 0},
	{name: 'unknown', label: 'no known delay', colour: '#8b919a', least: -1},
];

const listHint = 'Import the station list (stations.csv) from rijdendetreinen.nl/open-data.';

export function delayMap(selection: DepartureSelection, filters: Filters): Answer {
	const tallies = tallyDelays(selection, {station: 1});
	const stations = tallies
		.map(([id, tally]) => ({...selection.departures.stationOfId[id], tally}))
		.sort((a, b) => b.tally.departures - a.tally.departures || compareNames(a.name, b.name));
	const rows = stations.flatMap(({name, code, position, tally}) => {
		const band = bands.find(({least}) => (tally.average ?? -1) >= least)?.name ?? null;
		return position ? [{station: name, ...figuresOf(tally), band, code, ...position}] : [];
	});
	const unplaced = stations.filter(({position}) => !position).map(({name}) => name);
	const count = counted(unplaced.length, 'station has', 'stations have');
	return {
		title: 'Average delay on the map',
		columns: [
			stationColumn,
			...figureColumns,
			{key: 'band', label: 'Band', type: 'text', isDetail: true, definition: 'The class of the average delay.'},
			codeColumn,
			...positionColumns,
		],
		rows,
		textRows: 10,
		chart: {
			kind: 'map',
			label: 'station',
			value: 'avg_delay_seconds',
			class: 'band',
			classes: bands
				.filter(({name, least}) => least >= 0 || rows.some(({band}) => band === name))
				.map(({least, ...band}) => band),
		},
		notes: [
			...(unplaced.length > 0 ? [`${count} no place on the map: ${listed(unplaced, 3)}. ${listHint}`] : []),
			...delayNotes(tallies, selection, filters),
		],
	};
}

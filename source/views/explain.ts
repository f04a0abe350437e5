import {type Day, monthOf, runsOf} from '../model/calendar.ts';
import {compareNames} from '../model/names.ts';
import {networkOf} from '../model/network.ts';
import type {Column, Panel, Row} from '../model/panel.ts';
import {describeDays, describeMonths} from '../model/period.ts';
import {counted, listed} from '../model/wording.ts';
import type {Data} from '../store/data.ts';
import {sourcesOf} from './explain-sources.ts';

export interface Section {
	label: string;
	paragraphs: string[];
}

function tellDays(days: Day[]): string[] {
	const when =
		runsOf(days).length <= 8 ? `: ${describeDays(days)}` : ` in ${describeMonths([...new Set(days.map(monthOf))])}`;
	return days.length > 0 ? [`${counted(days.length, 'day')}${when}.`] : [];
}

function describeStops(stops: string[]): string[] {
	return stops.length > 0 ? [`${counted(stops.length, 'stop')}: ${listed(stops.sort(compareNames), 12)}.`] : [];
}

/** How one cell of a panel was made: its definition, and the days, stops and files that were added up. */
export function explain(data: Data, panel: Panel, row: Row, column: Column): Section[] {
	const sources = data.read(() => sourcesOf(data, panel, row));
	const all = (key: 'stops' | 'paths'): string[] => [...new Set(sources.flatMap(each => each[key]))];
	const paths = all('paths');
	const {network} = panel.filters;
	const heading = network && networkOf(network).gates?.isFromReadings ? 'with readings in these months' : 'in all';
	return [
		{label: 'Definition', paragraphs: column.definition ? [column.definition] : []},
		{label: 'Days', paragraphs: sources.flatMap(({days}) => tellDays(days))},
		{label: 'Stops', paragraphs: describeStops(all('stops'))},
		{label: 'Notes', paragraphs: panel.notes},
		{label: 'Files', paragraphs: paths.length > 1 ? [`${counted(paths.length, 'file')} ${heading}:`, ...paths] : paths},
	].filter(section => section.paragraphs.length > 0);
}

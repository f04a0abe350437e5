import {type BarChart, type Column, columnOf, type Panel, perPanel, type StackedChart} from '../../model/panel.ts';
import type {Background} from '../colour.ts';
import {colourOfCell, seriesColour} from '../theme.ts';
import {extentOf, plotted} from './extent.ts';

export const barData = perPanel((panel, chart: BarChart | StackedChart) => {
	const values = panel.rows.map(row => plotted(row[chart.value]));
	return {
		/** By row; NaN has no bar. */
		values,
		/** Always includes zero. */
		extent: extentOf(values, [0]),
		/** Of the positive values. */
		sum: values.reduce((sum, value) => (value > 0 ? sum + value : sum), 0),
	};
});

/** What stands in front of each bar's name, all of one width: its rank, or its piece of track. */
export const leadsOf = perPanel((panel, {isRanked, track}: BarChart): string[] => {
	const leads = panel.rows.map((row, index) => (track ? String(row[track]) : isRanked ? String(index + 1) : ''));
	const width = leads.reduce((most, lead) => Math.max(most, lead.length), 0);
	return leads.map(lead => (track ? lead.padEnd(width) : lead.padStart(width)));
});

/** A date alone does not say what a row is about, so a name in the same row goes with it. */
export function secondLabel(panel: Panel, chart: BarChart | StackedChart): Column | undefined {
	const isDated = columnOf(panel, chart.label).type === 'period';
	return isDated ? panel.columns.find(({type, isDetail}) => type === 'text' && !isDetail) : undefined;
}

export function barColour(panel: Panel, chart: BarChart | StackedChart, index: number, background: Background): string {
	const column = columnOf(panel, (chart.kind === 'bars' && chart.colour) || chart.label);
	const cell = panel.rows[index][column.key];
	// A station of several lines wears the one that was asked for.
	const {line = [], route = []} = panel.filters;
	const names = chart.kind === 'bars' ? String(cell).split(', ') : [];
	const asked = names.find(name => line.includes(name) || route.includes(name));
	const official = colourOfCell(panel, column, asked ?? cell);
	if (chart.kind === 'stacked') return official ?? seriesColour(index, background);
	return official ?? seriesColour(barData(panel, chart).values[index] < 0 ? 1 : 0, background);
}

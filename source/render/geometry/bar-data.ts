import {type BarChart, type Column, columnOf, type Panel, perPanel, type StackedChart} from '../../model/panel.ts';
import type {Background} from '../colour.ts';
import {colourOfCell, seriesColour} from '../theme.ts';
import {type Extent, extentOf, plotted} from './extent.ts';

interface BarData {
	/** By row; NaN has no bar. */
	values: number[];
	/** Always includes zero. */
	extent: Extent;
	/** Of the positive values. */
	sum: number;
}

export const barData = perPanel((panel, chart: BarChart | StackedChart): BarData => {
	const values = panel.rows.map(row => plotted(row[chart.value]));
	return {
		values,
		extent: extentOf(values, [0]),
		sum: values.reduce((sum, value) => (value > 0 ? sum + value : sum), 0),
	};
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

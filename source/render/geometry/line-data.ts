import {say, t} from '../../language/messages.ts';
import {type Cell, type Column, columnOf, type LineChart, type Panel, perPanel} from '../../model/panel.ts';
import {printable} from '../../model/wording.ts';
import {formatCell} from '../format-cell.ts';
import {isMarked} from '../marks.ts';
import {colourOfCell} from '../theme.ts';
import {type XAxis, xAxisOf} from './axes.ts';
import {type Extent, extentOf, plotted} from './extent.ts';

export interface LineSeries {
	label: string;
	column: Column;
	/** A line's official colour. */
	colour?: string;
	/** By slot; NaN is a gap. */
	values: Float64Array;
	/** The values that the line passes through: a marked one is a gap here. */
	joined: Float64Array;
	/** The slots whose values are marked, and drawn apart. */
	apart: number[];
	/** By slot: the panel's row, or -1. */
	rows: Int32Array;
}

export interface LineData {
	axis: XAxis;
	series: LineSeries[];
	/** How many series there were beyond those that can be told apart. */
	undrawn: number;
	interval?: {low: Float64Array; high: Float64Array};
	/** Of every series, the interval and the baseline. */
	extent: Extent;
}

/** The key to the hollow marks, if there are any. */
export function apartLabel({series}: LineData): string {
	return series.some(({apart}) => apart.length > 0) ? t('incomplete data') : '';
}

export const undrawnLabel = ({undrawn}: LineData): string =>
	undrawn > 0 ? t('{undrawn, number} more not drawn', {undrawn}) : '';

const mostSeries = 12;

/** Of more series than can be told apart, those that reach furthest are drawn, in the order of their rows. */
function rowsBySplit(panel: Panel, axis: XAxis, chart: LineChart): {groups: Map<Cell, Int32Array>; undrawn: number} {
	const names = panel.rows.map(row => (chart.split === undefined ? null : row[chart.split]));
	const reach = new Map<Cell, number>();
	panel.rows.forEach((row, index) => {
		const size = Math.abs(plotted(row[chart.series[0]?.value])) || 0;
		reach.set(names[index], Math.max(size, reach.get(names[index]) ?? 0));
	});
	const largest = [...reach].sort((a, b) => b[1] - a[1]).slice(0, mostSeries);
	const drawn = [...reach.keys()].filter(name => largest.some(([other]) => other === name));
	const groups = new Map(drawn.map(name => [name, new Int32Array(axis.length).fill(-1)]));
	names.forEach((name, index) => {
		const rows = groups.get(name);
		if (rows) rows[axis.slotOfRow[index]] = index;
	});
	return {groups, undrawn: reach.size - groups.size};
}

export const lineData = perPanel((panel, chart: LineChart): LineData => {
	const axis = xAxisOf(panel, columnOf(panel, chart.x), chart.step);
	const {groups, undrawn} = rowsBySplit(panel, axis, chart);
	const valuesOf = (rows: Int32Array, key: string): Float64Array =>
		new Float64Array(rows).map(row => (row < 0 ? Number.NaN : plotted(panel.rows[row][key])));
	const splitColumn = chart.split === undefined ? undefined : columnOf(panel, chart.split);
	const series = [...groups].flatMap(([name, rows]) =>
		chart.series.slice(0, splitColumn ? 1 : mostSeries).map(({value, label}): LineSeries => {
			const column = columnOf(panel, value);
			const values = valuesOf(rows, value);
			const isApart = (slot: number): boolean => !Number.isNaN(values[slot]) && isMarked(panel, panel.rows[rows[slot]]);
			const apart = chart.mark ? [...values.keys()].filter(isApart) : [];
			const joined = values.slice();
			for (const slot of apart) joined[slot] = Number.NaN;
			return {
				label: splitColumn ? formatCell(name, splitColumn) : printable(say(label ?? column.label)),
				column,
				colour: splitColumn && colourOfCell(panel, splitColumn, name),
				values,
				joined,
				apart,
				rows,
			};
		}),
	);
	const {line = [], route = []} = panel.filters;
	if (series.length === 1 && line.length + route.length === 1) {
		series[0].colour ??= colourOfCell(panel, {key: '', label: '', type: 'line'}, line[0] ?? route[0]);
	}
	const interval = chart.interval &&
		series[0] && {
			low: valuesOf(series[0].rows, chart.interval.low),
			high: valuesOf(series[0].rows, chart.interval.high),
		};
	const levels = [interval?.low ?? [], interval?.high ?? [], [plotted(chart.baseline)]];
	return {axis, series, undrawn, interval, extent: extentOf(...series.map(({values}) => values), ...levels)};
});

/** A unit that stands alone over an axis. "a day" reads well only after a number. */
export const unitCaption = (unit: string): string => (unit === t('a day') ? t('per day##over an axis') : unit);

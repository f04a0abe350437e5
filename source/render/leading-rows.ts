import type {Panel} from '../model/panel.ts';
import {counted} from '../model/wording.ts';
import {heatmapData} from './geometry/heatmap-data.ts';

export interface Excerpt {
	shown: Panel;
	/** A sentence on what was left out. */
	omission?: string;
}

/** How many rows to show people. `--top` has already done its own cutting. */
export function rowLimit(panel: Panel, usual = Number.POSITIVE_INFINITY): number {
	return panel.filters.top === undefined ? (panel.textRows ?? usual) : Number.POSITIVE_INFINITY;
}

function excerpt(panel: Panel, isKept: (row: number) => boolean, left: number): Excerpt {
	if (left <= 0) return {shown: panel};
	const shown = {...panel, rows: panel.rows.filter((_, row) => isKept(row))};
	// Only views with a chart are sure to take --top; `sql` does not.
	return {
		shown,
		omission: `${counted(left, 'more row')} left out; ${panel.chart ? '--top N or ' : ''}--format csv gives more.`,
	};
}

/** The first rows of a panel. A heatmap keeps whole lines. */
export function leadingRows(panel: Panel, usual?: number): Excerpt {
	const limit = rowLimit(panel, usual);
	if (panel.chart?.kind !== 'heatmap' || panel.rows.length === 0)
		return excerpt(panel, row => row < limit, panel.rows.length - limit);
	const {lines, find, headings} = heatmapData(panel, panel.chart);
	// Where each cell is a row, a limit as large as three lines' worth is counting cells.
	const countsCells = 'column' in panel.chart.cells && limit === panel.textRows && limit >= headings.length * 3;
	const kept = countsCells ? find(Math.min(limit, panel.rows.length) - 1).line + 1 : limit;
	return excerpt(panel, row => find(row).line < kept, lines.length - kept);
}

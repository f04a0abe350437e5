// Which rows of a long panel people are shown.
import {t} from '../language/messages.ts';
import type {Cell, LineChart, Panel} from '../model/panel.ts';
import {plotted} from './geometry/extent.ts';
import {heatmapData} from './geometry/heatmap-data.ts';

export interface Excerpt {
	shown: Panel;
	/** A sentence on what was left out, and how to get it. */
	omission?: string;
	/** The same for a figure, whose reader has no flags to give. */
	figureOmission?: string;
}

/** How many rows to show people. `--top` has already done its own cutting. */
function rowLimit(panel: Panel, usual = Number.POSITIVE_INFINITY): number {
	return panel.filters.top === undefined ? (panel.textRows ?? usual) : Number.POSITIVE_INFINITY;
}

function firstOf(panel: Panel, isKept: (row: number) => boolean, kept: number, all: number): Excerpt {
	if (kept >= all) return {shown: panel};
	const left = all - kept;
	return {
		shown: {...panel, rows: panel.rows.filter((_, row) => isKept(row))},
		// Only views with a chart are sure to take --top; `sql` does not.
		omission: panel.chart
			? t('{left, plural, one {# more row} other {# more rows}} left out; --top N or --format csv gives more.', {left})
			: t('{left, plural, one {# more row} other {# more rows}} left out; --format csv gives more.', {left}),
		figureOmission: t('The first {kept, number} of {all, number} rows are shown.', {kept, all}),
	};
}

/** The first rows of a panel. A heatmap keeps whole lines. */
export function leadingRows(panel: Panel, usual?: number): Excerpt {
	const limit = rowLimit(panel, usual);
	if (panel.chart?.kind !== 'heatmap' || panel.rows.length === 0)
		return firstOf(panel, row => row < limit, limit, panel.rows.length);
	const {lines, find, headings} = heatmapData(panel, panel.chart);
	// Where each cell is a row, a limit as large as three lines' worth is counting cells.
	const countsCells = 'column' in panel.chart.cells && limit === panel.textRows && limit >= headings.length * 3;
	const kept = countsCells ? find(Math.min(limit, panel.rows.length) - 1).line + 1 : limit;
	return firstOf(panel, row => find(row).line < kept, kept, lines.length);
}

/** The rows of the latest dates. */
export function latestRows(panel: Panel, dateKey: string, usual?: number): Excerpt {
	const limit = rowLimit(panel, usual);
	if (limit >= panel.rows.length) return {shown: panel};
	const dates = panel.rows.map(row => String(row[dateKey]));
	const earliest = dates.toSorted()[dates.length - limit];
	const rows = panel.rows.filter((_, index) => dates[index] >= earliest);
	if (rows.length === dates.length) return {shown: panel};
	const omission = t('The table has the latest {kept, number} of {all, number} rows; --format csv gives them all.', {
		kept: rows.length,
		all: dates.length,
	});
	return {shown: {...panel, rows}, omission};
}

/** Which rows stand for a series: those of the latest dates, of the largest values, or that were sorted first. */
export type Choice = 'latest' | 'largest' | 'first';

/** An equal share of the table for every series of a split chart, however early it ends or low it lies. */
export function rowsOfEachSeries(panel: Panel, chart: LineChart, choice: Choice, usual?: number): Excerpt {
	const {rows} = panel;
	const limit = rowLimit(panel, usual);
	if (limit >= rows.length) return {shown: panel};
	const dateOf = (row: number): string => String(rows[row][chart.x]);
	const sizeOf = (row: number): number => Math.abs(plotted(rows[row][chart.series[0].value])) || 0;
	const orders: Record<Choice, (a: number, b: number) => number> = {
		latest: (a, b) => Number(dateOf(a) < dateOf(b)) - Number(dateOf(a) > dateOf(b)),
		largest: (a, b) => sizeOf(b) - sizeOf(a),
		first: (a, b) => a - b,
	};
	const series = new Map<Cell, number[]>();
	rows.forEach(({[chart.split ?? '']: name}, row) => {
		if (!series.get(name)?.push(row)) series.set(name, [row]);
	});
	const each = Math.ceil(limit / series.size);
	const kept = new Set([...series.values()].flatMap(own => own.sort(orders[choice]).slice(0, each)));
	if (kept.size === rows.length) return {shown: panel};
	const omission = t(
		'The table has the {choice, select, latest {latest} largest {largest} other {first}} {each, plural, one {row} other {# rows}} of each series; --format csv gives all {all, number}.',
		{choice, each, all: rows.length},
	);
	return {shown: {...panel, rows: rows.filter((_, row) => kept.has(row))}, omission};
}

import {type CellFormat, formatTicks} from '../format-cell.ts';
import {clamp, type Extent} from './extent.ts';

/** Rows count from 0 at the bottom. Each tick is a round number that lies exactly on a row. */
export interface YAxis {
	/** Not rounded. */
	rowOf(value: number): number;
	ticks: Array<{row: number; value: number; label: string}>;
}

/** The leading digits of a step between ticks, and how much less round it reads. */
const steps = [
	[1, 1],
	[1.5, 1.12],
	[2, 1],
	[2.5, 1.05],
	[3, 1.15],
	[4, 1.12],
	[5, 1],
];

/** Reaches down to zero when that costs little, and gives a flat line some room. */
function widened({least, most}: Extent, format: CellFormat): Extent {
	if (most - least <= Math.max(1e-12, Math.abs(most) * 1e-9)) {
		return Math.abs(most) < 1e-9 ? {least: 0, most: 1} : {least: Math.min(0, most), most: Math.max(0, most)};
	}
	const floor = least > 0 && least < most / 4 ? 0 : least;
	return {least: floor, most: format.type === 'count' ? Math.max(most, floor + 1) : most};
}

export function yAxisOf(extent: Extent, rows: number, format: CellFormat, rowsPerTick: readonly number[]): YAxis {
	const {least, most} = widened(extent, format);
	const power = 10 ** Math.floor(Math.log10((most - least) / rows));
	const scales = [1, 10, 100]
		.flatMap(decade => steps.map(([multiple, penalty]) => ({step: multiple * decade * power, penalty})))
		.filter(({step}) => format.type !== 'count' || Number.isInteger(step))
		.flatMap(({step, penalty}) => rowsPerTick.map(every => ({step, every, perRow: step / every, penalty})))
		// The finest scale wins, unless one nearly as fine has more labels or rounder ones.
		.sort((a, b) => a.perRow * a.penalty * a.every ** 0.2 - b.perRow * b.penalty * b.every ** 0.2);
	for (const {step, every, perRow} of scales) {
		const spare = rows - 1 - (Math.round(most / perRow) - Math.round(least / perRow));
		if (spare < 0) continue;
		const centred = Math.round(least / perRow) - Math.floor(spare / 2);
		const bottom = least >= 0 ? Math.max(0, centred) : centred;
		const tickRows = Array.from({length: rows}, (_, row) => row).filter(row => (bottom + row) % every === 0);
		if (tickRows.length < (rows >= 9 && every > 1 ? 3 : Math.min(2, rows))) continue;
		const values = tickRows.map(row => ((bottom + row) / every) * step);
		const labels = formatTicks(values, format);
		return {
			rowOf: value => clamp(value / perRow - bottom, -0.49, rows - 0.51),
			ticks: tickRows.map((row, index) => ({row, value: values[index], label: labels[index]})),
		};
	}
	return rowsPerTick.includes(1) ? {rowOf: () => 0, ticks: []} : yAxisOf(extent, rows, format, [1]);
}

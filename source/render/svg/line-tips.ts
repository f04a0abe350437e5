// The exact values of a line chart, for a pointer.
import {t} from '../../language/messages.ts';
import {columnOf, type LineChart, type Panel} from '../../model/panel.ts';
import {rowName} from '../charts/read-out.ts';
import {formatCell, withUnit} from '../format-cell.ts';
import type {LineData, LineSeries} from '../geometry/line-data.ts';
import {markReason} from '../marks.ts';
import {tip} from './markup.ts';

/** The tip for neighbouring slots: each series' value, or where there are several slots, its highest and lowest. */
export function tipOfSlots(panel: Panel, chart: LineChart, data: LineData, slots: number[]): string {
	const when = ({rows}: LineSeries, slot: number): string =>
		rowName(panel.rows[rows[slot]], columnOf(panel, chart.x), data.axis.step === 'week');
	const reading = (series: LineSeries, slot: number): string => {
		const write = (value: number): string => formatCell(value, series.column);
		const bounds =
			series === data.series[0] && data.interval ? [data.interval.low[slot], data.interval.high[slot]] : [];
		const asides = [
			bounds.some(Number.isNaN) ? '' : bounds.map(write).join(' – '),
			markReason(panel, panel.rows[series.rows[slot]]),
		];
		const value = write(series.values[slot]);
		return [
			data.series.length > 1 ? `${series.label}: ${value}` : withUnit(value, chart.unit),
			...asides.filter(Boolean),
		].join(' · ');
	};
	const present = (slot: number): LineSeries[] => data.series.filter(({values}) => !Number.isNaN(values[slot]));
	const filled = slots.filter(slot => present(slot).length > 0);
	if (filled.length === 0) return tip(t('no data'));
	if (filled.length > 1 && data.series.length === 1) {
		const [series] = data.series;
		const sorted = filled.toSorted((a, b) => series.values[b] - series.values[a]);
		const line = (sign: string, slot: number): string => `${sign} ${when(series, slot)}: ${reading(series, slot)}`;
		return tip(line('▲', sorted[0]), line('▼', sorted[sorted.length - 1]));
	}
	// Of several series, one date stands for its neighbours, and says which it is.
	const slot = filled[Math.floor(filled.length / 2)];
	return tip(when(present(slot)[0], slot), ...present(slot).map(series => reading(series, slot)));
}

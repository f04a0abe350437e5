import type {BarChart} from '../../model/chart.ts';
import type {Panel} from '../../model/panel.ts';
import {barColour, barData} from '../geometry/bar-data.ts';
import {clamp, partOf} from '../geometry/extent.ts';
import {spaces} from '../text.ts';
import type {Theme} from '../theme.ts';

const eighths = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];

/** Anything above zero shows. */
function rightward(cells: number, theme: Theme): string {
	if (theme.isAscii) return '#'.repeat(Math.round(cells)) || '.';
	const length = Math.max(1, Math.round(cells * 8));
	return '█'.repeat(Math.floor(length / 8)) + eighths[length % 8];
}

/** Only an eighth and a half block lean to the right. */
function leftward(cells: number, theme: Theme): string {
	if (theme.isAscii) return rightward(cells, theme);
	const halves = Math.round(cells * 2);
	return (halves % 2 === 1 ? '▐' : '') + '█'.repeat(Math.floor(halves / 2)) || '▕';
}

/** One row's bar, at most `width` cells. If any row is negative, all run from a zero line. */
export function bar(panel: Panel, chart: BarChart, index: number, width: number, theme: Theme): string {
	if (width < 3) return '';
	const {values, extent} = barData(panel, chart);
	const value = values[index];
	const style = theme.colour(barColour(panel, chart, index, theme.background));
	if (extent.least === 0) return value > 0 ? style(rightward((value / extent.most) * width, theme)) : '';
	const left = clamp(Math.round(partOf(0, extent) * (width - 1)), 1, width - (extent.most > 0 ? 2 : 1));
	const perCell = Math.max(-extent.least / left, extent.most / Math.max(1, width - 1 - left));
	const cells = Math.min(width, Math.abs(value) / perCell || 0);
	const negative = value < 0 ? leftward(Math.min(left, cells), theme) : '';
	return (
		spaces(left - negative.length) +
		style(negative) +
		theme.border('│') +
		(value > 0 ? style(rightward(cells, theme)) : '')
	);
}

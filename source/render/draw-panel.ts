import {t} from '../language/messages.ts';
import type {Panel} from '../model/panel.ts';
import {printable} from '../model/wording.ts';
import {drawCalendar} from './charts/draw-calendar.ts';
import {drawHeatmap} from './charts/draw-heatmap.ts';
import {drawLine} from './charts/draw-line.ts';
import {drawBars, drawStacked} from './charts/draw-list.ts';
import {drawMap} from './charts/draw-map.ts';
import {drawTable} from './draw-table.ts';
import type {Drawing, DrawOptions} from './drawing.ts';
import {clamp} from './geometry/extent.ts';
import {cut, toAscii, wrap} from './text.ts';
import type {Theme} from './theme.ts';

function drawEmpty(panel: Panel, {width, theme}: DrawOptions): Drawing {
	const lines = wrap(printable(panel.notes[0] ?? t('Nothing to show.')), width).map(line => theme.dim(line));
	return {lines, start: undefined, move: () => undefined, at: () => undefined};
}

/** Undefined if the panel has no chart, or none that can be drawn from these rows at this size. */
function drawChart(panel: Panel, options: DrawOptions): Drawing | undefined {
	const {chart} = panel;
	switch (chart?.kind) {
		case 'line':
			return drawLine(panel, chart, options);
		case 'bars':
			return drawBars(panel, chart, options);
		case 'stacked':
			return drawStacked(panel, chart, options);
		case 'heatmap':
			return drawHeatmap(panel, chart, options);
		case 'calendar':
			return drawCalendar(panel, chart, options);
		case 'map':
			return drawMap(panel, chart, options);
		default:
			return undefined;
	}
}

/** A panel's chart or table, without its title, notes or border. With no rows, it is the note that says why. */
export function drawPanel(panel: Panel, given: DrawOptions): Drawing {
	const cursor = given.cursor === undefined ? undefined : clamp(given.cursor, 0, panel.rows.length - 1);
	const options = {...given, cursor, width: Math.max(1, given.width), height: Math.max(1, given.height)};
	const drawing =
		panel.rows.length === 0
			? drawEmpty(panel, options)
			: ((given.mode === 'chart' ? drawChart(panel, options) : undefined) ?? drawTable(panel, options));
	const lines = Array.from({length: Math.max(0, given.height)}, (_, y) => cut(drawing.lines[y] ?? '', given.width));
	return {...drawing, lines: given.theme.isAscii ? lines.map(toAscii) : lines};
}

/** A chart with no cursor and no spare lines, for printing. Empty if it cannot be drawn. */
export function chartLines(panel: Panel, width: number, height: number, theme: Theme): string[] {
	const lines = drawChart(panel, {width, height, theme, mode: 'chart'})?.lines ?? [];
	return lines.slice(0, lines.findLastIndex(line => line.trim() !== '') + 1);
}

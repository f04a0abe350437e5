import {lineColour} from '../../model/line-colours.ts';
import type {Cell, Column, Panel} from '../../model/panel.ts';
import type {Background} from '../colour.ts';
import {accentOn} from '../theme.ts';

/** After the accent come Okabe and Ito's colours, which people with any colour vision can tell apart. */
const others = ['#e69f00', '#009e73', '#cc79a7', '#d55e00', '#c8b900', '#8a6fdf', '#999999'];

export function seriesColour(index: number, background: Background): string {
	const at = index % (others.length + 1);
	return at === 0 ? accentOn(background) : others[at - 1];
}

/** The official colour of the (first) line in a cell, if its column holds lines. */
export function colourOfCell(panel: Panel, column: Column, cell: Cell | undefined): string | undefined {
	if (typeof cell !== 'string' || (column.type !== 'line' && column.type !== 'lines')) return undefined;
	return lineColour(panel.filters.network, cell.split(', ')[0]);
}

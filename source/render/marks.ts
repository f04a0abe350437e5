// Rows that are to be read with care: a month that is not whole, or a station whose gates changed.
import {say} from '../language/messages.ts';
import {type Cell, type Column, columnOf, type Panel, perPanel, type Row} from '../model/panel.ts';
import {printable} from '../model/wording.ts';
import {formatCell} from './format-cell.ts';

const hasValue = (cell: Cell | undefined): boolean => (cell ?? '') !== '';

/** The columns of a table for people: an optional one needs a value in some row. */
export const shownColumns = perPanel(({columns, rows}): Column[] =>
	columns.filter(
		({key, isOptional, isForPrograms}) => !isForPrograms && (!isOptional || rows.some(row => hasValue(row[key]))),
	),
);

export function markKey({chart}: Panel): string | undefined {
	return chart?.kind === 'line' || chart?.kind === 'bars' ? chart.mark : undefined;
}

export function isMarked(panel: Panel, row: Row): boolean {
	const key = markKey(panel);
	return key !== undefined && hasValue(row[key]) && row[key] !== false;
}

/** Why a row is marked; empty if it is not. */
export function markReason(panel: Panel, row: Row): string {
	if (!isMarked(panel, row)) return '';
	const column = columnOf(panel, markKey(panel) ?? '');
	return row[column.key] === true ? printable(say(column.label)) : formatCell(row[column.key], column);
}

/** What follows a cell: `*` after the label of a marked bar. */
export function starOf(panel: Panel, row: Row, {key}: Column): string {
	return panel.chart?.kind === 'bars' && panel.chart.label === key && isMarked(panel, row) ? '*' : '';
}

import {say, t} from '../../language/messages.ts';
import type {Cell, Column, Panel, Row} from '../../model/panel.ts';
import {printable} from '../../model/wording.ts';
import {formatCell, withUnit} from '../format-cell.ts';
import {markReason} from '../marks.ts';
import {spelledDay} from '../period-cell.ts';
import type {Theme} from '../theme.ts';

/** "2,010,000 a day" */
export function exactValue(cell: Cell | undefined, column: Column, unit: string | undefined, theme: Theme): string {
	if (typeof cell !== 'number' || !Number.isFinite(cell)) return theme.dim(t('no data'));
	return withUnit(theme.bold(formatCell(cell, column)), unit && theme.dim(printable(unit)));
}

/** What a read-out starts with: the row's name, or its date in full. */
export function rowName(row: Row, column: Column, isWeek = column.narrows === 'week'): string {
	return (column.type === 'period' && spelledDay(row[column.key], isWeek)) || formatCell(row[column.key], column);
}

export function markReadOut(panel: Panel, row: Row, theme: Theme): string {
	const reason = markReason(panel, row);
	return reason && theme.warning(reason);
}

export function labelledValue(row: Row, column: Column, theme: Theme): string {
	return `${theme.dim(printable(say(column.label)))} ${formatCell(row[column.key], column)}`;
}

/** What else the row says, details last. */
export function otherValues(columns: Column[], row: Row, shown: readonly string[], theme: Theme): string[] {
	return columns
		.filter(({key, isForPrograms}) => !isForPrograms && !shown.includes(key) && row[key] !== null && row[key] !== '')
		.sort((a, b) => Number(a.isDetail ?? false) - Number(b.isDetail ?? false))
		.map(column => labelledValue(row, column, theme));
}

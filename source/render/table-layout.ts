import {type Cell, type Column, type Panel, perPanel} from '../model/panel.ts';
import {printable} from '../model/wording.ts';
import {formatCell, isNumeric} from './format-cell.ts';
import {cut, padEnd, padStart, widthOf} from './text.ts';
import type {Theme} from './theme.ts';

export interface SizedColumn {
	column: Column;
	width: number;
	/** The width of its widest cell. */
	contentWidth: number;
	/** It holds numbers or dates, which are never cut. */
	isRigid: boolean;
}

export const columnGap = 2;
const leastTextWidth = 10;

export function measureColumn(panel: Panel, column: Column): SizedColumn {
	const cells = new Set<Cell>();
	let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
	// The widest number is one of the extremes, unless it is a duration or is shown with all its digits.
	const isOrdered = isNumeric(column) && column.type !== 'seconds';
	for (const row of panel.rows) {
		const cell = row[column.key];
		if (isOrdered && typeof cell === 'number' && Math.abs(cell) < 1e15) {
			if (cell < least) least = cell;
			if (cell > most) most = cell;
		} else cells.add(cell);
	}
	let contentWidth = 1;
	let hasText = false;
	for (const cell of cells.add(least).add(most)) {
		contentWidth = Math.max(contentWidth, widthOf(formatCell(cell, column)));
		hasText ||= typeof cell === 'string';
	}
	const width = Math.max(contentWidth, widthOf(printable(column.label)));
	return {column, width, contentWidth, isRigid: !hasText || column.type === 'period'};
}

/** Every column at the width that shows all of it. */
export const measuredColumns = perPanel((panel): SizedColumn[] =>
	panel.columns.map(column => measureColumn(panel, column)),
);

export function tableWidth(columns: readonly SizedColumn[]): number {
	return columns.reduce((sum, {width}) => sum + width + columnGap, -columnGap);
}

/** Narrows the widest text first, down to `textWidth`. The result may still be too wide. */
export function squeeze(columns: readonly SizedColumn[], room: number, textWidth = leastTextWidth): SizedColumn[] {
	const sized = columns.map(column => ({
		...column,
		width: Math.min(column.width, column.isRigid ? column.width : room),
	}));
	for (let excess = tableWidth(sized) - room; excess > 0; excess--) {
		const soft = sized.filter(({isRigid, width}) => !isRigid && width > textWidth);
		if (soft.length === 0) break;
		soft.reduce((widest, next) => (next.width >= widest.width ? next : widest)).width--;
	}
	return sized;
}

/** Whether this is all that is left of a run of like details: boardings without alightings. */
function isStranded(all: readonly SizedColumn[], left: SizedColumn[], index: number): boolean {
	const at = all.indexOf(left[index]);
	const isLike = (other?: SizedColumn): boolean =>
		other?.column.isDetail === true && other.column.type === all[at].column.type;
	return (
		index > 0 && isNumeric(all[at].column) && !isLike(all[at - 1]) && isLike(all[at + 1]) && !left.includes(all[at + 1])
	);
}

/**
 * The columns that fit: details go first, then text is narrowed, then columns go from the right.
 * The first column and those in `kept` go last of all.
 */
export function fitColumns(
	all: readonly SizedColumn[],
	room: number,
	kept: ReadonlyArray<string | undefined> = [],
	fairTextWidth = 24,
): SizedColumn[] {
	const columns = [...all];
	const isSpare = ({column}: SizedColumn, index: number): boolean => index > 0 && !kept.includes(column.key);
	const dropWhileWider = (textWidth: number, canGo: (sized: SizedColumn, index: number) => boolean): void => {
		while (columns.findLastIndex(canGo) >= 0 && tableWidth(squeeze(columns, room, textWidth)) > room) {
			columns.splice(columns.findLastIndex(canGo), 1);
		}
	};
	// One very long name is not worth a column.
	dropWhileWider(
		fairTextWidth,
		(sized, index) =>
			sized.column.isDetail === true && !kept.includes(sized.column.key) && (index > 0 || columns.length > 1),
	);
	const stranded = columns.findLastIndex(({column}) => column.isDetail && !kept.includes(column.key));
	if (isStranded(all, columns, stranded)) columns.splice(stranded, 1);
	dropWhileWider(leastTextWidth + 4, isSpare);
	if (tableWidth(squeeze(columns, room)) <= room) return squeeze(columns, room);
	columns.forEach((sized, index) => {
		columns[index] = {...sized, width: sized.contentWidth};
	});
	dropWhileWider(4, (_, index) => index > 0);
	return squeeze(columns, room, 1).filter(({width}) => width <= room);
}

/** A cell's text, with lines in their colours and gaps dimmed. */
export function styledCell(panel: Panel, cell: Cell | undefined, column: Column, theme: Theme): string {
	const text = formatCell(cell, column);
	if (cell === null || cell === undefined) return theme.dim(text);
	if (theme.depth === 'none' || (column.type !== 'line' && column.type !== 'lines')) return text;
	const names = column.type === 'line' ? [text] : text.split(', ');
	return names.map(name => theme.line(panel.filters.network, name)(name)).join(', ');
}

/** One line of a table from one text for each column. */
export function tableLine(columns: readonly SizedColumn[], textOf: (column: Column, index: number) => string): string {
	return columns
		.map(({column, width}, index) => (isNumeric(column) ? padStart : padEnd)(cut(textOf(column, index), width), width))
		.join(' '.repeat(columnGap));
}

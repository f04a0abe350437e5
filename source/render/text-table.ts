import type {Panel, Row} from '../model/panel.ts';
import {printable} from '../model/wording.ts';
import {mainColumn} from './draw-table.ts';
import {formatCell} from './format-cell.ts';
import {
	fitColumns,
	measuredColumns,
	type SizedColumn,
	squeeze,
	styledCell,
	tableLine,
	tableWidth,
} from './table-layout.ts';
import {cutOrPad, spaces, widthOf, wrap} from './text.ts';
import type {Theme} from './theme.ts';

/** Labels too wide for their columns take several lines, ending level with each other above a rule. */
export function tableHead(columns: readonly SizedColumn[], theme: Theme): string[] {
	const labels = columns.map(({column, width}) => wrap(printable(column.label), width));
	const depth = Math.max(0, ...labels.map(label => label.length));
	const lines = Array.from({length: depth}, (_, line) =>
		theme.bold(tableLine(columns, (_, at) => labels[at][line - depth + labels[at].length] ?? '').trimEnd()),
	);
	return [...lines, theme.border(tableLine(columns, (_, at) => '─'.repeat(columns[at].width)))];
}

/** Lets each label wrap where its cells are narrower. */
export function withWrappedLabels(columns: readonly SizedColumn[]): SizedColumn[] {
	return columns.map(sized => {
		const label = printable(sized.column.label);
		let width = Math.max(sized.contentWidth, ...label.split(' ').map(widthOf));
		while (wrap(label, width).length > 2) width++;
		return {...sized, width};
	});
}

function wrappedRow(panel: Panel, row: Row, columns: SizedColumn[], theme: Theme): string[] {
	const cells = columns.map(({column, width}) => {
		const text = styledCell(panel, row[column.key], column, theme);
		return widthOf(text) <= width ? [text] : wrap(formatCell(row[column.key], column), width);
	});
	const depth = Math.max(...cells.map(cell => cell.length));
	return Array.from({length: depth}, (_, line) => tableLine(columns, (_, at) => cells[at][line] ?? ''));
}

/** One block a row and one line a column, for a table that cannot fit across. */
function records(panel: Panel, width: number, theme: Theme): string[] {
	const labels = panel.columns.map(({label}) => printable(label));
	const labelWidth = Math.min(Math.floor(width / 2), Math.max(...labels.map(widthOf)));
	return panel.rows.flatMap((row, index) => [
		...(index > 0 ? [''] : []),
		...panel.columns.flatMap((column, at) =>
			wrap(formatCell(row[column.key], column), width - labelWidth - 2).map(
				(text, line) => `${line === 0 ? theme.dim(cutOrPad(labels[at], labelWidth)) : spaces(labelWidth)}  ${text}`,
			),
		),
	]);
}

/** Every row, with text wrapped and never cut. Only details are left out, unless a chart carries the panel. */
export function textTable(panel: Panel, width: number, theme: Theme): string[] {
	const measured = measuredColumns(panel);
	const all = tableWidth(measured) <= width ? measured : withWrappedLabels(measured);
	const fitted = fitColumns(all, width, [mainColumn(panel)]);
	const needed = all.filter(({column}) => !column.isDetail);
	const isEnough = panel.chart || needed.every(({column}) => fitted.some(sized => sized.column === column));
	const columns = isEnough ? fitted : squeeze(needed, width);
	if (columns.length === 0 || tableWidth(columns) > width) return records(panel, width, theme);
	const isBare = columns.every(({column}) => column.label === '');
	return [
		...(isBare ? [] : tableHead(columns, theme)),
		...panel.rows.flatMap(row => wrappedRow(panel, row, columns, theme)),
	];
}

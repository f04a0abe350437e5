import type {Panel, Row} from '../model/panel.ts';
import {printable} from '../model/wording.ts';
import {mainColumn} from './draw-table.ts';
import {formatCell} from './format-cell.ts';
import {
	columnGap,
	fitColumns,
	measuredColumns,
	type SizedColumn,
	squeeze,
	styledCell,
	tableLine,
	tableWidth,
} from './table-layout.ts';
import {cutOrPad, flow, padEnd, spaces, widthOf, wrap} from './text.ts';
import type {Theme} from './theme.ts';

/** Details make way until text this wide fits on one line. */
const widestUnwrapped = 56;

/** Labels too wide for their columns take several lines, ending level with each other above a rule. */
function tableHead(columns: readonly SizedColumn[], theme: Theme): string[] {
	const labels = columns.map(({column, width}) => wrap(printable(column.label), width));
	const depth = Math.max(0, ...labels.map(label => label.length));
	const lines = Array.from({length: depth}, (_, line) =>
		theme.bold(tableLine(columns, (_, at) => labels[at][line - depth + labels[at].length] ?? '').trimEnd()),
	);
	return [...lines, theme.border(tableLine(columns, (_, at) => '─'.repeat(columns[at].width)))];
}

/** Lets each label wrap where its cells are narrower. */
function withWrappedLabels(columns: readonly SizedColumn[]): SizedColumn[] {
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
		if (widthOf(text) <= width) return [text];
		const names = text.split(/(?<=,) /);
		const breaksAtCommas = column.type === 'lines' && names.every(name => widthOf(name) <= width);
		return breaksAtCommas ? flow(names, width, ' ') : wrap(formatCell(row[column.key], column), width);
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

/** What goes at the sides of each row. `after` gets at least its width, and whatever else is left. */
export interface Margins {
	before?: {width: number; of(index: number): string};
	after?: {width: number; heading?: string; of(index: number, room: number): string};
}

function chooseColumns(panel: Panel, room: number): SizedColumn[] {
	const measured = measuredColumns(panel);
	// The column that colours the bars says what the colours mean.
	const kept = [mainColumn(panel), panel.chart?.kind === 'bars' && room >= 56 ? panel.chart.colour : undefined];
	const [plain, wrapped] = [measured, withWrappedLabels(measured)].map(all =>
		fitColumns(all, room, kept, widestUnwrapped),
	);
	const isWhole = plain.every(({width, contentWidth}) => width >= contentWidth);
	const fitted = isWhole && plain.length >= wrapped.length ? plain : wrapped;
	const needed = withWrappedLabels(measured).filter(({column}) => !column.isDetail);
	const isEnough = panel.chart || needed.every(({column}) => fitted.some(sized => sized.column === column));
	return isEnough ? fitted : squeeze(needed, room);
}

/** Every row, with text wrapped and never cut. Only details are left out, unless a chart carries the panel. */
export function textTable(panel: Panel, width: number, theme: Theme, {before, after}: Margins = {}): string[] {
	const indent = spaces(before?.width ?? 0);
	const room = width - indent.length;
	const columns = chooseColumns(panel, room - (after?.width ? after.width + columnGap : 0));
	if (columns.length === 0 || tableWidth(columns) > room) return records(panel, width, theme);
	const spare = room - tableWidth(columns) - columnGap;
	const head = columns.every(({column}) => column.label === '') ? [] : tableHead(columns, theme);
	if (after?.heading && head.length > 1)
		head[head.length - 2] = padEnd(head[head.length - 2], tableWidth(columns) + columnGap) + theme.dim(after.heading);
	const body = panel.rows.flatMap((row, index) =>
		wrappedRow(panel, row, columns, theme).map((line, at) =>
			at > 0 ? indent + line : `${before?.of(index) ?? ''}${line}${spaces(columnGap)}${after?.of(index, spare) ?? ''}`,
		),
	);
	return [...head.map(line => indent + line), ...body];
}

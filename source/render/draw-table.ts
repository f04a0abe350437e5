import {say} from '../language/messages.ts';
import {type Cell, type Column, type Panel, perPanel, type Row} from '../model/panel.ts';
import {printable} from '../model/wording.ts';
import {labelledValue} from './charts/read-out.ts';
import type {Drawing, DrawOptions, Spot} from './drawing.ts';
import {formatCell, isNumeric} from './format-cell.ts';
import {clamp} from './geometry/extent.ts';
import {markKey, shownColumns, starOf} from './marks.ts';
import {gutterWidth, listLine, ScrollingList} from './scrolling-list.ts';
import {cut, cutOrPad, cutStart, flow, padEnd, padStart, spaces, widthOf, wrap} from './text.ts';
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
	for (const row of markKey(panel) ? panel.rows : []) {
		const star = starOf(panel, row, column);
		if (star) contentWidth = Math.max(contentWidth, widthOf(formatCell(row[column.key], column) + star));
	}
	const width = Math.max(contentWidth, widthOf(printable(say(column.label))));
	return {column, width, contentWidth, isRigid: !hasText || column.type === 'period'};
}

/** Every column at the width that shows all of it. */
export const measuredColumns = perPanel((panel): SizedColumn[] =>
	shownColumns(panel).map(column => measureColumn(panel, column)),
);

export function tableWidth(columns: readonly SizedColumn[]): number {
	return columns.reduce((sum, {width}) => sum + width + columnGap, -columnGap);
}

/** Narrows the widest text first, down to `textWidth`. The result may still be too wide. */
function squeeze(columns: readonly SizedColumn[], room: number, textWidth = leastTextWidth): SizedColumn[] {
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
function fitColumns(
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

/** A row's cell in at most `width` cells. A name that is cut keeps its star. */
export function fittedCell(panel: Panel, row: Row, {column, width}: SizedColumn, theme: Theme): string {
	const star = starOf(panel, row, column);
	return cut(styledCell(panel, row[column.key], column, theme), width - star.length) + star;
}

/** One line of a table from one text for each column. */
export function tableLine(columns: readonly SizedColumn[], textOf: (column: Column, index: number) => string): string {
	return columns
		.map(({column, width}, index) => (isNumeric(column) ? padStart : padEnd)(cut(textOf(column, index), width), width))
		.join(' '.repeat(columnGap));
}

/** The column that a chart draws, which its table should be the last to lose. */
export function mainColumn({chart}: Panel): string | undefined {
	if (chart?.kind === 'line') return chart.series[0]?.value;
	if (chart?.kind === 'heatmap') return 'value' in chart.cells ? chart.cells.value : undefined;
	return chart?.value;
}

/** What a line chart's rows cannot be read without: whose they are, and why they are not whole. */
function lineColumns({chart}: Panel): Array<string | undefined> {
	return chart?.kind === 'line' ? [chart.split, chart.mark] : [];
}

/** Left and right walk through every column, bringing in those that did not fit. */
export function drawTable(panel: Panel, options: DrawOptions): Drawing {
	const {width, height, theme, cursor, marked} = options;
	const {keeps = [], spellsOut = [], tonesOf} = options.table ?? {};
	const keys = shownColumns(panel).map(({key}) => key);
	const main = mainColumn(panel);
	const firstKey = keys.find(key => key === main) ?? shownColumns(panel).find(isNumeric)?.key ?? keys[0];
	const chosen = keys.find(key => key === options.cursorColumn);
	const selected = chosen ?? firstKey;
	const usual = fitColumns(measuredColumns(panel), width - gutterWidth, [main, ...lineColumns(panel), ...keeps]);
	const isInView = chosen === undefined || usual.some(({column}) => column.key === chosen);
	const columns = isInView ? usual : fitColumns(measuredColumns(panel), width - gutterWidth, [chosen]);
	const isWhole = columns.length === keys.length && columns.every(sized => sized.width >= sized.contentWidth);
	const hasFooter =
		height > 3 &&
		(!options.isTerse || cursor !== undefined) &&
		(panel.rows.length >= height || (!isWhole && cursor !== undefined));
	const list = new ScrollingList(panel.rows.length, Math.max(1, height - (hasFooter ? 2 : 1)), cursor, options.scroll);

	const isActive = (column: Column): boolean =>
		cursor !== undefined && options.isFocused !== false && column.key === chosen;
	const header = tableLine(columns, column =>
		(isActive(column) ? theme.highlighted : theme.dim)(printable(say(column.label))),
	);
	const lines = [spaces(gutterWidth) + header];
	for (const index of list.visible) {
		const tones = tonesOf?.(panel.rows[index]);
		const line = tableLine(columns, (column, at) => {
			const cell = panel.rows[index][column.key];
			const text =
				column.key === 'path'
					? cutStart(formatCell(cell, column), columns[at].width)
					: fittedCell(panel, panel.rows[index], columns[at], theme);
			const tone = index === cursor && isActive(column) ? 'accent' : tones?.[column.key];
			return tone ? theme[tone](text) : text;
		});
		lines.push(listLine(line, index === cursor, marked?.has(index) ?? false, options));
	}
	if (hasFooter) {
		const row = cursor === undefined ? undefined : panel.rows[cursor];
		const isHidden = (column: Column): boolean =>
			row?.[column.key] !== null &&
			!spellsOut.includes(column.key) &&
			widthOf(formatCell(row?.[column.key], column)) > (columns.find(sized => sized.column === column)?.width ?? 0);
		const unseen = shownColumns(panel).filter(column => column.key === chosen || isHidden(column));
		unseen.sort((a, b) => Number(b.key === chosen) - Number(a.key === chosen));
		const parts = row ? unseen.map(column => labelledValue(row, column, theme)) : [];
		while (lines.length < height - 1) lines.push('');
		lines.push(list.footer(parts, options));
	}

	const spot = (cursor: number, cursorColumn = chosen): Spot => ({cursor, cursorColumn, scroll: list.scrollTo(cursor)});
	return {
		lines,
		start: {cursor: 0},
		move(move) {
			if (move !== 'left' && move !== 'right') return spot(list.after(move));
			const step = chosen === undefined ? 0 : move === 'left' ? -1 : 1;
			return spot(cursor ?? 0, keys[clamp(keys.indexOf(selected) + step, 0, keys.length - 1)]);
		},
		at(x, y) {
			let edge = gutterWidth;
			const hit = columns.find(sized => {
				edge += sized.width + columnGap;
				return x < edge;
			});
			return y - 1 in list.visible ? spot(list.visible[y - 1], hit?.column.key) : undefined;
		},
	};
}

/** Details make way until text this wide fits on one line. */
const widestUnwrapped = 56;

/** Labels too wide for their columns take several lines, ending level with each other above a rule. */
function tableHead(columns: readonly SizedColumn[], theme: Theme): string[] {
	const labels = columns.map(({column, width}) => wrap(printable(say(column.label)), width));
	const depth = Math.max(0, ...labels.map(label => label.length));
	const lines = Array.from({length: depth}, (_, line) =>
		theme.bold(tableLine(columns, (_, at) => labels[at][line - depth + labels[at].length] ?? '').trimEnd()),
	);
	return [...lines, theme.border(tableLine(columns, (_, at) => '─'.repeat(columns[at].width)))];
}

/** Lets each label wrap where its cells are narrower. */
function withWrappedLabels(columns: readonly SizedColumn[]): SizedColumn[] {
	return columns.map(sized => {
		const label = printable(say(sized.column.label));
		let width = Math.max(sized.contentWidth, ...label.split(' ').map(widthOf));
		while (wrap(label, width).length > 2) width++;
		return {...sized, width};
	});
}

function wrappedRow(panel: Panel, row: Row, columns: SizedColumn[], theme: Theme): string[] {
	const cells = columns.map(({column, width}) => {
		const star = starOf(panel, row, column);
		const text = styledCell(panel, row[column.key], column, theme) + star;
		if (widthOf(text) <= width) return [text];
		const names = text.split(/(?<=,) /);
		const breaksAtCommas = column.type === 'lines' && names.every(name => widthOf(name) <= width);
		return breaksAtCommas ? flow(names, width, ' ') : wrap(formatCell(row[column.key], column) + star, width);
	});
	const depth = Math.max(...cells.map(cell => cell.length));
	return Array.from({length: depth}, (_, line) => tableLine(columns, (_, at) => cells[at][line] ?? ''));
}

/** One block a row and one line a column, for a table that cannot fit across. */
function records(panel: Panel, width: number, theme: Theme): string[] {
	const labels = shownColumns(panel).map(({label}) => printable(say(label)));
	const labelWidth = Math.min(Math.floor(width / 2), Math.max(...labels.map(widthOf)));
	return panel.rows.flatMap((row, index) => [
		...(index > 0 ? [''] : []),
		...shownColumns(panel).flatMap((column, at) =>
			wrap(formatCell(row[column.key], column) + starOf(panel, row, column), width - labelWidth - 2).map(
				(text, line) => `${line === 0 ? theme.dim(cutOrPad(labels[at], labelWidth)) : spaces(labelWidth)}  ${text}`,
			),
		),
	]);
}

/** What goes at the sides of each row. `after` gets at least its width, and whatever else is left. */
interface Margins {
	before?: {width: number; of(index: number): string};
	after?: {width: number; heading?: string; of(index: number, room: number): string};
}

function chooseColumns(panel: Panel, room: number): SizedColumn[] {
	const measured = measuredColumns(panel);
	// The column that colours the bars says what the colours mean.
	const kept = [
		mainColumn(panel),
		...lineColumns(panel),
		panel.chart?.kind === 'bars' && room >= 56 ? panel.chart.colour : undefined,
	];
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

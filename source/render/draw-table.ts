import type {Column, Panel} from '../model/panel.ts';
import {printable} from '../model/wording.ts';
import type {Drawing, DrawOptions, Spot} from './drawing.ts';
import {formatCell, isNumeric} from './format-cell.ts';
import {clamp} from './geometry/extent.ts';
import {gutterWidth, listLine, ScrollingList} from './scrolling-list.ts';
import {columnGap, fitColumns, measuredColumns, styledCell, tableLine} from './table-layout.ts';
import {cutStart, spaces, widthOf} from './text.ts';

/** The column that a chart draws, which its table should be the last to lose. */
export function mainColumn({chart}: Panel): string | undefined {
	if (chart?.kind === 'line') return chart.series[0]?.value;
	if (chart?.kind === 'heatmap') return 'value' in chart.cells ? chart.cells.value : undefined;
	return chart?.value;
}

/** Left and right walk through every column, bringing in those that did not fit. */
export function drawTable(panel: Panel, options: DrawOptions): Drawing {
	const {width, height, theme, cursor, marked} = options;
	const {keeps = [], spellsOut = [], tonesOf} = options.table ?? {};
	const keys = panel.columns.map(({key}) => key);
	const main = mainColumn(panel);
	const firstKey = keys.find(key => key === main) ?? panel.columns.find(isNumeric)?.key ?? keys[0];
	const chosen = keys.find(key => key === options.cursorColumn);
	const selected = chosen ?? firstKey;
	const usual = fitColumns(measuredColumns(panel), width - gutterWidth, [main, ...keeps]);
	const isInView = chosen === undefined || usual.some(({column}) => column.key === chosen);
	const columns = isInView ? usual : fitColumns(measuredColumns(panel), width - gutterWidth, [chosen]);
	const isWhole = columns.length === keys.length && columns.every(sized => sized.width >= sized.contentWidth);
	const hasFooter = height > 3 && (panel.rows.length >= height || (!isWhole && cursor !== undefined));
	const list = new ScrollingList(panel.rows.length, Math.max(1, height - (hasFooter ? 2 : 1)), cursor, options.scroll);

	const isActive = (column: Column): boolean =>
		cursor !== undefined && options.isFocused !== false && column.key === chosen;
	const header = tableLine(columns, column =>
		(isActive(column) ? theme.highlighted : theme.dim)(printable(column.label)),
	);
	const lines = [spaces(gutterWidth) + header];
	for (const index of list.visible) {
		const tones = tonesOf?.(panel.rows[index]);
		const line = tableLine(columns, (column, at) => {
			const cell = panel.rows[index][column.key];
			const text =
				column.key === 'path'
					? cutStart(formatCell(cell, column), columns[at].width)
					: styledCell(panel, cell, column, theme);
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
		const unseen = row ? panel.columns.filter(column => column.key === chosen || isHidden(column)) : [];
		unseen.sort((a, b) => Number(b.key === chosen) - Number(a.key === chosen));
		const parts = unseen.map(
			column => `${theme.dim(printable(column.label))} ${formatCell(row?.[column.key], column)}`,
		);
		while (lines.length < height - 1) lines.push('');
		lines.push(list.footer(parts, options));
	}

	const spot = (index: number, cursorColumn = chosen): Spot => ({
		cursor: index,
		cursorColumn,
		scroll: list.scrollTo(index),
	});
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

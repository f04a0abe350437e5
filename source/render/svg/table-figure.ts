import {sum} from 'd3-array';
import {say, t} from '../../language/messages.ts';
import type {Column, Panel} from '../../model/panel.ts';
import {printable} from '../../model/wording.ts';
import {formatCell, isNumeric} from '../format-cell.ts';
import {shownColumns} from '../marks.ts';
import {widest, wrapped} from './lettering.ts';
import * as svg from './markup.ts';

interface TableColumn {
	column: Column;
	heading: string;
	cells: string[];
	/** The width at which nothing wraps, and the least at which it can still be read. */
	full: number;
	least: number;
}

const [gap, linePitch, padding, fairText, mostLines] = [14, 15, 7, 130, 4];

function measured(panel: Panel, column: Column): TableColumn {
	const heading = printable(say(column.label));
	const cells = panel.rows.map(row => formatCell(row[column.key], column));
	const isRigid = isNumeric(column) || column.type === 'period';
	const longestWord = Math.min(fairText, widest(heading.split(' ')) * svg.boldness);
	return {
		column,
		heading,
		cells,
		full: Math.max(widest(cells), widest([heading]) * svg.boldness),
		least: Math.max(isRigid ? widest(cells) : Math.min(fairText, widest(cells)), longestWord),
	};
}

const needed = (columns: TableColumn[], key: 'full' | 'least'): number =>
	sum(columns, column => column[key] + gap) - gap;

/** Details go first, last one first, and then columns from the right. */
function fitting(all: TableColumn[], width: number): TableColumn[] {
	const columns = [...all];
	while (columns.length > 1 && needed(columns, 'least') > width)
		columns.splice(
			columns.findLastIndex(({column}, index) => index > 0 && column.isDetail),
			1,
		);
	return columns;
}

/** Ruled only across, with numbers to the right. Long text wraps, and a line names any column that has no room. */
export function tableFigure(panel: Panel, width: number): svg.Figure {
	const all = shownColumns(panel).map(column => measured(panel, column));
	const columns = fitting(all, width);
	const [least, full] = [needed(columns, 'least'), needed(columns, 'full')];
	const share = full > width ? (width - least) / (full - least || 1) : 1;
	const spacing = gap + Math.min(90, Math.max(0, width - full) / Math.max(1, columns.length - 1));
	const widths = columns.map(column =>
		Math.min(width, column.least + (column.full - column.least) * Math.max(0, share)),
	);
	const lefts = widths.map((_, index) => sum(widths.slice(0, index)) + index * spacing);
	const right = Math.max(0, sum(widths) + (columns.length - 1) * spacing);
	const rowOf = (texts: string[], isHeading: boolean): svg.Figure => {
		const cells = texts.map((text, at) => wrapped(text, widths[at] / (isHeading ? svg.boldness : 1), mostLines));
		const lines = Math.max(1, ...cells.map(({length}) => length));
		const height = lines * linePitch + padding;
		const elements = cells.flatMap((cell, at) =>
			cell.map((text, line) => {
				const y = padding / 2 + (line + 0.5 + (isHeading ? lines - cell.length : 0)) * linePitch;
				const look = isHeading ? svg.bold : {};
				return isNumeric(columns[at].column)
					? svg.label(lefts[at] + widths[at], y, text, {...look, ...svg.atEnd})
					: svg.label(lefts[at], y, text, look);
			}),
		);
		return {
			elements: [...elements, svg.rule(0, height, right, height, isHeading ? svg.inks.text : svg.inks.grid)],
			height,
		};
	};
	const rows = panel.rows.map((_, row) =>
		rowOf(
			columns.map(({cells}) => cells[row]),
			false,
		),
	);
	const missing = all
		.filter(column => !columns.includes(column) && !column.column.isDetail)
		.map(({heading}) => heading);
	const omission = missing.length > 0 ? t('Columns left out: {missing, list}.', {missing}) : undefined;
	const table = svg.stack([
		rowOf(
			columns.map(({heading}) => heading),
			true,
		),
		...rows,
	]);
	return svg.stack([table, svg.prose([omission], width, 11, svg.dim)], 8);
}

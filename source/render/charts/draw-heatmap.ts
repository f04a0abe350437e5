import {t} from '../../language/messages.ts';
import {type HeatmapChart, type Panel, perPanel} from '../../model/panel.ts';
import {remembered} from '../../model/remembered.ts';
import {printable} from '../../model/wording.ts';
import {styledCell} from '../draw-table.ts';
import type {Drawing, DrawOptions, Move, Spot} from '../drawing.ts';
import {cellText, formatCell, formatShort, shortWidth, withUnit} from '../format-cell.ts';
import {clamp} from '../geometry/extent.ts';
import {type HeatmapData, type HeatmapLine, heatmapData} from '../geometry/heatmap-data.ts';
import {gutterWidth, listLine, ScrollingList} from '../scrolling-list.ts';
import {distinctlyCut} from '../short-names.ts';
import {cut, cutOrPad, joinFitting, padStart, spaces, widthOf} from '../text.ts';
import {isRich, type Theme} from '../theme.ts';
import {Canvas} from './canvas.ts';
import {exactValue, rowName} from './read-out.ts';
import {cellCursor, shadeAt, shadeLegend} from './shades.ts';

const [widestCell, widestName, fairName] = [16, 28, 14];

const namesCutTo = perPanel((panel, chart: HeatmapChart) => {
	const {lines, nameColumn} = heatmapData(panel, chart);
	const names = lines.map(({name}) => formatCell(name, nameColumn));
	return remembered((width: number) => distinctlyCut(names, width));
});

export function heatmapLegend(chart: HeatmapChart, data: HeatmapData, theme: Theme): string[] {
	if (chart.scale === 'row')
		return [
			shadeLegend(t('low##end of a scale'), t('high##end of a scale'), theme),
			theme.dim(t('each row on its own scale')),
		];
	const [least, most] = data.ends;
	return [shadeLegend(least, printable(withUnit(most, chart.unit)), theme)];
}

/** The nearest position in the line that has a row, looking one way or (0) both. */
function nearest({rows}: HeatmapLine, from: number, sign: number): number | undefined {
	for (let distance = Math.abs(sign); distance <= Math.max(from, rows.length); distance++) {
		if (sign <= 0 && from - distance in rows) return from - distance;
		if (sign >= 0 && from + distance in rows) return from + distance;
	}
	return undefined;
}

export function drawHeatmap(panel: Panel, chart: HeatmapChart, options: DrawOptions): Drawing | undefined {
	const {width, height, theme, cursor, marked} = options;
	const data = heatmapData(panel, chart);
	const count = data.headings.length;
	if (count === 0 || width < 12 || height < 2) return undefined;
	const here = data.find(cursor ?? 0, options.cursorColumn);
	const room = width - gutterWidth - 1;
	// A cursor can scroll to the cells that have no room, but a name that is cut to a few letters is lost.
	const spare = cursor === undefined ? room - count : Math.floor(room / 3.5);
	const least = Math.min(data.nameWidth, clamp(spare, 6, fairName));
	const cellWidth = clamp(
		Math.floor((room - Math.max(least, Math.min(data.nameWidth, Math.floor(room / 6)))) / count),
		1,
		widestCell,
	);
	const nameWidth = Math.min(data.nameWidth, widestName, Math.max(least, room - cellWidth * count));
	const left = gutterWidth + nameWidth + 1;
	const across = new ScrollingList(
		count,
		Math.floor((width - left) / cellWidth),
		cursor === undefined ? 0 : here.position,
	);
	const hasFooter = height > 2 && (cursor !== undefined || data.lines.length + 2 > height);
	const hasLegend = height >= 6 || !hasFooter;
	const list = new ScrollingList(
		data.lines.length,
		Math.max(1, height - 1 - Number(hasFooter) - Number(hasLegend)),
		cursor === undefined ? undefined : here.line,
		options.scroll,
	);
	const numberWidth = Math.max(shortWidth(data.columnAt(0), data.most), ...data.ends.map(widthOf));
	const hasNumbers = cellWidth >= numberWidth + 2;

	const canvas = new Canvas(across.visible.length * cellWidth, list.visible.length);
	list.visible.forEach((index, y) => {
		const line = data.lines[index];
		across.visible.forEach((position, at) => {
			const value = data.valueAt(line, position);
			const isCursor = cursor !== undefined && index === here.line && position === here.position;
			const shade = shadeAt(data.partAt(line, position), theme);
			if (shade && hasNumbers) {
				const number = padStart(formatShort(value, data.columnAt(position)), numberWidth);
				const spare = Math.max(0, cellWidth - widthOf(number) - 1);
				const lead = isRich(theme) ? spaces(spare) : padStart(shade.glyph.repeat(Math.min(2, spare)), spare);
				const text = isCursor ? `${lead.slice(1)}[${number}]` : `${lead}${number} `;
				canvas.write(at * cellWidth, y, cut(text, cellWidth), isRich(theme) || isCursor ? shade.inside : undefined);
			} else if (isCursor) canvas.write(at * cellWidth, y, cellCursor(cellWidth, theme), shade?.inside);
			else if (shade) canvas.write(at * cellWidth, y, shade.glyph.repeat(cellWidth), shade.style);
		});
	});

	const hasMore = across.first + across.visible.length < count;
	const headingWidth = Math.min(8, Math.max(...across.visible.map(position => widthOf(data.headings[position]))));
	const stride = Math.ceil((headingWidth + 1) / cellWidth);
	const headings = across.visible
		.filter((_, at) => at % stride === 0 && left + at * cellWidth + headingWidth <= width - Number(hasMore))
		.map(position => {
			const heading = cut(data.headings[position], stride * cellWidth - 1);
			const styled = cursor !== undefined && position === here.position ? theme.accent(heading) : theme.dim(heading);
			return cutOrPad(hasNumbers ? padStart(styled, cellWidth - 1) : styled, stride * cellWidth);
		});
	const headed = (padStart(across.first > 0 ? theme.dim('‹ ') : '', left) + headings.join('')).trimEnd();
	const lines = [hasMore ? cutOrPad(headed, width - 1, '') + theme.dim('›') : headed];
	canvas.lines().forEach((cells, y) => {
		const line = data.lines[list.visible[y]];
		const whole = styledCell(panel, line.name, data.nameColumn, theme);
		const name = cutOrPad(
			widthOf(whole) > nameWidth ? namesCutTo(panel, chart)(nameWidth)[list.visible[y]] : whole,
			nameWidth,
		);
		const isMarked = marked !== undefined && marked.size > 0 && line.rows.some(row => marked.has(row));
		lines.push(listLine(`${name} `, list.visible[y] === list.cursor, isMarked, {...options, width: left}) + cells);
	});
	const indent = left + 40 <= width ? left : 0;
	if (hasLegend) lines.push(spaces(indent) + joinFitting(heatmapLegend(chart, data, theme), width - indent));
	if (hasFooter) {
		const row = panel.rows[cursor ?? 0];
		const heading =
			'column' in chart.cells ? cellText(panel, cursor ?? 0, chart.cells.column) : data.headings[here.position];
		const column = data.columnAt(here.position);
		const parts = [
			theme.accent(`${rowName(row, data.nameColumn)} · ${heading}`),
			exactValue(row[column.key], column, chart.unit, theme),
		];
		while (lines.length < height - 1) lines.push('');
		lines.push(list.footer(cursor === undefined ? [] : parts, options));
	}

	const spot = (index: number, from: number, sign = 0): Spot => {
		const position = nearest(data.lines[index], from, sign) ?? from;
		return {
			cursor: data.lines[index].rows[position],
			cursorColumn: data.columnAt(position).key,
			scroll: list.scrollTo(index),
		};
	};
	const [top] = data.lines;
	const peak = top.rows.findIndex((_, position) => data.valueAt(top, position) === top.extent.most);
	const sideways: Partial<Record<Move, number>> = {left: -1, right: 1};
	return {
		lines,
		start: {...spot(0, Math.max(0, peak)), scroll: 0},
		move: move => spot(list.after(move), here.position, sideways[move]),
		at(x, y) {
			const position = x < left ? here.position : across.visible[Math.floor((x - left) / cellWidth)];
			return y - 1 in list.visible && position !== undefined ? spot(list.visible[y - 1], position) : undefined;
		},
	};
}

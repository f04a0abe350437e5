import {type BarChart, columnOf, type Panel, perPanel, type Row, type StackedChart} from '../../model/panel.ts';
import {columnGap, fittedCell, measureColumn, type SizedColumn, tableLine, tableWidth} from '../draw-table.ts';
import type {Drawing, DrawOptions, Spot} from '../drawing.ts';
import {cellText, formatCell} from '../format-cell.ts';
import {barColour, barData, leadsOf, secondLabel} from '../geometry/bar-data.ts';
import {clamp, partOf} from '../geometry/extent.ts';
import {markKey} from '../marks.ts';
import {gutterWidth, listLine, ScrollingList} from '../scrolling-list.ts';
import {cut, cutOrPad, padEnd, padStart, spaces, widthOf} from '../text.ts';
import {isRich, type Theme} from '../theme.ts';
import {asideColumn, badgeColumn, changeText, type SideColumn, stripColumn} from './beside-bars.ts';
import {exactValue, markReadOut, otherValues, rowName} from './read-out.ts';

const eighths = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];

/** Anything above zero shows. */
function rightward(cells: number, theme: Theme): string {
	if (theme.isAscii) return '#'.repeat(Math.round(cells)) || '.';
	const length = Math.max(1, Math.round(cells * 8));
	return '█'.repeat(Math.floor(length / 8)) + eighths[length % 8];
}

/** Only an eighth and a half block lean to the right. */
function leftward(cells: number, theme: Theme): string {
	if (theme.isAscii) return rightward(cells, theme);
	const halves = Math.round(cells * 2);
	return (halves % 2 === 1 ? '▐' : '') + '█'.repeat(Math.floor(halves / 2)) || '▕';
}

/** One row's bar, at most `width` cells. If any row is negative, all run from a zero line. */
export function bar(panel: Panel, chart: BarChart, index: number, width: number, theme: Theme): string {
	if (width < 3) return '';
	const {values, extent} = barData(panel, chart);
	const value = values[index];
	const style = theme.colour(barColour(panel, chart, index, theme.background));
	if (extent.least === 0) return value > 0 ? style(rightward((value / extent.most) * width, theme)) : '';
	const left = clamp(Math.round(partOf(0, extent) * (width - 1)), 1, width - (extent.most > 0 ? 2 : 1));
	const perCell = Math.max(-extent.least / left, extent.most / Math.max(1, width - 1 - left));
	const cells = Math.min(width, Math.abs(value) / perCell || 0);
	const negative = value < 0 ? leftward(Math.min(left, cells), theme) : '';
	return (
		spaces(left - negative.length) +
		style(negative) +
		theme.border('│') +
		(value > 0 ? style(rightward(cells, theme)) : '')
	);
}

/** One row's rank or piece of track. */
export function lead(panel: Panel, chart: BarChart, index: number, theme: Theme): string {
	const text = theme.text(leadsOf(panel, chart)[index]);
	if (!chart.track) return theme.dim(text);
	const colour = barColour(panel, chart, index, theme.background);
	// With colours enough, the track is a band with a dot for each station, as on a platform.
	if (isRich(theme)) return text.replace(/\S/, theme.fill(colour, '#ffffff')(theme.text('•')));
	return theme.colour(colour)(text);
}

type ListChart = BarChart | StackedChart;

const longestLabel = 28;
const leastLabel = 4;
const longestLines = 19;

const measured = perPanel((panel, chart: ListChart): SizedColumn[] => {
	const share = panel.columns.filter(({key}) => key === 'share' && key !== chart.value);
	const lines = panel.columns.filter(({key}) => chart.kind === 'bars' && key === chart.colour && key !== chart.label);
	const second = secondLabel(panel, chart);
	return [columnOf(panel, chart.label), columnOf(panel, chart.value), ...(second ? [second] : []), ...share, ...lines]
		.map(column => measureColumn(panel, column))
		.map(sized => ({...sized, width: sized.contentWidth}));
});

/** The label, the value and, with room to spare, the share and the lines. Undefined if the value would be cut. */
function chartColumns(panel: Panel, chart: ListChart, room: number, reserved: number): SizedColumn[] | undefined {
	const [label, value, ...extras] = measured(panel, chart);
	const labelRoom = room - value.width - columnGap;
	if (labelRoom < Math.min(leastLabel, label.width)) return undefined;
	const wanted = Math.max(2 * leastLabel, Math.min(longestLabel, labelRoom - reserved - 1, Math.floor(room / 2)));
	const columns = [
		{...label, width: Math.min(label.width, labelRoom, label.isRigid || reserved === 0 ? labelRoom : wanted)},
		value,
	];
	for (const extra of extras) {
		const sized = extra.isRigid ? extra : {...extra, width: Math.min(extra.width, longestLines)};
		const isName = extra.column === secondLabel(panel, chart);
		if (tableWidth([...columns, sized]) + reserved * (isName ? 0.5 : 1.5) < room)
			columns.splice(isName ? 1 : columns.length, 0, sized);
	}
	return columns;
}

function listCells(panel: Panel, index: number, columns: SizedColumn[], {theme}: DrawOptions): string {
	return tableLine(columns, (column, at) => {
		const text = fittedCell(panel, panel.rows[index], columns[at], theme);
		return at > 1 && column.key === 'share' ? theme.dim(text) : text;
	});
}

/** One line a row under any `heading`, above a read-out. */
function drawList(
	panel: Panel,
	chart: ListChart,
	options: DrawOptions,
	lineOf: (index: number) => string,
	heading: string[] = [],
): Drawing {
	const {height, theme, cursor, marked} = options;
	const free = height - heading.length;
	const hasFooter = free > 2 && (cursor !== undefined || (panel.rows.length > free && !options.isTerse));
	const list = new ScrollingList(panel.rows.length, free - Number(hasFooter), cursor, options.scroll);
	const lines = [...heading, ...new Array<string>(free).fill('')];
	// In a pane that they would leave half empty, a few bars stand apart.
	const isAiry =
		options.isOnScreen && heading.length === 0 && chart.kind === 'bars' && !chart.track && !options.isTerse;
	const pitch = isAiry && panel.rows.length * 2 <= free ? 2 : 1;
	list.visible.forEach((index, line) => {
		lines[heading.length + line * pitch] = listLine(
			lineOf(index),
			index === cursor,
			marked?.has(index) ?? false,
			options,
		);
	});
	if (hasFooter) {
		const row = cursor === undefined ? undefined : panel.rows[cursor];
		const parts = row && [
			theme.accent(rowName(row, columnOf(panel, chart.label))),
			exactValue(row[chart.value], columnOf(panel, chart.value), chart.kind === 'bars' ? chart.unit : undefined, theme),
			markReadOut(panel, row, theme),
			...otherValues(panel.columns, row, [chart.label, chart.value, markKey(panel) ?? ''], theme),
		];
		lines[height - 1] = list.footer(parts ?? [], options);
	}
	const spot = (index: number): Spot => ({cursor: index, scroll: list.scrollTo(index)});
	return {
		lines,
		start: {cursor: 0},
		move: move => spot(list.after(move)),
		at(_, y) {
			const index = list.visible[Math.floor((y - heading.length) / pitch)];
			return index === undefined ? undefined : spot(index);
		},
	};
}

/** A list with more than bars. As room runs out the bars go first, then the months, the badges, the change and the hours. */
function drawWithSides(panel: Panel, chart: BarChart, options: DrawOptions, rankWidth: number): Drawing | undefined {
	const {width, height, theme} = options;
	const [whole, value] = measured(panel, chart);
	let room = width - gutterWidth - rankWidth - value.width - 1;
	if (room < 2 * leastLabel) return undefined;
	const taken = (column: SideColumn | undefined): SideColumn[] => {
		if (!column || column.width + 1 > room) return [];
		room -= column.width + 1;
		return [column];
	};
	const least = Math.min(whole.width, chart.strip?.kind === 'hours' ? 12 : 14, room);
	room -= least;
	const takeStrip = (): SideColumn[] => taken(stripColumn(chart, Math.min(room - 1, Math.max(24, room - 46)), theme));
	const hours = chart.strip?.kind === 'hours' ? takeStrip() : undefined;
	const aside = taken(asideColumn(panel, chart, theme));
	const strip = hours ?? (room >= 24 ? takeStrip() : []);
	const more = Math.min(whole.width - least, longestLabel - least, Math.max(0, Math.floor((room - 7) / 3)));
	room -= more;
	const badges = taken(badgeColumn(panel, chart, Math.min(room - 1, Math.max(12, Math.floor(room / 2))), theme));
	const barWidth = room >= 7 ? room - 1 : 0;
	const label = {...whole, width: least + more + (barWidth > 0 ? 0 : room)};
	const cells = (row: Row, columns: SideColumn[]): string[] => columns.map(({cell}) => cell(row));
	const nameWidth = label.width + (badges[0] ? badges[0].width + 1 : 0);
	const nameOf = (row: Row): string => {
		const [name, own] = [fittedCell(panel, row, label, theme), cells(row, badges)];
		const remark = theme.text(String(row[chart.remark ?? ''] ?? ''));
		// A remark has the room that the name and its badges leave.
		const parts = remark
			? [name, ...own.map(text => text.trimEnd()), theme.dim(remark)]
			: [padEnd(name, label.width), ...own];
		return cutOrPad(parts.filter(Boolean).join(' '), nameWidth);
	};
	const lineOf = (index: number): string => {
		const row = panel.rows[index];
		return [
			...(rankWidth > 0 ? [lead(panel, chart, index, theme)] : []),
			nameOf(row),
			padStart(fittedCell(panel, row, value, theme), value.width),
			...(barWidth > 0 ? [padEnd(bar(panel, chart, index, barWidth, theme), barWidth)] : []),
			...cells(row, [...strip, ...aside]),
		].join(' ');
	};
	const valueEnd = gutterWidth + rankWidth + nameWidth + 1 + value.width;
	const last = theme.text(aside[0]?.heading ?? '');
	const lastStart = width - widthOf(last);
	const start = padStart(theme.text(chart.unit ?? ''), Math.min(valueEnd, last ? lastStart - 2 : width));
	const titled = start + spaces(barWidth > 0 ? barWidth + 2 : 1) + (strip[0]?.heading ?? '');
	// The last hours give way to it, whole.
	const heading = padEnd(cut(titled, lastStart - Number(last !== ''), '').replace(/ \d$/, ''), lastStart) + last;
	return drawList(panel, chart, options, lineOf, height > (last ? 3 : 7) ? [theme.dim(heading)] : []);
}

/** Exactly `width` cells. A name that is cut keeps its last number, which may be all that tells two terminals apart. */
function withItsNumber(name: string, width: number): string {
	const [number = ''] = widthOf(name) > width ? (/\d+(?=\D{0,3}$)/.exec(name) ?? []) : [];
	return padEnd(cut(name, width - number.length) + number, width);
}

/** Names and their changes, with no bars. */
function drawChanges(panel: Panel, chart: BarChart, options: DrawOptions): Drawing {
	return drawList(panel, chart, options, index => {
		const change = changeText(Number(panel.rows[index][chart.value]), options.theme);
		return `${withItsNumber(cellText(panel, index, chart.label), options.width - gutterWidth - widthOf(change) - 1)} ${change}`;
	});
}

export function drawBars(panel: Panel, chart: BarChart, options: DrawOptions): Drawing | undefined {
	const {width, theme} = options;
	const rankWidth = (chart.isRanked || chart.track) && width >= 30 ? (leadsOf(panel, chart)[0]?.length ?? 0) + 1 : 0;
	if (chart.badges) return drawWithSides(panel, chart, options, rankWidth);
	const room = width - gutterWidth - rankWidth;
	const {type, isSigned} = columnOf(panel, chart.value);
	if (options.isTerse && isSigned && type === 'percent') return drawChanges(panel, chart, options);
	const columns = chartColumns(panel, chart, room, Math.max(4, Math.floor(room / 4)));
	if (!columns) return undefined;
	const barWidth = room - tableWidth(columns) - 1;
	return drawList(panel, chart, options, index => {
		const rank = rankWidth > 0 ? `${lead(panel, chart, index, theme)} ` : '';
		return `${rank}${listCells(panel, index, columns, options)} ${bar(panel, chart, index, barWidth, theme)}`.trimEnd();
	});
}

interface Segment {
	row: number;
	x: number;
	width: number;
	share: number;
}

/** The parts that are wide enough to see. Together they fill the width. */
export function segmentsOf(panel: Panel, chart: StackedChart, width: number): Segment[] {
	const {values, sum} = barData(panel, chart);
	const segments: Segment[] = [];
	let [before, x] = [0, 0];
	values.forEach((value, row) => {
		if (!(value > 0)) return;
		before += value;
		const end = Math.round((before / sum) * width);
		if (end > x) segments.push({row, x, width: end - x, share: value / sum});
		x = end;
	});
	return segments;
}

/** Neighbours differ in pattern where colour cannot be relied on. */
function block(panel: Panel, chart: StackedChart, row: number, width: number, theme: Theme): string {
	const colour = barColour(panel, chart, row, theme.background);
	if (isRich(theme)) return theme.fill(colour, colour)('█'.repeat(width));
	return theme.colour(colour)((theme.isAscii ? '#=%:' : '█░▓▒')[row % 4].repeat(width));
}

/** A part's key in the list. */
export function swatch(panel: Panel, chart: StackedChart, row: number, theme: Theme): string {
	if (!isRich(theme) || theme.isAscii) return block(panel, chart, row, 2, theme);
	return theme.ink(barColour(panel, chart, row, theme.background))('■■');
}

/** The bar, and a line that names the parts that have room. */
export function stackedBar(panel: Panel, chart: StackedChart, segments: Segment[], theme: Theme): [string, string] {
	const parts = segments.map(({row, width, share}, index) => {
		const name = cellText(panel, row, chart.label);
		const percent = formatCell(share, {type: 'share', digits: 0});
		const label = [`${name} ${percent}`, name, percent].find(text => widthOf(text) < width) ?? '';
		// Two railways of one route share a colour, so a sliver of background parts them.
		const [colour, next] = segments
			.slice(index, index + 2)
			.map(part => barColour(panel, chart, part.row, theme.background));
		const isParted = isRich(theme) && colour === next;
		const edge = isParted ? theme.ink(colour)(theme.isAscii ? '|' : '▊') : '';
		return {
			bar: block(panel, chart, row, width - Number(isParted), theme) + edge,
			label: padEnd(label, width),
		};
	});
	const labels = parts.map(({label}) => label).join('');
	return [parts.map(({bar}) => bar).join(''), labels.trimEnd()];
}

const swatchWidth = 2;

export function drawStacked(panel: Panel, chart: StackedChart, options: DrawOptions): Drawing | undefined {
	const {width, height, theme, cursor} = options;
	const columns = chartColumns(panel, chart, width - gutterWidth - swatchWidth - 1, 0);
	if (!columns || height < 2) return undefined;
	const segments = segmentsOf(panel, chart, width);
	const [bar, labels] = stackedBar(panel, chart, segments, theme);
	const selected = segments.find(({row}) => row === cursor);
	const pointer = selected ? spaces(selected.x + Math.floor((selected.width - 1) / 2)) + theme.accent('▲') : '';
	const isTall = height >= panel.rows.length + 5;
	const heading = height < 7 ? [bar] : isTall ? [labels, bar, bar, pointer] : [labels, bar, pointer];
	const lineOf = (index: number): string =>
		`${swatch(panel, chart, index, theme)} ${listCells(panel, index, columns, options)}`;
	const list = drawList(panel, chart, options, lineOf, heading);
	return {
		...list,
		at(x, y) {
			if (y >= heading.length) return list.at(x, y);
			const segment = segments.findLast(candidate => candidate.x <= x);
			return segment && {cursor: segment.row};
		},
	};
}

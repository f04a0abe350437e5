import {say, t} from '../../language/messages.ts';
import {type BarChart, type Column, columnOf, type Panel, type Row} from '../../model/panel.ts';
import {printable} from '../../model/wording.ts';
import {formatCell, isNumeric, withUnit} from '../format-cell.ts';
import {barColour, barData, secondLabel} from '../geometry/bar-data.ts';
import {partOf, plotted} from '../geometry/extent.ts';
import {markReason, shownColumns, starOf} from '../marks.ts';
import {distinctlyCut} from '../short-names.ts';
import * as beside from './beside-bars.ts';
import {fitted, textWidth, widest} from './lettering.ts';
import * as svg from './markup.ts';
import {measureCaption} from './measure-caption.ts';

/** Where bars wear the colours of several lines, badges say which, as colour alone would not. */
function badgedChart({rows}: Panel, chart: BarChart): BarChart {
	const {colour = chart.label} = chart;
	const isTelling = colour !== chart.label && rows.some(row => row[colour] !== rows[0][colour]);
	return isTelling ? {badges: colour, ...chart} : chart;
}

/** Where a name comes more than once, what else tells its rows apart: the direction and the time, say. */
function tellingColumns(panel: Panel, named: Column[], {badges}: BarChart): Column[] {
	const kindsBy = (columns: Column[]): number =>
		new Set(panel.rows.map(row => columns.map(({key}) => row[key]).join('\n'))).size;
	if (kindsBy(named) === panel.rows.length) return [];
	return shownColumns(panel).filter(
		column =>
			!isNumeric(column) && !column.isDetail && column.key !== badges && kindsBy([...named, column]) > kindsBy(named),
	);
}

/** A time or a date explains itself, but a second station's name would not. */
function detailOf(row: Row, column: Column): string {
	const text = formatCell(row[column.key], column);
	return /^\d[\d:-]{3}/.test(text) ? text : `${printable(say(column.label))}: ${text}`;
}

function entriesOf(panel: Panel, chart: BarChart) {
	const nameColumn = columnOf(panel, chart.label);
	const second = secondLabel(panel, chart);
	const nameColumns = second ? [nameColumn, second] : [nameColumn];
	const telling = tellingColumns(panel, nameColumns, chart);
	return panel.rows.map((row, index) => ({
		row,
		name: nameColumns.map(named => formatCell(row[named.key], named)).join(' '),
		star: starOf(panel, row, nameColumn),
		routes: beside.otherRoutes(row, chart),
		remark: chart.remark
			? printable(String(row[chart.remark] ?? ''))
			: telling.map(column => detailOf(row, column)).join(' · '),
		value: barData(panel, chart).values[index],
		number: formatCell(row[chart.value], columnOf(panel, chart.value)),
		colour: barColour(panel, chart, index, 'light'),
	}));
}

type Entry = ReturnType<typeof entriesOf>[number];

const namedWidth = ({name, star, routes}: Entry): number => textWidth(name + star) + 5 + beside.badgesWidth(routes);

/** The name, its badges, and its remark in the room that they leave. */
function naming(panel: Panel, {name, star, routes, remark}: Entry, left: number, y: number, room: number): string {
	const text = fitted(name, room - textWidth(star) - 5 - Math.min(beside.badgesWidth(routes), room * 0.35)) + star;
	const after = textWidth(text) + 5;
	const badges = beside.badges(panel, routes, left + after, y, room - after + 0.1);
	const used = after + badges.width + 2;
	const said =
		room - used > Math.min(40, textWidth(remark) * 0.85) && remark ? fitted(remark, ((room - used) * 12) / 11) : '';
	return svg.label(left, y, text) + badges.markup + svg.label(left + used, y, said, {...svg.dim, ...svg.small});
}

/** Every bar has its number at its end, so there is no axis to read. */
export function barsFigure(panel: Panel, chart: BarChart, width: number): svg.Figure {
	const entries = entriesOf(panel, badgedChart(panel, chart));
	const {extent} = barData(panel, chart);
	const {strip, track} = chart;
	const aside = panel.columns.some(({key}) => key === chart.aside?.value) ? chart.aside : undefined;
	const nameLeft = track ? beside.trackWidth(panel, chart) : chart.isRanked ? textWidth(String(entries.length)) + 8 : 0;
	const wanted =
		entries.reduce(
			(most, entry) => Math.max(most, namedWidth(entry) + (entry.remark ? textWidth(entry.remark) : 0)),
			0,
		) + 4;
	const nameWidth = Math.min(wanted, width * (strip ? 0.33 : 0.42));
	// On a phone, a row with much to say has two lines: its name and change, then its bar and strip.
	const isOver = width < svg.phoneWidth && (wanted > nameWidth || !!strip || !!aside);
	const [pitch, thickness] = isOver ? [36, 12] : [22, 15];
	const asideWidth = aside ? beside.asideWidth + 6 : 0;
	const stripWidth = strip ? Math.min(width * (isOver ? 0.36 : 0.22), strip.cells.length * 8) : 0;
	const stripLeft = width - (isOver ? 0 : asideWidth) - stripWidth;
	const [before, after] = [true, false].map(
		isNegative => widest(entries.filter(({value}) => value < 0 === isNegative).map(({number}) => number)) + 6,
	);
	const left = nameLeft + (isOver ? 0 : nameWidth) + (extent.least < 0 ? before : 0);
	const xOf = (value: number): number =>
		left + partOf(value, extent) * Math.max(20, stripLeft - (strip ? 8 : 0) - left - after);
	const barY = (index: number): number => (index + 0.5) * pitch + (isOver ? 8 : 0);
	const nameY = (index: number): number => (index + 0.5) * pitch - (isOver ? 8 : 0);

	const nameRoom = isOver ? width - nameLeft - asideWidth : nameWidth - 4;
	const names = distinctlyCut(
		entries.map(({name}) => name),
		nameRoom - 4.9,
		textWidth,
	);
	const pieces = (track ? entries : []).map(({row, colour, routes}, index) =>
		beside.trackPiece(
			String(row[track ?? '']),
			[index * pitch, nameY(index), (index + 1) * pitch],
			colour,
			routes.length > 0,
		),
	);
	const bars = entries.flatMap((entry, index) => {
		const {row, name, remark, value, number, colour} = entry;
		const [end, y] = [xOf(value || 0), barY(index)];
		const bar = {x: Math.min(end, xOf(0)), y: y - thickness / 2, width: Math.abs(end - xOf(0)), height: thickness};
		const title = svg.tip(name, remark, withUnit(number, chart.unit), markReason(panel, row));
		return [
			// Bars that start in the middle are far from their names.
			extent.least < 0 && index > 0 ? svg.rule(0, index * pitch, width, index * pitch, svg.inks.grid) : '',
			chart.isRanked && !track
				? svg.label(nameLeft - 8, nameY(index), String(index + 1), {...svg.dim, ...svg.atEnd})
				: '',
			naming(panel, {...entry, name: names[index]}, nameLeft, nameY(index), nameRoom),
			value ? svg.element('rect', {...bar, fill: colour}, title) : '',
			value < 0 ? svg.label(end - 5, y, number, svg.atEnd) : svg.label(end + 5, y, number),
			aside ? beside.change(plotted(row[aside.value]), !!row[aside.mark ?? ''], width, nameY(index)) : '',
		];
	});
	const height = entries.length * pitch;
	const elements = [
		...pieces.map(([line]) => line),
		...pieces.map(([, station]) => station),
		...bars,
		isOver ? '' : svg.rule(xOf(0), 0, xOf(0), height, svg.inks.axis),
		...(strip ? beside.strips(panel, strip, [stripLeft, 0, stripWidth, thickness], barY, pitch) : []),
	];

	const caption = measureCaption(columnOf(panel, chart.value), chart.unit);
	if (!strip && !aside) return svg.stack([svg.prose([caption], width, 12, svg.dim), {elements, height}], 4);
	const [captionLeft, y] = [isOver ? nameLeft : left, isOver && aside ? 24 : 8];
	const headings = [
		svg.label(captionLeft, y, fitted(caption, stripLeft - captionLeft - 6), svg.dim),
		...(strip ? beside.stripHeadings(strip, stripLeft, stripWidth, y) : []),
		svg.label(width, 8, fitted(printable(aside?.label ?? ''), isOver ? width : asideWidth), {...svg.dim, ...svg.atEnd}),
	];
	const key = [
		strip?.kind === 'hours' ? t("The shades are each station's hours, on its own scale: darker is busier.") : '',
		strip?.kind === 'months'
			? t("The small bars are each station's months, on its own scale, which does not start at zero.")
			: '',
		panel.rows.some(row => row[aside?.mark ?? '']) ? t('A * after a change: riders may only have changed gates.') : '',
	];
	return svg.stack(
		[
			{elements: headings, height: y + 8},
			{elements, height: height + 4},
			svg.prose([key.filter(Boolean).join(' ')], width, 11, svg.dim),
		],
		4,
	);
}

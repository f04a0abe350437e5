import {describePeriod} from '../../language/dates.ts';
import {t} from '../../language/messages.ts';
import {formatDay} from '../../model/calendar.ts';
import {columnOf, type LineChart, type Panel, type Step, withoutDetails} from '../../model/panel.ts';
import type {Span} from '../../model/period.ts';
import {remembered} from '../../model/remembered.ts';
import {printable} from '../../model/wording.ts';
import {mix} from '../colour.ts';
import type {Drawing, DrawOptions, Move, Spot} from '../drawing.ts';
import {cellText, formatCell} from '../format-cell.ts';
import {yAxisOf} from '../geometry/axes.ts';
import {clamp, extentOf} from '../geometry/extent.ts';
import {
	apartLabel,
	type LineData,
	type LineSeries,
	lineData,
	undrawnLabel,
	unitCaption,
} from '../geometry/line-data.ts';
import {isMarked} from '../marks.ts';
import {flow, joinFitting, padStart, widthOf} from '../text.ts';
import {isRich, type Style, seriesColour, type Theme, unstyled} from '../theme.ts';
import {Canvas} from './canvas.ts';
import {exactValue, markReadOut, otherValues, rowName} from './read-out.ts';
import {describeMeans, Resampler, xAxisLines} from './resample.ts';
import {seriesRows} from './series-rows.ts';
import {drawFineLines, drawStrokes, fineSample, strokeOf, strokeSample} from './strokes.ts';

function colourOf(data: LineData, index: number, theme: Theme): string {
	return data.series[index].colour ?? seriesColour(index, theme.background);
}

/** A mean of many days would hide a record day, so a lone series is drawn over the range that it averages. */
function hasRange(data: LineData, resampler: Resampler): boolean {
	return resampler.span > 4 && data.series.length === 1 && !data.interval;
}

/** The 256 colours have no faint hues, so there it is grey. */
function tint(data: LineData, theme: Theme): Style {
	const page = theme.background === 'dark' ? '#16181d' : '#ffffff';
	return theme.ground(mix(theme.depth === 'truecolor' ? colourOf(data, 0, theme) : '#909090', page, 0.82));
}

const glyphOf = (data: LineData): string => (data.interval ? '░' : '·');

function bandSample(data: LineData, theme: Theme): string {
	return isRich(theme) ? tint(data, theme)('  ') : theme.border(glyphOf(data).repeat(2));
}

/** Shades the interval or the range behind what is already drawn. */
function drawBand(
	canvas: Canvas,
	data: LineData,
	resampler: Resampler,
	yOf: (value: number) => number,
	theme: Theme,
): void {
	if (!data.interval && !hasRange(data, resampler)) return;
	const {low} = resampler.sample(data.interval?.low ?? data.series[0].joined);
	const {high} = resampler.sample(data.interval?.high ?? data.series[0].joined);
	const ground = tint(data, theme);
	const over = remembered(
		(style: Style | undefined): Style =>
			text =>
				ground((style ?? unstyled)(text)),
	);
	for (let x = 0; x < canvas.width; x++) {
		for (let y = yOf(high[x]); y <= yOf(low[x]); y++) {
			if (isRich(theme)) canvas.underlay(x, y, over);
			else if (canvas.isBlank(x, y) && (data.interval || y === yOf(high[x]) || y === yOf(low[x])))
				canvas.put(x, y, glyphOf(data), theme.border);
		}
	}
}

/** A page of 364 days keeps the day of the week. */
const slotsInYear: Partial<Record<Step, number>> = {day: 364, week: 52, month: 12, year: 1};

/** The point of a line chart that is selected. Left and right follow a series; up and down change series. */
class LineCursor {
	readonly start: Spot;
	readonly row: number;
	readonly slot: number;
	readonly series: LineSeries;

	constructor(
		readonly panel: Panel,
		readonly chart: LineChart,
		readonly data: LineData,
		{cursor, cursorColumn}: DrawOptions,
	) {
		const [first] = data.series;
		const opening =
			data.axis.step in slotsInYear ? data.axis.length - 1 : first.values.indexOf(extentOf(first.values).most);
		this.start = this.near(Math.max(0, opening), first);
		this.row = cursor ?? this.start.cursor;
		this.slot = data.axis.slotOfRow[this.row];
		const own = data.series.filter(({rows}) => rows[this.slot] === this.row);
		const drawn = own.filter(({values}) => !Number.isNaN(values[this.slot]));
		this.series = drawn.find(({column}) => column.key === cursorColumn) ?? drawn[0] ?? own[0] ?? first;
	}

	/** The row of a series that is nearest to a slot. */
	near(slot: number, {rows, column}: LineSeries): Spot {
		let distance = 0;
		while (distance < rows.length && !(rows[slot - distance] >= 0 || rows[slot + distance] >= 0)) distance++;
		return {
			cursor: rows[slot - distance] >= 0 ? rows[slot - distance] : rows[slot + distance],
			cursorColumn: column.key,
		};
	}

	move(move: Move): Spot {
		const {axis, series} = this.data;
		const backwards = move === 'left' || move === 'up' || move === 'pageUp' || move === 'first';
		const sign = backwards ? -1 : 1;
		if ((move === 'up' || move === 'down') && series.length > 1) {
			return this.near(this.slot, series[(series.indexOf(this.series) + sign + series.length) % series.length]);
		}
		const year = slotsInYear[axis.step] ?? 0;
		const page = year > 1 && axis.length > year * 2 ? year : axis.step === 'day' ? 7 : Math.ceil(axis.length / 6);
		const distance = move === 'first' || move === 'last' ? axis.length : move.startsWith('page') ? page : 1;
		const target = clamp(this.slot + sign * distance, 0, axis.length - 1);
		let slot = target;
		while (this.series.rows[slot] < 0) slot += sign;
		return this.near(slot in this.series.rows ? slot : target, this.series);
	}

	readOut(theme: Theme): string[] {
		const {panel, chart, data, series, slot} = this;
		const row = panel.rows[this.row];
		const when = theme.accent(rowName(row, columnOf(panel, chart.x), data.axis.step === 'week'));
		const name = chart.split ? cellText(panel, this.row, chart.split) : series.label;
		const value = exactValue(row[series.column.key], series.column, chart.unit, theme);
		const bounds = chart.interval && [row[chart.interval.low], row[chart.interval.high]];
		const range = bounds?.every(bound => typeof bound === 'number')
			? bounds.map(bound => formatCell(bound, series.column)).join(' – ')
			: '';
		const others = data.series
			.filter(other => other !== series && !Number.isNaN(other.values[slot]))
			.map(other => `${theme.dim(other.label)} ${formatCell(other.values[slot], other.column)}`);
		const shown = [
			chart.x,
			chart.split ?? '',
			chart.mark ?? '',
			data.axis.step === 'day' ? 'days' : '',
			...Object.values(chart.interval ?? {}),
			...chart.series.map(({value}) => value),
		];
		return [
			when,
			data.series.length > 1 ? `${name} ${value}` : value,
			markReadOut(panel, row, theme),
			range,
			printable(chart.changeAt?.(row) ?? ''),
			...others,
			...otherValues(withoutDetails(panel), row, shown, theme),
		];
	}
}

/** For a value that is not whole. No stroke uses it. */
const hollow = '○';
const sparseSpacing = 10;
const shortHeight = 13;
const typicalMargin = 7;

function legend(chart: LineChart, data: LineData, resampler: Resampler, isFine: boolean, theme: Theme): string[] {
	const band = bandSample(data, theme);
	const sample = (index: number): string => (isFine ? fineSample(index) : strokeSample(index, theme));
	const named = data.series.map(
		({label}, index) => `${theme.colour(colourOf(data, index, theme))(sample(index))} ${label}`,
	);
	const {span} = isFine ? finer(resampler) : resampler;
	const unit = printable(chart.unit ?? (named.length > 1 ? '' : data.series[0].label));
	return [
		theme.dim(unitCaption(unit)),
		...(named.length > 1 ? named : []),
		apartLabel(data) && `${hollow} ${theme.dim(apartLabel(data))}`,
		data.undrawn > 0 ? theme.warning(undrawnLabel(data)) : '',
		resampler.timeline.isCut ? theme.dim(`// ${t('long gap, cut short')}`) : '',
		data.interval ? `${band} ${theme.dim(t('interval##around a forecast'))}` : '',
		span > 1 ? theme.dim(describeMeans(data.axis.step, span)) : '',
		hasRange(data, resampler) ? `${band} ${theme.dim(t('lowest and highest'))}` : '',
	].filter(Boolean);
}

/**
 * Box glyphs hold one value to a cell. That is too coarse for a short chart, one line hides another that runs close
 * to it, and neighbouring values would be averaged where braille has room for them all.
 */
function needsFineLines(data: LineData, {width, height, theme, isOnScreen}: DrawOptions): boolean {
	if (!isOnScreen || theme.isAscii) return false;
	if (data.series.length > 1) return theme.depth !== 'none';
	return height < shortHeight || new Resampler(data.axis, Math.max(2, width - typicalMargin)).span === 2;
}

/** For the dots of braille, of which a cell has two across. */
function finer({axis, columns}: Resampler): Resampler {
	return new Resampler(axis, columns * 2 - 1);
}

/** The first and last slot that have a row in these dates. */
function slotsOf(
	span: Span,
	panel: Panel,
	{x}: LineChart,
	{axis}: LineData,
): {first: number; last: number; dates: string} | undefined {
	if (columnOf(panel, x).type !== 'period') return undefined;
	const [from, to] = [formatDay(span.from), formatDay(span.to)];
	const slots = panel.rows.flatMap((row, index) => {
		// A year or a month is the start of its days' dates.
		const period = String(row[x]);
		return period >= from.slice(0, period.length) && period <= to ? axis.slotOfRow[index] : [];
	});
	return slots.length > 0
		? {first: Math.min(...slots), last: Math.max(...slots), dates: describePeriod(span)}
		: undefined;
}

export function drawLine(panel: Panel, chart: LineChart, options: DrawOptions): Drawing | undefined {
	const {width, height, theme} = options;
	const data = lineData(panel, chart);
	if (data.series.length === 0) return undefined;
	const cursor = new LineCursor(panel, chart, data, options);
	const hasCursor = options.cursor !== undefined && height > 2;
	const room = height - Number(hasCursor);
	const selected = data.series.indexOf(cursor.series);
	const readOut = hasCursor ? [joinFitting(cursor.readOut(theme), width)] : [];
	const keys = {start: cursor.start, move: (move: Move): Spot => cursor.move(move)};
	// On scales of their own, rows would not show which side of a baseline they are on.
	const apart =
		chart.baseline === undefined &&
		seriesRows(
			data,
			chart.unit,
			{width, height: room, theme},
			hasCursor ? {series: selected, slot: cursor.slot} : undefined,
		);
	if (apart) {
		return {
			...keys,
			lines: [...apart.lines, ...new Array<string>(room - apart.lines.length).fill(''), ...readOut],
			at(x, y) {
				const hit = apart.at(x, y);
				return hit && cursor.near(hit.slot, data.series[hit.series]);
			},
		};
	}
	const axisHeight = room >= 6 ? 2 : Number(room >= 3);
	const isFine = needsFineLines(data, options);
	const stressed = options.stressed && slotsOf(options.stressed, panel, chart, data);
	const legendFor = (margin: number): string[] =>
		flow(
			[
				...legend(chart, data, new Resampler(data.axis, Math.max(2, width - margin)), isFine, theme),
				...(stressed ? [`${theme.accent('━━')} ${theme.dim(stressed.dates)}`] : []),
			],
			width,
		);
	const legendHeight = Math.min(legendFor(typicalMargin).length, Math.floor(room / (data.series.length > 1 ? 4 : 7)));
	const rows = room - axisHeight - legendHeight;
	const yAxis = yAxisOf(
		data.extent,
		rows,
		data.series[0].column,
		rows < 5 ? [1, 2] : rows < 9 ? [2, 3] : rows < 16 ? [2, 3, 4, 5] : [3, 4, 5, 6, 7],
	);
	const margin = Math.max(0, ...yAxis.ticks.map(({label}) => widthOf(label))) + 2;
	if (width - margin < 2) return undefined;
	const resampler = new Resampler(data.axis, width - margin);
	const rowOf = (value: number): number => Math.abs(Math.round(yAxis.rowOf(value)));
	const yOf = (value: number): number => rows - 1 - rowOf(value);
	const rowsOf = (values: Float64Array, by: Resampler, scale: (value: number) => number): number[] =>
		by.sample(values).mean.map(value => (Number.isNaN(value) ? value : scale(value)));
	const strokes = data.series.map(({joined}) => rowsOf(joined, resampler, rowOf));
	const styles = data.series.map((_, index) => theme.colour(colourOf(data, index, theme)));

	const canvas = new Canvas(resampler.columns, rows);

	const cursorX = resampler.columnOf(cursor.slot);
	if (chart.baseline !== undefined)
		for (let x = 0; x < canvas.width; x++) canvas.put(x, yOf(chart.baseline), '┄', theme.dim);
	if (hasCursor && options.isFocused !== false)
		for (let y = 0; y < rows; y++) canvas.put(cursorX, y, '┊', theme.border);
	const order = strokes
		.map((_, index) => index)
		.sort((a, b) => Number(a === selected) - Number(b === selected) || b - a);
	if (isFine) {
		const dots = finer(resampler);
		const fine = data.series.map(({joined}) => rowsOf(joined, dots, yAxis.rowOf));
		drawFineLines(canvas, fine, styles);
	} else {
		const lines = order.map(index => ({rows: strokes[index], style: styles[index], ...strokeOf(index, theme)}));
		drawStrokes(canvas, lines);
	}
	// Far apart, the values are marked, or the steps between them would pass for data.
	if (resampler.timeline.length * sparseSpacing <= canvas.width) {
		for (const index of order) {
			data.series[index].joined.forEach((value, slot) => {
				if (!Number.isNaN(value)) canvas.put(resampler.columnOf(slot), yOf(value), '•', styles[index]);
			});
		}
	}
	for (const index of order) {
		const {apart, values} = data.series[index];
		for (const slot of apart) canvas.put(resampler.columnOf(slot), yOf(values[slot]), hollow, styles[index]);
	}
	const point = (row: number, glyph: string, style: Style): void => {
		const value = panel.rows[row]?.[cursor.series.column.key];
		if (typeof value === 'number') canvas.put(resampler.columnOf(data.axis.slotOfRow[row]), yOf(value), glyph, style);
	};
	for (const row of options.marked ?? []) point(row, '◆', theme.warning);
	const pointer = isMarked(panel, panel.rows[cursor.row]) ? '◎' : theme.isAscii ? '@' : '●';
	if (hasCursor) point(cursor.row, pointer, options.isFocused === false ? theme.dim : theme.bold);

	drawBand(canvas, data, resampler, yOf, theme);

	const plot = canvas.lines().map((line, y) => {
		const tick = yAxis.ticks.find(({row}) => row === rows - 1 - y);
		return `${padStart(theme.dim(tick?.label ?? ''), margin - 2)} ${theme.border(tick ? '┤' : '│')}${line}`;
	});
	const legendLines = legendFor(margin);
	return {
		lines: [
			...Array.from({length: legendHeight}, (_, y) => legendLines[y] ?? ''),
			...plot,
			...xAxisLines(
				resampler,
				margin,
				width,
				theme,
				stressed && [resampler.columnOf(stressed.first), resampler.columnOf(stressed.last) + 1],
			).slice(2 - axisHeight),
			...readOut,
		],
		...keys,
		at(x, y) {
			if (x < margin || x >= width || y < legendHeight || y >= room) return undefined;
			const misses = data.series
				.map(({values}) => rowsOf(values, resampler, rowOf))
				.map(stroke => Math.abs(legendHeight + rows - 1 - stroke[x - margin] - y))
				.map(miss => (Number.isNaN(miss) ? height : miss));
			return cursor.near(resampler.slotAt(x - margin), data.series[misses.indexOf(Math.min(...misses))]);
		},
	};
}

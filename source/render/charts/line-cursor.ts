import type {LineChart, Step} from '../../model/chart.ts';
import {columnOf, type Panel} from '../../model/panel.ts';
import type {DrawOptions, Move, Spot} from '../drawing.ts';
import {formatCell} from '../format-cell.ts';
import {clamp, extentOf} from '../geometry/extent.ts';
import type {LineData, LineSeries} from '../geometry/line-data.ts';
import type {Theme} from '../theme.ts';
import {exactValue, otherValues, withWeekday} from './read-out.ts';

/** 364 days back is the same day of the week. */
const slotsInYear: Partial<Record<Step, number>> = {day: 364, week: 52, month: 12, year: 1};

/** The point of a line chart that is selected. Left and right follow a series; up and down change series. */
export class LineCursor {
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
		const x = this.#nameOf(this.row);
		const when = theme.accent(
			data.axis.step === 'day' ? withWeekday(x) : data.axis.step === 'week' ? `Week of ${x}` : x,
		);
		const name = chart.split ? formatCell(row[chart.split], columnOf(panel, chart.split)) : series.label;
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
			data.axis.step === 'day' ? 'days' : '',
			...Object.values(chart.interval ?? {}),
			...chart.series.map(({value}) => value),
		];
		return [
			when,
			data.series.length > 1 ? `${name} ${value}` : value,
			range,
			this.#change(theme),
			...others,
			...otherValues({...panel, columns: panel.columns.filter(({isDetail}) => !isDetail)}, row, shown, theme),
		];
	}

	#nameOf(row: number): string {
		return formatCell(this.panel.rows[row][this.chart.x], columnOf(this.panel, this.chart.x));
	}

	/** Only counts have one: a percentage change of an index, a share or a net flow would mislead. */
	#change(theme: Theme): string {
		const {values, rows, column} = this.series;
		const earlier = this.slot - (slotsInYear[this.data.axis.step] ?? Number.NaN);
		const isComparable = column.type === 'count' && this.chart.baseline === undefined && rows[this.slot] === this.row;
		if (!(isComparable && values[earlier] > 0 && values[this.slot] >= 0)) return '';
		const change = values[this.slot] / values[earlier] - 1;
		const size = formatCell(Math.abs(change), {type: 'share'});
		const shown = size === '0.0%' ? 'level' : change > 0 ? theme.success(`▲ ${size}`) : theme.error(`▼ ${size}`);
		return `${shown} ${theme.dim(`on ${this.#nameOf(rows[earlier])}`)}`;
	}
}

import {dated, monthName} from '../../language/dates.ts';
import {t} from '../../language/messages.ts';
import {type Day, firstDayOf, formatDay, monthAt, monthOf, weekdayOf, yearOfMonth} from '../../model/calendar.ts';
import {clockTime} from '../../model/hours.ts';
import type {Cell, Column, Panel, Step} from '../../model/panel.ts';
import {type CellFormat, formatCell, formatTicks} from '../format-cell.ts';
import {dayIn} from '../period-cell.ts';
import {cut, widthOf} from '../text.ts';
import {clamp, type Extent, extentOf} from './extent.ts';

/** Evenly spaced slots, one for each day, month, hour or category, whether or not a row falls in it. */
export interface XAxis {
	step: Step;
	length: number;
	/** The day, week, month, year or service hour of slot 0. */
	origin: number;
	slotOfRow: Int32Array;
	categories: string[];
}

export interface XTick {
	slot: number;
	label: string;
}

const firstServiceHour = 4;
const mostSlots = 100_000;
/** 1970-01-01 was a Thursday. */
const daysFromMonday = 3;

const ordinals: Record<Step, (cell: Cell | undefined) => number> = {
	day: dayIn,
	week: cell => Math.floor((dayIn(cell) + daysFromMonday) / 7),
	month: cell => monthOf(dayIn(cell)),
	year: cell => yearOfMonth(monthOf(dayIn(cell))),
	hour: cell =>
		typeof cell === 'number' && cell >= 0 && cell < 24 ? (Math.floor(cell) + 24 - firstServiceHour) % 24 : Number.NaN,
	category: () => Number.NaN,
};

/** Values that are not what the step promises are laid out as categories, in the order given. */
export function xAxisOf({rows}: Panel, column: Column, step: Step): XAxis {
	const cells = rows.map(row => row[column.key]);
	const distinct = [...new Set(cells)];
	const positions = distinct.map(ordinals[step]);
	const {least, most} = extentOf(positions);
	const isOrdered = most - least < mostSlots && !positions.some(Number.isNaN);
	const slots = new Map(distinct.map((cell, index) => [cell, isOrdered ? positions[index] - least : index]));
	const slotOfRow = new Int32Array(cells.map(cell => slots.get(cell) ?? 0));
	if (isOrdered) return {step, length: most - least + 1, origin: least, slotOfRow, categories: []};
	const categories = distinct.map(cell => formatCell(cell, column));
	return {step: 'category', length: distinct.length, origin: 0, slotOfRow, categories};
}

export function hourAt({origin}: XAxis, slot: number): number {
	return (origin + slot + firstServiceHour) % 24;
}

function dayOfSlot({step, origin}: XAxis, slot: number): Day {
	if (step === 'day') return origin + slot;
	if (step === 'week') return (origin + slot) * 7 - daysFromMonday;
	return firstDayOf(step === 'month' ? origin + slot : monthAt(origin + slot, 1));
}

/** A year, a month or a day, as fine as the axis is. */
export function dateOfSlot(axis: XAxis, slot: number): string {
	const length = axis.step === 'year' ? 4 : axis.step === 'month' ? 7 : 10;
	return formatCell(formatDay(dayOfSlot(axis, slot)).slice(0, length), {type: 'period'});
}

function slotOfMonth({step, origin}: XAxis, month: number): number {
	if (step === 'day') return firstDayOf(month) - origin;
	if (step === 'week') return Math.floor((firstDayOf(month) + daysFromMonday) / 7) - origin;
	return (step === 'month' ? month : yearOfMonth(month)) - origin;
}

function slotsEvery(stride: number, {length}: XAxis, first = 0): number[] {
	return Array.from({length: Math.ceil((length - first) / stride)}, (_, index) => first + index * stride);
}

function dayTicks(axis: XAxis, stride: number): XTick[] {
	const firstMonday = stride % 7 === 0 ? (7 - weekdayOf(axis.origin)) % 7 : 0;
	return slotsEvery(stride, axis, firstMonday < axis.length ? firstMonday : 0).map(slot => ({
		slot,
		label: dated(t('%-d %b##on an axis'), dayOfSlot(axis, slot)),
	}));
}

function monthTicks(axis: XAxis, stride: number): XTick[] {
	const ticks: XTick[] = [];
	const first = Math.ceil(monthOf(dayOfSlot(axis, 0)) / stride) * stride;
	for (let month = first; slotOfMonth(axis, month) < axis.length; month += stride) {
		const label = month % 12 === 0 ? String(yearOfMonth(month)) : monthName((month % 12) + 1);
		if (slotOfMonth(axis, month) >= 0) ticks.push({slot: slotOfMonth(axis, month), label});
	}
	return ticks;
}

/** Ways to label the axis, finest first. None has more ticks than there are characters. */
function* candidates(axis: XAxis, room: number): Generator<XTick[]> {
	const {step, length} = axis;
	if (step === 'hour') {
		for (const stride of [1, 2, 4, 6, 12]) {
			const slots = slotsEvery(1, axis).filter(slot => hourAt(axis, slot) % stride === 0);
			yield slots.map(slot => ({slot, label: clockTime(hourAt(axis, slot))}));
			yield slots.map(slot => ({slot, label: clockTime(hourAt(axis, slot)).slice(0, 2)}));
		}
	} else if (step === 'category') {
		for (let stride = Math.ceil(length / room); stride <= length; stride += Math.ceil(stride / 4)) {
			yield slotsEvery(stride, axis).map(slot => ({slot, label: cut(axis.categories[slot], 14)}));
		}
	} else {
		const days = dayOfSlot(axis, length - 1) - dayOfSlot(axis, 0);
		const strides = days > 100 ? [] : step === 'day' ? [1, 2, 7, 14] : step === 'week' ? [1, 2] : [];
		for (const stride of strides) yield dayTicks(axis, stride);
		for (const months of [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200]) {
			if ((step !== 'year' || months >= 12) && days / 31 / months < room) yield monthTicks(axis, months);
		}
	}
}

/** The finest labels that do not touch, on an axis `room` characters long. */
export function xTicks(axis: XAxis, room: number): XTick[] {
	const perSlot = room / Math.max(1, axis.length - 1);
	const gap = axis.step === 'category' || axis.step === 'year' ? 1 : 2;
	const isClear = (tick: XTick, next?: XTick): boolean =>
		!next || (next.slot - tick.slot) * perSlot >= Math.max(widthOf(tick.label), widthOf(next.label)) + gap;
	for (const ticks of candidates(axis, Math.max(1, room))) {
		if (ticks.length > 0 && ticks.every((tick, index) => isClear(tick, ticks[index + 1]))) return ticks;
	}
	return [];
}

/** Rows count from 0 at the bottom. Each tick is a round number that lies exactly on a row. */
export interface YAxis {
	/** Not rounded. */
	rowOf(value: number): number;
	ticks: Array<{row: number; value: number; label: string}>;
}

/** The leading digits of a step between ticks, and how much less round it reads. */
const steps = [
	[1, 1],
	[1.5, 1.12],
	[2, 1],
	[2.5, 1.05],
	[3, 1.15],
	[4, 1.12],
	[5, 1],
];

/** Reaches down to zero when that costs little, and gives a flat line some room. */
function widened({least, most}: Extent, format: CellFormat): Extent {
	if (most - least <= Math.max(1e-12, Math.abs(most) * 1e-9)) {
		return Math.abs(most) < 1e-9 ? {least: 0, most: 1} : {least: Math.min(0, most), most: Math.max(0, most)};
	}
	const floor = least > 0 && least < most / 4 ? 0 : least;
	return {least: floor, most: format.type === 'count' ? Math.max(most, floor + 1) : most};
}

export function yAxisOf(extent: Extent, rows: number, format: CellFormat, rowsPerTick: readonly number[]): YAxis {
	const {least, most} = widened(extent, format);
	const power = 10 ** Math.floor(Math.log10((most - least) / rows));
	const scales = [1, 10, 100]
		.flatMap(decade => steps.map(([multiple, penalty]) => ({step: multiple * decade * power, penalty})))
		.filter(({step}) => format.type !== 'count' || Number.isInteger(step))
		.flatMap(({step, penalty}) => rowsPerTick.map(every => ({step, every, perRow: step / every, penalty})))
		// The finest scale wins, unless one nearly as fine has more labels or rounder ones.
		.sort((a, b) => a.perRow * a.penalty * a.every ** 0.2 - b.perRow * b.penalty * b.every ** 0.2);
	for (const {step, every, perRow} of scales) {
		const spare = rows - 1 - (Math.round(most / perRow) - Math.round(least / perRow));
		if (spare < 0) continue;
		const centred = Math.round(least / perRow) - Math.floor(spare / 2);
		const bottom = least >= 0 ? Math.max(0, centred) : centred;
		const tickRows = Array.from({length: rows}, (_, row) => row).filter(row => (bottom + row) % every === 0);
		if (tickRows.length < (rows >= 9 && every > 1 ? 3 : Math.min(2, rows))) continue;
		const values = tickRows.map(row => ((bottom + row) / every) * step);
		const labels = formatTicks(values, format);
		return {
			rowOf: value => clamp(value / perRow - bottom, -0.49, rows - 0.51),
			ticks: tickRows.map((row, index) => ({row, value: values[index], label: labels[index]})),
		};
	}
	return rowsPerTick.includes(1) ? {rowOf: () => 0, ticks: []} : yAxisOf(extent, rows, format, [1]);
}

import {UsageError} from '../model/errors.ts';
import type {Filters} from '../model/filters.ts';
import {compareNames} from '../model/names.ts';
import type {Cell, Chart, Column, Row} from '../model/panel.ts';
import {didYouMean} from '../model/suggest.ts';
import {grouped} from '../model/wording.ts';
import type {Answer} from './view.ts';

const ascendingTypes = ['text', 'line', 'lines', 'period', 'hour'];

function compareCells(a: Cell, b: Cell): number {
	return typeof a === 'string' || typeof b === 'string' ? compareNames(String(a), String(b)) : Number(a) - Number(b);
}

const directionSuffix = /:(asc|desc)$/i;

/** The column that `--sort` names, by its key or by the heading that a text table shows. */
function sortColumn(columns: Column[], sort: string): Column {
	const name = sort.replace(directionSuffix, '').toLowerCase();
	const column = columns.find(({key}) => key === name) ?? columns.find(({label}) => label.toLowerCase() === name);
	if (column) return column;
	const keys = columns.map(({key}) => key);
	throw new UsageError(
		`There is no column "${name}" to sort by.`,
		[didYouMean(name, keys), `The columns are ${keys.join(', ')}.`].filter(Boolean).join(' '),
	);
}

/** Names and times go up and numbers go down, unless `sort` ends in :asc or :desc. Missing values go last. */
function sortRows(rows: Row[], columns: Column[], sort: string): Row[] {
	const column = sortColumn(columns, sort);
	const {key} = column;
	const direction = directionSuffix.exec(sort)?.[1].toLowerCase();
	const sign = (direction ? direction === 'asc' : ascendingTypes.includes(column.type)) ? 1 : -1;
	// Weekdays have an order of their own, and come in it.
	if (column.narrows === 'days') return sign > 0 ? rows : rows.toReversed();
	return rows.toSorted((a, b) =>
		a[key] === null || b[key] === null
			? Number(a[key] === null) - Number(b[key] === null)
			: sign * compareCells(a[key], b[key]),
	);
}

/** Applies `--sort`, then `--top`. */
export function arrange(rows: Row[], columns: Column[], {sort, top}: Filters): Row[] {
	const sorted = sort === undefined ? rows : sortRows(rows, columns, sort);
	return top === undefined ? sorted : sorted.slice(0, top);
}

function axisOf(chart: Chart | undefined): string | undefined {
	if (chart?.kind === 'line') return chart.x;
	return chart?.kind === 'calendar' ? chart.date : undefined;
}

/** Applies `--sort` and `--top` to an answer. The top hours or months are the largest, not the earliest. */
export function keepTop(answer: Answer, filters: Filters): Answer {
	const {columns, chart: whole, topBy, notes = []} = answer;
	const {sort, top} = filters;
	// Stacked, some of the rows would look like all of them.
	const isPart = whole?.kind === 'stacked' && top !== undefined && top < answer.rows.length;
	const chart: Chart | undefined = isPart ? {...whole, kind: 'bars', colour: whole.label} : whole;
	const value = columns.find(({key}) => key === topBy);
	if (top === undefined || !value || top >= answer.rows.length) {
		return {...answer, chart, rows: arrange(answer.rows, columns, filters)};
	}
	const sizeOf = (row: Row): number => (row[value.key] === null ? -1 : Math.abs(Number(row[value.key])));
	const ordered = sort === undefined ? answer.rows.toSorted((a, b) => sizeOf(b) - sizeOf(a)) : answer.rows;
	const rows = arrange(ordered, columns, filters);
	const axis = axisOf(chart);
	// A line through rows picked from here and there would show gaps that the data does not have.
	const isScattered = axis !== undefined && (sort === undefined || sortColumn(columns, sort).key !== axis);
	const kept = `The top ${grouped(top)} of ${grouped(ordered.length)} rows by "${value.label}"${value.isSigned ? ', up or down' : ''}; --sort chooses another column.`;
	return {
		...answer,
		rows,
		chart: isScattered ? {kind: 'bars', label: axis, value: value.key} : chart,
		notes: sort === undefined ? [kept, ...notes] : notes,
	};
}

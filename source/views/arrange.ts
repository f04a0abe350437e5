import {UsageError} from '../model/errors.ts';
import type {Filters} from '../model/filters.ts';
import {compareNames} from '../model/names.ts';
import type {Cell, Column, Row} from '../model/panel.ts';
import {didYouMean} from '../model/suggest.ts';

const ascendingTypes = ['text', 'line', 'lines', 'period', 'hour'];

function compareCells(a: Cell, b: Cell): number {
	return typeof a === 'string' || typeof b === 'string' ? compareNames(String(a), String(b)) : Number(a) - Number(b);
}

const directionSuffix = /:(asc|desc)$/i;

/** The column that `--sort` names, by its key or by the heading that a text table shows. */
export function sortColumn(columns: Column[], sort: string): Column {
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
export function sortRows(rows: Row[], columns: Column[], sort: string): Row[] {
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

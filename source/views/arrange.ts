import {UsageError} from '../model/errors.ts';
import type {Filters} from '../model/filters.ts';
import {compareNames} from '../model/names.ts';
import type {Cell, Column, Row} from '../model/panel.ts';
import {didYouMean} from '../model/suggest.ts';

const ascendingTypes = ['text', 'line', 'lines', 'period', 'hour'];

function compareCells(a: Cell, b: Cell): number {
	return typeof a === 'string' || typeof b === 'string' ? compareNames(String(a), String(b)) : Number(a) - Number(b);
}

/** Names and times go up and numbers go down, unless `sort` ends in :asc or :desc. Missing values go last. */
export function sortRows(rows: Row[], columns: Column[], sort: string): Row[] {
	const [, key, direction] = /^(.*?)(?::(asc|desc))?$/s.exec(sort.toLowerCase()) ?? [];
	const column = columns.find(candidate => candidate.key === key);
	if (!column) {
		const keys = columns.map(candidate => candidate.key);
		throw new UsageError(
			`There is no column "${key}" to sort by.`,
			[didYouMean(key, keys), `The columns are ${keys.join(', ')}.`].filter(Boolean).join(' '),
		);
	}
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

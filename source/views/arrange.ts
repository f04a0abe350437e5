import {english, say, speaking, t, word} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import {formatCondition} from '../model/filter-values.ts';
import type {Condition, Filters} from '../model/filters.ts';
import {compareNames, lineKey, nameKey, withoutBrackets} from '../model/names.ts';
import type {Cell, Chart, Column, Row} from '../model/panel.ts';
import {parseSpan} from '../model/period.ts';
import {didYouMean} from '../model/suggest.ts';
import type {Answer} from './view.ts';

const ascendingTypes = ['text', 'line', 'lines', 'period', 'hour'];

function compareCells(a: Cell, b: Cell): number {
	return typeof a === 'string' || typeof b === 'string' ? compareNames(String(a), String(b)) : Number(a) - Number(b);
}

const directionSuffix = /:(asc|desc)$/i;

/** By its key, by the heading that a text table shows in English or the language that is spoken, or by its key in words. */
export function findColumn(columns: Column[], typed: string): Column | undefined {
	const name = typed.toLowerCase();
	const labelled = (): Column | undefined => columns.find(({label}) => say(label).toLowerCase() === name);
	const inWords = (): Column | undefined =>
		columns.find(({key}) => key.replace(/_pct$/, '').replaceAll('_', ' ') === name);
	return columns.find(({key}) => key === name) ?? labelled() ?? speaking(english, labelled) ?? inWords();
}

function columnNamed(columns: Column[], typed: string, flag: 'sort' | 'where'): Column {
	const column = findColumn(columns, typed);
	if (column) return column;
	const [name, keys] = [typed.toLowerCase(), columns.map(({key}) => key)];
	throw new UsageError(
		flag === 'sort'
			? t('There is no column "{name}" to sort by.', {name})
			: t('There is no column "{name}" for --where.', {name}),
		[didYouMean(name, keys), t('The columns are {keys}.', {keys})].filter(Boolean).join(' '),
	);
}

const sortColumn = (columns: Column[], sort: string): Column =>
	columnNamed(columns, sort.replace(directionSuffix, ''), 'sort');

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

const powers: Record<string, number> = {k: 3, m: 6, 천: 3, 만: 4, 억: 8};

/** The number, and the worth of its last digit, up to 1. */
function numberFor({key, type}: Column, value: string): {wanted: number; step: number} {
	const [, digits = '', suffix = ''] =
		/^([-+]?(?:\d{1,3}(?:,\d{3})+|\d*)(?:\.\d+)?)\s*([km천만억%]|:00)?$/i.exec(value) ?? [];
	const power = type === 'share' && suffix === '%' ? -2 : (powers[suffix.toLowerCase()] ?? 0);
	// Multiplied, 4.03k would be a little over 4,030.
	const number = Number(`${digits.replaceAll(',', '')}e${power}`);
	const isFitting = suffix === '%' ? type === 'share' || type === 'percent' : suffix !== ':00' || type === 'hour';
	if (Number.isNaN(number) || !isFitting)
		throw new UsageError(
			t('{key} holds numbers, and "{value}" is not one of them.', {key, value}),
			t('Write one such as 30000, 30k or 1.5.'),
		);
	const step = 10 ** Math.min(0, power - (digits.split('.')[1]?.length ?? 0));
	if (type !== 'share' || suffix === '%' || number <= 1) return {wanted: number, step};
	throw new UsageError(t('{key} is a share, from 0 to 1.', {key}), t('For {value} percent, write {value}%.', {value}));
}

/** How a cell stands to a condition's value: below, at or above zero. */
function comparerFor(column: Column, {operator, value}: Condition): (cell: Cell) => number {
	const {key, type, words: kind} = column;
	if (type === 'period') {
		const wanted = parseSpan(value);
		return cell => {
			const {from} = parseSpan(String(cell));
			return from < wanted.from ? -1 : Number(from > wanted.to);
		};
	}
	if (!['text', 'line', 'lines', 'boolean'].includes(type)) {
		const {wanted, step} = numberFor(column, value);
		// Equal means equal to the digits that were typed, since an average is never exactly anything.
		return cell => (/^!?=$/.test(operator) && Math.abs(Number(cell) - wanted) < step / 2 ? 0 : Number(cell) - wanted);
	}
	if (operator !== '=' && operator !== '!=')
		throw new UsageError(t('{key} holds text, which is not more or less than anything.', {key}), t('Use = or !=.'));
	const keyOf = type === 'line' || type === 'lines' ? lineKey : nameKey;
	const namesOf = (cell: Cell): string[] => {
		if (type === 'boolean') return cell ? ['true', 'yes'] : ['false', 'no'];
		return type === 'lines'
			? String(cell).split(', ')
			: [String(cell), withoutBrackets(String(cell)), word(kind ?? '', String(cell))];
	};
	return cell => Number(!namesOf(cell).some(name => keyOf(name) === keyOf(value)));
}

/** The rows that meet every `--where`. A missing value meets none, but for `!=` on text. */
export function meeting<Item extends Row>(rows: Item[], columns: Column[], {where = []}: Filters): Item[] {
	return where.reduce((kept, condition) => {
		const column = columnNamed(columns, condition.column, 'where');
		const compare = comparerFor(column, condition);
		const {operator} = condition;
		return kept.filter(({[column.key]: cell}) => {
			if ((cell ?? null) === null) return operator === '!=' && column.type === 'text';
			const order = compare(cell);
			return operator === '!=' ? order !== 0 : operator.includes(order < 0 ? '<' : order > 0 ? '>' : '=');
		});
	}, rows);
}

/** Applies `--where`, then `--sort`, then `--top`. */
export function arrange(rows: Row[], columns: Column[], filters: Filters): Row[] {
	const {sort, top} = filters;
	const kept = meeting(rows, columns, filters);
	const sorted = sort === undefined ? kept : sortRows(kept, columns, sort);
	return top === undefined ? sorted : sorted.slice(0, top);
}

function axisOf(chart: Chart | undefined): string | undefined {
	if (chart?.kind === 'line') return chart.x;
	return chart?.kind === 'calendar' ? chart.date : undefined;
}

/** Applies `--where`, `--sort` and `--top` to an answer. The top hours or months are the largest, not the earliest. */
export function arranged(answer: Answer, filters: Filters): Answer {
	const {columns, chart: whole, topBy, rows: all} = answer;
	const {sort, top = all.length, where = []} = filters;
	const kept = meeting(all, columns, filters);
	const value = columns.find(({key}) => key === topBy);
	const isByValue = value && sort === undefined && top < kept.length;
	const sizeOf = (row: Row): number => (row[topBy ?? ''] === null ? -1 : Math.abs(Number(row[topBy ?? ''])));
	const rows = arrange(isByValue ? kept.toSorted((a, b) => sizeOf(b) - sizeOf(a)) : kept, columns, {sort, top});
	const notes = [...(answer.notes ?? [])];
	if (isByValue) {
		const cut = {top, rows: kept.length, column: value.label};
		notes.unshift(
			value.isSigned
				? t(
						'The top {top, number} of {rows, number} rows by "{column}", up or down; --sort chooses another column.',
						cut,
					)
				: t('The top {top, number} of {rows, number} rows by "{column}"; --sort chooses another column.', cut),
		);
	}
	if (where.length > 0 && all.length > 0) {
		const conditions = where.map(formatCondition);
		notes.unshift(
			t('{kept, number} of {rows, plural, one {# row meets} other {# rows meet}} {conditions, list}.', {
				kept: kept.length,
				rows: all.length,
				conditions,
			}),
		);
	}
	let chart = whole;
	const axis = axisOf(whole);
	const isCutByDate = [
		sort?.replace(directionSuffix, '') ?? (top < kept.length ? '' : axis),
		...where.map(({column}) => column),
	].every(name => findColumn(columns, name ?? '')?.key === axis);
	// Stacked, some of the rows would look like all of them; a line through them would show gaps that the data lacks.
	if (rows.length < all.length && whole?.kind === 'stacked') chart = {...whole, kind: 'bars', colour: whole.label};
	else if (rows.length < all.length && axis && value && !isCutByDate)
		chart = {kind: 'bars', label: axis, value: value.key};
	const isMarkGone = chart?.kind === 'bars' && chart.mark && !rows.some(row => row[chart.mark ?? '']);
	const allRows = rows.length < all.length ? all.length : undefined;
	return {...answer, rows, allRows, chart, notes, legend: isMarkGone ? undefined : answer.legend};
}

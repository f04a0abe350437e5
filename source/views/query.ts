import type {Cell, Column, Panel} from '../model/panel.ts';
import type {QueryResult} from '../store/query.ts';

const namesDates = /year|month|date|datum|(^|_)(y|yr|ym)$/i;

/** 2019, 201905 or 20190501, which thousands separators would disguise. */
const isDateLike = (number: number): boolean => /^(18|19|20)\d\d((0[1-9]|1[0-2])([0-3]\d)?)?$/.test(String(number));

function typeOf(name: string, cells: Cell[]): Pick<Column, 'type' | 'digits'> {
	const present = cells.filter(cell => cell !== null);
	if (present.length === 0 || present.some(cell => typeof cell !== 'number')) return {type: 'text'};
	const numbers = present as number[];
	if (numbers.every(Number.isInteger))
		return {type: namesDates.test(name) && numbers.every(isDateLike) ? 'text' : 'count'};
	const least = numbers.reduce((size, number) => Math.min(size, Math.abs(number) || size), 1);
	// Enough places for two figures of the smallest value, which must not print as zero.
	return {type: 'decimal', digits: Math.min(20, Math.max(4, Math.ceil(-Math.log10(least)) + 1))};
}

/** A batch of a user's query as a panel: what `sql` prints. */
export function queryPanel({names, rows}: QueryResult, isSample: boolean): Panel {
	// Two columns of one name must both survive as keys.
	const keys: string[] = [];
	for (const name of names) {
		let key = name;
		for (let copy = 2; keys.includes(key); copy++) key = `${name}_${copy}`;
		keys.push(key);
	}
	return {
		view: 'sql',
		title: 'Query result',
		subtitle: '',
		filters: {},
		columns: keys.map((key, index) => ({
			key,
			label: key,
			...typeOf(
				key,
				rows.map(row => row[index]),
			),
		})),
		rows: rows.map(row => Object.fromEntries(keys.map((key, index) => [key, row[index]]))),
		notes: rows.length > 0 ? [] : ['The query gave no rows.'],
		isSample,
	};
}

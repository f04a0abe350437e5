import type {Cell, Column, Panel} from '../model/panel.ts';
import type {QueryResult} from '../store/query.ts';

function typeOf(cells: Cell[]): Pick<Column, 'type' | 'digits'> {
	const present = cells.filter(cell => cell !== null);
	if (present.length === 0 || present.some(cell => typeof cell !== 'number')) return {type: 'text'};
	return present.every(Number.isInteger) ? {type: 'count'} : {type: 'decimal', digits: 4};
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
		columns: keys.map((key, index) => ({key, label: key, ...typeOf(rows.map(row => row[index]))})),
		rows: rows.map(row => Object.fromEntries(keys.map((key, index) => [key, row[index]]))),
		notes: rows.length > 0 ? [] : ['The query gave no rows.'],
		isSample,
	};
}

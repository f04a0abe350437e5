import {filterFlags, formatFilters} from '../model/filter-flags.ts';
import type {Panel} from '../model/panel.ts';

// JSON.stringify leaves these as they are, and a terminal would obey them.
const unsafe = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

export function formatJson(panels: readonly Panel[]): string {
	const described = panels.map(({view, title, filters, columns, rows, notes}) => ({
		view,
		title,
		filters: Object.fromEntries(
			formatFilters(filters).map(([name, texts]) => [name, filterFlags[name].isRepeatable ? texts : texts[0]]),
		),
		columns: columns.map(({key, label, type}) => ({key, label, type})),
		rows: rows.map(row => Object.fromEntries(columns.map(({key}) => [key, row[key] ?? null]))),
		notes,
	}));
	const json = JSON.stringify({panels: described}, undefined, 2);
	return `${json.replace(unsafe, mark => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
}

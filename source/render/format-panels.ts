import {say} from '../language/messages.ts';
import {filterFlags, formatFilters} from '../model/filter-flags.ts';
import type {FilterName} from '../model/filters.ts';
import type {Panel} from '../model/panel.ts';
import {dataCell} from './format-cell.ts';
import {formatCsv} from './format-csv.ts';
import {formatHtml} from './format-html.ts';
import {formatMarkdown} from './format-markdown.ts';
import {formatSvg} from './format-svg.ts';
import {formatText} from './format-text.ts';
import type {Theme} from './theme.ts';

// JSON.stringify leaves these as they are, and a terminal would obey them.
const unsafe = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

/** `compare` was released as one string. */
const isList = (name: FilterName): boolean => name !== 'compare' && !!filterFlags[name].isRepeatable;

function formatJson(panels: readonly Panel[]): string {
	const described = panels.map(({view, title, filters, columns, rows, notes, ...said}) => ({
		view,
		title,
		headline: said.headline || null,
		dates: said.dates || null,
		caveat: said.caveat || null,
		publisher: (!said.isSample && said.publisher) || null,
		filters: Object.fromEntries(
			formatFilters(filters).map(([name, texts]) => [name, isList(name) ? texts : texts.join(',')]),
		),
		columns: columns.map(({key, label, type}) => ({key, label: say(label), type})),
		rows: rows.map(row => Object.fromEntries(columns.map(column => [column.key, dataCell(row, column, filters)]))),
		notes,
	}));
	const json = JSON.stringify({panels: described}, undefined, 2);
	return `${json.replace(unsafe, mark => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
}

export const formats = ['text', 'csv', 'markdown', 'json', 'svg', 'html'] as const;
export type Format = (typeof formats)[number];

interface FormatOptions {
	/** The widest that a line of text may be. */
	width: number;
	theme: Theme;
	/** CSV with the byte order mark and line ends that Korean Excel needs. */
	forSpreadsheet?: boolean;
	/** For HTML: the command line that remakes a panel. */
	commandOf?(panel: Panel): string | undefined;
}

/** The whole output, ending in a newline. */
export function formatPanels(panels: readonly Panel[], format: Format, options: FormatOptions): string {
	switch (format) {
		case 'text':
			return formatText(panels, options.width, options.theme);
		case 'csv':
			return formatCsv(panels, options.forSpreadsheet);
		case 'markdown':
			return formatMarkdown(panels);
		case 'json':
			return formatJson(panels);
		case 'svg':
			return formatSvg(panels);
		case 'html':
			return formatHtml(
				undefined,
				panels.map(panel => ({panel, command: options.commandOf?.(panel)})),
			);
	}
}

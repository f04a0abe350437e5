import {say} from '../language/messages.ts';
import {filterFlags, formatFilters} from '../model/filter-flags.ts';
import {type Panel, sampleNotice} from '../model/panel.ts';
import {printable} from '../model/wording.ts';
import {formatCell, isNumeric} from './format-cell.ts';
import {formatCsv} from './format-csv.ts';
import {formatSvg} from './format-svg.ts';
import {formatText} from './format-text.ts';
import {padEnd, padStart, widthOf} from './text.ts';
import type {Theme} from './theme.ts';

function escaped(text: string): string {
	return printable(text).replace(/[\\`*_[\]<>|~&$]/g, '\\$&');
}

/** At the start of a block, these would begin a heading or a list. */
function paragraph(text: string): string {
	return escaped(text.trim())
		.replace(/^[#+=-]/, '\\$&')
		.replace(/^(\d+)([.)])(?= |$)/, '$1\\$2');
}

function table({columns, rows}: Panel): string {
	const cells = [
		columns.map(({label}) => escaped(say(label))),
		...rows.map(row => columns.map(column => escaped(formatCell(row[column.key], column)))),
	];
	// Padding is for people who read the source, so one long cell does not stretch every row.
	const widths = columns.map((_, at) =>
		Math.min(
			40,
			cells.reduce((most, row) => Math.max(most, widthOf(row[at])), 3),
		),
	);
	const rule = columns.map((column, at) => '-'.repeat(widths[at] - 1) + (isNumeric(column) ? ':' : '-'));
	const line = (row: string[]): string =>
		`| ${row.map((text, at) => (isNumeric(columns[at]) ? padStart : padEnd)(text, widths[at])).join(' | ')} |`;
	return [cells[0], rule, ...cells.slice(1)].map(line).join('\n');
}

function formatMarkdown(panels: readonly Panel[]): string {
	const blocks = panels.flatMap(panel => [
		panel.title && `## ${escaped(panel.title)}`,
		paragraph(panel.subtitle),
		panel.isSample ? `**${sampleNotice}**` : '',
		panel.rows.length > 0 ? table(panel) : '',
		panel.notes.map(note => `- ${paragraph(note)}`).join('\n'),
	]);
	return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

// JSON.stringify leaves these as they are, and a terminal would obey them.
const unsafe = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

function formatJson(panels: readonly Panel[]): string {
	const described = panels.map(({view, title, filters, columns, rows, notes}) => ({
		view,
		title,
		filters: Object.fromEntries(
			formatFilters(filters).map(([name, texts]) => [name, filterFlags[name].isRepeatable ? texts : texts[0]]),
		),
		columns: columns.map(({key, label, type}) => ({key, label: say(label), type})),
		rows: rows.map(row => Object.fromEntries(columns.map(({key}) => [key, row[key] ?? null]))),
		notes,
	}));
	const json = JSON.stringify({panels: described}, undefined, 2);
	return `${json.replace(unsafe, mark => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;
}

export const formats = ['text', 'csv', 'markdown', 'json', 'svg'] as const;
export type Format = (typeof formats)[number];

interface FormatOptions {
	/** The widest that a line of text may be. */
	width: number;
	theme: Theme;
	/** CSV with the byte order mark and line ends that Korean Excel needs. */
	forSpreadsheet?: boolean;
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
	}
}

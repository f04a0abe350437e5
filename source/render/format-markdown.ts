import {type Panel, sampleNotice} from '../model/panel.ts';
import {printable} from '../model/wording.ts';
import {formatCell, isNumeric} from './format-cell.ts';
import {padEnd, padStart, widthOf} from './text.ts';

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
		columns.map(({label}) => escaped(label)),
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

export function formatMarkdown(panels: readonly Panel[]): string {
	const blocks = panels.flatMap(panel => [
		panel.title && `## ${escaped(panel.title)}`,
		paragraph(panel.subtitle),
		panel.isSample ? `**${sampleNotice}**` : '',
		panel.rows.length > 0 ? table(panel) : '',
		panel.notes.map(note => `- ${paragraph(note)}`).join('\n'),
	]);
	return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

import {say, t} from '../language/messages.ts';
import type {Panel} from '../model/panel.ts';
import {printable} from '../model/wording.ts';
import {formatCell, isNumeric} from './format-cell.ts';
import {shownColumns, starOf} from './marks.ts';
import {closingNotes, creditOf, hasFinding} from './panel-prose.ts';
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

function table(panel: Panel): string {
	const columns = shownColumns(panel);
	const cells = [
		columns.map(({label}) => escaped(say(label))),
		...panel.rows.map(row =>
			columns.map(column => escaped(formatCell(row[column.key], column) + starOf(panel, row, column))),
		),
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

const bold = (text: string): string => text.trim() && `**${escaped(text.trim())}**`;
const bullets = (notes: readonly string[]): string => notes.map(note => `- ${paragraph(note)}`).join('\n');

function blocksOf(panel: Panel): string[] {
	const {title, headline, subtitle, caveat = '', legend = '', isSample} = panel;
	const heading = title && `## ${escaped(title)}`;
	const notice = isSample ? bold(creditOf(panel)) : '';
	if (!hasFinding(panel))
		return [heading, paragraph(subtitle), notice, panel.rows.length > 0 ? table(panel) : '', bullets(panel.notes)];
	return [
		heading,
		headline === title ? '' : bold(headline),
		paragraph(subtitle),
		notice,
		paragraph(caveat),
		table(panel),
		paragraph(legend),
		isSample ? '' : paragraph(creditOf(panel)),
	];
}

export function formatMarkdown(panels: readonly Panel[]): string {
	const notes = closingNotes(panels).flatMap(group => [bold(group.heading), bullets(group.notes)]);
	const heading = panels.length > 1 && notes.length > 0 ? `## ${t('Notes##at the end of a report')}` : '';
	return `${[...panels.flatMap(blocksOf), heading, ...notes].filter(Boolean).join('\n\n')}\n`;
}

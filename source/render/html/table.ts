import {say, t} from '../../language/messages.ts';
import type {Cell, Column, Panel, Row} from '../../model/panel.ts';
import {formatCell, isNumeric} from '../format-cell.ts';
import {formatCsv} from '../format-csv.ts';
import {shownColumns, starOf} from '../marks.ts';
import {lineColour} from '../theme.ts';
import {escaped, tag, textTag} from './tags.ts';

/** Room for every station of a large network, and little enough for a phone or a mail. The CSV has the rest. */
const mostRows = 1000;

/** A text of more characters may wrap. */
const longText = 14;

function compareCells(a: Cell, b: Cell): number {
	if (typeof a === 'number' && typeof b === 'number') return a - b;
	const [first, second] = [a, b].map(cell =>
		String(cell)
			.toLowerCase()
			.replace(/\d+/g, digits => digits.padStart(12, '0')),
	);
	return Number(first > second) - Number(first < second);
}

/** Each row's rank by its unrounded value, so that the page's script never has to read "2m 05s" or "5월". */
function ranksOf(rows: Row[], column: Column): string {
	const isSortedAsShown = !isNumeric(column) && column.type !== 'period' && column.type !== 'hour' && !column.words;
	const cells = rows.map(({[column.key]: cell = null}) =>
		cell !== null && isSortedAsShown ? formatCell(cell, column) : cell,
	);
	const distinct = [...new Set(cells)].filter(cell => cell !== null && !Number.isNaN(cell));
	// Fixed values, such as weekdays, come in an order of their own.
	const ranks = new Map((column.words ? distinct : distinct.sort(compareCells)).map((cell, rank) => [cell, rank]));
	return cells.map(cell => ranks.get(cell) ?? '').join();
}

function withDots({filters}: Panel, lines: string): string {
	const dotted = lines.split(', ').map(name => {
		const colour = lineColour(filters.network, name);
		return (colour ? `<i style="color:${escaped(colour)}"></i>` : '') + escaped(name);
	});
	return dotted.join(', ');
}

// End tags are optional in a table, and would be a third of a long one.
function cellHtml(panel: Panel, row: Row, column: Column): string {
	const text = formatCell(row[column.key], column) + starOf(panel, row, column);
	if (isNumeric(column)) return `<td>${escaped(text)}`;
	return `<td class=${text.length > longText ? '"t long"' : 't'}>${column.type === 'line' || column.type === 'lines' ? withDots(panel, text) : escaped(text)}`;
}

export function tableHtml(panel: Panel, label: string): string {
	const columns = shownColumns(panel);
	const rows = panel.rows.slice(0, mostRows);
	const headings = columns.map(column =>
		tag(
			'th',
			{
				scope: 'col',
				class: isNumeric(column) ? undefined : 't',
				title: column.definition && say(column.definition),
				'data-ranks': rows.length > 1 && ranksOf(rows, column),
			},
			escaped(say(column.label) || column.key || '–'),
		),
	);
	const body = rows.map(row => `<tr>${columns.map(column => cellHtml(panel, row, column)).join('')}`);
	const table = tag('table', {}, tag('thead', {}, tag('tr', {}, ...headings)), tag('tbody', {}, body.join('\n')));
	const omission =
		rows.length < panel.rows.length
			? t('The table has the first {kept, number} of {all, number} rows, and the CSV has them all.', {
					kept: rows.length,
					all: panel.rows.length,
				})
			: '';
	// It can scroll, so the keyboard must be able to reach it.
	const frame = tag('div', {class: 'table', role: 'region', tabindex: 0, 'aria-label': label}, table);
	return frame + textTag('p', 'note', omission);
}

/** The file is in the link itself, so it needs neither a script nor a server. */
export function csvLink(panel: Panel, name: string): string {
	const href = `data:text/csv;charset=utf-8;base64,${Buffer.from(formatCsv([panel], true)).toString('base64')}`;
	// A CSV file has nowhere else to say that it was generated.
	const download = `${panel.isSample ? 'sample-' : ''}${name}.csv`;
	return tag('a', {class: 'csv', download, href}, escaped(t('Download CSV')));
}

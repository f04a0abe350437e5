import {Box, renderToString, Text} from 'ink';
import type {ReactElement} from 'react';
import {msg, say, t} from '../../language/messages.ts';
import {mainColumn} from '../../render/draw-table.ts';
import {formatCell, isNumeric} from '../../render/format-cell.ts';
import {flow, padEnd, widthOf, wrap} from '../../render/text.ts';
import type {Theme} from '../../render/theme.ts';
import {explain, narrowing} from '../../views/explain.ts';
import {describeFilters} from '../../views/run-view.ts';
import {commandFor, openingCommandFor} from '../actions/command.ts';
import {dashboardKeys, keyTable, labelOf} from '../key-table.ts';
import type {Screen} from '../screen.ts';
import type {PageDialog} from '../state.ts';
import {headlineOf} from './finding.ts';
import {PlainTable} from './plain-table.tsx';

const keysWidth = (): number => Math.max(...dashboardKeys.map(binding => widthOf(labelOf(binding))));

/** The groups of keys that stand side by side in a wide window. */
const halves = [keyTable.slice(0, 2), keyTable.slice(2)];

function Help({theme, isWide}: {theme: Theme; isWide: boolean}): ReactElement {
	const groups = keyTable.map(({name, bindings}) => {
		const rows = bindings.map(binding => [padEnd(labelOf(binding), keysWidth()), say(binding.does)]);
		return (
			<Box key={name.id} marginBottom={1}>
				<PlainTable headings={[say(name), ' ']} rows={rows} heading={theme.bold} firstColumn={theme.accent} />
			</Box>
		);
	});
	return (
		<Box flexDirection="column">
			<Box flexDirection={isWide ? 'row' : 'column'}>
				<Box flexDirection="column">{groups.slice(0, halves[0].length)}</Box>
				<Box flexDirection="column">{groups.slice(halves[0].length)}</Box>
			</Box>
			<Text>{theme.dim(` ${t('Click a tab, filter or row; click again to drill down. The wheel moves.')}`)}</Text>
		</Box>
	);
}

function helpLines({theme, world: {library}}: Screen, width: number): string[] {
	const [left, right] = halves.map(
		groups =>
			keysWidth() + 4 + Math.max(...groups.flatMap(({bindings}) => bindings.map(({does}) => widthOf(say(does))))),
	);
	const isWide = width >= left + right;
	return library.remember(`help ${isWide} on ${theme.background}`, () =>
		renderToString(<Help theme={theme} isWide={isWide} />, {columns: isWide ? left + right : 76}).split('\n'),
	);
}

interface Page {
	title: string;
	lines: string[];
	width: number;
	/** How many of the lines show at once. */
	room: number;
}

function explanation({focused, theme, world: {library}}: Screen, width: number): string[] {
	const {panel, row, spot, pane} = focused;
	if (!row) return [];
	const wanted = [spot?.cursorColumn, mainColumn(panel)].map(key => panel.columns.find(column => column.key === key));
	const column = wanted.find(Boolean) ?? panel.columns.find(isNumeric) ?? panel.columns[0];
	const sections = library.remember(JSON.stringify(['explain', pane.id, panel.filters, row, column.key]), () =>
		explain(library.data, panel, row, column),
	);
	const rowLabel = t('Row##the selected one');
	const labelWidth = Math.max(widthOf(rowLabel), ...sections.map(({label}) => widthOf(say(label)))) + 2;
	const cells = panel.columns.map(
		each => `${theme.dim(theme.text(say(each.label)))} ${formatCell(row[each.key], each)}`,
	);
	const labelled = (label: string, lines: string[]): string[] =>
		lines.map((line, index) => padEnd(index === 0 ? theme.accent(label) : '', labelWidth) + line);
	const wrapped = (text: string): string[] => wrap(theme.text(text), width - labelWidth);
	const headline = headlineOf(panel);
	const about = describeFilters({...panel.filters, ...narrowing(panel, row)});
	return [
		// The headline is about the whole panel, and the rest about one number.
		...(headline ? [...wrap(theme.text(headline), width), theme.border('─'.repeat(width))] : []),
		...wrap(theme.text(`${say(column.label)}: ${formatCell(row[column.key], column)}`), width).map(line =>
			theme.bold(line),
		),
		...wrap(theme.text([panel.title, about].filter(Boolean).join(' · ')), width).map(line => theme.dim(line)),
		'',
		...labelled(rowLabel, flow(cells, width - labelWidth)),
		...sections.flatMap(({label, paragraphs}) => ['', ...labelled(say(label), paragraphs.flatMap(wrapped))]),
	];
}

/** The parts on lines that a shell joins again. */
function continued(parts: string[], width: number): string[] {
	const lines: string[] = [];
	for (const part of parts) {
		const last = lines.pop();
		const isNew = last !== undefined && widthOf(`${last} ${part}`) > width - 2;
		lines.push(...(last === undefined ? [part] : isNew ? [`${last} \\`, part] : [`${last} ${part}`]));
	}
	return lines.flatMap(line => wrap(line, width));
}

function command(screen: Screen, width: number): string[] {
	const {theme, world} = screen;
	// A flag stays on one line with its value.
	const shown = (words: string[]): string[] =>
		continued(theme.text(words.join(' ')).split(/ (?=--)/), width).map(line => theme.bold(line));
	const remarks = [
		t('Sent to the clipboard, if your terminal allows that. Add --format csv, json or markdown for a script.'),
		...(world.isBorrowed ? [t('It prints imported data only, so import some files first.')] : []),
	];
	return [
		...shown(commandFor(screen)),
		'',
		...wrap(remarks.join(' '), width).map(line => theme.dim(line)),
		'',
		theme.dim(t('To open this screen again:')),
		...shown(openingCommandFor(screen)),
	];
}

const pages = {
	help: {title: msg('Keys##of the keyboard'), widest: 160, linesOf: helpLines},
	explain: {title: msg('Where this number comes from'), widest: 100, linesOf: explanation},
	command: {title: msg('The command that prints this panel'), widest: 1000, linesOf: command},
};

export function pageOf(screen: Screen, {name}: PageDialog): Page {
	const {widest, linesOf} = pages[name];
	const title = say(pages[name].title);
	const lines = linesOf(screen, Math.min(widest, screen.body.width - 4));
	const [needed, most] = [Math.max(widthOf(title) + 2, ...lines.map(widthOf)), screen.body.width - 4];
	// A sliver of the dashboard at each side would only be clutter.
	const width = needed > most - 8 || name === 'command' ? most : needed;
	return {title, lines, width, room: Math.min(lines.length, screen.body.height - 2)};
}

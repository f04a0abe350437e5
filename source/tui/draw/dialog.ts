import {basename} from 'node:path';
import {msg, say, t} from '../../language/messages.ts';
import type {Column, Row} from '../../model/panel.ts';
import {formatCell} from '../../render/format-cell.ts';
import {shownColumns} from '../../render/marks.ts';
import {listLine} from '../../render/scrolling-list.ts';
import {cut, cutOrPad, padEnd, padStart, widthOf, wrap} from '../../render/text.ts';
import {exportFormats, formatsFor, losesNames, withFormat} from '../actions/export.ts';
import {allPickers, listOf} from '../actions/pick.ts';
import {unfilteredPanel} from '../actions/where.ts';
import type {Area, Point} from '../layout.ts';
import type {Choice} from '../pickers/search.ts';
import type {Screen} from '../screen.ts';
import type {Dialog, ExportDialog, Job, JobDialog, PickerDialog, WhereDialog} from '../state.ts';
import {box, type Captions} from './box.ts';
import {jobPage} from './job.ts';
import {pageOf} from './page.tsx';
import {stripOf, type Target} from './strips.ts';

export interface DrawnDialog {
	area: Area;
	lines: string[];
	targets: Target[];
	caret?: Point;
}

/** A dialog's inside, with places counted from its first line. */
interface Inside extends Captions {
	width: number;
	lines: string[];
	targets?: Target[];
	caret?: Point;
}

/** The end of what was typed, which is where the typing goes on. */
function tail(text: string, width: number): string {
	const characters = [...text].slice(-width);
	while (widthOf(characters.join('')) > width) characters.shift();
	return characters.join('');
}

function pickerInside(screen: Screen, dialog: PickerDialog): Inside {
	const {theme, scene} = screen;
	const {title, prompt = msg('Type to search'), isMultiple, isWide} = allPickers[dialog.name];
	const {choices, list} = listOf(screen, dialog);
	const width = isWide ? Math.min(92, screen.body.width - 8) : 56;
	const [labelWidth, detailWidth] = width > 80 ? [32, 28] : width > 60 ? [26, 20] : [24, 28];
	const inColour = (name: string): string => theme.line(scene.filters.network, name)(theme.text(name));
	const textOf = ({label, isLine, detail = '', lines = []}: Choice): string =>
		[
			cutOrPad(isLine ? inColour(label) : theme.text(label), detail || lines.length > 0 ? labelWidth : width),
			...(detail ? [theme.dim(cutOrPad(theme.text(detail), detailWidth))] : []),
			...lines.map(inColour),
		].join(' ');
	// The key stands at the right, after what kind of thing it opens.
	const keyed = ({label, detail, key = '', isLine}: Choice): string => {
		const end = `${theme.dim(cut(theme.text(detail ?? ''), 26))}  ${theme.accent(padStart(key, 2))}`;
		return `${cutOrPad(isLine ? inColour(label) : theme.text(label), width - 5 - widthOf(end))} ${end}`;
	};
	const rowOf = (choice: Choice): string =>
		choice.key ? keyed(choice) : choice.isNew ? theme.accent(cut(theme.text(choice.label), width - 3)) : textOf(choice);
	const options = {width, height: list.room, theme, mode: 'table'} as const;
	const rows = list.visible.map(index => {
		const choice = choices[index];
		return listLine(
			` ${rowOf(choice)}`.trimEnd(),
			index === list.cursor,
			dialog.chosen.includes(choice.value),
			options,
		);
	});
	const thenKey = dialog.isEdited ? 'space' : 'enter';
	const query = tail(dialog.query, width - 3);
	return {
		title: say(title),
		width,
		footnote:
			isMultiple && dialog.chosen.length > 0
				? theme.warning(t('{count, number} selected', {count: dialog.chosen.length})) +
					(dialog.name === 'category' ? '' : theme.dim(cut(theme.text(`: ${dialog.chosen.join(', ')}`), width - 28)))
				: '',
		status:
			choices.length > list.room
				? theme.dim(
						t('{place, number} of {count, number}##in a list', {place: dialog.cursor + 1, count: choices.length}),
					)
				: '',
		lines: [
			`${theme.accent('›')} ${dialog.isSpent ? theme.dim(query) : query || theme.dim(say(prompt))}`,
			theme.border('─'.repeat(width)),
			...Array.from(
				{length: list.room},
				(_, y) => rows[y] ?? (y === 0 ? theme.dim(`   ${t('Nothing matches.')}`) : ''),
			),
		],
		caret: {x: 2 + widthOf(query), y: 0},
		targets: list.visible.map((cursor, y) => ({
			x: 0,
			y: y + 2,
			width,
			height: 1,
			dialog: {...dialog, cursor},
			thenKey,
		})),
	};
}

function exportInside(screen: Screen, dialog: ExportDialog): Inside {
	const {theme, focused} = screen;
	const width = 68;
	const items = formatsFor(screen).map(format => {
		const label = say(exportFormats[format].label);
		const text = format === dialog.format ? theme.accent(theme.bold(`● ${label}`)) : `${theme.dim('○')} ${label}`;
		return {text, dialog: withFormat(screen, dialog, format)};
	});
	const labels = [t('Format##of an export'), t('File##of an export')];
	const labelWidth = Math.max(...labels.map(widthOf));
	const [formatLabel, fileLabel] = labels.map(label => theme.dim(padEnd(label, labelWidth)));
	const formats = stripOf([{text: `${formatLabel} `}, ...items], 2, 2, 0);
	const isTab = dialog.format === 'tab';
	const {extension} = exportFormats[dialog.format];
	const name = tail(dialog.name, width - labelWidth - 9);
	const warning = dialog.isTaken ? t('That file exists. Enter replaces it; or type another name.') : dialog.problem;
	const advice = [
		t('It goes in the current folder, unless you type a path.'),
		...(losesNames(screen, dialog.format)
			? [t('Names are saved in Korean, unless you first choose others with n.')]
			: []),
	];
	const remark = warning
		? wrap(theme.text(warning), width).map(line => theme.warning(line))
		: advice.flatMap(text => wrap(text, width)).map(line => theme.dim(line));
	return {
		title: isTab
			? t('Export the tab as one page')
			: t('Export {count, plural, one {# row} other {# rows}}', {count: focused.panel.rows.length}),
		width,
		lines: [
			theme.text(isTab ? screen.panes.map(pane => say(pane.name)).join(', ') : focused.panel.title),
			'',
			formats.line,
			`${fileLabel}   ${name}${name.endsWith(extension) ? '' : theme.dim(extension)}`,
			'',
			...remark.slice(0, 4),
		],
		caret: {x: labelWidth + 3 + widthOf(name), y: 3},
		targets: formats.targets,
	};
}

/** Under the field, each column with the selected row's value, as an example of what it holds. */
function whereInside(screen: Screen, {text, problem}: WhereDialog): Inside {
	const {theme, focused, body} = screen;
	const width = 72;
	const panel = unfilteredPanel(screen);
	const columns = shownColumns(panel);
	const row = focused.row ?? panel.rows[0] ?? {};
	const keyWidth = Math.max(0, ...columns.map(({key}) => widthOf(key))) + 2;
	const described = columns.map(
		column =>
			theme.accent(padEnd(column.key, keyWidth)) +
			`${cutOrPad(theme.text(say(column.label)), 24)}  ${theme.dim(theme.text(formatCell(row[column.key] ?? null, column)))}`,
	);
	const advice = t('Use > >= < <= = or !=, and commas between conditions. Empty, it keeps every row.');
	const remark = wrap(theme.text(problem ?? advice), width)
		.slice(0, 4)
		.map(line => (problem ? theme.warning(line) : theme.dim(line)));
	const typed = tail(text, width - 3);
	return {
		title: t('Keep the rows that meet conditions'),
		width,
		lines: [
			`${theme.accent('›')} ${typed || theme.dim(t('Such as {example}', {example: exampleFor(columns, row)}))}`,
			theme.border('─'.repeat(width)),
			...remark,
			'',
			...described,
		].slice(0, body.height - 2),
		caret: {x: 2 + widthOf(typed), y: 0},
	};
}

/** A condition that the row meets. */
function exampleFor(columns: Column[], row: Row): string {
	const counts = columns.filter(({key, type}) => type === 'count' && Number(row[key]) > 0);
	const column = counts.find(({key}) => key === 'daily_average') ?? counts[0];
	if (!column) return `${columns[0]?.key ?? ''}=…`;
	const value = Math.floor(Number(row[column.key]));
	return `${column.key}>=${value - (value % 10 ** (String(value).length - 1))}`;
}

function jobInside(screen: Screen, job: Job, dialog: JobDialog): Inside {
	const {theme} = screen;
	const {width, lines, room, first, status} = jobPage(screen, job, dialog);
	const typed = job.stage === 'question' ? tail(dialog.text, width - 3) : undefined;
	const last = typed === undefined ? status : `${theme.accent('›')} ${typed}`;
	const name = theme.text(basename(job.path) || job.path);
	const more = [first > 0 && t('▲ more'), first + room < lines.length && t('▼ more')].filter(Boolean);
	return {
		title: job.command === 'import' ? t('Import {path}', {path: name}) : t('Remove {name}', {name}),
		width,
		status: more.length > 0 ? theme.accent(more.join(' ')) : '',
		lines: [
			...lines.slice(first, first + room),
			...(last && room > 0 ? [theme.border('─'.repeat(width))] : []),
			...(last ? [last] : []),
		],
		caret: typed === undefined ? undefined : {x: 2 + widthOf(typed), y: room + Number(room > 0)},
	};
}

function insideOf(screen: Screen, dialog: Dialog): Inside {
	if (dialog.kind === 'job') return jobInside(screen, screen.state.job as Job, dialog);
	if (dialog.kind === 'picker') return pickerInside(screen, dialog);
	if (dialog.kind === 'export') return exportInside(screen, dialog);
	if (dialog.kind === 'where') return whereInside(screen, dialog);
	const {title, lines, room, width} = pageOf(screen, dialog);
	const first = Math.max(0, Math.min(dialog.scroll, lines.length - room));
	const status = first + room < lines.length ? screen.theme.accent(t('▼ more')) : '';
	return {title, width, status, isOpen: dialog.name === 'command', lines: lines.slice(first, first + room)};
}

export function dialogOf(screen: Screen, dialog: Dialog): DrawnDialog {
	const {body, theme} = screen;
	const inside = insideOf(screen, dialog);
	const [width, height] = [inside.width + 4, inside.lines.length + 2];
	const [x, y] = [Math.floor((body.width - width) / 2), body.y + Math.floor((body.height - height) / 2.5)];
	const area = {x, y, width, height};
	const shifted = <Place extends Point>(place: Place): Place => ({...place, x: x + 2 + place.x, y: y + 1 + place.y});
	const lines = box(
		inside.lines,
		area,
		{...inside, title: theme.bold(theme.accent(inside.title)), isFocused: true},
		theme,
	);
	return {area, lines, targets: (inside.targets ?? []).map(shifted), caret: inside.caret && shifted(inside.caret)};
}

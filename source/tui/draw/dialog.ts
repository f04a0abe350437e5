import {counted, grouped} from '../../model/wording.ts';
import {listLine} from '../../render/scrolling-list.ts';
import {cutOrPad, widthOf, wrap} from '../../render/text.ts';
import {exportFormats, formatsFor} from '../actions/export.ts';
import {listOf} from '../actions/pick.ts';
import type {Area, Point} from '../layout.ts';
import {type Choice, pickers} from '../pickers.ts';
import type {Screen} from '../screen.ts';
import type {Dialog, ExportDialog, PickerDialog} from '../state.ts';
import {box, type Captions} from './box.ts';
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
	const {title, prompt = 'Type to search', isMultiple} = pickers[dialog.name];
	const {choices, list} = listOf(screen, dialog);
	const width = dialog.name === 'station' || dialog.name === 'search' ? 68 : 50;
	const inColour = (name: string): string => theme.line(scene.filters.network, name)(theme.text(name));
	const textOf = ({label, isLine, detail = '', lines = []}: Choice): string =>
		[
			cutOrPad(isLine ? inColour(label) : theme.text(label), detail || lines.length > 0 ? 24 : width),
			...(detail ? [theme.dim(cutOrPad(theme.text(detail), 21))] : []),
			...lines.map(inColour),
		].join(' ');
	const options = {width, height: list.room, theme, mode: 'table'} as const;
	const rows = list.visible.map(index => {
		const choice = choices[index];
		return listLine(
			` ${textOf(choice)}`.trimEnd(),
			index === list.cursor,
			dialog.chosen.includes(choice.value),
			options,
		);
	});
	const thenKey = dialog.isEdited ? 'space' : 'enter';
	const query = tail(dialog.query, width - 3);
	return {
		title,
		width,
		footnote: isMultiple && dialog.chosen.length > 0 ? theme.warning(`${dialog.chosen.length} selected`) : '',
		status: choices.length > list.room ? theme.dim(`${grouped(dialog.cursor + 1)} of ${grouped(choices.length)}`) : '',
		lines: [
			`${theme.accent('›')} ${dialog.isSpent ? theme.dim(query) : query || theme.dim(prompt)}`,
			theme.border('─'.repeat(width)),
			...Array.from({length: list.room}, (_, y) => rows[y] ?? (y === 0 ? theme.dim('   Nothing matches.') : '')),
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
		const {label} = exportFormats[format];
		const text = format === dialog.format ? theme.accent(theme.bold(`● ${label}`)) : `${theme.dim('○')} ${label}`;
		return {text, dialog: {kind: 'export', name: dialog.name, format} as const};
	});
	const formats = stripOf([{text: theme.dim('Format')}, ...items], 3, 2, 0);
	const {extension} = exportFormats[dialog.format];
	const name = tail(dialog.name, width - 15);
	const warning = dialog.isTaken ? 'That file exists. Enter replaces it; or type another name.' : dialog.problem;
	const remark = warning
		? wrap(theme.text(warning), width).map(line => theme.warning(line))
		: [theme.dim('It goes in the current folder, unless you type a path.')];
	return {
		title: `Export ${counted(focused.panel.rows.length, 'row')}`,
		width,
		lines: [
			theme.text(focused.panel.title),
			'',
			formats.line,
			`${theme.dim('File')}     ${name}${name.endsWith(extension) ? '' : theme.dim(extension)}`,
			'',
			...remark.slice(0, 4),
		],
		caret: {x: 9 + widthOf(name), y: 3},
		targets: formats.targets,
	};
}

function insideOf(screen: Screen, dialog: Dialog): Inside {
	if (dialog.kind === 'picker') return pickerInside(screen, dialog);
	if (dialog.kind === 'export') return exportInside(screen, dialog);
	const {title, lines, room, width} = pageOf(screen, dialog);
	const first = Math.max(0, Math.min(dialog.scroll, lines.length - room));
	const status = first + room < lines.length ? screen.theme.accent('▼ more') : '';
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

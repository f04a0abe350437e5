import type {Panel, Row} from '../model/panel.ts';
import {cut, wrap} from '../render/text.ts';
import type {Theme} from '../render/theme.ts';
import type {Size} from './layout.ts';

const more = '… i for more';

/** At most `room` lines, the last of which says where the rest is. */
function within(room: number, lines: string[], width: number): string[] {
	if (lines.length <= room || room === 0) return lines.slice(0, room);
	return [...lines.slice(0, room - 1), cut(lines[room - 1], width - more.length, '') + more];
}

/** As much of a panel's notes as its pane can spare, without those that a pane beside it has `told`. */
export function noteLines({rows, notes}: Panel, told: string, {width, height}: Size, theme: Theme): string[] {
	const room = rows.length === 0 || height < 11 ? 0 : Math.min(4, Math.floor(height / 6));
	const fresh = notes.map(theme.text).filter(note => !told.includes(note));
	return within(room, wrap(fresh.join(' '), width).filter(Boolean), width).map(line => theme.dim(line));
}

/** The selected row's sentences, which its table cuts short. They always take the same room, so the table keeps still. */
export function spelledOut(panel: Panel, row: Row, keys: string[], {width, height}: Size, theme: Theme): string[] {
	const room = Math.min(keys.length * 2, Math.floor(height / 3));
	const columns = panel.columns.filter(({key}) => keys.includes(key) && row[key]);
	const lines = columns.flatMap(({key, label}) =>
		wrap(theme.text(`${label}: ${row[key]}`), width).map((line, index) =>
			index === 0 ? theme.accent(`${label}:`) + line.slice(label.length + 1) : line,
		),
	);
	const shown = within(room, lines, width);
	return [theme.border('─'.repeat(width)), ...Array.from({length: room}, (_, y) => shown[y] ?? '')];
}

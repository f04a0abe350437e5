import type {Panel, Row} from '../model/panel.ts';
import {wrap} from '../render/text.ts';
import type {Theme} from '../render/theme.ts';
import type {Size} from './layout.ts';

const more = '… i for more';
/** So many characters of a note say what it is about. */
const gist = 40;

/** At most `room` lines, the last of which says where the rest is. */
function within(room: number, lines: string[], width: number): string[] {
	if (lines.length <= room || room === 0) return lines.slice(0, room);
	const [words = ''] = wrap(lines[room - 1], width - more.length);
	return [...lines.slice(0, room - 1), words.replace(/[.,:;]$/, '') + more];
}

/** A list needs a line for each row, its heading and its read-out. Any other chart fills what it is given. */
function linesNeeded({chart, rows}: Panel, isTable: boolean): number {
	if (isTable) return rows.length + 2;
	if (chart?.kind === 'bars') return Math.max(3, rows.length + 1);
	return chart?.kind === 'stacked' ? Math.max(7, rows.length + 5) : Number.POSITIVE_INFINITY;
}

export interface ShownNotes {
	lines: string[];
	/** The notes that show well enough for no other pane to repeat them. */
	told: string[];
}

/** As much of a panel's notes as its pane can spare, without those that a pane beside it has `told`. */
export function noteLines(
	panel: Panel,
	isTable: boolean,
	told: string[],
	{width, height}: Size,
	theme: Theme,
): ShownNotes {
	if (panel.rows.length === 0) return {lines: [], told: []};
	const least = height < 12 ? 0 : Math.min(4, Math.floor(height / 6));
	const fresh = panel.notes.filter(note => !told.includes(note));
	const whole = wrap(theme.text(fresh.join(' ')), width).filter(Boolean);
	const lines = within(Math.max(least, height - linesNeeded(panel, isTable)), whole, width);
	let left = lines.join(' ').replace(more, '').length;
	return {
		lines: lines.map(line => theme.dim(line)),
		told: fresh.filter(note => {
			const isTold = left >= Math.min(note.length, gist);
			left -= note.length + 1;
			return isTold;
		}),
	};
}

/** The selected row's sentences, which its table cuts short. They always take the same room, so the table keeps still. */
export function spelledOut(panel: Panel, row: Row, keys: string[], {width, height}: Size, theme: Theme): string[] {
	const room = Math.min(keys.length * 2, Math.floor(height / 3));
	const columns = panel.columns.filter(({key}) => keys.includes(key) && row[key]);
	const lines = columns.flatMap(({key, label}) => wrap(theme.text(`${label}: ${row[key]}`), width));
	const shown = within(room, lines, width).map(line => {
		const label = columns.map(each => `${each.label}:`).find(each => line.startsWith(each));
		return label ? theme.accent(label) + line.slice(label.length) : line;
	});
	return [theme.border('─'.repeat(width)), ...Array.from({length: room}, (_, y) => shown[y] ?? '')];
}

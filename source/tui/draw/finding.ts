import {t} from '../../language/messages.ts';
import type {Panel} from '../../model/panel.ts';
import {cut, widthOf, wrap} from '../../render/text.ts';
import type {Theme} from '../../render/theme.ts';
import type {Size} from '../layout.ts';

/** At most `room` lines, the last of which says where the rest is. */
export function within(room: number, lines: string[], width: number): string[] {
	if (lines.length <= room || room === 0) return lines.slice(0, room);
	const more = t('… i for more');
	const left = width - widthOf(more);
	const [words = ''] = wrap(lines[room - 1], left);
	return [...lines.slice(0, room - 1), cut(words.replace(/[.,:;]$/, ''), left, '') + more];
}

/** The lines below which a drawing loses its shape, or a short list some rows. A list also has a read-out. */
function linesNeeded({chart, rows}: Panel, isTable: boolean): number {
	const listed = rows.length <= 10 ? rows.length : 6;
	if (isTable) return listed + 2;
	if (chart?.kind === 'bars') return listed + 1;
	if (chart?.kind === 'stacked') return listed + 3;
	return chart?.kind === 'calendar' ? 10 : 7;
}

/** Empty for a panel that has nothing to add to its title. */
export const headlineOf = ({headline, title}: Panel): string => (headline === title ? '' : headline);

const narrow = 80;
/** Here a sentence would be only its first words. */
const tooNarrow = 26;

interface Setting {
	isTable: boolean;
	/** The caveats of the panes before this one. */
	told: string[];
	/** Less than the usual: only the headline, only one line of it, or nothing. */
	says?: 'headline' | 'line' | 'nothing';
}

export interface Finding {
	lines: string[];
	/** The panel's, if the lines have it. */
	caveat?: string;
}

/** What a pane says above its drawing: the headline, then a line of the caveat unless a pane before it has `told` that. */
export function findingOf(panel: Panel, {isTable, told, says}: Setting, size: Size, theme: Theme): Finding {
	const {rows} = panel;
	const caveat = says ? undefined : panel.caveat;
	const {width, height} = size;
	if (rows.length === 0 || says === 'nothing' || width < tooNarrow) return {lines: []};
	const spare = says === 'headline' ? Math.min(2, height) : height - linesNeeded(panel, isTable);
	const wrapped = (text: string): string[] => wrap(theme.text(text), width);
	const whole = wrapped(headlineOf(panel)).filter(Boolean);
	// Two lines of the headline come before the caveat, and that before a third.
	const hasCaveat = caveat !== undefined && !told.includes(caveat) && spare > Math.min(2, whole.length);
	const room = Math.max(1, Math.min(says === 'line' ? 1 : width < narrow ? 3 : 2, spare - Number(hasCaveat)));
	const lines = within(room, whole, width);
	return hasCaveat ? {lines: [...lines, theme.dim(within(1, wrapped(caveat), width)[0])], caveat} : {lines};
}

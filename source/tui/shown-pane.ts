import type {Panel, Row} from '../model/panel.ts';
import {type Drawing, type DrawOptions, drawPanel, type Spot} from '../render/draw-panel.ts';
import type {Theme} from '../render/theme.ts';
import type {Area} from './layout.ts';
import {type Content, keptSpot} from './pane-content.ts';
import {noteLines, spelledOut} from './pane-notes.ts';
import type {Scene} from './state.ts';
import type {Pane} from './tabs/tab.ts';

/** A pane as it is on screen now. */
export interface ShownPane extends Content {
	pane: Pane;
	area: Area;
	/** Where the drawing lies, inside the border and above the notes. */
	inner: Area;
	isFocused: boolean;
	isTable: boolean;
	drawing: Drawing;
	notes: string[];
	/** The notes that the panes after it leave out. */
	told: string[];
	spot?: Spot;
	row?: Row;
}

function markedRows({columns, rows}: Panel, marks: Scene['marks']): Set<number> | undefined {
	const column = marks && columns.find(({narrows}) => narrows === marks.of);
	return (
		column && new Set(rows.flatMap((row, index) => (marks.names.includes(String(row[column.key])) ? [index] : [])))
	);
}

export function showPane(
	{pane, area}: {pane: Pane; area: Area},
	content: Content,
	{scene, theme, isFocused, told}: {scene: Scene; theme: Theme; isFocused: boolean; told: string[]},
): ShownPane {
	const {panel} = content;
	const whole = {x: area.x + 2, y: area.y + 1, width: area.width - 4, height: area.height - 2};
	const kept = keptSpot(scene, pane, panel);
	const isTable = !panel.chart || scene.settings[pane.id]?.isTable === true;
	const {lines: notes, told: ownTold} =
		pane.spellsOut && panel.rows.length > 0 && whole.height > 9
			? {lines: spelledOut(panel, panel.rows[kept?.cursor ?? 0], pane.spellsOut, whole, theme), told: []}
			: noteLines(panel, isTable, told, whole, theme);
	const inner = {...whole, height: whole.height - notes.length};
	const options: DrawOptions = {
		width: inner.width,
		height: inner.height,
		theme,
		isFocused,
		hasFineLines: true,
		table: pane,
		mode: isTable ? 'table' : 'chart',
		marked: markedRows(panel, scene.marks),
	};
	const start = (): Spot | undefined =>
		panel.rows.length > 0 && (isTable || panel.chart?.kind === 'bars') ? {cursor: 0} : drawPanel(panel, options).start;
	const spot = kept ?? start();
	// A short pane needs its last line for a row more than for a read-out.
	const hasCursor = isFocused || inner.height > 8;
	const drawing = drawPanel(panel, {...options, ...(hasCursor && spot)});
	const row = spot && panel.rows[spot.cursor];
	return {...content, pane, area, inner, isFocused, isTable, drawing, notes, told: ownTold, spot, row};
}

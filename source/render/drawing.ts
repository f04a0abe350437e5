import type {Position} from '../model/filters.ts';
import type {Row} from '../model/panel.ts';
import type {Span} from '../model/period.ts';
import type {Theme} from './theme.ts';

export type Direction = 'up' | 'down' | 'left' | 'right';
export type Move = Direction | 'pageUp' | 'pageDown' | 'first' | 'last';

export interface Viewport {
	/** 1 shows the whole map. */
	zoom: number;
	/** Default: the station under the cursor. */
	centre?: Position;
}

/** Where someone is in a panel. Keep it whole, and spread it into the options of the next draw. */
export interface Spot {
	/** An index into the panel's rows. */
	cursor: number;
	/** The key of the selected column: in a table, a heatmap with a column for each cell, or a chart of several series. */
	cursorColumn?: string;
	/** The first line of a list that is in view. Without it, a list centres on the cursor. */
	scroll?: number;
	viewport?: Viewport;
}

export type Tone = 'success' | 'warning' | 'error';

/** What matters most in a table. */
export interface TableHints {
	/** Columns that a narrow table is the last to lose. */
	keeps?: string[];
	/** Columns of long text, written out in full for the selected row. */
	spellsOut?: string[];
	/** The cells of a row that stand out, by column. */
	tonesOf?(row: Row): Record<string, Tone | undefined>;
}

/** Without a `cursor`, none is drawn and lists show their first rows. */
export interface DrawOptions extends Partial<Spot> {
	width: number;
	height: number;
	theme: Theme;
	/** A panel with no chart is a table either way. */
	mode: 'chart' | 'table';
	/** Indexes into the panel's rows. */
	marked?: ReadonlySet<number>;
	/** False shows the cursor quietly, for a panel that does not have the keys. */
	isFocused?: boolean;
	/** Allows lines in braille and space between bars, which suit a screen but not text that is pasted elsewhere. */
	isOnScreen?: boolean;
	/** One of many small panes: a list gives its room to names and rows, not to bars and a read-out. */
	isTerse?: boolean;
	/** The dates that the panes beside a chart of all time are about, which it marks. */
	stressed?: Span;
	table?: TableHints;
}

export interface Drawing {
	/** Exactly `height` lines, none wider than `width`. They are not padded. */
	lines: string[];
	/** Where the cursor starts: a list's first row, a trend's latest. Undefined when there is nothing to select. */
	start: Spot | undefined;
	/** Where a key takes the cursor, counting from `start` if none was given. At an edge it stays. */
	move(move: Move): Spot | undefined;
	/** What lies at a cell, counted from 0 at the drawing's top left. */
	at(x: number, y: number): Spot | undefined;
	/** Maps only: one step in (1) or out (-1), around the cursor. */
	zoom?(step: 1 | -1): Spot;
	/** Maps only: shifts the view. */
	pan?(direction: Direction): Spot;
}

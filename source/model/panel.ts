import type {Chart} from './chart.ts';
import type {Filters} from './filters.ts';
import {remembered} from './remembered.ts';

/** A raw, unrounded value. Missing is null, never zero. */
export type Cell = string | number | boolean | null;
export type Row = Record<string, Cell>;

export type ColumnType =
	| 'text'
	/** A line or route, drawn in its official colour. */
	| 'line'
	/** Several of them, joined by ", ". */
	| 'lines'
	/** `2019`, `2019-05` or `2019-05-17`. A week is its Monday. */
	| 'period'
	/** 0 to 23. */
	| 'hour'
	/** Shown whole, with thousands separators. Averages of riders are counts too. */
	| 'count'
	/** Shown with `Column.digits` decimals. */
	| 'decimal'
	/** A fraction of 1, shown as a percentage. */
	| 'share'
	/** Already on a scale of 0 to 100. */
	| 'percent'
	| 'seconds'
	| 'boolean';

export interface Column {
	/** The key in each row, in JSON and in a CSV header. It is public: never rename one. */
	key: string;
	label: string;
	type: ColumnType;
	digits?: number;
	/** What a missing value means, where a dash would not say. */
	whenMissing?: string;
	/** Shows + on a positive number. */
	isSigned?: boolean;
	/** A narrow table gives up its detail columns first, last one first. */
	isDetail?: boolean;
	/** How the number is made, in a sentence. The explorer shows it when asked to explain. */
	definition?: string;
	/** The filter that this column's value can be given to, to see only that row's data. */
	narrows?: 'period' | 'week' | 'line' | 'route' | 'station' | 'days' | 'hours' | 'season' | 'daypart';
}

/** What a view answers with. Every screen and every output format draws these. */
export interface Panel {
	view: string;
	title: string;
	/** What the rows cover, in words: the network, then "2호선 · 2019". */
	subtitle: string;
	/** The same as filters, with lines and stations under their proper names. */
	covers?: Filters;
	filters: Filters;
	columns: Column[];
	rows: Row[];
	/** With no rows, the first note says why. */
	notes: string[];
	/** The notes that tell of input left out. A format with no place for notes still reports these. */
	warnings?: string[];
	chart?: Chart;
	/** The counts that the rows add up. */
	basis?: {resolution: 'daily' | 'hourly'; filters: Filters};
	/** Text output stops after this many rows unless `--top` is given. */
	textRows?: number;
	/** Made from the generated sample, which every drawing of it must say. */
	isSample?: boolean;
}

export const sampleNotice = 'Generated sample data, not real figures.';

/** A chart may draw a field that the table does not list. */
export function columnOf(panel: Panel, key: string): Column {
	const listed = panel.columns.find(column => column.key === key);
	return listed ?? {key, label: key, type: typeof panel.rows[0]?.[key] === 'number' ? 'count' : 'text'};
}

/** Works something out once for each panel, so that moving the cursor never reads every row again. */
export const perPanel = <Rest extends unknown[], Value>(compute: (panel: Panel, ...rest: Rest) => Value) =>
	remembered(compute, new WeakMap());

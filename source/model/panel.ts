import {msg, spoken, type Wording} from '../language/messages.ts';
import type {Filters, Position} from './filters.ts';
import type {Grain} from './grain.ts';
import {remembered} from './remembered.ts';

/** A raw, unrounded value. Missing is null, never zero. */
export type Cell = string | number | boolean | null;
export type Row = Record<string, Cell>;

type ColumnType =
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
	label: Wording;
	type: ColumnType;
	/** Its cells are fixed values of this kind (see `words`): English in rows, and translated where they are shown. */
	words?: string;
	digits?: number;
	/** For hours: what to call those that are more than the hour. */
	hourNames?: Record<number, string>;
	/** What a missing value means, where a dash would not say. */
	whenMissing?: Wording;
	/** Shows + on a positive number. */
	isSigned?: boolean;
	/** A narrow table gives up its detail columns first, last one first. */
	isDetail?: boolean;
	/** A table for people leaves it out when no row has a value. */
	isOptional?: boolean;
	/** Only JSON and CSV have it: it is empty, or repeats another column. */
	isForPrograms?: boolean;
	/** How the number is made, in a sentence. The explorer shows it when asked to explain. */
	definition?: Wording;
	/** The filter that this column's value can be given to, to see only that row's data. */
	narrows?:
		| 'period'
		| 'week'
		| 'line'
		| 'route'
		| 'station'
		| 'area'
		| 'category'
		| 'days'
		| 'hours'
		| 'season'
		| 'daypart';
}

/** What a view answers with. Every screen and every output format draws these. */
export interface Panel {
	view: string;
	title: string;
	/** The finding, in one sentence with its dates. With no rows, it says why. */
	headline: string;
	/** What the rows cover, in words: the network, then "2호선 · May 2019". */
	subtitle: string;
	/** The dates that have data in it, in words. */
	dates?: string;
	/** The one note most likely to change a reader's mind. It goes wherever the headline does, so it names no flag. */
	caveat?: string;
	/**
	 * What it lacks, so that no code need read its words. With no rows: a kind of `file`, the `hours` of its dates, its
	 * route's `order`, any `match` for the filters, or any `anomaly`. With rows: a `baseline`, or any `finding` at all.
	 */
	lacks?: 'file' | 'hours' | 'order' | 'match' | 'anomaly' | 'baseline' | 'finding';
	/** What a reader needs to read the chart. A figure prints it, and no other note, so it names no flag or column. */
	legend?: string;
	/** Who published the data. */
	publisher?: string;
	/** The same as filters, with lines and stations under their proper names. */
	covers?: Filters;
	filters: Filters;
	columns: Column[];
	rows: Row[];
	/** All of them, the caveat and the legend too. With no rows, the first says why. */
	notes: string[];
	/** The notes that tell of input left out. A format with no place for notes still reports these. */
	warnings?: string[];
	chart?: Chart;
	/** The counts that the rows add up. */
	basis?: {grain?: Grain; resolution: 'daily' | 'hourly'; filters: Filters};
	/** How many rows there were, where `--where` or `--top` has left some out. */
	allRows?: number;
	/** Text output stops after this many rows unless `--top` is given. */
	textRows?: number;
	/** Made from the generated sample, which every drawing of it must say. */
	isSample?: boolean;
}

export const sampleNotice = msg('Generated sample data, not real figures.');

/** A chart may draw a field that the table does not list. */
export function columnOf(panel: Panel, key: string): Column {
	const listed = panel.columns.find(column => column.key === key);
	return listed ?? {key, label: key, type: typeof panel.rows[0]?.[key] === 'number' ? 'count' : 'text'};
}

export const withoutDetails = ({columns}: Panel): Column[] => columns.filter(({isDetail}) => !isDetail);

/** Works something out once for each panel and language, so that moving the cursor never reads every row again. */
export function perPanel<Rest extends unknown[], Value>(compute: (panel: Panel, ...rest: Rest) => Value) {
	const inLanguage = remembered((_speech: object) => remembered(compute, new WeakMap()), new WeakMap());
	return (panel: Panel, ...rest: Rest): Value => inLanguage(spoken())(panel, ...rest);
}

/** How to draw a panel. Fields that name a column hold its key. */
export type Chart = LineChart | BarChart | StackedChart | HeatmapChart | CalendarChart | MapChart;

export interface Series {
	/** A null value is a gap. */
	value: string;
	/** Default: the column's label. */
	label?: string;
}

/** What lies between two neighbouring x values, so that a period with no row is drawn as a gap. */
export type Step = 'day' | 'week' | 'month' | 'year' | 'hour' | 'category';

export interface LineChart {
	kind: 'line';
	x: string;
	/** An `hour` axis starts at 04:00, when the service day does. */
	step: Step;
	series: Series[];
	/** Draws the first series once for each value of this column. */
	split?: string;
	/** The range around the first series, such as a forecast's interval. */
	interval?: {low: string; high: string};
	/** A level to mark and keep in view: 0 for a net flow, 100 for an index. */
	baseline?: number;
	/** A column that has a value where a row is not whole. Such a point is drawn apart, and not joined to the line. */
	mark?: string;
	/** The fair change of a row, for the read-out: "+1.9% on May 2025". It reads data, so ask for one row only. */
	changeAt?(row: Row): string | undefined;
	/** What the y axis counts: "a day". */
	unit?: string;
}

/** One horizontal bar a row. Negative values run left from a zero line. */
export interface BarChart {
	kind: 'bars';
	label: string;
	value: string;
	/** A column of type `line` or `lines` whose (first) line colours the bar. */
	colour?: string;
	isRanked?: boolean;
	/** For rows in running order: a field with the piece of track that is drawn in front of each. */
	track?: string;
	/** A column that has a value where a row is to be read with care. Its label gets a `*`, which the legend explains. */
	mark?: string;
	unit?: string;
	/** A column of type `lines`, drawn as badges after the label. With a track, the first is the track's own, and is left out. */
	badges?: string;
	/** A field with a few words to follow the badges: "branch to 신설동". */
	remark?: string;
	/** Fields with a row's hours, drawn as shades, or its months, drawn as small bars. Each row has its own scale. */
	strip?: {kind: 'hours' | 'months'; cells: Array<{key: string; label: string}>};
	/** A column with a change in per cent, drawn last. Where `mark` has a value, a `*` follows it. */
	aside?: {value: string; label: string; mark?: string};
}

/** The rows as parts of one bar. A label column of type `line` gives the parts their colours. */
export interface StackedChart {
	kind: 'stacked';
	label: string;
	value: string;
}

export interface HeatmapChart {
	kind: 'heatmap';
	/** The column that names each line of the heatmap. */
	row: string;
	/** Either one panel row a cell, or one panel row a line with a column for each cell. */
	cells: {column: string; value: string} | {columns: string[]};
	scale: 'absolute' | 'row';
	/** Values that an absolute scale takes in, so that several heatmaps can share one. */
	range?: number[];
	unit?: string;
}

/** One cell a day: a block of weeks for each year. */
export interface CalendarChart {
	kind: 'calendar';
	date: string;
	value: string;
	unit?: string;
}

export interface MapClass {
	/** The value of the map's `class` column. */
	name: string;
	/** The legend's text: "over 50,000". */
	label: Wording;
	/** #rrggbb */
	colour: string;
	/** What its marks say by their shape. Without one, the shape goes by the order of the classes. */
	sign?: 'well up' | 'up' | 'level' | 'down' | 'well down' | 'unknown';
}

/** A route, or the part of it that is or is not chosen. */
export interface MapRoute {
	/** It finds the official colour, and is what a legend says. */
	name: string;
	/** Pairs of neighbouring stations. */
	links: Array<[Position, Position]>;
	/** Others were chosen, and this one only shows what lies around them. */
	isDim: boolean;
}

/** Sizes run from 1 up to this. */
export const largestSize = 5;

/** Rows with `latitude` and `longitude`. */
export interface MapChart {
	kind: 'map';
	label: string;
	value: string;
	class: string;
	/** In the legend's order. Each also gets a glyph of its own. */
	classes: MapClass[];
	/** The column with each station's size, which may be the class too, and the value that gets the largest mark. */
	size?: {step: string; most: number};
	/** A column whose value follows a station's name. */
	remark?: string;
	routes?: MapRoute[];
	/** What decides the part that is shown, in place of the rows, so that a series of maps stands still. */
	frame?: Array<Position & {value: number}>;
	unit?: string;
}

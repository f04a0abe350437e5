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
	unit?: string;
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
	label: string;
	/** #rrggbb */
	colour: string;
}

/** Rows with `latitude` and `longitude`. */
export interface MapChart {
	kind: 'map';
	label: string;
	value: string;
	class: string;
	/** Most prominent first. Each also gets a glyph of its own. */
	classes: MapClass[];
	unit?: string;
}

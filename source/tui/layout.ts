import type {Wording} from '../language/messages.ts';
import type {Filters} from '../model/filters.ts';
import type {Panel, Row} from '../model/panel.ts';
import type {Ridership} from '../query/ridership.ts';
import type {TableHints} from '../render/drawing.ts';
import type {Data} from '../store/data.ts';

/** `hours` is the latest twelve months that have hourly counts, which may end before the others. `all` leaves the dates to the view. */
export type UsualDates = 'month' | 'year' | 'hours' | 'all';

interface Named extends TableHints {
	/** Its grouping, sort, conditions and cursor are kept under this. */
	id: string;
	name: Wording;
	/** The screen is drawn once without it, so that a key is answered at once. */
	isSlow?: boolean;
}

/** The pane that a figure comes from. Unless it is one of all time, it opens on the figure's dates. */
export interface Source {
	tab: string;
	pane: string;
	isAllTime?: boolean;
}

/** A place on screen for one panel of a view. */
export interface ViewPane extends Named {
	view: string;
	/** Which of a view's several panels. Default: the first. */
	part?: number;
	/** What it shows while no period is picked. Default: the latest twelve months. */
	usualDates?: UsualDates;
	/** It shows these lines above its drawing. Default: the headline and the caveat. */
	says?: 'nothing' | 'headline';
	/** Its rows are figures side by side, and Enter on one opens the first of these panes that there is. */
	tiles?(row: Row): Source[];
	/** It opens as a table, though it has a chart. */
	isTable?: boolean;
	/** What `b` steps through, starting with the first. Default: all that the view has. */
	groupings?: readonly string[];
	/** Its name under the groupings that its own does not fit. */
	groupedNames?: Record<string, Wording>;
	/** The grouping until one is chosen, where that depends on the data. */
	usualGrouping?(filters: Filters, data: Data): string;
	/** The filters that it runs with, given the shared ones. */
	adjust?(filters: Filters, data: Data): Filters;
	/** What must be chosen first, while it has not been. */
	lacks?(filters: Filters): string | undefined;
	/** Whether the network's counts can fill it, beyond what its view needs. */
	fits?(ridership: Ridership): boolean;
	/** It is left out while it does not fit, even where a download would fill it. */
	isExtra?: boolean;
	/** Under these filters it would be one bar, and gives its room to its neighbour. */
	isIdle?(filters: Filters, ridership: Ridership): boolean;
	/** It shows only the row that is selected in this list. */
	follows?: ViewPane;
}

/** A panel about the database itself, which another command than `report` prints. */
interface RecordPane extends Named {
	command: string[];
	part?: number;
	panel(data: Data): Panel;
}

export type Pane = ViewPane | RecordPane;

export interface Tab {
	id: string;
	name: Wording;
	/** The dates that the filter bar gives while none are picked, which are those of its main panes. */
	usualDates?: UsualDates;
	/** Its pages in a large window. The one that holds the focused pane is shown. */
	roomy: Layout[];
	/** Its pages in a small one. Default: the same. */
	compact?: Layout[];
}

/** What a network changes in the explorer. */
export interface OwnTabs {
	/** These two stand in for the tabs of ridership, and for a station's page. */
	tabs?: Tab[];
	station?: Tab;
	/** The tab that drilling down in time leads to. */
	trend?: string;
	/** More panes for the Data tab. */
	dataPanes?: Pane[];
}

export interface Point {
	x: number;
	y: number;
}

export interface Size {
	width: number;
	height: number;
}

export type Area = Point & Size;

interface Split {
	along: 'width' | 'height';
	parts: [Layout, Layout];
	/** The first part's size: a fraction below 1, else a number of cells. Negative, it is the second part's cells. */
	size: number;
}

/** What is on screen at once. */
export type Layout = Pane | Split;

export const leastSize: Size = {width: 80, height: 24};

export function beside(left: Layout, right: Layout, size = 0.5): Layout {
	return {along: 'width', parts: [left, right], size};
}

export function above(top: Layout, bottom: Layout, size = 0.5): Layout {
	return {along: 'height', parts: [top, bottom], size};
}

export function panesOf(layout: Layout): Pane[] {
	return 'parts' in layout ? layout.parts.flatMap(panesOf) : [layout];
}

/** With each pane changed, or left out, which gives its room to its neighbour. */
export function withPanes(layout: Layout, change: (pane: Pane) => Pane | undefined): Layout | undefined {
	if (!('parts' in layout)) return change(layout);
	const [first, second] = layout.parts.map(part => withPanes(part, change));
	return first && second ? {...layout, parts: [first, second]} : (first ?? second);
}

export function place(layout: Layout, area: Area): Array<{pane: Pane; area: Area}> {
	if (!('parts' in layout)) return [{pane: layout, area}];
	const {along, parts, size} = layout;
	const first = size < 0 ? area[along] + size : size < 1 ? Math.round(area[along] * size) : size;
	const start = along === 'width' ? 'x' : 'y';
	return [
		...place(parts[0], {...area, [along]: first}),
		...place(parts[1], {...area, [along]: area[along] - first, [start]: area[start] + first}),
	];
}

export function contains(area: Area, {x, y}: Point): boolean {
	return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

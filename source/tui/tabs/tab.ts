import type {Filters} from '../../model/filters.ts';
import type {Panel} from '../../model/panel.ts';
import type {TableHints} from '../../render/drawing.ts';
import type {Data} from '../../store/data.ts';
import type {Layout} from '../layout.ts';

interface Named extends TableHints {
	/** Its grouping, sort and cursor are kept under this. */
	id: string;
	name: string;
	/** The screen is drawn once without it, so that a key is answered at once. */
	isSlow?: boolean;
}

/** A place on screen for one panel of a view. */
export interface ViewPane extends Named {
	view: string;
	/** Which of a view's several panels. Default: the first. */
	part?: number;
	/** What `b` steps through, starting with the first. Default: all that the view has. */
	groupings?: readonly string[];
	/** The grouping until one is chosen, where that depends on the data. */
	usualGrouping?(filters: Filters, data: Data): string;
	/** The filters that it runs with, given the shared ones. */
	adjust?(filters: Filters, data: Data): Filters;
	/** What must be chosen first, while it has not been. */
	lacks?(filters: Filters): string | undefined;
	/** It shows only the row that is selected in this list. */
	follows?: ViewPane;
}

/** A panel about the database itself, which another command than `report` prints. */
export interface RecordPane extends Named {
	command: string[];
	part?: number;
	panel(data: Data): Panel;
}

export type Pane = ViewPane | RecordPane;

export interface Tab {
	id: string;
	name: string;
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
	home?: string;
	/** More panes for the Data tab. */
	dataPanes?: Pane[];
}

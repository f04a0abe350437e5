import type {FilterName, Filters} from '../model/filters.ts';
import type {Network} from '../model/network.ts';
import type {Panel} from '../model/panel.ts';
import type {Data} from '../store/data.ts';

/** A panel as a view makes it. `runView` fills in the rest, then sorts and cuts the rows. */
export interface Answer
	extends Pick<Panel, 'title' | 'columns' | 'rows' | 'chart' | 'basis' | 'warnings' | 'textRows'> {
	/** Default: the view's name. For a view of several panels. */
	view?: string;
	subtitle?: string;
	notes?: string[];
	/** For rows in an order of their own, such as hours: the column whose largest values, up or down, `--top` keeps. */
	topBy?: string;
	/** The view has applied `--sort` and `--top` itself. */
	isArranged?: boolean;
}

export type NetworkFilters = Filters & {network: Network};

/** A question that can be asked of the data: `report --NAME`, and a panel in the explorer. */
export interface View {
	name: string;
	summary: string;
	networks: readonly Network[];
	/** The filters that it honours, beside `network`, `sort` and `top`. Any other is an error, never ignored. */
	accepts: readonly FilterName[];
	/** What `--by` takes. The first is the default. */
	groupings?: readonly string[];
	/** Undefined if the network has data for this view; else which file it needs and where to get it. */
	missing(data: Data, network: Network): string | undefined;
	/** What the database does hold, for when filters match nothing. */
	coverage?(data: Data, network: Network): string;
	answer(data: Data, filters: NetworkFilters): Answer | Answer[];
}

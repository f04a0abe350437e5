import {msg, type Wording} from '../language/messages.ts';
import type {Day} from '../model/calendar.ts';
import type {FilterName, Filters} from '../model/filters.ts';
import type {Description, Direction, Network} from '../model/network.ts';
import type {Panel, Row} from '../model/panel.ts';
import type {Data} from '../store/data.ts';

/** A panel as a view makes it. `runView` fills in the rest, then sorts and cuts the rows. */
export interface Answer
	extends Pick<Panel, 'title' | 'columns' | 'rows' | 'chart' | 'covers' | 'basis' | 'warnings' | 'textRows'>,
		Pick<Panel, 'dates' | 'legend' | 'publisher' | 'allRows' | 'lacks'> {
	/** Of all the rows, before any are sorted or cut. Without rows it is not used. */
	headline?: string;
	/** What could change a reader's mind, the likeliest first. That one is the panel's caveat, and the rest are notes. */
	caveats?: string[];
	/** Default: the view's name. For a view of several panels. */
	view?: string;
	notes?: string[];
	/** For rows in an order of their own, such as hours: the column whose largest values, up or down, `--top` keeps. */
	topBy?: string;
	/** The view has applied `--sort` and `--top` itself. */
	isArranged?: boolean;
}

export type NetworkFilters = Filters & {
	network: Network;
	/** The one direction that a panel counts, where the files lack the other. It is then the measure too. */
	sole?: Direction;
};

/** What people come to ask, in the order that the help lists them. */
export const questions = {
	size: msg('How many ride?'),
	when: msg('When do they ride?'),
	where: msg('Where do they ride?'),
	ride: msg('What is the ride like?'),
	change: msg('What changed, and what comes next?'),
	shop: msg('Where should a shop go?'),
	data: msg('Is the data sound?'),
};

/** A way to ask the data: `report --NAME`, and a panel in the explorer. */
export interface View {
	name: string;
	question: keyof typeof questions;
	summary: Wording;
	serves(network: Description): boolean;
	/** The filters that it honours, beside `network`, `sort` and `top`. Any other is an error, never ignored. */
	accepts: readonly FilterName[];
	/** What `--by` takes. The first is the default. */
	groupings?: readonly string[];
	/** Its `latest` is the latest month with hourly data. */
	needsHours?: boolean;
	/** `--hours` adds to its figures of whole days, so it does not move `latest` to a month with hourly data. */
	keepsWholeDays?: boolean;
	/** Its dates are not those of the counts, so it gets `latest` as it was typed. */
	hasOwnDates?: boolean;
	/** Undefined if the network has data for this view; else which file it needs and where to get it. */
	missing(data: Data, network: Network): string | undefined;
	/** What the database does hold, for when filters match nothing. */
	coverage?(data: Data, network: Network): string;
	answer(data: Data, filters: NetworkFilters): Answer | Answer[];
}

/** What was added up for one row. */
export interface Sources {
	days: Day[];
	stops: string[];
	paths: string[];
}

/** What a network adds to the views that serve all. */
export interface OwnViews {
	views?: View[];
	checks?: Check[];
	/** For a network without gates: the answers that would otherwise come from its counts. */
	insteadOfCounts?: {
		overview(isFiltered: boolean): View[];
		coverage(data: Data, filters: Filters): Row[];
		/** Those with data, ascending. */
		days(data: Data): Day[];
		sources(data: Data, panel: Panel, row: Row, narrowed: Filters): Sources;
		properNames(data: Data, filters: Filters): Filters;
		/** Those with data, busiest first. */
		stations(data: Data): Array<{name: string; code: string; otherNames: string[]; detail: string}>;
	};
}

/** What a check saw. Every text is one or more whole sentences. */
export type Finding =
	| {status: 'pass'; finding: string}
	| {
			/** A gap is a warning. Data that contradicts itself fails, and makes `check` exit 1. */
			status: 'warning' | 'fail';
			finding: string;
			/** Which numbers a reader should not trust. */
			affects: string;
			nextStep: string;
	  };

export interface Check {
	/** Public: it is in `check --format json`. Kebab-case. */
	name: string;
	/** A `pass` that says what was looked at, or the problems; nothing where there is no data to check. */
	run(data: Data): Finding[];
}

import {type Speech, spoken, t} from '../language/messages.ts';
import type {AreaSet} from '../model/areas.ts';
import {firstDayOf, lastDayOf, type Month, monthOf} from '../model/calendar.ts';
import {Failure, messageOf} from '../model/errors.ts';
import {filterArguments} from '../model/filter-flags.ts';
import type {Filters} from '../model/filters.ts';
import {type Network, networkOf} from '../model/network.ts';
import type {Panel} from '../model/panel.ts';
import {parseSpan, type Span} from '../model/period.ts';
import {LatestAnswers, remembered} from '../model/remembered.ts';
import type {Stations} from '../model/stations.ts';
import type {Data} from '../store/data.ts';
import {viewNamed} from '../views/index.ts';
import {runView} from '../views/run-view.ts';
import type {NetworkFilters} from '../views/view.ts';

const capacity = 60;

/** A panel with no rows, whose note says why. */
export function messagePanel(message: string, filters: Filters = {}): Panel {
	return {view: '', title: '', headline: message, subtitle: '', filters, columns: [], rows: [], notes: [message]};
}

export function explained(error: unknown): string {
	if (error instanceof Failure) return [error.message, error.nextStep].filter(Boolean).join(' ');
	return t('Something unexpected went wrong: {problem}', {problem: messageOf(error)});
}

const keyOf = (view: string, filters: Filters): string => JSON.stringify([view, ...filterArguments(filters)]);

/** The latest answers from one version of the data. A question that cannot be answered gets a panel that says why. */
export class Library {
	/** An answer is in the language that was spoken when it was made. */
	readonly #keptIn = remembered((_: Speech) => new LatestAnswers<unknown>(capacity));
	readonly stations = remembered(
		(network: Network): Stations => this.data.read(() => this.data.ridership(network).stations),
	);

	constructor(readonly data: Data) {}

	get #kept(): LatestAnswers<unknown> {
		return this.#keptIn(spoken());
	}

	remember<Value>(key: string, make: () => Value): Value {
		return this.#kept.get(key, () => this.data.read(make)) as Value;
	}

	has(view: string, filters: Filters): boolean {
		return this.#kept.has(keyOf(view, filters));
	}

	/** `make` stands in for the view, for a panel that is not one's. */
	panels(view: string, filters: Filters, make = (): Panel[] => runView(viewNamed(view), this.data, filters)): Panel[] {
		return this.remember(keyOf(view, filters), () => {
			try {
				return make();
			} catch (error) {
				return [messagePanel(explained(error), filters)];
			}
		});
	}
}

export const areaSetsOf = (library: Library, network: Network): AreaSet[] =>
	networkOf(network).gates ? library.stations(network).areaSets : [];

/** The set that the filters mean, unless the data no longer has it. */
export function currentAreaSet(library: Library, filters: NetworkFilters): AreaSet | undefined {
	try {
		return library.stations(filters.network).areaSet(filters);
	} catch (error) {
		if (error instanceof Failure) return undefined;
		throw error;
	}
}

/** The months in which a network has any data, ascending. */
export function coveredMonths(library: Library, network: Network): Month[] {
	return library.remember(`months of ${network}`, () => {
		const periods = library.panels('coverage', {network})[0].rows.flatMap(({period}) => (period ? [period] : []));
		return [...new Set(periods.map(period => monthOf(parseSpan(String(period)).from)))].sort((a, b) => a - b);
	});
}

export function coveredSpan(library: Library, network: Network): Span | undefined {
	const months = coveredMonths(library, network);
	return months.length > 0 ? {from: firstDayOf(months[0]), to: lastDayOf(months[months.length - 1])} : undefined;
}

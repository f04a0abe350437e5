import {UsageError} from '../model/errors.ts';
import {formatFilters} from '../model/filter-flags.ts';
import {parseChoice} from '../model/filter-values.ts';
import type {FilterName, Filters} from '../model/filters.ts';
import {type Network, networkNames} from '../model/network.ts';
import type {Panel} from '../model/panel.ts';
import {listed} from '../model/wording.ts';
import type {Data} from '../store/data.ts';
import {answerOrRedirect} from './answer-or-redirect.ts';
import {describeFilters} from './describe-filters.ts';
import {keepTop} from './keep-top.ts';
import type {Answer, NetworkFilters, View} from './view.ts';

/** Whether a view honours a filter. */
export function accepts(view: View, name: FilterName): boolean {
	return ['network', 'sort', 'top'].includes(name) || (name === 'by' ? !!view.groupings : view.accepts.includes(name));
}

/** The network that was asked for, else the first that has data for the view. */
export function networkFor(view: View, data: Data, {network}: Filters): Network {
	if (!network) {
		const withData = view.networks.find(candidate => view.missing(data, candidate) === undefined);
		return withData ?? view.networks.find(candidate => data.hasNetwork(candidate)) ?? view.networks[0];
	}
	if (view.networks.includes(network)) return network;
	throw new UsageError(
		`--${view.name} is not a view of ${networkNames[network]}.`,
		`It is for ${listed(view.networks.map(name => `--network ${name}`))}.`,
	);
}

function checkFilters(view: View, filters: Filters): void {
	for (const [name] of formatFilters(filters)) {
		if (accepts(view, name) || (name === 'days' && filters.days === 'all')) continue;
		const honoured = [...view.accepts, ...(view.groupings ? ['by'] : []), 'sort', 'top'];
		throw new UsageError(
			`--${view.name} cannot honour --${name}: its rows are not told apart that way.`,
			`Leave it out. This view takes ${listed(honoured.map(other => `--${other}`))}.`,
		);
	}
}

function toPanel(view: View, data: Data, filters: NetworkFilters, answer: Answer): Panel {
	const {isArranged, topBy, rows, notes = [], ...rest} = answer.isArranged ? answer : keepTop(answer, filters);
	const panel = {...rest, view: answer.view ?? view.name, subtitle: answer.subtitle ?? describeFilters(filters)};
	const why = (): string =>
		['No rows match these filters.', view.coverage?.(data, filters.network) ?? ''].join(' ').trim();
	return {
		...panel,
		filters,
		rows,
		notes: rows.length === 0 && notes.length === 0 ? [why()] : notes,
		isSample: data.isSample,
	};
}

/** The one way from a view to its panels, for `report` and the explorer alike. */
export function runView(view: View, data: Data, given: Filters): Panel[] {
	return data.read(() => {
		checkFilters(view, given);
		const filters: NetworkFilters = {...given, network: networkFor(view, data, given)};
		if (view.groupings && given.by !== undefined) filters.by = parseChoice('by', given.by, view.groupings);
		const missing = view.missing(data, filters.network);
		if (missing !== undefined) {
			return [
				toPanel(view, data, filters, {title: view.summary, columns: [], rows: [], notes: [missing], isArranged: true}),
			];
		}
		const answers = given.network ? view.answer(data, filters) : answerOrRedirect(view, data, filters);
		return [answers].flat().map(answer => toPanel(view, data, filters, answer));
	});
}

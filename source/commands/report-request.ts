// What `report` is asked, on a command line or in a block of a recipe, and the panels that answer it.
import {msg, t} from '../language/messages.ts';
import {Failure} from '../model/errors.ts';
import type {FilterName, Filters} from '../model/filters.ts';
import {networkName} from '../model/network.ts';
import type {Period} from '../model/period.ts';
import type {Exhibit} from '../render/page.ts';
import type {Data} from '../store/data.ts';
import {viewNamed, views} from '../views/index.ts';
import {commandLine, reportArguments} from '../views/report-command.ts';
import {isLackAnError} from '../views/ridership/lacking.ts';
import {accepts, runView} from '../views/run-view.ts';
import {questions, type View} from '../views/view.ts';
import type {Flag, Invocation} from './command.ts';
import {filterOptions, readBaselines, readFilters} from './filter-options.ts';

export interface Request {
	views: View[];
	filters: Filters;
	baselines: Period[];
}

/** These shape a view and select no data, so among several views each goes only to those that take it. */
export const settings: FilterName[] = [
	'by',
	'split',
	'scale',
	'colour',
	'across',
	'compare',
	'correlate',
	'journey',
	'horizon',
	'scenario',
	'near',
	'radius',
];

export function takes(view: View, name: FilterName, {by, colour}: Filters): boolean {
	if (name === 'by') return !!view.groupings?.includes(by?.toLowerCase() ?? '');
	// A map has a baseline only when it is coloured by change. Beside any other, --compare is a view of its own.
	return accepts(view, name) && !(name === 'compare' && accepts(view, 'colour') && colour !== 'change');
}

function filtersFor(view: View, chosen: View[], filters: Filters): Filters {
	const forOthers = settings.filter(
		name => !takes(view, name, filters) && chosen.some(other => takes(other, name, filters)),
	);
	return Object.fromEntries(Object.entries(filters).filter(([name]) => !forOthers.includes(name as FilterName)));
}

/** Beside a view that takes a baseline of its own, --compare only gives it that. */
function namedViews({has}: Invocation, filters: Filters): View[] {
	const named = views.filter(view => has(view.name));
	const isBaseline = named.some(view => view.name !== 'compare' && takes(view, 'compare', filters));
	return named.filter(view => !(isBaseline && view.name === 'compare'));
}

/** A view that takes a baseline answers once for each. */
function runsOf(view: View, filters: Filters, baselines: Period[]): Filters[] {
	return takes(view, 'compare', filters) && baselines.length > 0
		? baselines.map(compare => ({...filters, compare}))
		: [filters];
}

export function readRequest(invocation: Invocation): Request {
	const filters = readFilters(invocation);
	const named = namedViews(invocation, filters);
	return {
		views: named.length > 0 ? named : [viewNamed('overview')],
		filters,
		baselines: readBaselines(invocation),
	};
}

export function answer(data: Data, {views: chosen, filters, baselines}: Request): Exhibit[] {
	const exhibits = chosen.flatMap(view =>
		runsOf(view, filtersFor(view, chosen, filters), baselines)
			.flatMap(own => runView(view, data, own))
			// It names the dates that `latest` stood for, so it gives the same figure next month.
			.map(panel => ({panel, command: commandLine(reportArguments(view.name, panel.filters))})),
	);
	const [
		{
			filters: {network = ''},
			headline,
		},
	] = exhibits.map(({panel}) => panel);
	if (data.hasNetwork(network) && isLackAnError(network) && chosen.every(view => view.missing(data, network)))
		throw new Failure(
			t('The files of {network} cannot answer {flags, list}.', {
				network: networkName(network),
				flags: chosen.map(({name}) => `--${name}`),
			}),
			headline,
		);
	return exhibits;
}

// A view such as --compare shares its flag with the filter that holds its value.
const viewFlags: Record<string, Flag> = Object.fromEntries(
	Object.entries(questions).flatMap(([question, topic]) =>
		views
			.filter(view => view.question === question)
			.map(({name, summary}) => [name, {...filterOptions[name], section: msg('Views'), topic, summary}]),
	),
);

/** The views and the filters: the flags that ask, and say nothing of where the answer goes. */
export const requestFlags: Record<string, Flag> = {
	...viewFlags,
	...filterOptions,
	...viewFlags,
	compare: {...viewFlags.compare, isRepeatable: true},
};

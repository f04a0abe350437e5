import type {FilterName, Filters} from '../model/filters.ts';
import {examplesOf} from '../model/network.ts';
import {formats} from '../render/format-panels.ts';
import {loadSeriesFile} from '../store/series-file.ts';
import {viewNamed, views} from '../views/index.ts';
import {accepts, runView} from '../views/run-view.ts';
import type {View} from '../views/view.ts';
import type {Command} from './command.ts';
import {filterOptions, readFilters} from './filter-options.ts';
import {atlasFlags, atlasFolder, writeAtlas} from './map-atlas.ts';
import {printerFor, printingFlags} from './printing.ts';
import {withData} from './with-data.ts';

/** These shape a view and select no data, so among several views each goes only to those that take it. */
const settings: FilterName[] = [
	'by',
	'split',
	'scale',
	'colour',
	'compare',
	'correlate',
	'horizon',
	'scenario',
	'near',
	'radius',
];

function filtersFor(view: View, chosen: View[], filters: Filters): Filters {
	const takes = (each: View, name: FilterName): boolean =>
		name === 'by' ? !!each.groupings?.includes(filters.by?.toLowerCase() ?? '') : accepts(each, name);
	const forOthers = settings.filter(name => !takes(view, name) && chosen.some(other => takes(other, name)));
	return Object.fromEntries(Object.entries(filters).filter(([name]) => !forOthers.includes(name as FilterName)));
}

// A view such as --compare shares its flag with the filter that holds its value.
const viewFlags = views.map(({name, summary, groupings}) => [
	name,
	{...filterOptions[name], section: 'Views', summary: groupings ? `${summary}; --by ${groupings.join(', ')}` : summary},
]);

export const command: Command = {
	usage: '[--VIEW…] [FILTERS]',
	operands: [0, 0],
	details: ['Prints one panel for each view that is named; with none, an overview.'],
	flags: {
		...Object.fromEntries(viewFlags),
		...filterOptions,
		...Object.fromEntries(viewFlags),
		...printingFlags(formats),
		...atlasFlags,
	},
	examples: [
		'subway-tui report --weekday --period 2019 --line 2',
		'subway-tui report --trend --by day --station 강남 --period 2020-03',
		'subway-tui report --ranking --top 12 --format csv > busiest.csv',
		'subway-tui report --weekday --by station --sort sat',
		...examplesOf('report'),
	],
	async run(invocation) {
		const filters = readFilters(invocation);
		const print = printerFor(invocation, formats);
		const named = views.filter(view => invocation.has(view.name));
		const chosen = named.length > 0 ? named : [viewNamed('overview')];
		const folder = atlasFolder(invocation, named);
		if (filters.correlate) await loadSeriesFile(filters.correlate);
		await withData(invocation.database, data =>
			folder
				? writeAtlas(data, filters, folder, invocation.has('force'))
				: print(data.read(() => chosen.flatMap(view => runView(view, data, filtersFor(view, chosen, filters))))),
		);
		return 0;
	},
};

import {existsSync, mkdirSync, readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {msg, t} from '../language/messages.ts';
import {seasons} from '../model/calendar.ts';
import {codeOf, Failure, messageOf, UsageError} from '../model/errors.ts';
import type {FilterName, Filters} from '../model/filters.ts';
import {dayparts} from '../model/hours.ts';
import {examplesOf, networkName, wordFor} from '../model/network.ts';
import {type Panel, sampleNotice} from '../model/panel.ts';
import type {Period} from '../model/period.ts';
import {formats} from '../render/format-panels.ts';
import {formatSvg} from '../render/format-svg.ts';
import type {Data} from '../store/data.ts';
import {loadSeriesFile} from '../store/series-file.ts';
import {viewNamed, views} from '../views/index.ts';
import {isLackAnError} from '../views/ridership/lacking.ts';
import {accepts, runView} from '../views/run-view.ts';
import type {View} from '../views/view.ts';
import type {Command, Flag, Invocation} from './command.ts';
import {filterOptions, readBaselines, readFilters} from './filter-options.ts';
import {output} from './output.ts';
import {printerFor, printingFlags} from './printing.ts';
import {withData} from './with-data.ts';

const atlasFlags: Record<string, Flag> = {
	all: {summary: msg('With --map: one SVG file for each season, part of the day and measure that has data')},
	out: {takes: 'DIR', summary: msg('The folder for the files of --map --all')},
	force: {summary: msg('Let --map --all overwrite files that differ')},
};

/** The folder to write every map into, if that was asked for. */
function atlasFolder({has, value}: Invocation, named: View[]): string | undefined {
	const given = Object.keys(atlasFlags).find(has);
	if (!given) return undefined;
	const example = t('Write `subway-tui report --map --all --out maps`.');
	if (named.length !== 1 || named[0].name !== 'map')
		throw new UsageError(t('--{given} goes with --map alone.', {given}), example);
	if (!has('all'))
		throw new UsageError(t('--{given} needs --all.', {given}), t('For one map, use --format svg > map.svg.'));
	if (!value('out')) throw new UsageError(t('--all needs a folder to write to.'), example);
	if ((value('format') ?? 'svg') !== 'svg') throw new UsageError(t('--all writes SVG only.'), t('Leave --format out.'));
	return value('out');
}

/** A season, part of the day or measure among the filters narrows the set. */
function everyMap(data: Data, filters: Filters): Panel[] {
	const measures = filters.measure ? [filters.measure] : (['boardings', 'alightings'] as const);
	return (filters.season ? [filters.season] : seasons).flatMap(season =>
		(filters.daypart ? [filters.daypart] : dayparts).flatMap(daypart =>
			measures.flatMap(measure => runView(viewNamed('map'), data, {...filters, season, daypart, measure})),
		),
	);
}

function fileName({filters: {network = '', season, daypart, measure = 'total'}}: Panel): string {
	return `${network}-${season}-${daypart}-${wordFor(network, measure)}.svg`;
}

/** Why no map has rows: the lack of any hours, else what the map of the whole day says. */
function whyNone(data: Data, filters: Filters): string | undefined {
	const [map] = runView(viewNamed('map'), data, filters);
	if (map.rows.length === 0) return map.notes[0];
	return runView(viewNamed('seasons'), data, {...map.filters, colour: undefined, sort: undefined})[0].notes[0];
}

function save(folder: string, files: Array<{path: string; svg: string}>, mayOverwrite: boolean): void {
	const differing = files.filter(
		({path, svg}) => !mayOverwrite && existsSync(path) && readFileSync(path, 'utf8') !== svg,
	);
	if (differing.length > 0) {
		const paths = differing.map(({path}) => path);
		throw new Failure(
			t('{paths, list, 2} would be overwritten.', {paths}),
			t('Choose another folder, or add --force. Nothing was written.'),
		);
	}
	mkdirSync(folder, {recursive: true});
	for (const {path, svg} of files) writeFileSync(path, svg);
}

/** `report --map --all`: writes the maps that have data, and prints their paths. */
function writeAtlas(data: Data, filters: Filters, folder: string, mayOverwrite: boolean): void {
	const maps = data.read(() => everyMap(data, filters)).filter(panel => panel.rows.length > 0);
	if (maps.length === 0) throw new Failure(t('There is no map to write.'), whyNone(data, filters));
	const files = maps.map(panel => ({path: join(folder, fileName(panel)), svg: formatSvg([panel])}));
	try {
		save(folder, files, mayOverwrite);
	} catch (error) {
		if (!codeOf(error)) throw error;
		throw new Failure(
			t('{folder}: the maps cannot be written there ({cause}).', {folder, cause: messageOf(error)}),
			t('Choose another folder with --out.'),
			{cause: error},
		);
	}
	if (data.isSample) output.warning(sampleNotice, t('Importing a real file removes the sample.'));
	output.result(files.map(({path}) => `${path}\n`).join(''));
	output.note(t('Wrote {maps, plural, one {# map} other {# maps}}.', {maps: files.length}));
}

/** These shape a view and select no data, so among several views each goes only to those that take it. */
const settings: FilterName[] = [
	'by',
	'split',
	'scale',
	'colour',
	'compare',
	'correlate',
	'journey',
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

/** Beside a view that takes a baseline of its own, --compare only gives it that. */
function namedViews({has}: Invocation): View[] {
	const named = views.filter(view => has(view.name));
	const isBaseline = named.some(view => view.name !== 'compare' && accepts(view, 'compare'));
	return named.filter(view => !(isBaseline && view.name === 'compare'));
}

/** A view that takes a baseline answers once for each. */
function runsOf(view: View, filters: Filters, baselines: Period[]): Filters[] {
	return accepts(view, 'compare') && baselines.length > 0
		? baselines.map(compare => ({...filters, compare}))
		: [filters];
}

function panelsOf(data: Data, chosen: View[], filters: Filters, baselines: Period[]): Panel[] {
	const panels = chosen.flatMap(view =>
		runsOf(view, filtersFor(view, chosen, filters), baselines).flatMap(own => runView(view, data, own)),
	);
	const [{network = ''}] = panels.map(panel => panel.filters);
	if (data.hasNetwork(network) && isLackAnError(network) && chosen.every(view => view.missing(data, network)))
		throw new Failure(
			t('The files of {network} cannot answer {flags, list}.', {
				network: networkName(network),
				flags: chosen.map(({name}) => `--${name}`),
			}),
			panels[0].headline,
		);
	return panels;
}

// A view such as --compare shares its flag with the filter that holds its value.
const viewFlags = views.map(({name, summary, groupings}) => [
	name,
	{
		...filterOptions[name],
		section: msg('Views'),
		summary: groupings ? msg('{summary}; --by {groupings}', {summary, groupings}) : summary,
	},
]);

export const command: Command = {
	usage: '[--VIEW…] [FILTERS]',
	operands: [0, 0],
	details: [msg('Prints one panel for each view that is named; with none, an overview.')],
	flags: {
		...Object.fromEntries(viewFlags),
		...filterOptions,
		...Object.fromEntries(viewFlags),
		compare: {...Object.fromEntries(viewFlags).compare, isRepeatable: true},
		...printingFlags(formats),
		...atlasFlags,
	},
	examples: [
		'subway-tui report --weekday --period 2019 --line 2',
		'subway-tui report --trend --by day --station 강남 --period 2020-03',
		'subway-tui report --ranking --top 12 --format csv > busiest.csv',
		'subway-tui report --compare previous --compare last-year --period latest',
		'subway-tui report --shortlist --where "daily_average>30000" --where "change_pct>0"',
		...examplesOf('report'),
	],
	async run(invocation) {
		const filters = readFilters(invocation);
		const print = printerFor(invocation, formats);
		const named = namedViews(invocation);
		const baselines = readBaselines(invocation);
		const chosen = named.length > 0 ? named : [viewNamed('overview')];
		const folder = atlasFolder(invocation, named);
		if (filters.correlate) await loadSeriesFile(filters.correlate);
		await withData(invocation.database, data =>
			folder
				? writeAtlas(data, filters, folder, invocation.has('force'))
				: print(data.read(() => panelsOf(data, chosen, filters, baselines))),
		);
		return 0;
	},
};

import {existsSync, mkdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {msg, t} from '../language/messages.ts';
import {seasons} from '../model/calendar.ts';
import {codeOf, Failure, messageOf, UsageError} from '../model/errors.ts';
import type {Filters} from '../model/filters.ts';
import {dayparts} from '../model/hours.ts';
import {directionsOf, examplesOf, wordFor} from '../model/network.ts';
import {type Panel, sampleNotice} from '../model/panel.ts';
import {formats} from '../render/format-panels.ts';
import {formatSvg} from '../render/format-svg.ts';
import type {Data} from '../store/data.ts';
import {loadSeriesFile} from '../store/series-file.ts';
import {viewNamed, views} from '../views/index.ts';
import {networkFor, runView} from '../views/run-view.ts';
import type {View} from '../views/view.ts';
import type {Command, Example, Flag, Invocation} from './command.ts';
import {output} from './output.ts';
import {printerFor, printingFlags} from './printing.ts';
import {replaceAll} from './replace-files.ts';
import {answer, readRequest, requestFlags} from './report-request.ts';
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
	const network = networkFor(viewNamed('map'), data, filters);
	const measures = filters.measure ? [filters.measure] : directionsOf(network);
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
	replaceAll(new Map(files.map(({path, svg}) => [path, svg])));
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

const examples: Example[] = [
	[msg('What happened last month?'), 'subway-tui report --summary --format html > summary.html'],
	[msg('How do weekends differ from workdays?'), 'subway-tui report --weekday --period 2019 --line 2'],
	[msg('How is a district doing?'), 'subway-tui report --trend --area 성동구'],
	[
		msg('Which stations have not recovered?'),
		'subway-tui report --compare 2019 --where "change_pct<0" --format csv > below.csv',
	],
	[msg('Where and when is a line fullest?'), 'subway-tui report --crowding --route 2'],
	[msg('When should I leave?'), 'subway-tui report --journey 신림,역삼'],
	[
		msg('Which site is busiest in the evening and at weekends?'),
		'subway-tui report --site --station 성수,강남,망원 --hours 18-22',
	],
	[
		msg('Which large stations are growing?'),
		'subway-tui report --shortlist --where "daily_average>30000" --where "change_pct>0"',
	],
	...examplesOf('report'),
];

export const command: Command = {
	usage: '[--VIEW…] [FILTERS]',
	operands: [0, 0],
	flags: {
		...requestFlags,
		...printingFlags(formats),
		...atlasFlags,
	},
	examples,
	table: {
		title: msg('What --by takes; the first is the default'),
		rows: views.flatMap(({name, groupings}) =>
			groupings ? [[`--${name}`, groupings.join(', ')] as [string, string]] : [],
		),
	},
	async run(invocation) {
		const request = readRequest(invocation);
		const {filters} = request;
		const print = printerFor(invocation, formats);
		const folder = atlasFolder(invocation, request.views);
		if (filters.correlate) await loadSeriesFile(filters.correlate);
		await withData(invocation.database, data => {
			if (folder) return writeAtlas(data, filters, folder, invocation.has('force'));
			const commands = new Map(data.read(() => answer(data, request)).map(({panel, command}) => [panel, command]));
			print([...commands.keys()], panel => commands.get(panel));
		});
		return 0;
	},
};

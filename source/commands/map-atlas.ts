import {existsSync, mkdirSync, readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {seasons} from '../model/calendar.ts';
import {codeOf, Failure, messageOf, UsageError} from '../model/errors.ts';
import type {Filters} from '../model/filters.ts';
import {dayparts} from '../model/hours.ts';
import {wordFor} from '../model/network.ts';
import {type Panel, sampleNotice} from '../model/panel.ts';
import {counted, listed} from '../model/wording.ts';
import {formatSvg} from '../render/format-svg.ts';
import type {Data} from '../store/data.ts';
import {viewNamed} from '../views/index.ts';
import {runView} from '../views/run-view.ts';
import type {View} from '../views/view.ts';
import type {Flag, Invocation} from './command.ts';
import {output} from './output.ts';

export const atlasFlags: Record<string, Flag> = {
	all: {summary: 'With --map: one SVG file for each season, part of the day and measure that has data'},
	out: {takes: 'DIR', summary: 'The folder for the files of --map --all'},
	force: {summary: 'Let --map --all overwrite files that differ'},
};

/** The folder to write every map into, if that was asked for. */
export function atlasFolder({has, value}: Invocation, named: View[]): string | undefined {
	const given = Object.keys(atlasFlags).find(has);
	if (!given) return undefined;
	const example = 'Write `subway-tui report --map --all --out maps`.';
	if (named.length !== 1 || named[0].name !== 'map') throw new UsageError(`--${given} goes with --map alone.`, example);
	if (!has('all')) throw new UsageError(`--${given} needs --all.`, 'For one map, use --format svg > map.svg.');
	if (!value('out')) throw new UsageError('--all needs a folder to write to.', example);
	if ((value('format') ?? 'svg') !== 'svg') throw new UsageError('--all writes SVG only.', 'Leave --format out.');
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
			`${listed(paths, 2)} would be overwritten.`,
			'Choose another folder, or add --force. Nothing was written.',
		);
	}
	mkdirSync(folder, {recursive: true});
	for (const {path, svg} of files) writeFileSync(path, svg);
}

/** `report --map --all`: writes the maps that have data, and prints their paths. */
export function writeAtlas(data: Data, filters: Filters, folder: string, mayOverwrite: boolean): void {
	const maps = data.read(() => everyMap(data, filters)).filter(panel => panel.rows.length > 0);
	if (maps.length === 0) throw new Failure('There is no map to write.', whyNone(data, filters));
	const files = maps.map(panel => ({path: join(folder, fileName(panel)), svg: formatSvg([panel])}));
	try {
		save(folder, files, mayOverwrite);
	} catch (error) {
		if (!codeOf(error)) throw error;
		throw new Failure(
			`${folder}: the maps cannot be written there (${messageOf(error)}).`,
			'Choose another folder with --out.',
			{cause: error},
		);
	}
	if (data.isSample) output.warning(sampleNotice, 'Importing a real file removes the sample.');
	output.result(files.map(({path}) => `${path}\n`).join(''));
	output.note(`Wrote ${counted(files.length, 'map')}.`);
}

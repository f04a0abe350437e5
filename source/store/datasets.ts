// The datasets need it, and it must have finished loading first: see nestedWaits in scripts/lint.ts.
import './stations-of.ts';
import {group} from 'd3-array';
import {type Day, monthOf} from '../model/calendar.ts';
import type {Grain} from '../model/grain.ts';
import {pathsOf, visibleContributions} from './contributions.ts';
import type {Database} from './database.ts';
import {type Dataset, type Shelf, shelvesOf} from './dataset.ts';
import {loadDatasets} from './migrations.ts';

export const allDatasets = await loadDatasets();

export function datasetOf(kind: string): Dataset {
	const dataset = allDatasets().find(candidate => candidate.kind === kind);
	if (!dataset) throw new Error(`No dataset stores ${kind}`);
	return dataset;
}

export const allShelves = (): Shelf[] => shelvesOf(allDatasets());

/** The files that the stored counts of these stops and days came from. */
export function filesBehindCounts(db: Database, network: string, grain: Grain, days: Day[], stops: number[]): string[] {
	const shelf = allShelves().find(each => each.network === network && each.grain === grain);
	if (!shelf) return [];
	const files = [...group(days, monthOf)].flatMap(([month, own]) => {
		const all = visibleContributions(db, shelf, month);
		return (all.length > 1 && shelf.behind ? shelf.behind(db, all, stops, own) : all).map(each => each.fileId);
	});
	return pathsOf(db, files);
}

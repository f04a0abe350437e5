// Which spellings are one stop, in a network of which nothing is known but its files.

import {groups} from 'd3-array';
import type {MonthCounts, StopName} from '../../../model/grain.ts';
import {lineKey, nameKey, stationKeys, withoutAccents} from '../../../model/names.ts';
import type {Identify, Identity} from '../../../store/settle-counts.ts';

interface Spelling {
	stop: StopName;
	file: number;
	line: string;
	code: string;
	/** Spellings with the same one are of one station. */
	station: string;
}

const distinct = <Item>(items: Item[], key: (item: Item) => unknown): number => new Set(items.map(key)).size;

/** Whether any one file has several of something among these. */
const variesInFile = (all: Spelling[], key: (each: Spelling) => unknown): boolean =>
	groups(all, each => each.file).some(([, own]) => distinct(own, key) > 1);

function join(all: Spelling[], same: Spelling[]): void {
	const stations = new Set(same.map(each => each.station));
	if (stations.size === 1) return;
	const {station} = same[0];
	for (const each of all) if (stations.has(each.station)) each.station = station;
}

/** Joins "Central" to "Central Station" or "Central (Main)", unless a file has both or there are two kinds of bracket. */
function joinByLooseName(all: Spelling[]): void {
	for (const [, same] of groups(all, ({stop}) => stationKeys(withoutAccents(stop.name))[3])) {
		const bracketed = same.filter(({stop}) => /[(（[]/.test(stop.name));
		if (!variesInFile(same, each => each.station) && distinct(bracketed, each => each.station) < 2) join(all, same);
	}
}

function joinByCode(all: Spelling[]): void {
	for (const [code, same] of groups(all, each => each.code)) {
		if (!code) continue;
		// Some publishers number each line's stations from 1.
		const isPerLine = new Set(same.flatMap(({line}) => line || [])).size > 1;
		for (const [, own] of groups(same, each => isPerLine && each.line))
			if (!variesInFile(own, each => each.station)) join(all, own);
	}
}

function identitiesIn(month: MonthCounts[]): Map<StopName, Identity> {
	const all = month.flatMap(({stops}, file) =>
		stops.map(stop => ({
			stop,
			file,
			line: lineKey(stop.line),
			code: (stop.code ?? '').replace(/^0+(?=\d)|\.0$/g, ''),
			station: nameKey(stop.name) || stop.name,
		})),
	);
	joinByLooseName(all);
	joinByCode(all);
	const identities = new Map<StopName, Identity>();
	for (const [, same] of groups(all, each => `${each.station} ${each.line}`)) {
		// Only their ids tell namesakes apart. Where there are none, another id is another publisher's.
		const hasNamesakes = variesInFile(same, each => each.code);
		for (const {stop, station, line, code} of same)
			identities.set(stop, {identity: station, part: hasNamesakes && code ? `${line} ${code}` : line});
	}
	return identities;
}

const known = new WeakMap<MonthCounts[], Map<StopName, Identity>>();

export const identify: Identify = (stop, month = []) => {
	if (!known.has(month)) known.set(month, identitiesIn(month));
	return known.get(month)?.get(stop) ?? {identity: nameKey(stop.name), part: lineKey(stop.line)};
};

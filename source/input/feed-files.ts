// A GTFS feed is several tables that mean nothing apart, so they are read, logged and removed as one file.

import {basename, dirname} from 'node:path';
import {group, max, sum} from 'd3-array';
import type {FoundFile} from './find-files.ts';

export const feedTables = ['routes.txt', 'trips.txt', 'stops.txt', 'stop_times.txt'] as const;

/** The standard's other files, and what comes with them. Anything else beside a feed is a file of its own. */
const companion =
	/^(agency|areas|attributions|calendar\w*|directions|fare_\w+|feed_\w+|frequencies|levels|location\w+|networks|pathways|rider_categories|booking_rules|route_\w+|shapes|stop_\w+|timeframes|transfers|translations|trip_\w+|readme|\w*licen[cs]e\w*)\.(txt|html?|md|pdf)$|^(desktop\.ini|locations\.geojson)$/;

const nameOf = (path: string): string => basename(path).toLowerCase();
export const tableAt = (path: string): string | undefined => feedTables.find(name => name === nameOf(path));

/** Puts `join` of each feed's files in the place of the first of them. */
export function withFeedsJoined<File>(
	files: File[],
	pathOf: (file: File) => string,
	join: (parts: File[], folder: string) => File,
): File[] {
	const possible = files.filter(file => tableAt(pathOf(file)) || companion.test(nameOf(pathOf(file))));
	const joined = new Map<File, File[]>();
	for (const [folder, parts] of group(possible, file => dirname(pathOf(file)))) {
		// One that lacks a table is still a feed, and is told so.
		if (new Set(parts.map(pathOf).filter(tableAt)).size < feedTables.length - 1) continue;
		for (const [index, part] of parts.entries()) joined.set(part, index === 0 ? [join(parts, folder)] : []);
	}
	return files.flatMap(file => joined.get(file) ?? [file]);
}

export function joinFoundFeeds(files: FoundFile[]): FoundFile[] {
	return withFeedsJoined(
		files,
		({path}) => path,
		(parts, path) => {
			const [first] = parts;
			const tables = parts.filter(part => tableAt(part.path));
			return {
				path,
				location: first.location === first.path ? path : first.location,
				pathInFolder: first.pathInFolder && dirname(first.pathInFolder),
				size: sum(tables, part => part.size),
				modifiedAt: max(tables, part => part.modifiedAt) ?? 0,
				fingerprint: tables.every(part => part.fingerprint) ? tables.map(part => part.fingerprint).join() : undefined,
				problem: tables.find(part => part.problem)?.problem,
				parts,
			};
		},
	);
}

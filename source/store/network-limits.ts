// The limits that files pass only together.

import {groups} from 'd3-array';
import {limits} from '../input/limits.ts';
import {msg, type Wording} from '../language/messages.ts';
import {Refusal} from '../model/errors.ts';
import type {StopName} from '../model/grain.ts';
import type {Network} from '../model/network.ts';
import {type Database, prepared} from './database.ts';
import type {Shelf} from './dataset.ts';

type Size = [query: string, most: number, problem: (values: {network: Network; most: number}) => Wording];

const tooManyNamesakes: Size[2] = values =>
	msg('with it, the network {network} would have over {most, number} stops of one name.', values);
const nextStep = msg('Check that its columns are in place, or remove files that are no longer needed.');

const sizes: Size[] = [
	[
		'SELECT count(*) FROM stops WHERE network = @network',
		limits.stopsInNetwork,
		values => msg('with it, the network {network} would have over {most, number} stops.', values),
	],
	[
		'SELECT count(*) AS size FROM stops WHERE network = @network GROUP BY name ORDER BY size DESC',
		limits.namesakes,
		tooManyNamesakes,
	],
	[
		`SELECT count(DISTINCT category) FROM packed_months WHERE network = @network AND category != ''`,
		limits.categories,
		values => msg('with it, the network {network} would have over {most, number} categories of riders.', values),
	],
	[
		`SELECT sum(length(stop_ids)) / 4 AS size FROM packed_months WHERE network = @network AND category != ''
		GROUP BY grain, resolution, month ORDER BY size DESC`,
		limits.seriesInFile,
		values =>
			msg(
				'with it, a month of the network {network} would have over {most, number} pairs of a stop and a category.',
				values,
			),
	],
	[
		'SELECT count(DISTINCT name) FROM area_lists WHERE network = @network',
		limits.areaLists,
		values => msg('with it, the network {network} would have over {most, number} lists of areas.', values),
	],
];

function checkSizes(db: Database, network: Network): void {
	if (Number(prepared(db, 'SELECT count(*) FROM networks').pluck().get()) > limits.networks)
		throw new Refusal(
			msg('with it, the database would have over {most, number} networks of your own.', {most: limits.networks}),
			msg('Remove one, or choose another database with --db.'),
		);
	for (const [query, most, problem] of sizes)
		if (Number(prepared(db, query).pluck().get({network})) > most)
			throw new Refusal(problem({network, most}), nextStep);
}

/** For a file's month before it is resolved, which takes the square of their number. */
export function checkNamesakes(network: Network, stops: StopName[]): void {
	const most = limits.namesakes;
	if (stops.length <= most) return;
	const isTooMany = (own: StopName[]): boolean => new Set(own.map(({line, code}) => `${line}\n${code}`)).size > most;
	if (groups(stops, ({name}) => name).some(([, own]) => own.length > most && isTooMany(own)))
		throw new Refusal(tooManyNamesakes({network, most}), nextStep);
}

/** Has a shelf refuse a file that leaves its network too large. Taking files out is never refused. */
export function withinLimits<Rows extends object>(shelf: Shelf<Rows>): Shelf<Rows> {
	return {
		...shelf,
		resolve(db, changes, fileId) {
			const effect = shelf.resolve(db, changes, fileId);
			if (fileId !== undefined) checkSizes(db, shelf.network);
			return effect;
		},
	};
}

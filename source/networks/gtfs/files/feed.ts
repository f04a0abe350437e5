import {greatest, group, rollup} from 'd3-array';
import {type Document, UnknownFile} from '../../../input/document.ts';
import {limits} from '../../../input/limits.ts';
import {BadRow, ReadLog} from '../../../input/row.ts';
import type {OpenSource} from '../../../input/source.ts';
import {whoseStations} from '../../../input/whose-stations.ts';
import {msg} from '../../../language/messages.ts';
import {Refusal} from '../../../model/errors.ts';
import {kindFor} from '../../../model/network.ts';
import type {FeedRoute} from '../../../model/station-list.ts';
import {branchesOf} from './branches.ts';
import {readPatterns} from './patterns.ts';
import {RouteStations, readStops} from './stops.ts';
import {checkCount, readTable} from './tables.ts';

interface Route extends Pick<FeedRoute, 'name' | 'colour'> {
	agency: string;
}

/** Tram, metro, train, cable tram, funicular and monorail, in the standard's numbers and in the extended ones. */
const railType = /^([01257]|12|[149]\d\d|1400)$/;

/** The rail routes by id. Those that an agency calls by one name are one. */
async function readRoutes(feed: Document, log: ReadLog): Promise<{routes: Map<string, Route>; others: number}> {
	const all: Array<Route & {id: string}> = [];
	let others = 0;
	const reading = readTable(
		feed,
		{
			file: 'routes.txt',
			required: ['route_id', 'route_type'],
			optional: ['agency_id', 'route_short_name', 'route_long_name', 'route_color'],
		},
		log,
		(row, at) => {
			const [id, type, colour] = [at.route_id, at.route_type, at.route_color].map(column => row.text(column));
			if (!/^\d+$/.test(type))
				throw new BadRow(msg('{label} "{text}" is not a number', {label: 'route_type', text: type}));
			if (!railType.test(type)) {
				others++;
				return;
			}
			// A cell of several routes is split at commas.
			const name = (row.text(at.route_short_name) || row.text(at.route_long_name) || id).replaceAll(', ', ' ');
			const hex = /^#?([\da-f]{6})$/i.exec(colour)?.[1].toLowerCase();
			// White is the standard's word for no colour.
			all.push({
				id,
				name: name.slice(0, limits.quotedCharacters),
				agency: row.text(at.agency_id),
				colour: hex && hex !== 'ffffff' ? `#${hex}` : undefined,
			});
			checkCount(all.length, limits.feedRoutes);
		},
	);
	for await (const _ of reading);
	const sizes = rollup(
		all,
		own => own.length,
		route => route.agency,
	);
	const routes = new Map<string, Route>();
	for (const [name, namesakes] of group(all, route => route.name)) {
		const largest = greatest(namesakes, ({agency}) => sizes.get(agency))?.agency;
		for (const [agency, own] of group(namesakes, route => route.agency)) {
			const route = {
				agency,
				name: agency === largest ? name : `${agency} ${name}`,
				colour: own.find(each => each.colour)?.colour,
			};
			for (const {id} of own) routes.set(id, route);
		}
	}
	return {routes, others};
}

async function* readFeed(feed: Document, log: ReadLog): AsyncGenerator<FeedRoute[] | undefined> {
	const {routes, others} = await readRoutes(feed, log);
	if (routes.size === 0)
		throw new Refusal(
			msg('it is a GTFS feed with no rail route (route_type 0, 1 or 2 in routes.txt).'),
			msg('Some agencies publish their trains in a feed of their own: import that one.'),
		);
	const patterns = yield* readPatterns(feed, routes, await readStops(feed, log), log);
	const read = [...new Set(routes.values())].flatMap((route): FeedRoute[] => {
		const stations = new RouteStations(route.name);
		const own = patterns.get(route)?.map(each => ({...each, stops: each.stops.map(stop => stations.indexOf(stop))}));
		return own ? [{name: route.name, colour: route.colour, branches: branchesOf(own), stations: stations.list()}] : [];
	});
	if (read.length === 0)
		throw new Refusal(msg('none of its rail routes has a trip in stop_times.txt.'), msg('Download it again.'));
	log.read += read.length;
	if (others > 0)
		log.note(
			msg('{others, plural, one {# route that is not rail was} other {# routes that are not rail were}} left out.', {
				others,
			}),
		);
	yield read;
}

export const feedSource: OpenSource = {
	async recognise(document, options) {
		if (!document.tables) {
			const header = document.headRows[0]?.cells ?? [];
			const isPart = header.includes('trip_id') && ['stop_sequence', 'service_id'].some(name => header.includes(name));
			if (!isPart) return undefined;
			throw new UnknownFile(msg('it is one table of a GTFS feed.'), msg('Import the whole zip or folder.'));
		}
		const stops = options.network ? [] : [...(await readStops(document, new ReadLog())).values()];
		const stations = stops.flatMap(({id, code, name, parent}) => (parent ? [] : {name, ids: {id: [id, code]}}));
		return {
			kind: kindFor(whoseStations(stations, options), 'gtfs'),
			servesMany: true,
			reader: log => readFeed(document, log),
		};
	},
};

// The ways that trips run. stop_times.txt can be huge and in any order, so it is read twice and never held: first for
// a signature of each trip's stations, then for the order of one trip of each signature.

import {ascending, groups, least} from 'd3-array';
import type {Document} from '../../../input/document.ts';
import {limits} from '../../../input/limits.ts';
import {BadRow, ReadLog} from '../../../input/row.ts';
import {msg} from '../../../language/messages.ts';
import {Refusal} from '../../../model/errors.ts';
import {compareNames} from '../../../model/names.ts';
import type {FeedStop} from './stops.ts';
import {checkCount, readTable} from './tables.ts';

export interface Pattern<Stop> {
	stops: Stop[];
	trips: number;
	/** It runs in the feed's second direction. */
	isReturn: boolean;
}

interface Trip<Route> {
	id: string;
	route: Route;
	isReturn: boolean;
	length: number;
	signature: number;
	/** Only of a trip that stands for others. */
	calls?: Array<[sequence: number, stop: FeedStop]>;
}

/** Spreads a number over 32 bits, so that the sums of two sets differ. */
function scramble(number: number): number {
	const mixed = Math.imul(number ^ (number >>> 16), 0x85ebca6b);
	return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) ^ (mixed >>> 16);
}

/** The commonest of each route. Rarer ones would only be depot runs and diversions. */
const patternsKept = 100;

export async function* readPatterns<Route>(
	feed: Document,
	routes: Map<string, Route>,
	stops: Map<string, FeedStop>,
	log: ReadLog,
): AsyncGenerator<undefined, Map<Route, Array<Pattern<FeedStop>>>> {
	const trips = new Map<string, Trip<Route>>();
	yield* readTable(
		feed,
		{file: 'trips.txt', required: ['route_id', 'trip_id'], optional: ['direction_id']},
		log,
		(row, at) => {
			const [route, id] = [routes.get(row.text(at.route_id)), row.text(at.trip_id)];
			if (route) trips.set(id, {id, route, isReturn: row.text(at.direction_id) === '1', length: 0, signature: 0});
			checkCount(trips.size, limits.feedTrips);
		},
	);

	const marks = new Map([...stops.values()].map((stop, index) => [stop, scramble(index + 1)]));
	const readCalls = (
		to: ReadLog,
		isWanted: (trip: Trip<Route>) => boolean,
		onCall: (trip: Trip<Route>, stop: FeedStop, sequence: number) => void,
	) =>
		readTable(feed, {file: 'stop_times.txt', required: ['trip_id', 'stop_id', 'stop_sequence']}, to, (row, at) => {
			const trip = trips.get(row.text(at.trip_id));
			if (!trip || !isWanted(trip)) return;
			const [stop, sequence] = [stops.get(row.text(at.stop_id)), row.digits(at.stop_sequence)];
			if (!stop) throw new BadRow(msg('stops.txt has no stop "{id}"', {id: row.text(at.stop_id)}));
			const number = Number.isNaN(sequence) ? Number.parseFloat(row.text(at.stop_sequence)) : sequence;
			if (Number.isNaN(number))
				throw new BadRow(
					msg('{label} "{text}" is not a number', {label: 'stop_sequence', text: row.text(at.stop_sequence)}),
				);
			onCall(trip, stop.parent ?? stop, number);
		});
	yield* readCalls(
		log,
		() => true,
		(trip, stop) => {
			trip.signature = (trip.signature + (marks.get(stop) as number)) | 0;
			if (++trip.length > limits.callsInTrip)
				throw new Refusal(
					msg('the trip "{id}" has over {most, number} stops.', {id: trip.id, most: limits.callsInTrip}),
					msg('Download it again.'),
				);
		},
	);

	const alike = groups(
		[...trips.values()].filter(trip => trip.length > 1),
		trip => trip.route,
		trip => `${trip.length} ${trip.signature}`,
	);
	const chosen = alike.map(([route, kinds]) => ({
		route,
		kinds: kinds
			.map(([, same]) => ({
				trips: same.length,
				trip: least(same, (a, b) => Number(a.isReturn) - Number(b.isReturn) || ascending(a.id, b.id)) as Trip<Route>,
			}))
			.sort((a, b) => b.trips - a.trips || compareNames(a.trip.id, b.trip.id))
			.slice(0, patternsKept),
	}));
	let unread = 0;
	for (const {trip} of chosen.flatMap(({kinds}) => kinds)) {
		trip.calls = [];
		unread += trip.length;
	}
	const again = readCalls(
		new ReadLog(),
		trip => trip.calls !== undefined,
		(trip, stop, sequence) => {
			trip.calls?.push([sequence, stop]);
			unread--;
		},
	);
	for await (const _ of again) {
		if (unread === 0) break;
		yield;
	}
	const inOrder = ({calls = []}: Trip<Route>): FeedStop[] =>
		calls.sort((a, b) => a[0] - b[0] || compareNames(a[1].id, b[1].id)).map(([, stop]) => stop);
	return new Map(
		chosen.map(({route, kinds}) => [
			route,
			kinds.map(({trip, trips}) => ({stops: inOrder(trip), trips, isReturn: trip.isReturn})),
		]),
	);
}

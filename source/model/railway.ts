// Running orders as a graph: the hops between calls, and the stations where calls meet.

import {group} from 'd3-array';
import {metresBetween} from './distance.ts';
import type {Position} from './filters.ts';
import {nameKey} from './names.ts';
import {languages} from './network.ts';
import type {DescribedPlace, Place} from './place.ts';
import type {Branch, Call, RunningOrder} from './running-order.ts';
import type {Stations} from './stations.ts';

/** A train's run from one call to the next. */
export interface Hop {
	route: string;
	branch: Branch;
	from: Call;
	to: Call;
	/** It goes the way that its branch is listed. */
	isForward: boolean;
}

/** Each branch in turn: out in running order, and then back. */
export function hopsOf({route, branches}: RunningOrder): Hop[] {
	return branches.flatMap(branch => {
		const calls = [branch.from, ...branch.calls, branch.to].filter(call => call !== undefined);
		const out = calls.slice(1).map((to, index) => ({route, branch, from: calls[index], to, isForward: true}));
		const back = out.map(hop => ({route, branch, from: hop.to, to: hop.from, isForward: false})).reverse();
		return branch.isOneWay ? out : [...out, ...back];
	});
}

/** Whether the way turns by more than a right angle. Unknown positions make no turn. */
function doublesBack(...positions: Array<Position | undefined>): boolean {
	const [a, b, c] = positions;
	return !!a && !!b && !!c && metresBetween(a, c) ** 2 < metresBetween(a, b) ** 2 + metresBetween(b, c) ** 2;
}

/** Whether a rider stays on the train from one hop to the next. */
export function runsThrough(first: Hop, next: Hop): boolean {
	if (first.route !== next.route || first.to !== next.from || first.from === next.to) return false;
	if (first.branch === next.branch && first.to !== first.branch.from) return true;
	const own = [first, next].find(({branch}) => branch.from === first.to && branch.trainsFrom);
	if (!own) return !doublesBack(first.from.position, first.to.position, next.to.position);
	const other = own === first ? next : first;
	const isBefore = other.isForward === (other === first);
	return other.branch !== own.branch && own.branch.trainsFrom === (isBefore ? 'before' : 'after');
}

/** Calls of one name that nothing else ties together are one station within this many metres. */
const sameStation = 300;

/** The stations that trains call at, with or without counts, and the counted ones that no train is known to call at. */
export class CalledStations {
	readonly stations: Stations;
	readonly #places = new Map<Call, Place>();

	constructor(counted: Stations, routeOfCall: Map<Call, string>) {
		const countedAt = new Map(counted.stops.map(stop => [stop.id, stop.place]));
		const countedAs = group(counted.places, ({name}) => name);
		const unreached = new Set(counted.places);
		const described = new Map<object, DescribedPlace>();
		const namesakes = new Map<string, Call[]>();
		const firstNear = (call: Call): Call => {
			const others = namesakes.get(nameKey(call.name)) ?? [];
			const isNear = ({position}: Call): boolean =>
				!position || !call.position || metresBetween(position, call.position) <= sameStation;
			namesakes.set(nameKey(call.name), others.some(isNear) ? others : [...others, call]);
			return others.find(isNear) ?? call;
		};
		const calls = [...routeOfCall.keys()];
		for (const [id, call] of calls.entries()) {
			const own = countedAt.get(call.stopId ?? -1);
			const key = call.place ?? own ?? firstNear(call);
			if (own) unreached.delete(own);
			if (!described.has(key)) {
				const {name, translations, formerNames, aliases = []} = call.place ?? own ?? ({name: call.name} as Place);
				// Other views tell namesakes apart by the lines of their counts, and those labels must find them here too.
				const labels =
					own && countedAs.get(own.name)?.length !== 1 ? languages.map(each => counted.nameOf(own, each)) : [];
				const {position} = call;
				described.set(key, {name, translations, formerNames, aliases: [...aliases, ...labels], position, stops: []});
			}
			const routes = [routeOfCall.get(call) as string];
			described.get(key)?.stops.push({id, line: routes[0], name: call.name, lines: routes, routes});
		}
		this.stations = counted.withPlaces([...described.values(), ...unreached]);
		for (const place of this.stations.places.slice(0, described.size)) {
			for (const {id} of place.stops) this.#places.set(calls[id], place);
		}
	}

	placeOf(call: Call): Place {
		return this.#places.get(call) as Place;
	}
}

import {group, sum} from 'd3-array';
import {metresBetween} from '../../model/distance.ts';
import type {Place} from '../../model/place.ts';
import {type Hop, runsThrough} from '../../model/railway.ts';
import type {Trains} from '../../store/trains.ts';

/** Seconds that no file gives. A run takes `start`, and then a second for each `metresASecond` as the crow flies. */
export const assumed = {stop: 30, wait: 180, walk: 120, run: 90, start: 35, metresASecond: 18};

/** A change must save this many seconds besides its own, since the times are not exact and nobody likes one. */
const reluctance = 180;

export interface Step {
	hop: Hop;
	/** When the train leaves, in seconds from the start of the journey. */
	leaves: number;
	/** Of the hop, with its stop. */
	seconds: number;
	isEstimated: boolean;
	/** The walk and the wait before it, where the rider changes trains. */
	change?: {seconds: number; isEstimated: boolean};
}

export const minutesOf = (steps: Step[]): number => sum(steps, step => step.seconds + (step.change?.seconds ?? 0)) / 60;

function estimatedRun({from, to}: Hop): number {
	if (!from.position || !to.position) return assumed.run;
	return assumed.start + Math.round(metresBetween(from.position, to.position) / assumed.metresASecond);
}

const changeOf = (walk: number | undefined): Step['change'] => ({
	seconds: (walk ?? assumed.walk) + assumed.wait,
	isEstimated: walk === undefined,
});

function stepOnto({times}: Trains, hop: Hop, last?: Step): Step {
	const run = times.run(hop.from, hop.to);
	const seconds = (run ?? estimatedRun(hop)) + assumed.stop;
	const change = last && !runsThrough(last.hop, hop) ? changeOf(times.walk(last.hop.to, hop.from)) : undefined;
	const leaves = last ? last.leaves + last.seconds + (change?.seconds ?? 0) : 0;
	return {hop, leaves, seconds, isEstimated: run === undefined, change};
}

interface Way {
	step: Step;
	cost: number;
	before?: Way;
}

/** Dijkstra's search, over hops rather than stations, since a change depends on the train that the rider came by. */
export function quickestPath(trains: Trains, from: Place, to: Place): Step[] | undefined {
	const {called} = trains;
	const leaving = group(trains.hops, hop => called.placeOf(hop.from));
	const settled = new Set<Hop>();
	// Dearest first, so that the next to settle is popped.
	const queue: Way[] = [];
	const leave = (place: Place, before?: Way): void => {
		for (const hop of leaving.get(place) ?? []) {
			if (settled.has(hop)) continue;
			const step = stepOnto(trains, hop, before?.step);
			const cost = (before?.cost ?? 0) + step.seconds + (step.change ? step.change.seconds + reluctance : 0);
			queue.splice(queue.findLastIndex(other => other.cost > cost) + 1, 0, {step, cost, before});
		}
	};
	const stepsOf = (way?: Way): Step[] => (way ? [...stepsOf(way.before), way.step] : []);
	leave(from);
	for (let way = queue.pop(); way; way = queue.pop()) {
		const {hop} = way.step;
		if (settled.has(hop)) continue;
		if (called.placeOf(hop.to) === to) return stepsOf(way);
		settled.add(hop);
		leave(called.placeOf(hop.to), way);
	}
	return undefined;
}

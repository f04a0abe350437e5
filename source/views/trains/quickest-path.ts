import {group, sum} from 'd3-array';
import {metresBetween} from '../../model/distance.ts';
import type {Place} from '../../model/place.ts';
import {type Hop, runsThrough} from '../../model/railway.ts';
import type {Trains} from '../../store/trains.ts';

/** Seconds that no file gives. A run takes `start`, and then a second for each `metresASecond` as the crow flies. */
export const assumed = {stop: 30, wait: 180, walk: 120, run: 90, start: 35, metresASecond: 18};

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

const arrivalOf = ({leaves, seconds}: Step): number => leaves + seconds;

export const minutesOf = (steps: Step[]): number => sum(steps, step => step.seconds + (step.change?.seconds ?? 0)) / 60;

function estimatedRun({from, to}: Hop): number {
	if (!from.position || !to.position) return assumed.run;
	return assumed.start + Math.round(metresBetween(from.position, to.position) / assumed.metresASecond);
}

function stepOnto({times}: Trains, hop: Hop, last?: Step): Step {
	const run = times.run(hop.from, hop.to);
	const step = {hop, leaves: 0, seconds: (run ?? estimatedRun(hop)) + assumed.stop, isEstimated: run === undefined};
	if (!last) return step;
	if (runsThrough(last.hop, hop)) return {...step, leaves: arrivalOf(last)};
	const walk = times.walk(last.hop.to, hop.from);
	const change = {seconds: (walk ?? assumed.walk) + assumed.wait, isEstimated: walk === undefined};
	return {...step, leaves: arrivalOf(last) + change.seconds, change};
}

/** Dijkstra's search, over hops rather than stations, since a change depends on the train that the rider came by. */
export function quickestPath(trains: Trains, from: Place, to: Place): Step[] | undefined {
	const {called} = trains;
	const leaving = group(trains.hops, hop => called.placeOf(hop.from));
	const best = new Map<Hop, {step: Step; last?: Step}>();
	// Latest first, so that the next to settle is popped.
	const queue: Step[] = [];
	const leave = (place: Place, last?: Step): void => {
		for (const hop of leaving.get(place) ?? []) {
			const [step, known] = [stepOnto(trains, hop, last), best.get(hop)];
			if (known && arrivalOf(known.step) <= arrivalOf(step)) continue;
			best.set(hop, {step, last});
			queue.splice(queue.findLastIndex(other => arrivalOf(other) > arrivalOf(step)) + 1, 0, step);
		}
	};
	leave(from);
	for (let step = queue.pop(); step; step = queue.pop()) {
		if (best.get(step.hop)?.step !== step) continue;
		const place = called.placeOf(step.hop.to);
		if (place === to) {
			const path = [step];
			for (let last = best.get(step.hop)?.last; last; last = best.get(last.hop)?.last) path.unshift(last);
			return path;
		}
		leave(place, step);
	}
	return undefined;
}

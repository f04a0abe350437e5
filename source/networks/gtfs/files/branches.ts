import type {FeedBranch} from '../../../model/station-list.ts';
import type {Pattern} from './patterns.ts';

/** How often a pattern must run, beside the commonest, to be usual, and to be more than rare. */
const shares = [1 / 2, 1 / 10];

/** The stretches of a trip that `known` lacks, each with the known stations at its ends. Adds them to `known`. */
function newStretches(stops: number[], known: Set<number>): FeedBranch[] {
	const stretches: FeedBranch[] = [];
	let open: FeedBranch | undefined;
	for (const [index, stop] of stops.entries()) {
		if (stop === stops[index - 1]) continue;
		if (known.has(stop)) {
			// Turning back at the end of the line closes no loop.
			if (open && stop !== (open.calls.at(-2) ?? open.from)) open.to = stop;
			open = undefined;
			continue;
		}
		if (!open) {
			open = {calls: [], from: stops[index - 1]};
			stretches.push(open);
		}
		open.calls.push(stop);
		known.add(stop);
	}
	return stretches;
}

/** A route's main line, which is its usual trip with the most stops, and what its other trips add. */
export function branchesOf(patterns: Array<Pattern<number>>): FeedBranch[] {
	const most = Math.max(...patterns.map(({trips}) => trips));
	const gradeOf = ({trips}: Pattern<number>): number => shares.filter(share => trips >= most * share).length;
	const sizeOf = ({stops}: Pattern<number>): number => new Set(stops).size;
	const ranked = patterns.toSorted(
		(a, b) =>
			gradeOf(b) - gradeOf(a) || sizeOf(b) - sizeOf(a) || Number(a.isReturn) - Number(b.isReturn) || b.trips - a.trips,
	);
	const known = new Set<number>();
	const branches: FeedBranch[] = [];
	for (const found of ranked.flatMap(({stops}) => newStretches(stops, known))) {
		// A branch is listed outwards from its junction.
		const isInbound = found.from === undefined && found.to !== undefined && !found.calls.includes(found.to);
		const stretch = isInbound ? {calls: found.calls.toReversed(), from: found.to} : found;
		const isOnward = stretch.from !== undefined && stretch.to === undefined;
		const extended = branches.find(({calls, to}) => isOnward && to === undefined && calls.at(-1) === stretch.from);
		const [main] = branches;
		// Trips that only go on from the end of a line make it longer.
		if (extended) extended.calls.push(...stretch.calls);
		else if (isOnward && main.calls[0] === stretch.from && main.to !== stretch.from)
			main.calls.unshift(...stretch.calls.toReversed());
		else branches.push(stretch);
	}
	return branches;
}

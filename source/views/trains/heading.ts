import {greatest, group} from 'd3-array';
import {t} from '../../language/messages.ts';
import type {CalledStations, Hop} from '../../model/railway.ts';
import type {Call} from '../../model/running-order.ts';
import type {Namer} from './surveys.ts';

/** The biggest interchange in each third of a loop, in the order of travel. */
function landmarks({branch, isForward}: Hop, called: CalledStations): Call[] {
	const calls = isForward ? branch.calls : branch.calls.toReversed();
	const thirds = group(calls, (_, index) => Math.floor((3 * index) / calls.length));
	return [...thirds.values()].map(own => greatest(own, call => called.placeOf(call).routes.length) as Call);
}

/** Where the trains of one direction are going, given its hops with the main line's first: "towards 오금". */
export function headingOf(hops: Hop[], called: CalledStations, name: Namer): string {
	const [first] = hops;
	const {calls, from, to} = first.branch;
	if (to === calls[0])
		return t('round the loop by {stations}', {stations: landmarks(first, called).map(name.station).join(' → ')});
	const ends = [
		first.isForward ? calls.at(-1) : (from ?? calls[0]),
		...hops.filter(({branch, isForward}) => isForward && !branch.to).map(({branch}) => branch.calls.at(-1)),
	];
	return t('towards {stations, list}', {stations: [...new Set(ends)].map(call => name.station(call as Call))});
}

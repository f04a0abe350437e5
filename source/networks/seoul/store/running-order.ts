import {groups} from 'd3-array';
import {compareNames} from '../../../model/names.ts';
import type {Branch, Call, RunningOrder} from '../../../model/running-order.ts';

/** A station of the list, with the number on its signs. */
export interface Signed {
	route: string;
	code: string;
	call: Call;
}

/** Codes in running order. `A..B` is every code from A to B, either way, that no earlier part has taken. */
interface Shape {
	main: string;
	isLoop?: boolean;
	branches?: Array<{from: string; codes: string; isOneWayLoop?: boolean} & Pick<Branch, 'trainsFrom'>>;
	hasShuttles?: boolean;
}

/** The routes that do more than follow their codes. Wherever it is not listed, `211-1` is a branch from 211. */
const shapes: Record<string, Shape> = {
	'1호선': {main: '100-9..100-1 0..199', branches: [{from: '141', codes: 'P142..P199'}]},
	'2호선': {main: '201..299', isLoop: true, hasShuttles: true},
	'5호선': {main: '500..599', branches: [{from: '548', codes: 'P549..P599'}]},
	'6호선': {
		main: '610 616..699',
		branches: [{from: '610', codes: '611..615', isOneWayLoop: true, trainsFrom: 'after'}],
	},
	경의중앙선: {main: 'K399..K312 K826 K110..K199', branches: [{from: 'K315', codes: 'P312..P313'}]},
	경춘선: {main: 'P117..P199', branches: [{from: 'P120', codes: 'P116', trainsFrom: 'after'}]},
};

/** No train runs between these yet, so the route is in two parts. */
const gaps: Array<[route: string, before: string, after: string]> = [['GTX-A', 'X106', 'X108']];

/** Codes compare as text once their numbers are padded. A042 lies between A04 and A05. */
const sortable = (code: string): string =>
	code.replace(/^(A\d\d)(\d)$/, '$1.$2').replace(/\d+/g, digits => digits.padStart(6, '0'));
const trunkOf = (code: string): string => code.replace(/-\d+$/, '');

function branchesOf(route: string, stations: Signed[]): Branch[] {
	const calls = new Map(stations.map(({code, call}) => [sortable(code), call]));
	const left = new Set([...calls.keys()].sort());
	const take = (isWanted: (code: string) => boolean): Call[] =>
		[...left].filter(code => isWanted(code) && left.delete(code)).map(code => calls.get(code) as Call);
	const takeParts = (parts: string): Call[] =>
		parts.split(' ').flatMap(part => {
			const [first, last = first] = part.split('..').map(sortable);
			const [low, high] = [first, last].sort();
			const found = take(code => code.includes('-') === first.includes('-') && low <= code && code <= high);
			return low === first ? found : found.reverse();
		});

	const shape = Object.hasOwn(shapes, route) ? shapes[route] : undefined;
	const gap = gaps.find(
		([own, before, after]) => own === route && stations.every(({code}) => code <= before || code >= after),
	);
	const main = shape ? takeParts(shape.main) : take(code => !code.includes('-') && (!gap || code <= sortable(gap[1])));
	const branches: Branch[] = [{calls: main, to: shape?.isLoop && main.length > 2 ? main[0] : undefined}];
	for (const {from, codes, isOneWayLoop, trainsFrom = 'before'} of shape?.branches ?? []) {
		const junction = calls.get(sortable(from));
		branches.push({
			calls: takeParts(codes),
			from: junction,
			trainsFrom,
			...(isOneWayLoop && {to: junction, isOneWay: true}),
		});
	}
	branches.push({calls: take(code => !code.includes('-'))});
	for (const trunk of new Set([...left].map(trunkOf)))
		branches.push({
			calls: take(code => trunkOf(code) === trunk),
			from: calls.get(trunk),
			trainsFrom: shape?.hasShuttles ? 'none' : 'before',
		});
	return branches.filter(branch => branch.calls.length > 0);
}

export function runningOrdersOf(stations: Signed[]): RunningOrder[] {
	return groups(stations, ({route}) => route)
		.sort(([a], [b]) => compareNames(a, b))
		.map(([route, own]) => ({route, branches: branchesOf(route, own)}));
}

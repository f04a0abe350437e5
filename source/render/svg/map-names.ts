import type {Point} from '../geometry/map-data.ts';
import {atEnd, figureWidth, inks, label, rule, textWidth} from './markup.ts';

interface Berth extends Point {
	left: number;
	right: number;
	distance: number;
}

const nearest = 7;
const distances = [nearest, 20, 36, 56, 80, 110, 150];
const angles = Array.from({length: 16}, (_, step) => (step / 16) * 2 * Math.PI);
const halo = {stroke: '#ffffff', 'stroke-width': 3, 'stroke-linejoin': 'round'};

function berthsAround(station: Point, width: number): Berth[] {
	return distances.flatMap(distance =>
		(distance === nearest ? [0, Math.PI] : angles).map(angle => {
			const [x, y] = [station.x + distance * Math.cos(angle), station.y + distance * Math.sin(angle)];
			const left = x < station.x ? x - width : x;
			return {x, y, left, right: left + width, distance};
		}),
	);
}

/** Each name goes where it hides the fewest stations, with a leader if that is not beside its own. */
export function mapNames(named: Array<Point & {name: string}>, stations: Point[], height: number): string[] {
	const taken: Berth[] = [];
	const isFree = ({left, right, y}: Berth): boolean =>
		left > 4 &&
		right < figureWidth - 4 &&
		y > 10 &&
		y < height - 28 &&
		taken.every(other => Math.abs(other.y - y) > 13 || other.right + 4 < left || other.left > right + 4);
	const costOf = ({left, right, y, distance}: Berth): number =>
		distance / 30 +
		stations.filter(other => Math.abs(other.y - y) < 9 && other.x > left - 3 && other.x < right + 3).length;
	const leaders: string[] = [];
	const texts = named.flatMap(station => {
		const free = berthsAround(station, textWidth(station.name) * 0.9).filter(isFree);
		const costs = free.map(costOf);
		const berth = free[costs.indexOf(Math.min(...costs))];
		if (!berth) return [];
		taken.push(berth);
		if (berth.distance > nearest)
			leaders.push(rule(station.x, station.y, berth.x, berth.y, inks.text, {'stroke-width': 0.6}));
		const isLeft = berth.x < station.x;
		const look = {'font-size': 11, ...(isLeft ? atEnd : {})};
		return [{...look, ...halo}, look].map(attributes =>
			label(berth.x + (isLeft ? -1 : 1), berth.y, station.name, attributes),
		);
	});
	return [...leaders, ...texts];
}

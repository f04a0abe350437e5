import type {Position} from './filters.ts';

const earthRadius = 6_371_000;

/** Along the surface of the Earth. */
export function metresBetween(a: Position, b: Position): number {
	const radians = Math.PI / 180;
	const haversine = (degrees: number): number => Math.sin((degrees * radians) / 2) ** 2;
	const across = Math.cos(a.latitude * radians) * Math.cos(b.latitude * radians) * haversine(a.longitude - b.longitude);
	return 2 * earthRadius * Math.asin(Math.min(1, Math.sqrt(haversine(a.latitude - b.latitude) + across)));
}

/** Of positions that lie close together, such as a station's platforms. */
export function middleOf(positions: Position[]): Position | undefined {
	const mean = (axis: keyof Position): number =>
		Math.round((positions.reduce((sum, position) => sum + position[axis], 0) / positions.length) * 1e6) / 1e6;
	return positions.length > 0 ? {latitude: mean('latitude'), longitude: mean('longitude')} : undefined;
}

import {deviation, median} from 'd3-array';
import type {Place} from '../../../model/place.ts';
import type {Figures} from './figures.ts';

const features = ['morning_net', 'midday_net', 'evening_net', 'late_share', 'weekend_ratio'] as const;
const howMany = 3;

/** Finds the stations whose figures lie nearest to a station's, each figure counted in standard deviations. */
export function similarAmong(figures: Map<Place, Figures>): (place: Place) => Place[] {
	const places = [...figures.keys()];
	const axes = features.map(feature => {
		const values = [...figures.values()].map(own => own[feature]);
		const [middle, scale] = [median(values) ?? 0, deviation(values) || 1];
		return Float64Array.from(values, value => (value ?? middle) / scale);
	});
	const distances = new Float64Array(places.length);
	return place => {
		const own = places.indexOf(place);
		distances.fill(0);
		for (const axis of axes) {
			for (let other = 0; other < axis.length; other++) distances[other] += (axis[other] - axis[own]) ** 2;
		}
		distances[own] = Number.POSITIVE_INFINITY;
		return Array.from({length: Math.min(howMany, places.length - 1)}, () => {
			let nearest = 0;
			for (let other = 1; other < distances.length; other++) if (distances[other] < distances[nearest]) nearest = other;
			distances[nearest] = Number.POSITIVE_INFINITY;
			return places[nearest];
		});
	};
}

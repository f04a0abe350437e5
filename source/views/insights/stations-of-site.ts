import {t} from '../../language/messages.ts';
import {metresBetween} from '../../model/distance.ts';
import {UsageError} from '../../model/errors.ts';
import type {Filters, Position} from '../../model/filters.ts';
import type {Place} from '../../model/place.ts';
import type {Ridership} from '../../query/ridership.ts';

const defaultRadius = 500;
const anotherCity = 500_000;

const describeDistance = (metres: number): string =>
	metres < 10_000 ? t('{metres, number} m', {metres}) : t('{kilometres, number} km', {kilometres: metres / 1000});

export interface Site {
	/** Nearest first, each with its distance in metres where the site has a centre. */
	places: Map<Place, number | null>;
	/** "within 500 m of 강남" */
	reach?: string;
	notes: string[];
}

function centreOf({near}: Filters, named: Place[]): Position {
	if (near && named.length > 0)
		throw new UsageError(t('--site takes one centre.'), t('Give --near or --station, not both.'));
	if (named.length > 1)
		throw new UsageError(t('--radius needs one centre.'), t('Give one --station, or --near LAT,LON.'));
	const centre = near ?? named[0].position;
	if (centre) return centre;
	throw new UsageError(
		t('The position of {station} is not known, so --radius has no centre.', {station: named[0].name}),
		t("Import the stations' coordinates, or leave --radius out."),
	);
}

/** The stations that `--station`, or `--near` and `--radius`, stand for. */
export function stationsOfSite({stations}: Ridership, filters: Filters): Site {
	const {near, radius, line, route, area, areas, names} = filters;
	if (!near && !filters.station?.length) {
		throw new UsageError(t('--site needs a place.'), t('Choose a station (--station NAME), or give --near LAT,LON.'));
	}
	const placesOf = (chosen: Filters): Place[] => [...new Set(stations.select(chosen).map(stop => stop.place))];
	const named = filters.station?.length ? placesOf(filters) : [];
	if (!near && (radius === undefined || named.length === 0)) {
		return {places: new Map(named.map(place => [place, null])), notes: []};
	}
	const centre = centreOf(filters, named);
	const metres = radius ?? defaultRadius;
	const candidates = placesOf({line, route, area, areas});
	const located = candidates
		.flatMap(
			(place): Array<[Place, number]> => (place.position ? [[place, metresBetween(centre, place.position)]] : []),
		)
		.sort((a, b) => a[1] - b[1]);
	const places = new Map(located.filter(([, distance]) => distance <= metres));
	const reach = t('within {metres, number} m of {centre}', {
		metres,
		centre: near ? `${near.latitude}, ${near.longitude}` : stations.nameOf(named[0], names),
	});
	if (located.length === 0) {
		return {places, reach, notes: [t("No station has a position. Import the stations' coordinates first.")]};
	}
	const [nearest, distance] = located[0];
	const unplaced = candidates.length - located.length;
	const notes = [
		places.size > 0
			? t('Distances are straight lines to the middle of each station.')
			: t('No station is {reach}. The nearest is {station}, {distance} away.', {
					reach,
					station: stations.nameOf(nearest, names),
					distance: describeDistance(distance),
				}),
		...(distance > anotherCity ? [t('For a point in another city, choose its --network.')] : []),
		...(unplaced > 0
			? [t('Stations with no known position cannot be found this way: {unplaced, number}.', {unplaced})]
			: []),
	];
	return {places, reach, notes};
}

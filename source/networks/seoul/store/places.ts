import type {Position} from '../../../model/filters.ts';
import type {DescribedPlace, StoredStop} from '../../../model/place.ts';
import {byPlace, type Located, locatorWith} from '../files/locate.ts';
import {renamedStations} from '../files/rules.ts';
import type {ListedStation, StationPosition} from '../files/station-files.ts';

const translated = ['en', 'zh', 'ja'] as const;

/** The first of a place's rows that has a name in a language gives it; the other spellings still find it. */
function namesFrom(listed: Array<Located<ListedStation>>): Pick<DescribedPlace, 'translations' | 'aliases'> {
	const translations: DescribedPlace['translations'] = {};
	const aliases: string[] = [];
	for (const {item, isTwin} of listed) {
		if (isTwin) aliases.push(item.name);
		for (const language of translated) {
			const name = item[language];
			if (name === null || name === translations[language]) continue;
			if (isTwin || translations[language]) aliases.push(name);
			else translations[language] = name;
		}
	}
	return {translations, aliases};
}

/** The middle of a place's platforms, on the routes that its counts are from if the file has those. */
function positionFrom(rows: Array<Located<StationPosition>>, routes: string[]): Position {
	const own = rows.filter(row => routes.includes(row.route));
	const platforms = own.length > 0 ? own : rows;
	const mean = (axis: keyof Position): number =>
		Math.round((platforms.reduce((sum, row) => sum + row.item[axis], 0) / platforms.length) * 1e6) / 1e6;
	return {latitude: mean('latitude'), longitude: mean('longitude')};
}

/** Groups the stops of the ridership files into the stations that riders know, with what the other files add. */
export function describeSeoulPlaces(
	stops: StoredStop[],
	stationList: ListedStation[],
	coordinates: StationPosition[],
): DescribedPlace[] {
	const listedAt = byPlace(stationList);
	const positionsAt = byPlace(coordinates);
	return [
		...byPlace(
			stops,
			locatorWith(() => stationList),
		),
	].map(([key, located]) => {
		const {name} = located[0];
		const routes = located.map(stop => stop.route);
		const listed = listedAt.get(key) ?? [];
		const positions = positionsAt.get(key);
		const {translations, aliases} = namesFrom(listed);
		return {
			name,
			translations,
			aliases,
			formerNames: renamedStations.filter(rule => rule[2] === name && routes.includes(rule[0])).map(rule => rule[1]),
			otherRoutes: listed.map(row => row.route).filter(route => !routes.includes(route)),
			position: positions && positionFrom(positions, routes),
			stops: located.map(({item, line, route}) => ({
				id: item.id,
				line: item.line,
				name: item.name,
				lines: [line],
				routes: [route],
			})),
		};
	});
}

import {groups} from 'd3-array';
import {monthFromNumber, yearOfMonth} from '../model/calendar.ts';
import type {Network} from '../model/network.ts';
import type {Place} from '../model/place.ts';
import type {Changing} from '../model/trains.ts';
import type {Data} from './data.ts';
import type {Survey} from './trains.ts';

export interface ChangingSurvey extends Survey {
	/** Busiest first. A row has no place where the counts have no such station, or several. */
	rows: Array<Changing & {place?: Place}>;
}

/** The counts of people who change trains, oldest first. Use it inside `read`. */
export function changingSurveys(data: Data, network: Network): ChangingSurvey[] {
	return data.cached(`changing ${network}`, () => {
		const query = 'SELECT * FROM changing_riders WHERE network = ? ORDER BY month, workday DESC, station';
		const stored = data.db.prepare<[string], Changing & {month: number}>(query).all(network);
		const surveys = groups(stored, row => monthFromNumber(row.month));
		return surveys.map(([month, own], index) => {
			const taken = new Set<Place>();
			const rows = own.map(({station, workday, saturday, sunday}) => {
				const named = data.ridership(network).stations.placesCalled(station);
				const [place, rival] = named.length > 1 ? named.filter(({routes}) => routes.length > 1) : named;
				const isMatched = place && !rival && !taken.has(place);
				if (isMatched) taken.add(place);
				return {station, workday, saturday, sunday, place: isMatched ? place : undefined};
			});
			const isOfYear = !surveys.slice(index + 1).some(([later]) => yearOfMonth(later) === yearOfMonth(month));
			return {month, isOfYear, rows};
		});
	});
}

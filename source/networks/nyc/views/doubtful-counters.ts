import {group} from 'd3-array';
import type {Filters} from '../../../model/filters.ts';
import {describeDays} from '../../../model/period.ts';
import {listed} from '../../../model/wording.ts';
import type {Ridership} from '../../../query/ridership.ts';
import type {Data} from '../../../store/data.ts';
import {isChosenDay} from '../../../views/insights/day-kinds.ts';
import type {Check} from '../../../views/view.ts';
import {type DoubtfulDay, doubtfulDays} from '../store/audit.ts';

const allOf = (data: Data): DoubtfulDay[] => data.cached('doubtful counters', () => doubtfulDays(data.db));

/** "CITY / BUS (2024-01-26 to 2024-01-29)", for each station that the filters choose. */
function describe(ridership: Ridership, filters: Filters, doubtful: DoubtfulDay[]): string[] {
	const names = new Map(
		ridership.stations.select(filters).map(stop => [stop.id, ridership.stations.nameOf(stop.place)]),
	);
	const periods = [filters.period, ...(filters.compare ? [filters.compare] : [])];
	const chosen = doubtful.filter(
		({day, stopId}) =>
			names.has(stopId) && periods.some(period => isChosenDay({...filters, period, network: 'nyc'}, day)),
	);
	return [...group(chosen, ({stopId}) => names.get(stopId))].map(
		([name, own]) => `${name} (${describeDays([...new Set(own.map(({day}) => day))], 3)})`,
	);
}

/** A warning if a panel adds up riders that the rule counts but no turnstile can have passed. */
export function doubtfulCounterNotes(data: Data, ridership: Ridership, filters: Filters): string[] {
	const doubtful = allOf(data);
	const stations = doubtful.length > 0 ? describe(ridership, filters, doubtful) : [];
	return stations.length > 0 ? [`A faulty counter makes the counts far too high at ${listed(stations, 3)}.`] : [];
}

export const plausibleCounters: Check = {
	name: 'plausible-counters',
	run(data) {
		if (!data.kinds().includes('nyc-turnstile')) return [];
		const stations = describe(data.ridership('nyc'), {}, allOf(data));
		const what = 'gives 10,000 riders in a day by falling or leaping about';
		if (stations.length === 0) return [{status: 'pass', finding: `No counter ${what}.`}];
		return [
			{
				status: 'warning',
				finding: `A counter ${what} at ${listed(stations, 8)}. Two turnstiles may be reporting under one name.`,
				affects: 'Those stations are far too high on those dates, and so are totals that include them.',
				nextStep: 'Leave those dates or stations out. `subway-tui report --audit --by station` gives the riders.',
			},
		];
	},
};

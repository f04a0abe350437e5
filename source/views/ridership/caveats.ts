import {formatDay} from '../../model/calendar.ts';
import {type Grain, hasDays, hasHours} from '../../model/grain.ts';
import {type Gates, gatesOf} from '../../model/network.ts';
import {describeMonths} from '../../model/period.ts';
import {listed} from '../../model/wording.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import {isChosenDay} from '../insights/day-kinds.ts';
import {partialDays} from '../insights/whole-days.ts';

export const gateTaps = 'Counts are gate taps: people who change trains inside a station are not in them.';

/** What a network's description warns of, if anything. */
export function caveatOn({network}: Ridership, topic: keyof NonNullable<Gates['caveats']>): string[] {
	const caveat = gatesOf(network).caveats?.[topic];
	return caveat ? [caveat] : [];
}

function edgeCaveats(ridership: Ridership, {filters}: Selection): string[] {
	const {network} = ridership;
	const incomplete = [...partialDays(ridership)].filter(day => isChosenDay({...filters, network}, day)).map(formatDay);
	return incomplete.length > 0
		? [`The first and last day of a run of weeks are incomplete: ${listed(incomplete, 6)}.`]
		: [];
}

/** A smaller selection may well have doubled, as a line is extended. */
const fewestStops = 100;

/** An excerpt of a network lowers every average that includes it, and would pass for a quiet month. */
function excerptCaveats(selection: Selection): string[] {
	if (selection.stops.length < fewestStops) return [];
	const stops = selection.stopsByMonth();
	const most = Math.max(...stops.values());
	const excerpts = [...stops].filter(([, count]) => most >= fewestStops && count < most / 2).map(([month]) => month);
	return excerpts.length > 0
		? [`Under half of the stops have data in ${describeMonths(excerpts)}, which lowers totals and averages.`]
		: [];
}

const sourceNames: Record<Grain, string> = {
	day: 'daily data',
	'day-hour': 'data by day and hour',
	'month-hour': 'hourly data',
	month: 'month totals',
};

/** Names the source, unless it is the only one that has days. Then it says which months only the hourly data has. */
function sourceCaveats(ridership: Ridership, selection: Selection): string[] {
	const rivals = ridership.grains.filter(selection.resolution === 'daily' ? hasDays : hasHours);
	if (!hasDays(selection.grain) || rivals.length > 1)
		return [`From the ${sourceNames[selection.grain]} of ${describeMonths(selection.months())}.`];
	if (!ridership.grains.includes('month-hour')) return [];
	const daily = new Set(ridership.months('daily').map(packed => packed.month));
	const hourlyOnly = ridership
		.hourly({...selection.filters, days: undefined})
		.months()
		.filter(month => !daily.has(month));
	return hourlyOnly.length > 0 ? [`Left out, because they have hourly data only: ${describeMonths(hourlyOnly)}.`] : [];
}

/** What a reader must know about where a selection's numbers come from. None if it has no data. */
export function caveats(ridership: Ridership, selection: Selection): string[] {
	if (selection.months().length === 0) return [];
	return [
		...excerptCaveats(selection),
		...caveatOn(ridership, 'totals'),
		...(selection.resolution === 'hourly' ? caveatOn(ridership, 'hours') : []),
		...edgeCaveats(ridership, selection),
		...sourceCaveats(ridership, selection),
	];
}

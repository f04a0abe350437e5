import {formatDay, runsOf} from '../../model/calendar.ts';
import {listed} from '../../model/wording.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import {isChosenDay} from '../insights/is-chosen-day.ts';
import {describeMonths} from './ridership-view.ts';

function turnstileCaveats(ridership: Ridership, {resolution, filters}: Selection): string[] {
	const edges = new Set(runsOf(ridership.days('daily')).flat());
	const incomplete = [...edges].filter(day => isChosenDay({...filters, network: 'nyc'}, day)).map(formatDay);
	return [
		'Turnstile counts miss contactless (OMNY) taps and the emergency gates, so they are not ridership.',
		...(resolution === 'hourly' ? ['Hours are estimates, spread evenly between readings four hours apart.'] : []),
		...(incomplete.length > 0
			? [`The first and last day of a run of weeks are incomplete: ${listed(incomplete, 6)}.`]
			: []),
	];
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

function seoulCaveats(ridership: Ridership, selection: Selection): string[] {
	if (selection.resolution === 'hourly') return [`From the hourly data of ${describeMonths(selection.months())}.`];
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
	const own = ridership.network === 'nyc' ? turnstileCaveats : seoulCaveats;
	return [...excerptCaveats(selection), ...own(ridership, selection)];
}

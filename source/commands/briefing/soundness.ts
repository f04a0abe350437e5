// `report` answers what it is asked. A briefing chooses dates itself, so it must not print those that say nothing.
import {datesInWords, monthInWords} from '../../language/dates.ts';
import {t} from '../../language/messages.ts';
import {type Day, type Month, monthOf} from '../../model/calendar.ts';
import {networkOf} from '../../model/network.ts';
import type {Panel} from '../../model/panel.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Selection} from '../../query/selection.ts';
import type {Data} from '../../store/data.ts';
import {periodsOf} from '../../views/comparing/baselines.ts';
import {selectionOf} from '../../views/comparing/fair.ts';
import {mapSides, matchDays} from '../../views/comparing/matched-days.ts';
import {partialDays} from '../../views/insights/days.ts';
import {daysOfFewStops, latestWholeMonth} from '../../views/ridership/dates-covered.ts';
import type {NetworkFilters} from '../../views/view.ts';
import {fileForDates} from './gaps.ts';

/** With fewer days than two of each weekday, a baseline is not its month. */
const fewestDays = 14;
/** How many months before the briefing's own its hours may come from. */
const oldestHours = 12;

/** Why a comparison is no finding. `isChosen`: its baseline's dates were not typed, but worked out. */
export function faultOfComparison(data: Data, filters: NetworkFilters, isChosen: boolean): string | undefined {
	const {network, compare, by} = filters;
	// Month by month, a named baseline is another for each row.
	if (!compare || !networkOf(network).gates || (by === 'month' && compare.named)) return undefined;
	const ridership = data.ridership(network);
	const days = mapSides(periodsOf(ridership, filters), period => selectionOf(ridership, filters, period).days());
	if (days.some(own => own.length === 0)) return undefined;
	const [earlier, later] = matchDays(filters, days, true).dates;
	const need = by === 'hour' || filters.hours || filters.daypart ? 'hourly' : 'daily';
	const dates = datesInWords(earlier);
	if (`${earlier}` === `${later}`)
		return `${t('It would set {dates} against itself.', {dates})} ${fileForDates(data, network, need, 'earlier')}`;
	if (!isChosen || days[0].length >= Math.min(fewestDays, days[1].length / 2)) return undefined;
	const few = t('The earlier period has only {dates}, which is too little to compare with.', {
		dates: datesInWords(days[0]),
	});
	return `${few} ${t('The files for the rest of it would bring it.')}`;
}

function wholeDaysOf(ridership: Ridership, selection: Selection): Day[] {
	const [partial, excerpts] = [partialDays(ridership, selection.grain), daysOfFewStops(selection)];
	return selection.days().filter(day => !partial.has(day) && !excerpts.has(day));
}

const isNear = (day: Day, month: Month): boolean => monthOf(day) <= month && monthOf(day) >= month - oldestHours;

/** The month whose hours stand for the briefing's `month`: that one, or the latest sound one of the year before. */
export function monthOfHours(ridership: Ridership, month: Month): Month | undefined {
	const sources = [ridership.hourly({}), ridership.at('day-hour', {}, 'hourly')];
	const days = new Set(sources.flatMap(own => wholeDaysOf(ridership, own)).filter(day => isNear(day, month)));
	return latestWholeMonth([...days].sort((a, b) => a - b));
}

/** Why a figure by hour, of other dates than the briefing's `month`, cannot stand in for it. */
export function faultOfHours(data: Data, {basis, filters: {network = ''}}: Panel, month: Month): string | undefined {
	if (basis?.resolution !== 'hourly' || !basis.grain) return undefined;
	const ridership = data.ridership(network);
	const selection = ridership.at(basis.grain, {period: basis.filters.period}, 'hourly');
	const isOwn = selection.months().includes(month);
	if (isOwn || wholeDaysOf(ridership, selection).some(day => isNear(day, month))) return undefined;
	const why = t('The files have no whole day by hour in {month} or the twelve months before.', {
		month: monthInWords(month),
	});
	return `${why} ${fileForDates(data, network, 'hourly', 'those')}`;
}

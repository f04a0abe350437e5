import {weekdayNames} from '../model/calendar.ts';
import type {Filters} from '../model/filters.ts';
import {type DayType, singleDays} from '../model/holidays.ts';
import {describeHours} from '../model/hours.ts';
import {networkOf} from '../model/network.ts';
import {describePeriod} from '../model/period.ts';
import {listed} from '../model/wording.ts';

function describeDays(days: DayType): string {
	const index = (singleDays as readonly string[]).indexOf(days);
	return index < 0 ? `${days}s` : `${weekdayNames[index]} only`;
}

export function filterPhrases({
	network,
	line,
	route,
	station,
	period,
	days,
	hours,
	season,
	daypart,
}: Filters): string[] {
	return [
		network && networkOf(network).name,
		line && listed(line, 4),
		route && `route ${listed(route, 4)}`,
		station && listed(station, 4),
		period && describePeriod(period),
		season,
		days && days !== 'all' && describeDays(days),
		daypart,
		hours && describeHours(hours),
	].flatMap(phrase => phrase || []);
}

/** What a panel covers, in words: its network, then "2호선 · 2019 · workdays". */
export const describeFilters = (filters: Filters): string => filterPhrases(filters).join(' · ');

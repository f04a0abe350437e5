import {type Day, monthOf} from '../../model/calendar.ts';
import {isDayType} from '../../model/day-types.ts';
import {includesDay} from '../../model/period.ts';
import {seasonOf} from '../../model/seasons.ts';
import type {RidershipFilters} from '../ridership/ridership-view.ts';

/** Whether a day passes the period, day type and season. Methods read the days around it all the same. */
export function isChosenDay({network, period, days = 'all', season}: RidershipFilters, day: Day): boolean {
	return includesDay(period, day) && isDayType(days, network, day) && (!season || seasonOf(monthOf(day)) === season);
}

import {type Day, weekdayOf} from '../../../model/calendar.ts';
import {holidayName, isDayType} from '../../../model/holidays.ts';
import type {Network} from '../../../model/network.ts';
import {remembered} from '../../../model/remembered.ts';
import {holidayBeside, isHoliday} from '../day-kinds.ts';

/** The part that a day plays around a holiday. Earlier days in the same part tell what it will do. */
export interface Role {
	/** "holiday", "eve", "bridge", "long weekend"… */
	family: string;
	/** The same for one holiday alone. */
	name: string;
	/** The weekday that it is most like. */
	like: number;
}

const [saturday, sunday] = [5, 6];
const festivalReach = [0, 1, -1, 2, -2, 3, -3, 4, -4];

/** The middle day of a holiday of three days. */
function isFestival(network: Network, day: Day): boolean {
	const name = holidayName(network, day);
	return name !== undefined && name === holidayName(network, day - 1) && name === holidayName(network, day + 1);
}

function findRole(network: Network, day: Day): Role | undefined {
	const weekday = weekdayOf(day);
	const isWorkday = isDayType('workday', network, day);
	const [last, next] = [holidayBeside(network, day, -1), holidayBeside(network, day, 1)];
	const own = isHoliday(network, day) ? day : undefined;
	const role = (family: string, holiday: Day, like: number): Role => ({
		family,
		name: `${family} ${holidayName(network, holiday)}`,
		like,
	});
	const holiday = own ?? next ?? last;
	if (holiday === undefined) return undefined;
	const offset = festivalReach.find(days => isFestival(network, day - days));
	if (offset !== undefined && !isWorkday) {
		const like = weekday === saturday && Math.abs(offset) > 1 ? saturday : sunday;
		return role(`festival ${Math.max(-2, Math.min(2, offset))}`, day - offset, like);
	}
	if (offset !== undefined) return role(offset < 0 ? 'festival eve' : 'after festival', day - offset, weekday);
	if (own !== undefined) return weekday < 5 ? role('holiday', own, sunday) : role('weekend holiday', own, weekday);
	if (!isWorkday) return role(next === undefined ? 'end of long weekend' : 'start of long weekend', holiday, weekday);
	const isBridge = [day - 1, day + 1].every(other => !isDayType('workday', network, other));
	if (isBridge) return role('bridge', holiday, weekday);
	return next === day + 1 ? role('eve', next, weekday) : undefined;
}

const rolesOf = remembered((network: Network) => remembered((day: Day) => findRole(network, day)));

/** Undefined for an ordinary day. */
export const roleOf = (network: Network, day: Day): Role | undefined => rolesOf(network)(day);

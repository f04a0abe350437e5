import {sum} from 'd3-array';
import type {Day} from '../../../model/calendar.ts';
import {UsageError} from '../../../model/errors.ts';
import type {Scenario} from '../../../model/filters.ts';
import {dayTypes, isDayType} from '../../../model/holidays.ts';
import type {Stop} from '../../../model/place.ts';
import {didYouMean} from '../../../model/suggest.ts';
import type {Ridership} from '../../../query/ridership.ts';
import {measured} from '../../../query/selection.ts';
import type {NetworkFilters} from '../../view.ts';
import {scopeOf} from '../whole-days.ts';

const shareDays = 28;

interface Assumption {
	factor: number;
	onDay?: (day: Day) => boolean;
	atStop?: (stop: Stop) => boolean;
}

function attempt<Found>(find: () => Found): Found | UsageError {
	try {
		return find();
	} catch (error) {
		if (error instanceof UsageError) return error;
		throw error;
	}
}

function assumptionOf({network, stations}: Ridership, chosen: Stop[], {target, percent}: Scenario): Assumption {
	const factor = 1 + percent / 100;
	const type = dayTypes.find(candidate => [candidate, `${candidate}s`].includes(target.toLowerCase()));
	if (type) return {factor, onDay: day => isDayType(type, network, day)};
	const line = attempt(() => stations.findLine(target));
	const found =
		typeof line === 'string' ? line : attempt(() => stations.findPlace(target, stop => chosen.includes(stop)));
	if (found instanceof UsageError) {
		throw new UsageError(
			`--scenario needs one day type, line or station. ${found.message}`,
			didYouMean(target, [...dayTypes, ...stations.lines]) ?? found.nextStep,
		);
	}
	const atStop = (stop: Stop): boolean =>
		typeof found === 'string' ? stop.lines.includes(found) : stop.place === found;
	if (chosen.some(atStop)) return {factor, atStop};
	throw new UsageError(
		`--scenario names "${target}", which the filters leave out, so it would change nothing.`,
		'Name a line or station that is part of the forecast.',
	);
}

/**
 * What the scenarios multiply a day's forecast by. A line or station counts by its share of the riders on
 * workdays, or on days off, in the weeks before `end`. Scenarios that overlap multiply.
 */
export function whatIf(ridership: Ridership, filters: NetworkFilters, end: Day): (day: Day) => number {
	const selection = ridership.daily({...scopeOf(filters), period: {from: end - shareDays + 1, to: end}});
	const assumptions = (filters.scenario ?? []).map(scenario => assumptionOf(ridership, selection.stops, scenario));
	const product = (applies: (assumption: Assumption) => boolean | undefined): number =>
		assumptions.reduce((all, assumption) => (applies(assumption) ? all * assumption.factor : all), 1);
	const isWorkday = (day: Day): boolean => isDayType('workday', ridership.network, day);
	const totals = selection.totals({group: stop => product(({atStop}) => atStop?.(stop)), period: isWorkday});
	const meanFactor = (parts: typeof totals): number =>
		sum(parts, part => part.group * measured(part, filters.measure)) /
		sum(parts, part => measured(part, filters.measure));
	const [onDaysOff, onWorkdays] = [false, true].map(kind =>
		[meanFactor(totals.filter(total => total.period === kind)), meanFactor(totals), 1].find(Number.isFinite),
	);
	return day => product(({onDay}) => onDay?.(day)) * ((isWorkday(day) ? onWorkdays : onDaysOff) ?? 1);
}

import {formatMonth, type Month} from '../../model/calendar.ts';
import {describeMonths, spanOfMonth} from '../../model/period.ts';
import {counted, grouped, listed} from '../../model/wording.ts';
import type {PackedMonth} from '../../query/packed-month.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Counts} from '../../query/selection.ts';
import type {Finding} from '../view.ts';
import {stopsByDay, thinDays} from './gaps.ts';

interface Difference {
	stop: string;
	direction: 'boardings' | 'alightings';
	inHours: number;
	inDays: number;
}

interface Comparison {
	month: Month;
	contradictions: Difference[];
	/** One side lacks days or stops, which explains every difference. */
	isIncomplete: boolean;
}

const directions = ['boardings', 'alightings'] as const;

/** Stop by stop, so that two errors cannot cancel out, and under any spelling of a stop. */
function compare(ridership: Ridership, daily: PackedMonth): Comparison {
	const {month} = daily;
	const [days, hours] = (['daily', 'hourly'] as const).map(resolution => {
		const totals = ridership[resolution]({period: spanOfMonth(month)}).totals({
			group: stop => `${stop.lines} ${stop.place.name}`,
		});
		return new Map<string, Counts>(totals.map(total => [total.group, total]));
	});
	const stops = stopsByDay(daily);
	const lacksDays = thinDays(stops).length > 0 || [...stops.values()].includes(0);
	const differences = [...new Set([...days.keys(), ...hours.keys()])]
		.flatMap(stop =>
			directions.map(direction => ({
				stop,
				direction,
				inHours: hours.get(stop)?.[direction] ?? 0,
				inDays: days.get(stop)?.[direction] ?? 0,
			})),
		)
		.filter(({inHours, inDays}) => inHours !== inDays);
	const isGap = ({stop, inHours, inDays}: Difference): boolean =>
		!days.has(stop) || !hours.has(stop) || (lacksDays && inHours > inDays && days.get(stop)?.days !== stops.size);
	return {month, contradictions: differences.filter(each => !isGap(each)), isIncomplete: differences.some(isGap)};
}

function describeContradiction({month, contradictions}: Comparison): Finding {
	const size = ({inHours, inDays}: Difference): number => Math.abs(inHours - inDays);
	const largest = contradictions.toSorted((a, b) => size(b) - size(a)).slice(0, 3);
	const examples = largest.map(
		({stop, direction, inHours, inDays}) =>
			`${stop} has ${grouped(inHours)} ${direction} by hour and ${grouped(inDays)} by day`,
	);
	const stops = counted(new Set(contradictions.map(({stop}) => stop)).size, 'stop');
	return {
		status: 'fail',
		finding: `The hours of ${formatMonth(month)} do not add up to its days at ${stops}: ${listed(examples)}.`,
		affects: 'Views of hours and views of days disagree for that month, and at least one of them is wrong.',
		nextStep: "Download the month's daily and hourly files again, and import them with --replace.",
	};
}

/** For a network that publishes the same taps twice, by day and by hour. */
export function hoursAgainstDays(ridership: Ridership): Finding[] {
	if (!ridership.grains.includes('day')) return [];
	const withHours = new Set(ridership.months('hourly').map(packed => packed.month));
	const compared = ridership
		.months('daily')
		.filter(packed => withHours.has(packed.month))
		.map(packed => compare(ridership, packed));
	const findings = compared.filter(each => each.contradictions.length > 0).map(describeContradiction);
	const consistent = compared.filter(each => each.contradictions.length === 0);
	const incomplete = consistent.filter(each => each.isIncomplete).map(each => each.month);
	const agreeing = consistent.filter(each => !each.isIncomplete).map(each => each.month);
	if (incomplete.length > 0) {
		findings.push({
			status: 'warning',
			finding: `The hours of ${describeMonths(incomplete)} do not add up to the days, because one of the two lacks days or stops.`,
			affects: 'Views of hours and views of days count different riders there.',
			nextStep: 'Import the whole daily and hourly files of those months.',
		});
	}
	if (agreeing.length > 0) {
		const finding = `Hours and days are in agreement at every stop in ${describeMonths(agreeing)}.`;
		findings.push({status: 'pass', finding});
	}
	return findings;
}

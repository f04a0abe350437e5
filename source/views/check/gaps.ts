import {type Day, formatDay, monthOf, runsOf} from '../../model/calendar.ts';
import {type RidershipNetwork, ridershipNetworks} from '../../model/network.ts';
import {spanOfMonth} from '../../model/period.ts';
import {counted, listed} from '../../model/wording.ts';
import {describeMonths} from '../ridership/ridership-view.ts';
import type {Check, Finding} from './check.ts';
import {stopsByDay, thinDays} from './thin-days.ts';

const remedies: Record<RidershipNetwork, string> = {
	seoul: 'Download those months from data.seoul.go.kr and import them.',
	nyc: "Import the MTA's weekly files for those days, or their year from data.ny.gov, which has 2014 to 2022.",
};

/** Seoul publishes a day about three days later. */
const publishingDelay = 4;

/** What an ascending list skips between its first and last value. */
function skipped(values: number[]): number[] {
	return values.flatMap((value, index) =>
		Array.from({length: Math.max(0, (values[index + 1] ?? value) - value - 1)}, (_, offset) => value + offset + 1),
	);
}

function describeDays(days: Day[]): string {
	return listed(
		runsOf(days).map(run => [...new Set(run)].map(formatDay).join(' to ')),
		8,
	);
}

/**
 * Seoul's files hold whole months: its first and last month can lack days too, and a missing month is told
 * apart. New York's hold weeks, so all its gaps are days.
 */
function missingAmong(network: RidershipNetwork, days: Day[]): Day[] {
	if (network === 'nyc') return skipped(days);
	const months = new Set(days.map(monthOf));
	const published = Math.floor(Date.now() / 86_400_000) - publishingDelay;
	const before = spanOfMonth(Math.min(...months)).from - 1;
	const after = Math.min(spanOfMonth(Math.max(...months)).to, published) + 1;
	return skipped([before, ...days, after]).filter(day => months.has(monthOf(day)));
}

export const missingMonths: Check = {
	name: 'missing-months',
	run: data =>
		(['daily', 'hourly'] as const).flatMap((resolution): Finding[] => {
			const network = 'seoul';
			const months = data
				.ridership(network)
				.months(resolution)
				.map(packed => packed.month);
			if (months.length === 0) return [];
			const missing = skipped(months);
			if (missing.length === 0) {
				return [
					{
						network,
						status: 'pass',
						finding: `The ${resolution} data covers ${describeMonths(months)}, and skips no month.`,
					},
				];
			}
			return [
				{
					network,
					status: 'warning',
					finding: `The ${resolution} data lacks ${counted(missing.length, 'month')}: ${describeMonths(missing)}.`,
					affects: 'Trends have a gap there, and longer totals and averages leave those months out.',
					nextStep: remedies[network],
				},
			];
		}),
};

export const missingDays: Check = {
	name: 'missing-days',
	run: data =>
		ridershipNetworks.flatMap((network): Finding[] => {
			const days = data.ridership(network).days('daily');
			if (days.length === 0) return [];
			const missing = missingAmong(network, days);
			if (missing.length === 0) {
				return [{network, status: 'pass', finding: `There is data for every day of ${describeDays(days)}.`}];
			}
			return [
				{
					network,
					status: 'warning',
					finding: `There is no data for ${counted(missing.length, 'day')}: ${describeDays(missing)}.`,
					affects: 'Totals over those dates are too low. Daily averages leave the missing days out.',
					nextStep: remedies[network],
				},
			];
		}),
};

export const missingStops: Check = {
	name: 'missing-stops',
	run(data) {
		const months = data.ridership('seoul').months('daily');
		if (months.length === 0) return [];
		const thin = months.flatMap(packed => thinDays(stopsByDay(packed)));
		if (thin.length === 0) {
			return [{network: 'seoul', status: 'pass', finding: "Every day has at least 90% of its month's stops."}];
		}
		return [
			{
				network: 'seoul',
				status: 'warning',
				finding: `Over a tenth of the month's stops have no row on ${describeDays(thin)}.`,
				affects: 'Totals for lines and for the network are too low on those days, and so are their averages.',
				nextStep: 'The download may have broken off. Download those months again and import them.',
			},
		];
	},
};

import {formatDay, monthOf, runsOf} from '../../model/calendar.ts';
import {type RidershipNetwork, ridershipNetworks} from '../../model/network.ts';
import type {Resolution} from '../../model/packed-month.ts';
import {counted, listed} from '../../model/wording.ts';
import {describeMonths} from '../ridership/ridership-view.ts';
import type {Check, Finding} from './check.ts';

/** New York's days and hours come from the same files, so they have the same gaps. */
const datasets: Array<{network: RidershipNetwork; resolution: Resolution; name: string}> = [
	{network: 'seoul', resolution: 'daily', name: 'daily data'},
	{network: 'seoul', resolution: 'hourly', name: 'hourly data'},
	{network: 'nyc', resolution: 'daily', name: 'turnstile data'},
];

const remedies: Record<RidershipNetwork, string> = {
	seoul: 'Download those months from data.seoul.go.kr and import them.',
	nyc: 'Download those weeks from data.ny.gov and import them.',
};

/** What an ascending list skips between its first and last value. */
function skipped(values: number[]): number[] {
	return values.flatMap((value, index) =>
		Array.from({length: (values[index + 1] ?? value + 1) - value - 1}, (_, offset) => value + offset + 1),
	);
}

export function describeDays(days: number[]): string {
	return listed(
		runsOf(days).map(run => [...new Set(run)].map(formatDay).join(' to ')),
		8,
	);
}

export const missingMonths: Check = {
	name: 'missing-months',
	run: data =>
		datasets.flatMap(({network, resolution, name}): Finding[] => {
			const months = data
				.ridership(network)
				.months(resolution)
				.map(packed => packed.month);
			if (months.length === 0) return [];
			const missing = skipped(months);
			if (missing.length === 0) {
				return [{network, status: 'pass', finding: `The ${name} has every month of ${describeMonths(months)}.`}];
			}
			return [
				{
					network,
					status: 'warning',
					finding: `The ${name} lacks ${counted(missing.length, 'month')}: ${describeMonths(missing)}.`,
					affects: 'Trends have a gap there, and totals and averages over longer periods leave those months out.',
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
			const months = new Set(days.map(monthOf));
			const missing = skipped(days).filter(day => months.has(monthOf(day)));
			if (missing.length === 0) {
				return [{network, status: 'pass', finding: `No day is missing from ${counted(months.size, 'month')} of data.`}];
			}
			return [
				{
					network,
					status: 'warning',
					finding: `There is no data for ${counted(missing.length, 'day')}: ${describeDays(missing)}.`,
					affects: "Those months' totals are too low. Their daily averages leave the missing days out.",
					nextStep: remedies[network],
				},
			];
		}),
};

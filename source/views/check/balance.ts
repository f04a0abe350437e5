import {formatDay} from '../../model/calendar.ts';
import {gatesOf} from '../../model/network.ts';
import {counted, listed} from '../../model/wording.ts';
import type {Ridership} from '../../query/ridership.ts';
import type {Finding} from '../view.ts';
import {stopsByDay, thinDays} from './gaps.ts';

const tolerance = 0.02;

interface Imbalance {
	day: number;
	/** The difference, as a part of the larger count. */
	gap: number;
}

const percent = (gap: number): string => `${(gap * 100).toFixed(1)}%`;

function describe(days: Imbalance[]): string {
	const examples = days.map(({day, gap}) => `${formatDay(day)} (${percent(gap)})`);
	return `Boardings and alightings are more than 2% apart on ${counted(days.length, 'day')}: ${listed(examples, 5)}.`;
}

/** With far fewer stops than the network has, riders leave at stops that are not there. */
export function balance(ridership: Ridership): Finding[] {
	const wholeNetwork = gatesOf(ridership.network).balancedFrom;
	if (wholeNetwork === undefined) return [];
	const days = ridership
		.daily({})
		.totals({period: day => day})
		.map(({period: day, boardings, alightings}) => ({
			day,
			gap: Math.abs(boardings - alightings) / Math.max(boardings, alightings, 1),
		}))
		.sort((a, b) => b.gap - a.gap);
	if (days.length === 0) return [];
	const apart = days.filter(({gap}) => gap > tolerance);
	if (apart.length === 0) {
		const finding = `Boardings and alightings are within 2% on every day; the widest gap is ${percent(days[0].gap)}, on ${formatDay(days[0].day)}.`;
		return [{status: 'pass', finding}];
	}
	const wholeDays = new Set(
		ridership.months('daily').flatMap(packed => {
			const stops = stopsByDay(packed);
			const thin = thinDays(stops);
			return [...stops].filter(([day, count]) => count >= wholeNetwork && !thin.includes(day)).map(([day]) => day);
		}),
	);
	const contradicting = apart.filter(({day}) => wholeDays.has(day));
	const partial = apart.filter(({day}) => !wholeDays.has(day));
	const findings: Finding[] = [];
	if (contradicting.length > 0) {
		findings.push({
			status: 'fail',
			finding: describe(contradicting),
			affects: 'Nearly everyone who taps in also taps out, so a count is wrong in every total that has those days.',
			nextStep:
				'Find the station with `subway-tui report --ranking --period DAY`, or download the month again and import it with --replace.',
		});
	}
	if (partial.length > 0) {
		findings.push({
			status: 'warning',
			finding: `${describe(partial)} Only a part of the network is imported for them, which can explain it.`,
			affects: "Those days' totals are not the whole network's.",
			nextStep: 'Import the whole files of those months, unless you meant to have only these stops.',
		});
	}
	return findings;
}

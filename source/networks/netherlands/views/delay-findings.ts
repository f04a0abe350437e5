// What the groupings of --delays say in words: the longest average that rests on enough, and what to bear in mind.
import {greatest, max} from 'd3-array';
import {describeDuration} from '../../../language/dates.ts';
import {listed, say, t} from '../../../language/messages.ts';
import {monthOf} from '../../../model/calendar.ts';
import type {Filters} from '../../../model/filters.ts';
import {yearUpTo} from '../../../views/ridership/dates-covered.ts';
import type {Answer} from '../../../views/view.ts';
import {origins} from '../store/delay-cells.ts';
import {notOfficial} from './delay-columns.ts';
import {type DepartureSelection, datesOfDays, during, outageNotes, publisherOf} from './select-departures.ts';
import {type DelayTally, mostOnTimeSeconds, type Tallied, type Tallies, totalOf} from './tally-delays.ts';

/** With fewer known delays, one late train can set an average. */
export const leastMeasured = 10;

export const busiest = (tallies: Tallies): number => max(tallies, ([, {departures}]) => departures) ?? 0;

/** The departures that a group needs to lead: a hundredth of the busiest one's, and ten where that is not most of them. */
export function fewestToLead(tallies: Tallies): number {
	const most = busiest(tallies);
	return Math.ceil(Math.max(most / 100, Math.min(leastMeasured, most / 2)));
}

/** Groups whose average delays are set against each other. */
export interface Contest {
	kind: 'station' | 'train' | 'direction' | 'category' | 'hour' | 'day' | 'heatmap';
	/** Counts them again, for other days. */
	tally(selection: DepartureSelection): Tallied;
	/** A noun phrase that can begin a sentence. */
	nameOf(key: number): string;
	/** What a group needs to lead: days for a train, and else departures. */
	fewest: number;
	/** Default: whether it has `fewest` departures. */
	canLead?(key: number, tally: DelayTally): boolean;
	/** Default: all. Departures with no number or direction are no group. */
	groups?: Tallies;
}

/** Those that share the longest average, if any is above zero. */
function leadersOf(tallies: Tallies): Tallies {
	const longest = max(tallies, ([, {average}]) => average ?? 0);
	return longest ? tallies.filter(([, {average}]) => average === longest) : [];
}

const averageOf = (tallies: Tallies): number | null => {
	const {seconds, measured} = totalOf(tallies);
	return measured > 0 ? seconds / measured : null;
};

/** An average of over two years describes none of them, so the latest year's goes with it. */
function describeAverage(selection: DepartureSelection, {days}: Tallied, contest: Contest, own: Tallies): string {
	const delay = describeDuration(averageOf(own) ?? 0);
	const lastMonth = monthOf(days[days.length - 1]);
	if (lastMonth - monthOf(days[0]) < 24 || contest.kind === 'day') return delay;
	const latest = contest.tally({...selection, days: days.filter(day => day >= yearUpTo(lastMonth).from)});
	const keys = new Set(own.map(([key]) => key));
	const average = averageOf(latest.tallies.filter(([key]) => keys.has(key)));
	return average === null
		? delay
		: t('{delay} ({latest} {when})', {delay, latest: describeDuration(average), when: during(latest.days)});
}

/** Where nothing can be singled out. */
function overallHeadline(selection: DepartureSelection, tallied: Tallied, contest: Contest): string {
	const {tallies, days} = tallied;
	const {departures, cancelled, measured} = totalOf(tallies);
	const when = during(days);
	if (measured === 0) {
		return t(
			'No delay is known for {departures, plural, one {the # departure} other {the # departures}} {when}; {cancelled, plural, =0 {none was} one {# was} other {# were}} cancelled.',
			{departures, cancelled, when},
		);
	}
	const delay = describeAverage(selection, tallied, contest, tallies);
	const [[key]] = tallies;
	return tallies.length === 1 && contest.groups?.length !== 0 && contest.kind !== 'day'
		? t(
				'{name} had an average delay of {delay} {when}, over {measured, plural, one {# departure} other {# departures}}.',
				{name: contest.nameOf(key), delay, when, measured},
			)
		: t('The average delay {when} was {delay}, over {measured, plural, one {# departure} other {# departures}}.', {
				delay,
				when,
				measured,
			});
}

/** Names the group with the longest average delay, of those that rest on enough. */
export function longestDelay(
	selection: DepartureSelection,
	tallied: Tallied,
	contest: Contest,
): {headline: string; leaders: Tallies} {
	const {tallies, days} = tallied;
	const {kind, nameOf, fewest, groups = tallies, canLead = (_, {departures}) => departures >= fewest} = contest;
	const measured = groups.filter(([, tally]) => tally.measured > 0);
	const rivals = measured.filter(([key, tally]) => canLead(key, tally));
	const leaders = rivals.length > 1 ? leadersOf(rivals) : [];
	if (leaders.length === 0 || leaders.length === rivals.length)
		return {headline: tallies.length > 0 ? overallHeadline(selection, tallied, contest) : '', leaders: []};
	const values = {
		kind,
		fewest,
		names: listed(
			leaders.map(([key]) => nameOf(key)),
			2,
		),
		when: during(days),
		delay: describeAverage(selection, tallied, contest, leaders),
		overall: describeDuration(averageOf(tallies) ?? 0),
	};
	if (leadersOf(measured).every(([key, tally]) => canLead(key, tally)))
		return {
			headline: t('{names} had the longest average delay {when}: {delay}, against {overall} overall.', values),
			leaders,
		};
	const headline =
		kind === 'train'
			? t(
					'{names} had the longest average delay of trains that ran on {fewest}+ days {when}: {delay}, against {overall} overall.',
					values,
				)
			: t(
					'{names} had the longest average delay of {kind, select, station {stations} direction {destinations} category {categories} day {days} other {hours}} with {fewest, number}+ departures {when}: {delay}, against {overall} overall.',
					values,
				);
	return {headline, leaders};
}

/** The figures of all the rows together, and what they leave out. */
function describeTotal(tallies: Tallies): string {
	const {departures, cancelled, measured, onTime, seconds} = totalOf(tallies);
	const unknown = departures - cancelled - measured;
	return [
		t(
			'{departures, plural, one {# departure} other {# departures}}, {cancelled, number} cancelled ({share, percent}).',
			{departures, cancelled, share: (100 * cancelled) / departures},
		),
		measured > 0 &&
			t(
				'Of those that ran, an unofficial {share, percent} left on time, within {minutes} minutes, and the average delay was {seconds, number} s.',
				{share: (100 * onTime) / measured, minutes: mostOnTimeSeconds / 60, seconds: seconds / measured},
			),
		unknown > 0 &&
			t('{unknown, plural, one {# train has} other {# trains have}} no known delay, and no part in those figures.', {
				unknown,
			}),
	]
		.filter(Boolean)
		.join(' ');
}

type About = Required<Pick<Answer, 'caveats' | 'notes'>> & Pick<Answer, 'dates' | 'publisher'>;

/** What every grouping says of its departures. `leaders` are the groups that its headline names. */
export function about(
	selection: DepartureSelection,
	tallied: Tallied,
	{period}: Filters,
	leaders: Tallies = [],
): About {
	const {tallies, days} = tallied;
	if (tallies.length === 0) return {caveats: [], notes: []};
	const {measured} = totalOf(tallies);
	const count = greatest(leaders.map(([, tally]) => tally.measured)) ?? leastMeasured;
	const isThin = count < leastMeasured;
	const isExpected = measured > 0 && (tallied.origins & origins.board) > 0;
	return {
		dates: datesOfDays(days),
		publisher: publisherOf(tallied.origins),
		caveats: [
			...(isThin
				? [t('That average rests on only {count, plural, one {# departure} other {# departures}}.', {count})]
				: []),
			...outageNotes(selection, period),
			...(isExpected
				? [t("A delay from NS's boards is the last one expected, and the train may have left later.")]
				: []),
		],
		notes: [describeTotal(tallies), ...(measured > 0 ? [say(notOfficial)] : [])],
	};
}

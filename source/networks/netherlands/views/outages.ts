import {groups} from 'd3-array';
import type {Period} from '../../../model/period.ts';
import {counted, listed} from '../../../model/wording.ts';
import {dutchClock, dutchDateTime, dutchDay} from '../dutch-time.ts';
import {longestPause, type PollSpan, pollSpans} from '../store/polls.ts';
import type {DepartureSelection} from './select-departures.ts';

/** How long ago a time in milliseconds since 1970 was: "just now", "5 minutes ago", "3 days ago". */
export function describeAge(time: number): string {
	const minutes = Math.floor((Date.now() - time) / 60_000);
	if (minutes < 1) return 'just now';
	if (minutes < 120) return `${counted(minutes, 'minute')} ago`;
	if (minutes < 48 * 60) return `${counted(Math.floor(minutes / 60), 'hour')} ago`;
	return `${counted(Math.floor(minutes / (24 * 60)), 'day')} ago`;
}

/** A time in which `watch` had no board of a station. Seconds since 1970; with no end, it goes on. */
interface Outage {
	station: string;
	from: number;
	until?: number;
}

function outagesOf(spans: PollSpan[]): Outage[] {
	return spans.flatMap((span, index): Outage[] => {
		const {station} = span;
		const next = spans[index + 1]?.station === station ? spans[index + 1] : undefined;
		const until = next && Math.floor(next.firstAt / 1000);
		if (!span.isAnswered) return [{station, from: Math.floor(span.firstAt / 1000), until}];
		const isPaused = next && next.firstAt - span.lastAt > longestPause;
		return isPaused ? [{station, from: Math.floor(span.lastAt / 1000), until}] : [];
	});
}

function describe({from, until}: Outage): string {
	if (until === undefined) return `since ${dutchDateTime(from)}`;
	return `from ${dutchDateTime(from)} to ${dutchDay(until) === dutchDay(from) ? dutchClock(until) : dutchDateTime(until)}`;
}

/** Says when the chosen stations were polled in vain, or not at all between two polls; the latest first. */
export function outageNotes({departures, chosen}: DepartureSelection, period: Period = {}): string[] {
	const outages = outagesOf(pollSpans(departures.db)).filter(
		({station, from, until}) =>
			(!chosen || chosen.some(({code}) => code === station)) &&
			(period.to === undefined || dutchDay(from) <= period.to) &&
			(period.from === undefined || until === undefined || dutchDay(until) >= period.from),
	);
	if (outages.length === 0) return [];
	outages.sort((a, b) => b.from - a.from);
	const stationsOf = (same: Outage[]): string[] => same.map(({station}) => station).sort();
	const gaps = groups(outages, describe).map(([when, same]) => `${stationsOf(same).join('/')} ${when}`);
	return [`There is a gap in the live boards of ${listed(gaps, 3)}. Trains in a gap may be missing.`];
}

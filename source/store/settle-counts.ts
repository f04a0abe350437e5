// The facts of a month of gate counts, as a pure function of the contributions to it.

import {group, groups} from 'd3-array';
import type {Wording} from '../language/messages.ts';
import {msg} from '../language/messages.ts';
import {type MonthCounts, type StopName, slotsCovered} from '../model/grain.ts';

/** What a network's rules make of a stop's spelling. */
export interface Identity {
	/** The same text for every spelling of one stop. */
	identity: string;
	/** Where `identity` is a whole station: which of its lines this is. With none, it is all of them. */
	part?: string;
	/** The category that other files have for this one together with more. */
	within?: string;
	/** The same for the stops of one station. */
	place?: string;
	/** It is none of the known stops: a name that may be new, one in a language that cannot be looked up, or a total. */
	doubt?: 'new' | 'foreign' | 'no stop';
}

/** `month` is all that is being settled, for a network whose stops are known only from its files. */
export type Identify = (stop: StopName, month?: MonthCounts[]) => Identity;

/** One stop's month in one contribution. Where it has lost, `rows` is 0. */
export interface Entry extends StopName, Identity, Pick<MonthCounts, 'counts' | 'rows' | 'registered' | 'covered'> {
	/** The categories of its file, if that leaves out what is 0. */
	sparseIn?: Set<string | undefined>;
	/** Which contribution, counting from 0. */
	from: number;
}

function countsAt({counts, rows}: Entry, step: number): Uint32Array {
	const width = counts.length / rows.length;
	return counts.subarray(step * width, (step + 1) * width);
}

function isSumOf(whole: Entry, parts: Entry[], step: number): boolean {
	const sum = (index: number): number => parts.reduce((all, part) => all + countsAt(part, step)[index], 0);
	return countsAt(whole, step).every((count, index) => count === sum(index));
}

/** An unknown stop that has just the riders of its line's stops, or of all, is their total whatever it is called. */
function dropTotals(entries: Entry[]): void {
	if (!entries.some(({doubt}) => doubt)) return;
	const wholes = [
		...group(entries, ({from, category}) => `${from} ${category}`).values(),
		...group(entries, ({from, category, line}) => `${from} ${category} ${line}`).values(),
	];
	for (const whole of wholes) {
		const [parts, unknown] = [whole.filter(({doubt}) => !doubt), whole.filter(({doubt}) => doubt)];
		if (parts.length < 2 || unknown.length === 0) continue;
		const sum = new Float64Array(parts[0].counts.length);
		for (const {counts} of parts) for (let at = 0; at < sum.length; at++) sum[at] += counts[at];
		for (const {counts, rows} of unknown) {
			const width = sum.length / rows.length;
			for (let step = 0; step < rows.length; step++) {
				let at = step * width;
				while (at < (step + 1) * width && counts[at] === sum[at]) at++;
				if (at === (step + 1) * width) rows[step] = 0;
			}
		}
	}
}

/** A copy that names routes for railways has one record for two of a place's stops. It repeats them, and is dropped. */
function dropMergedCopies(entries: Entry[]): void {
	for (const atPlace of group(entries, entry => `${entry.place ?? entry.identity} ${entry.category}`).values()) {
		const files = groups(atPlace, entry => entry.from).map(([, own]) => own);
		for (const [own, other] of files.flatMap(own => files.map(other => [own, other]))) {
			const lacking = other.filter(({identity}) => !own.some(entry => entry.identity === identity));
			for (const entry of lacking.length > 0 ? own : []) {
				const same = other.filter(({identity}) => identity === entry.identity);
				const sums = [lacking, ...lacking.map(one => [one])].map(rest => [...same, ...rest]);
				for (const step of entry.rows.keys()) {
					const differs = same.length > 0 && !isSumOf(entry, same, step);
					if (differs && sums.some(parts => isSumOf(entry, parts, step))) entry.rows[step] = 0;
				}
			}
		}
	}
}

/**
 * The unknown stops that may be another file's under another name: on the same day, that file counts a stop which
 * theirs lacks. A foreign name is left out of those days. A new one stays, as stations do open.
 */
function withholdTwins(entries: Entry[]): Entry[] {
	const doubted = entries.filter(entry => entry.doubt);
	return groups(doubted, entry => entry.from).flatMap(([from, own]) => {
		const named = new Set(entries.filter(entry => entry.from === from).map(entry => entry.identity));
		const others = entries.filter(
			entry => !named.has(entry.identity) && (entry.from < from || entry.doubt !== 'foreign'),
		);
		const steps = [...own[0].rows.keys()].filter(step => others.some(({rows}) => rows[step] > 0));
		const twins = own.filter(({rows}) => steps.some(step => rows[step] > 0));
		for (const {rows, doubt} of twins) for (const step of doubt === 'foreign' ? steps : []) rows[step] = 0;
		return twins;
	});
}

/** What to say of unknown stops: those that may be twins, and those that are stored for the first time. */
export function doubtNotes(twins: Entry[], added: Entry[], file: 'this' | 'earlier' = 'this'): Wording[] {
	const tallyOf = (stops: StopName[]): Array<{count: number; first: string; file: string}> => {
		const names = [...new Set(stops.map(({line, name}) => `${line} ${name}`.trim()))];
		return names.length === 0 ? [] : [{count: names.length, first: names[0], file}];
	};
	const isForeign = ({doubt}: Entry): boolean => doubt === 'foreign';
	const asNew = [...twins.filter(entry => !isForeign(entry)), ...added.filter(entry => !twins.includes(entry))];
	return [
		...tallyOf(twins.filter(isForeign)).map(values =>
			msg(
				'{file, select, earlier {{count, plural, one {# stop of an earlier file is} other {# stops of an earlier file are}}} other {{count, plural, one {# stop is} other {# stops are}}}} not known (first: {first}), and left out of the days that another file counts. The station list identifies names in other languages.',
				values,
			),
		),
		...tallyOf(asNew).map(values =>
			msg(
				'{file, select, earlier {{count, plural, one {# stop of an earlier file is} other {# stops of an earlier file are}}} other {{count, plural, one {# stop is} other {# stops are}}}} not known (first: {first}), and counted as new. A known stop under such a name may count twice: correct the name, or import the station list if it is in another language.',
				values,
			),
		),
	];
}

/** What the last contribution did to those before it, in rows of its file or in records. */
export interface Verdict {
	stored: number;
	/** Replaced by a later registration with other counts. */
	revised: number;
	/** Replaced with no date to say which is newer. */
	tied: Array<[Entry, step: number]>;
	/** Its own, which differ from a later registration. */
	outdated: number;
}

function entriesOf(month: MonthCounts, from: number, identify: Identify): Entry[] {
	const {steps, stops, counts, rows, registered, covered, isSparse} = month;
	const sparseIn = isSparse ? new Set(stops.map(({category}) => category)) : undefined;
	const size = counts.length / stops.length;
	const ownRows = rows.slice();
	return stops.map(({line, name, category, code, area, position}, stop) => {
		const {identity, part, within, place, doubt} = identify(stops[stop]);
		return {
			line,
			name,
			category,
			code,
			area,
			position,
			sparseIn,
			covered: covered?.subarray(stop * steps * 2, (stop + 1) * steps * 2),
			identity,
			part,
			within,
			place,
			doubt,
			from,
			counts: counts.subarray(stop * size, (stop + 1) * size),
			rows: ownRows.subarray(stop * steps, (stop + 1) * steps),
			registered: registered.subarray(stop * steps, (stop + 1) * steps),
		};
	});
}

const registrationOf = (side: Entry[], step: number): number => Math.max(...side.map(each => each.registered[step]));

/** For each direction, the slots that any of these speaks of, as bits. */
function slotsOf(side: Entry[], step: number): number[] {
	return [0, 1].map(direction => side.reduce((all, each) => all | slotsCovered(each, step, direction), 0));
}

/** Takes these slots from an entry, and says whether it has any left. */
function giveUp(entry: Entry, step: number, slots: number[]): boolean {
	const left = slotsOf([entry], step).map((own, side) => own & ~slots[side]);
	if (!left.some(Boolean)) return false;
	entry.covered ??= Uint32Array.from({length: entry.rows.length * 2}, () => slotsCovered(entry, step, 0));
	entry.covered.set(left, step * 2);
	const counts = countsAt(entry, step);
	for (const at of counts.keys()) if (!(left[at & 1] & (1 << (at >> 1)))) counts[at] = 0;
	return true;
}

function countsOf(side: Entry[], step: number, slots = [-1, -1]): string {
	const width = side[0].counts.length / side[0].rows.length;
	const sum = (index: number): number => side.reduce((all, each) => all + each.counts[step * width + index], 0);
	return Array.from({length: width}, (_, index) => (slots[index & 1] & (1 << (index >> 1)) ? sum(index) : 0)).join();
}

/** Of one file's spellings of a stop: the latest registered, without repeats. Those that differ are sets of gates. */
function withoutRepeats(side: Entry[], step: number): Entry[] {
	const latest = side.filter(each => each.registered[step] === registrationOf(side, step));
	return groups(latest, each => countsOf([each], step)).map(([, [first]]) => first);
}

/** All riders together include each category, and a station each of its lines. */
const overlap = (a?: string, b?: string): boolean => a === b || !a || !b;

/** Leaves each of one stop's riders in one side. The later registration wins, else the later contribution. */
function settleStep(sides: Entry[][], step: number, last: number, verdict: Verdict): void {
	let kept: Entry[] = [];
	for (const side of sides) {
		const present = side.filter(each => each.rows[step] > 0);
		// Beside a file's own categories, its count of all riders is their total.
		const isTotal =
			!side[0].category && sides.some(([each]) => each.from === side[0].from && each.category && each.rows[step] > 0);
		if (present.length === 0 || isTotal) continue;
		const own = present.length === 1 ? present : withoutRepeats(present, step);
		const {category, part, within, from, sparseIn} = own[0];
		const slots = slotsOf(own, step);
		const hasLapsed = (earlier: Entry): boolean =>
			!!sparseIn?.has(earlier.category) &&
			!sides.some(([each]) => each.from === from && each.category === earlier.category && each.rows[step] > 0);
		const rivals = kept.filter(
			each =>
				(overlap(each.category, category) || each.within === category || each.category === within || hasLapsed(each)) &&
				overlap(each.part, part) &&
				slotsOf([each], step).some((theirs, side) => theirs & slots[side]),
		);
		const shared = slotsOf(rivals, step).map((theirs, side) => theirs & slots[side]);
		const [was, is] = [registrationOf(rivals, step), registrationOf(own, step)];
		const differs = rivals.length > 0 && countsOf(rivals, step, shared) !== countsOf(own, step, shared);
		const isSame = !differs && shared.every((bits, side) => bits === slots[side]);
		const isDecided = was > 0 && is > 0 && was !== is;
		// The same counts with a later date win too, or an older revision could later replace them.
		const wins = isSame || isDecided ? is > was : true;
		if (wins) kept = [...kept.filter(each => !rivals.includes(each) || giveUp(each, step, slots)), ...own];
		if (from !== last || isSame) continue;
		if (!wins) verdict.outdated++;
		else if (differs && isDecided) verdict.revised++;
		else if (differs) verdict.tied.push([own[0], step]);
		if (wins) for (const each of own) verdict.stored += each.rows[step];
	}
	for (const each of sides.flat()) if (!kept.includes(each)) each.rows[step] = 0;
}

/** Settles all the entries of one stop. */
function settleStop(same: Entry[], last: number, verdict: Verdict): void {
	const sides =
		same.length > 1 ? [...group(same, each => `${each.from} ${each.category ?? ''}\n${each.part ?? ''}`).values()] : [];
	// One file's categories are no rivals, so a step that has no other file's needs no settling.
	const areApart =
		same.length === 1 ||
		(sides.length === same.length && same.every(each => each.category && !each.part === !same[0].part));
	for (let step = 0; step < same[0].rows.length; step++) {
		let [from, rows, isAlone] = [-1, 0, areApart];
		for (let index = 0; isAlone && index < same.length; index++) {
			if (same[index].rows[step] === 0) continue;
			isAlone = from < 0 || from === same[index].from;
			from = same[index].from;
			rows += same[index].rows[step];
		}
		if (!isAlone) settleStep(sides, step, last, verdict);
		else if (from === last) verdict.stored += rows;
	}
}

/** The entries that keep any counts, the unknown stops that may be others' twins, and what the last contribution did. */
export function settle(
	contributions: MonthCounts[],
	identify: Identify,
): {entries: Entry[]; twins: Entry[]; verdict: Verdict} {
	const entries = contributions
		.flatMap((each, from) => entriesOf(each, from, stop => identify(stop, contributions)))
		.filter(({doubt}) => doubt !== 'no stop');
	dropTotals(entries);
	if (contributions.length > 1) dropMergedCopies(entries);
	const verdict: Verdict = {stored: 0, revised: 0, tied: [], outdated: 0};
	for (const same of group(entries, entry => entry.identity).values())
		settleStop(same, contributions.length - 1, verdict);
	const twins = withholdTwins(entries);
	return {entries: entries.filter(({rows}) => rows.some(Boolean)), twins, verdict};
}

// The facts of a month of gate counts, as a pure function of the contributions to it.
import {group, groups} from 'd3-array';
import type {MonthCounts} from '../model/grain.ts';
import {dropMergedCopies, dropTotals, type Entry, type Identify, withholdTwins} from './doubtful-stops.ts';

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

function entriesOf({steps, stops, counts, rows, registered}: MonthCounts, from: number, identify: Identify): Entry[] {
	const size = counts.length / stops.length;
	return stops.map(({line, name, category}, stop) => {
		const {identity, place, doubt} = identify(stops[stop]);
		return {
			line,
			name,
			category,
			identity,
			place,
			doubt,
			from,
			counts: counts.subarray(stop * size, (stop + 1) * size),
			rows: rows.slice(stop * steps, (stop + 1) * steps),
			registered: registered.subarray(stop * steps, (stop + 1) * steps),
		};
	});
}

const registrationOf = (side: Entry[], step: number): number => Math.max(...side.map(each => each.registered[step]));

function countsOf(side: Entry[], step: number): string {
	const width = side[0].counts.length / side[0].rows.length;
	const sum = (index: number): number => side.reduce((all, each) => all + each.counts[step * width + index], 0);
	return Array.from({length: width}, (_, index) => sum(index)).join();
}

/** Of one file's spellings of a stop: the latest registered, without repeats. Those that differ are sets of gates. */
function withoutRepeats(side: Entry[], step: number): Entry[] {
	const latest = side.filter(each => each.registered[step] === registrationOf(side, step));
	return groups(latest, each => countsOf([each], step)).map(([, [first]]) => first);
}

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
		const {category, from} = own[0];
		// All riders together include each category.
		const rivals = kept.filter(each => each.category === category || !each.category || !category);
		const [was, is] = [registrationOf(rivals, step), registrationOf(own, step)];
		const isSame = rivals.length > 0 && countsOf(rivals, step) === countsOf(own, step);
		const isDecided = was > 0 && is > 0 && was !== is;
		// The same counts with a later date win too, or an older revision could later replace them.
		const wins = isSame || isDecided ? is > was : true;
		if (wins) kept = [...kept.filter(each => !rivals.includes(each)), ...own];
		if (from !== last || isSame) continue;
		if (!wins) verdict.outdated++;
		else if (isDecided) verdict.revised++;
		else if (rivals.length > 0) verdict.tied.push([own[0], step]);
		if (wins) for (const each of own) verdict.stored += each.rows[step];
	}
	for (const each of sides.flat()) if (!kept.includes(each)) each.rows[step] = 0;
}

/** The entries that keep any counts, the unknown stops that may be others' twins, and what the last contribution did. */
export function settle(
	contributions: MonthCounts[],
	identify: Identify,
): {entries: Entry[]; twins: Entry[]; verdict: Verdict} {
	const entries = contributions
		.flatMap((each, from) => entriesOf(each, from, identify))
		.filter(({doubt}) => doubt !== 'no stop');
	dropTotals(entries);
	if (contributions.length > 1) dropMergedCopies(entries);
	const last = contributions.length - 1;
	const verdict: Verdict = {stored: 0, revised: 0, tied: [], outdated: 0};
	for (const same of group(entries, entry => entry.identity).values()) {
		const [{rows, from}] = same;
		if (same.length > 1) {
			const sides = [...group(same, each => `${each.from} ${each.category ?? ''}`).values()];
			for (let step = 0; step < rows.length; step++) settleStep(sides, step, last, verdict);
		} else if (from === last) {
			for (let step = 0; step < rows.length; step++) verdict.stored += rows[step];
		}
	}
	const twins = withholdTwins(entries);
	return {entries: entries.filter(({rows}) => rows.some(Boolean)), twins, verdict};
}

// Riders that two files may both count although no rule makes their stops the same.
import {group, groups} from 'd3-array';
import type {MonthCounts, StopName} from '../model/grain.ts';
import {counted} from '../model/wording.ts';

/** What a network's rules make of a stop's spelling. */
export interface Identity {
	/** The same text for every spelling of one stop. */
	identity: string;
	/** The same for the stops of one station. */
	place?: string;
	/** It is none of the known stops: a name that may be new, one in a language that cannot be looked up, or a total. */
	doubt?: 'new' | 'foreign' | 'no stop';
}

export type Identify = (stop: StopName) => Identity;

/** One stop's month in one contribution. Where it has lost, `rows` is 0. */
export interface Entry extends StopName, Identity, Pick<MonthCounts, 'counts' | 'rows' | 'registered'> {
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
export function dropTotals(entries: Entry[]): void {
	const known = entries.filter(entry => !entry.doubt);
	for (const entry of known.length > 1 ? entries.filter(({doubt}) => doubt) : []) {
		const all = known.filter(({from, category}) => from === entry.from && category === entry.category);
		const wholes = [all, all.filter(({line}) => line === entry.line)].filter(parts => parts.length > 1);
		for (const step of entry.rows.keys()) if (wholes.some(parts => isSumOf(entry, parts, step))) entry.rows[step] = 0;
	}
}

/** A copy that names routes for railways has one record for two of a place's stops. It repeats them, and is dropped. */
export function dropMergedCopies(entries: Entry[]): void {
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
export function withholdTwins(entries: Entry[]): Entry[] {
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
export function doubtNotes(twins: Entry[], added: Entry[], whose = ''): string[] {
	const describe = (stops: StopName[], consequence: string): string[] => {
		const names = [...new Set(stops.map(({line, name}) => `${line} ${name}`))];
		return names.length === 0
			? []
			: [
					`${counted(names.length, `stop${whose} is`, `stops${whose} are`)} not known (first: ${names[0]}), ${consequence}`,
				];
	};
	const isForeign = ({doubt}: Entry): boolean => doubt === 'foreign';
	return [
		...describe(
			twins.filter(isForeign),
			'and left out of the days that another file counts. The station list identifies names in other languages.',
		),
		...describe(
			[...twins.filter(entry => !isForeign(entry)), ...added.filter(entry => !twins.includes(entry))],
			'and counted as new. A known stop under such a name may count twice: correct the name, or import the station list if it is in another language.',
		),
	];
}

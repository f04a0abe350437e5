import {stopIdentity} from '../files/naming.ts';
import type {StoredCounts} from './count-rows.ts';

export interface Revision {
	/** The incoming records that are to be written; the others have no rows. */
	winners: StoredCounts;
	/** The stored records that they replace. */
	losers: Array<[stopId: number, step: number]>;
	/** Incoming rows that repeat, or are older than, what is stored. */
	duplicates: number;
	/** Records replaced by a later registration with other counts. */
	revised: number;
	/** Incoming records that differ from what is stored, with no date to say which is newer. */
	tied: number[];
}

function stopsByIdentity({stops}: StoredCounts): Map<string, number[]> {
	const groups = new Map<string, number[]>();
	stops.forEach(({line, name}, stop) => {
		const identity = stopIdentity(line, name);
		groups.set(identity, [...(groups.get(identity) ?? []), stop]);
	});
	return groups;
}

/** One side of a comparison: what a month holds for one stop, under any spelling, at one step. */
function sideOf(
	month: StoredCounts,
	stops: number[],
	step: number,
): {records: number[]; registered: number; counts: number[]} {
	const width = month.counts.length / month.rows.length;
	const records = stops.map(stop => stop * month.steps + step).filter(record => month.rows[record] > 0);
	const counts = new Array<number>(width || 0).fill(0);
	let registered = 0;
	for (const record of records) {
		registered = Math.max(registered, month.registered[record]);
		for (let index = 0; index < width; index++) counts[index] += month.counts[record * width + index];
	}
	return {records, registered, counts};
}

/** Decides between a file's month and the stored one: the later registration wins, else the newer import. */
export function revise(stored: StoredCounts, incoming: StoredCounts): Revision {
	const winners = {...incoming, rows: incoming.rows.slice()};
	const revision: Revision = {winners, losers: [], duplicates: 0, revised: 0, tied: []};
	const storedStops = stopsByIdentity(stored);
	for (const [identity, stops] of stopsByIdentity(incoming)) {
		for (let step = 0; step < incoming.steps; step++) {
			const before = sideOf(stored, storedStops.get(identity) ?? [], step);
			const after = sideOf(incoming, stops, step);
			if (before.records.length === 0 || after.records.length === 0) continue;
			const isSame = before.counts.every((count, index) => count === after.counts[index]);
			const isDecided = before.registered > 0 && after.registered > 0 && before.registered !== after.registered;
			// The same counts with a later date are written too, or an older revision could later replace them.
			const wins = isSame || isDecided ? after.registered > before.registered : true;
			if (isSame || !wins) for (const record of after.records) revision.duplicates += incoming.rows[record];
			else if (isDecided) revision.revised++;
			else revision.tied.push(after.records[0]);
			if (wins)
				for (const record of before.records) revision.losers.push([stored.ids[(record - step) / stored.steps], step]);
			else for (const record of after.records) winners.rows[record] = 0;
		}
	}
	return revision;
}

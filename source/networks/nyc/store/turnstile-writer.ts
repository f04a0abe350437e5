import {type Day, firstDayOf, formatMonth, type Month, monthOf, monthToNumber} from '../../../model/calendar.ts';
import type {StoredStop} from '../../../model/place.ts';
import {counted} from '../../../model/wording.ts';
import type {Database} from '../../../store/database.ts';
import type {WriteContext, Writer} from '../../../store/dataset.ts';
import {markEmptied} from '../../../store/file-log.ts';
import {stopsOf} from '../../../store/stops.ts';
import type {ReadingBatch} from '../files/reading-batch.ts';
import {unknownRoutes} from '../files/routes.ts';
import {gateIds} from './gate-ids.ts';
import {Ledger} from './ledger.ts';
import {type Ranges, ReadingMerger} from './merge-readings.ts';
import {dayOf, secondsInDay, weekOf} from './reading-time.ts';

/** Where each turnstile's readings of each week are in a batch, and the months that they fall in. */
function survey(
	{gate, time}: ReadingBatch,
	turnstiles: number[],
): {weeks: Map<Day, Map<number, Ranges>>; months: Set<Month>} {
	const weeks = new Map<Day, Map<number, Ranges>>();
	const days = new Set<Day>();
	for (let start = 0, end = 0; start < gate.length; start = end) {
		const week = weekOf(time[start]);
		const weekStart = week * secondsInDay;
		let first = time[start];
		let last = first;
		for (; end < gate.length && gate[end] === gate[start]; end++) {
			if (time[end] < weekStart || time[end] >= weekStart + 7 * secondsInDay) break;
			if (time[end] < first) first = time[end];
			if (time[end] > last) last = time[end];
		}
		// No month lies wholly inside a week.
		days.add(dayOf(first)).add(dayOf(last));
		const ofWeek = weeks.get(week) ?? new Map<number, Ranges>();
		const ranges = ofWeek.get(turnstiles[gate[start]]) ?? [];
		ranges.push(start, end);
		weeks.set(week, ofWeek.set(turnstiles[gate[start]], ranges));
	}
	return {weeks, months: new Set([...days].map(monthOf))};
}

const vagueness = ({name, line}: StoredStop): number =>
	2 * Number(line === unknownRoutes) + Number(name.startsWith('Booth '));

/** Orders stops by how they are spelled. One with routes comes first, and then one that a file names. */
function stopRanks(db: Database): (id: number) => number {
	let ranks: Map<number, number> | undefined;
	return id => {
		ranks ??= new Map(
			stopsOf(db, 'nyc')
				.sort((a, b) => vagueness(a) - vagueness(b))
				.map((stop, rank) => [stop.id, rank]),
		);
		return ranks.get(id) as number;
	};
}

function emptyMonth({db, note}: WriteContext, ledger: Ledger, month: Month): void {
	const [start, end] = [firstDayOf(month) * secondsInDay, firstDayOf(month + 1) * secondsInDay];
	for (let week = weekOf(start); week * secondsInDay < end; week += 7) {
		ledger.change(week, ledger.weeks.turnstiles(week), (_, stored, kept) => {
			for (let at = 0; at < stored.length; at++) {
				if (stored.time[at] < start || stored.time[at] >= end) kept.pushFrom(stored, at);
			}
			return kept.length < stored.length;
		});
	}
	// Saved now, so that the month's days go to the file that fills them again.
	ledger.save();
	const fileIds = db
		.prepare<[number], number>('DELETE FROM nyc_file_months WHERE month = ? RETURNING file_id')
		.pluck()
		.all(monthToNumber(month));
	markEmptied(db, fileIds);
	if (fileIds.length > 1) {
		note(`All of ${formatMonth(month)} was emptied first, which ${counted(fileIds.length, 'file')} had filled.`);
	}
}

/** Stores a file's readings, and with them every rider that they add or change, in its own weeks and beside them. */
export function turnstileWriter(context: WriteContext): Writer<ReadingBatch> {
	const {db, fileId} = context;
	const ledger = new Ledger(db, fileId);
	return {
		write(batch) {
			const {turnstiles, stops} = gateIds(db, batch.gates);
			const {weeks, months} = survey(batch, turnstiles);
			for (const month of months) {
				if (context.shouldEmpty(`nyc ${month}`)) emptyMonth(context, ledger, month);
				db.prepare('INSERT OR IGNORE INTO nyc_file_months VALUES (?, ?)').run(monthToNumber(month), fileId);
			}
			const merger = new ReadingMerger(batch, stops, stopRanks(db));
			for (const [week, ranges] of [...weeks].sort(([a], [b]) => a - b)) {
				ledger.change(week, ranges.keys(), (turnstile, stored, merged) =>
					merger.merge(stored, ranges.get(turnstile) as Ranges, merged),
				);
			}
			context.countDuplicates(merger.duplicateRows);
		},
		finish: () => ledger.save(),
	};
}

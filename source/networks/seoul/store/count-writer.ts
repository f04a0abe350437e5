import {daysIn, firstDayOf, formatDay, formatMonth} from '../../../model/calendar.ts';
import {counted} from '../../../model/wording.ts';
import {type PackedMonth, type Resolution, slotsIn} from '../../../query/packed-month.ts';
import type {WriteContext, Writer} from '../../../store/dataset.ts';
import {markEmptied} from '../../../store/file-log.ts';
import {hasMonth, type MonthKey, savePackedMonth} from '../../../store/packed-months.ts';
import {stopIds} from '../../../store/stops.ts';
import type {MonthCounts} from '../files/month-tally.ts';
import {CountRows, type StoredCounts} from './count-rows.ts';
import {revise} from './revise.ts';

function pack(resolution: Resolution, {month, ids, steps, counts, rows}: StoredCounts): PackedMonth {
	const width = slotsIn[resolution] * 2;
	// A month's hourly totals stand for all of its days.
	const presence = new Uint32Array(ids.length).fill(resolution === 'hourly' ? 2 ** daysIn(month) - 1 : 0);
	const monthCounts = new Float64Array(ids.length * width);
	for (let stop = 0; stop < ids.length; stop++) {
		let days = 0;
		for (let step = 0; step < steps; step++) if (rows[stop * steps + step] > 0) days |= 1 << step;
		presence[stop] |= days;
		// A record that has no rows has no counts either.
		for (let index = 0; index < width; index++) {
			let sum = 0;
			for (let at = stop * steps * width + index, step = 0; step < steps; step++, at += width) sum += counts[at];
			monthCounts[stop * width + index] = sum;
		}
	}
	const dayCounts = (): Uint32Array | undefined => (resolution === 'daily' ? counts : undefined);
	return {month, stopIds: Uint32Array.from(ids), presence, monthCounts, dayCounts};
}

function describeRecord({month, steps, stops}: MonthCounts, record: number): string {
	const {line, name} = stops[Math.floor(record / steps)];
	return `${line} ${name} ${steps === 1 ? `in ${formatMonth(month)}` : `on ${formatDay(firstDayOf(month) + (record % steps))}`}`;
}

/** Stores Seoul's daily or hourly counts, month by month. */
export function countWriter(resolution: Resolution, context: WriteContext): Writer<MonthCounts> {
	const {db, fileId} = context;
	let revised = 0;
	let tied = 0;
	let firstTie: string | undefined;
	return {
		write(batch) {
			const key: MonthKey = {network: 'seoul', resolution, month: batch.month};
			const rows = new CountRows(db, resolution, batch.month);
			const incoming = {...batch, ids: stopIds(db, 'seoul', batch.stops)};
			const isEmptied = context.shouldEmpty(`seoul ${resolution} ${batch.month}`);
			if (isEmptied) markEmptied(db, rows.empty());
			if (isEmptied || !hasMonth(db, key)) {
				rows.insert(incoming, fileId);
				savePackedMonth(db, key, pack(resolution, incoming));
				return;
			}
			const revision = revise(rows.read(), incoming);
			context.countDuplicates(revision.duplicates);
			revised += revision.revised;
			tied += revision.tied.length;
			if (revision.tied.length > 0) firstTie ??= describeRecord(batch, revision.tied[0]);
			if (!revision.winners.rows.some(Boolean)) return;
			rows.remove(revision.losers);
			rows.insert(revision.winners, fileId);
			savePackedMonth(db, key, pack(resolution, rows.read()));
		},
		finish() {
			if (revised > 0) context.note(`It revises ${counted(revised, 'stored row')} with a later registration date.`);
			if (tied > 0) {
				context.note(
					`It differs from ${counted(tied, 'stored row')} (first: ${firstTie}), and no registration date says which is newer. This file's counts were kept.`,
				);
			}
		},
	};
}

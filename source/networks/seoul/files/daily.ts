import {dateReaderFor} from '../../../input/date-reader.ts';
import {numberStyleOf, readCount} from '../../../input/numbers.ts';
import type {ReadLog} from '../../../input/read-log.ts';
import {type RowHandler, readRows} from '../../../input/read-rows.ts';
import type {Reader, Source} from '../../../input/source.ts';
import type {Table} from '../../../input/table.ts';
import {firstDayOf, formatDay, monthOf} from '../../../model/calendar.ts';
import {listed} from '../../../model/wording.ts';
import {type DailyColumn, findNamedLayout, findPositionalLayout} from './daily-layout.ts';
import {FileTally, mostRiders} from './file-tally.ts';
import {refuseLostNames} from './lost-names.ts';
import type {MonthCounts} from './month-tally.ts';

/** A download that broke off exactly at a line end shows only as a day with too few stations. */
function noteThinDays({month, steps, rows}: MonthCounts, log: ReadLog): void {
	const stops = new Array<number>(steps).fill(0);
	for (let record = 0; record < rows.length; ) {
		for (let step = 0; step < steps; step++) if (rows[record++] > 0) stops[step]++;
	}
	const most = Math.max(...stops);
	const thin = stops.flatMap((count, step) => (count > 0 && count < most * 0.9 && most >= 50 ? [step] : []));
	if (thin.length === 0) return;
	const days = listed(
		thin.map(step => `${formatDay(firstDayOf(month) + step)} has ${stops[step]} stops`),
		2,
	);
	log.note(`${days} where other days have ${most}. If the file was cut off, download and import it again.`);
}

function readerFor(table: Table<DailyColumn> | undefined): Reader<MonthCounts> | undefined {
	if (!table) return undefined;
	refuseLostNames(table);
	return async function* (log, options) {
		if (!table.spec)
			log.note(
				'Its columns have no known names, so they were read by position: date, line, station, boardings, alightings.',
			);
		const {columns} = table;
		const style = numberStyleOf(table.document);
		const dates = await dateReaderFor(table, ['date', 'registered'], options.dateOrder);
		const tally = new FileTally('daily', table, dates);
		const counts = new Uint32Array(2);
		// Rows come date by date, so the calendar is consulted only when the date changes.
		let current = {day: Number.NaN, month: 0, step: 0};
		const onRow: RowHandler = row => {
			const day = dates.day(row, columns.date, 'the date');
			if (day !== current.day) current = {day, month: monthOf(day), step: day - firstDayOf(monthOf(day))};
			counts[0] = readCount(row, columns.boardings, 'the boarding count', mostRiders, style);
			counts[1] = readCount(row, columns.alightings, 'the alighting count', mostRiders, style);
			tally.add(row, current.month, current.step, counts);
		};
		yield* readRows(table, log, onRow);
		for (const month of tally.finish(log)) {
			noteThinDays(month, log);
			yield month;
		}
	};
}

export const seoulDaily: Source<MonthCounts> = {
	kind: 'seoul-daily',
	recognise: document => readerFor(findNamedLayout(document)),
	recogniseByPosition: document => readerFor(findPositionalLayout(document)),
};

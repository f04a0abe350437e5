import {dayToNumber, firstDayOf, lastDayOf, type Month, monthToNumber} from '../../../model/calendar.ts';
import type {Database} from '../../../store/database.ts';
import {markEmptied} from '../../../store/file-log.ts';
import {countCells, saveCells} from './departure-days.ts';

/** Removes the departures of a month's services: with its trains past midnight, and without the last month's. */
export function emptyMonth(db: Database, month: Month): void {
	const number = monthToNumber(month);
	const remove = db.prepare('DELETE FROM departures WHERE date = ? AND service_month = ?');
	for (let day = firstDayOf(month); day <= lastDayOf(month) + 2; day++) {
		const {changes} = remove.run(dayToNumber(day), number);
		if (changes > 0 || day <= lastDayOf(month)) saveCells(db, day, countCells(db, day));
	}
	const files = db.prepare<[number], number>('DELETE FROM archive_months WHERE month = ? RETURNING file_id');
	markEmptied(db, files.pluck().all(number));
}

// A `period` cell is `2019`, `2019-05` or `2019-05-17` in every language. People see it in their own.
import {dated, describeDay, describeWithWeekday} from '../language/dates.ts';
import {t} from '../language/messages.ts';
import {type Day, dayAt} from '../model/calendar.ts';
import type {Cell} from '../model/panel.ts';

/** The first day of a period; NaN for anything else. */
export function dayIn(cell: Cell | undefined): Day {
	const parts = /^(\d{4})(?:-(\d\d))?(?:-(\d\d))?$/.exec(String(cell));
	return (parts ? dayAt(Number(parts[1]), Number(parts[2] ?? 1), Number(parts[3] ?? 1)) : undefined) ?? Number.NaN;
}

function unitIn(cell: Cell | undefined): 'year' | 'month' | 'day' | undefined {
	return Number.isNaN(dayIn(cell))
		? undefined
		: (['year', 'month', 'day'] as const)[String(cell).split('-').length - 1];
}

/** Short enough for a column. Undefined if the cell is no period. */
export function formatPeriod(cell: Cell): string | undefined {
	const unit = unitIn(cell);
	if (!unit) return undefined;
	return dated(unit === 'day' ? t('%Y-%m-%d##in a column') : unit === 'month' ? t('%Y-%m') : t('%Y'), dayIn(cell));
}

/** A day or a week in full, for a read-out: "Fri 2019-05-17". Undefined for any other cell. */
export function spelledDay(cell: Cell | undefined, isWeek: boolean): string | undefined {
	if (unitIn(cell) !== 'day') return undefined;
	return isWeek ? t('Week of {date}', {date: describeDay(dayIn(cell))}) : describeWithWeekday(dayIn(cell));
}

import {BadRow} from '../../../input/row.ts';
import {dayAt} from '../../../model/calendar.ts';
import {dutchOffset, type Instant, secondsInDay} from '../dutch-time.ts';

const timestamp =
	/^(\d{4})[-/](\d\d?)[-/](\d\d?)[T ]([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,]\d+)?)? ?(?:(Z|UTC)|([-+])(0\d|1[0-4])(?::?([0-5]\d))?)?$/i;

/** Reads an ISO time, or rejects the row. A time with no offset is taken from a Dutch clock. */
export function readInstant(text: string, label: string): Instant {
	if (text === '') throw new BadRow(`${label} is empty`);
	const [, year, month, date, hour, minute, second = 0, utc, sign, hours, minutes = 0] = timestamp.exec(text) ?? [];
	const day = Number(year) >= 1996 && Number(year) < 2100 ? dayAt(+year, +month, +date) : undefined;
	if (day === undefined) throw new BadRow(`${label} "${text}" is not a time such as 2026-01-31T08:15:00+01:00`);
	const clock = day * secondsInDay + +hour * 3600 + +minute * 60 + +second;
	if (utc) return clock;
	if (sign) return clock - (sign === '-' ? -1 : 1) * (+hours * 3600 + +minutes * 60);
	const fits = [1, 2].filter(offset => dutchOffset(clock - offset * 3600) === offset);
	if (fits.length === 1) return clock - fits[0] * 3600;
	throw new BadRow(`${label} "${text}" falls in a change of the clocks, and has no offset such as +01:00`);
}

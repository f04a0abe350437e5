import {firstDayOf, lastDayOf, monthOf} from '../../model/calendar.ts';
import {describePeriod, type Period, parsePeriod, unitOf} from '../../model/period.ts';
import type {Invocation} from '../command.ts';
import {output} from '../output.ts';

/** `--period`, widened to whole months: part of one would pass for all of it wherever it is read. */
export function wholeMonths({value}: Invocation): Period | undefined {
	const text = value('period');
	if (text === undefined) return undefined;
	const period = parsePeriod(text);
	const {from, to} = period;
	const widened = {
		from: from === undefined ? undefined : firstDayOf(monthOf(from)),
		to: to === undefined ? undefined : lastDayOf(monthOf(to)),
	};
	if (unitOf(period) === 'day') output.note(`Months go whole, so the period is ${describePeriod(widened)}.`);
	return widened;
}

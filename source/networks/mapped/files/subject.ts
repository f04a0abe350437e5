// Whether a table is of riders at all, and what it is if no counts by station and date can be had from it.

import type {ReadOptions, Role} from '../../../input/source.ts';
import {msg} from '../../../language/messages.ts';
import {type Draft, findColumn, nameOf, outOfReach} from './draft.ts';
import {type Heading, has, readHeading} from './heading.ts';
import {type Column, type Sheet, shareOf, timeIn} from './sheet.ts';
import {isDated, isYear, namesTime} from './when.ts';

/** `riders` where the table or the flags say so, and `figures` where it only has times and numbers. */
export type Subject = 'riders' | 'figures';

/** The roles that no list has. */
const countRoles: Role[] = ['date', 'hour', 'direction', 'boardings', 'alightings'];

const saysRiders = (heading: Heading): boolean => has(heading, 'in', 'out', 'riders') && !has(heading, 'id');

/** Figures for years, hours or a typical day, which a list of stations does not have. */
const hasPeriods = (columns: Column[]): boolean =>
	columns.filter(column => column.holds === 'numbers' && (isYear(column.header) || column.hour !== undefined)).length >
		1 ||
	columns.some(column => column.holds === 'numbers' && has(column, 'dayKind') && has(column, 'average', 'total'));

export function subjectOf(head: Sheet, {columns: told = []}: ReadOptions): Subject | undefined {
	const {columns, title} = head;
	// The tables of a timetable feed have dates, stops and trips.
	if (columns.some(({header}) => /^((service|shape|trip|agency)_id|feed_lang)$/.test(header))) return undefined;
	const isDirection = (text: string): boolean => has(readHeading(text), 'in', 'out') && !readHeading(text).hasRest;
	if (columns.some(column => (column.holds === 'text' ? shareOf(column, isDirection) > 0.6 : saysRiders(column))))
		return 'riders';
	const isForeign = columns.filter(column => has(column, 'foreign')).length * 8 >= columns.length;
	if (isForeign || columns.every(({holds}) => holds !== 'numbers')) return undefined;
	const hasTimes =
		columns.some(column => has(column, 'date', 'month', 'day') || shareOf(column, text => timeIn(text)) > 0.6) ||
		columns.filter(({header}) => namesTime(header)).length > 1;
	// The flags for the tables of a folder also meet its lists.
	const mayFit =
		hasTimes ||
		(told.every(([, typed]) => findColumn(head, typed)) && !columns.some(column => has(column, 'latitude')));
	if (mayFit && told.some(([role]) => countRoles.includes(role))) return 'riders';
	if (!(hasTimes || hasPeriods(columns)) || !told.every(([, typed]) => findColumn(head, typed))) return undefined;
	return has(readHeading(title), 'riders') ? 'riders' : 'figures';
}

/** A list may say how many exits a station has, or when it opened. */
export function isListOfStations(draft: Draft, subject: Subject): boolean {
	const {rows, columns} = draft.sheet;
	if (draft.told.some(({role}) => countRoles.includes(role))) return false;
	const isPlaced = draft.having('latitude', 'point').length > 0;
	const hasRiders = columns.some(
		column =>
			column.holds === 'numbers' &&
			saysRiders(column) &&
			(has(column, 'riders') || shareOf(column, text => text.length > 2) > 0.5),
	);
	if (!isDated(draft)) return isPlaced || !(hasRiders || hasPeriods(columns));
	const names = draft.stopColumns;
	if (hasRiders || names.length === 0 || draft.cells.length > 0 || draft.rowsBy(names).length < rows.length * 0.8)
		return false;
	const hasOtherDates = draft.timeColumns.every(
		column => column.header && column.values.size > 1 && !has(column, 'date', 'month', 'day'),
	);
	return hasOtherDates || (isPlaced && subject === 'figures');
}

export function whyUndated(draft: Draft): Error {
	const {columns, title} = draft.sheet;
	const isTypical = (column: Column): boolean =>
		has(column, 'average', 'dayKind') || shareOf(column, text => has(readHeading(text), 'dayKind')) > 0.5;
	const unread = [
		...draft.toldAs('date'),
		...columns.filter(column => has(column, 'date', 'month') && !has(column, 'aside', 'hour', 'riders')),
	].find(column => column.holds !== 'nothing' && shareOf(column, isYear) < 0.5);
	if (columns.some(column => has(column, 'longPeriod')))
		return outOfReach(msg('it has totals for whole weeks or quarters.'));
	if (unread && !isTypical(unread)) {
		return outOfReach(
			msg('{column} has "{text}", which is no date or month that subway-tui can read.', {
				column: nameOf(unread),
				text: [...unread.values.keys()][0],
			}),
			msg('Write dates as 2024-03-15, and months as 2024-03.'),
		);
	}
	if (columns.some(isTypical) || has(readHeading(title), 'average'))
		return outOfReach(msg('it has averages for a typical day, and no dates.'));
	return columns.some(column => isYear(String(column.number)) || shareOf(column, isYear) === 1)
		? outOfReach(msg('it has totals for whole years.'))
		: outOfReach(msg('it has no dates, so its totals are for a year or some other whole period.'));
}

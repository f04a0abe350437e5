// From a table's headers and values to the role of each column.

import {msg} from '../../../language/messages.ts';
import {checkAreCounts, findCounts} from './counted.ts';
import {type Draft, nameOf, outOfReach} from './draft.ts';
import {has, readHeading} from './heading.ts';
import type {Reading} from './reading.ts';
import {type Column, type Sheet, shareOf, timeIn} from './sheet.ts';
import {findWhen, isDated} from './when.ts';
import {findWhere} from './where.ts';
import {findCategoryColumn, findDirection, findDirectionColumn, findParts, findTotalRows} from './who.ts';

/** Whether any header, or the values of a column, say that riders are counted. */
export function speaksOfRiders({columns}: Sheet): boolean {
	const hasDirections = (column: Column): boolean =>
		shareOf(column, text => {
			const heading = readHeading(text);
			return has(heading, 'in', 'out') && !heading.hasRest;
		}) > 0.6;
	return columns.some(column =>
		column.holds === 'text' ? hasDirections(column) : has(column, 'in', 'out', 'riders') && !has(column, 'id'),
	);
}

/** Whether it may be a table of riders, though nothing in it says so. */
export function mayBeRidership({columns}: Sheet): boolean {
	const isTime = (column: Column): boolean =>
		has(column, 'date', 'month') ||
		timeIn(column.header, true) !== undefined ||
		shareOf(column, text => timeIn(text)) > 0.6;
	const foreign = columns.filter(column => has(column, 'foreign'));
	return foreign.length * 8 < columns.length && columns.some(isTime) && columns.some(({holds}) => holds === 'numbers');
}

function leaveOutRowNumbers(draft: Draft): void {
	const rows = draft.sheet.rows.slice(0, 50);
	for (const column of draft.free) {
		const isPlain = column.header
			? (!column.hasRest && [...column.signs].every(sign => sign === 'id' || sign === 'count') && has(column, 'id')) ||
				column.header === '#'
			: column.index === 0;
		const counts =
			rows.every((row, at) => Number(row[column.index]) === Number(rows[0][column.index]) + at) &&
			!timeIn(rows[0][column.index]);
		const isIndex =
			column.index === 0 &&
			!column.header &&
			draft.sheet.headerLine > 0 &&
			shareOf(column, text => /^\d{1,7}$/.test(text)) === 1 &&
			column.values.size >= rows.length &&
			draft.sheet.columns[1].header;
		if (column.holds === 'numbers' && ((has(column, 'rowNumber') && !column.hasRest) || (isPlain && counts) || isIndex))
			draft.leftOut.set(column, 'rowNumber');
	}
}

function whyUndated(draft: Draft): Error {
	const {columns, title} = draft.sheet;
	const says = (column: Column, sign: 'dayKind'): boolean =>
		has(column, sign) || shareOf(column, text => has(readHeading(text), sign)) > 0.5;
	const isYear = (text: string): boolean => /^(19|20)\d\d$/.test(text);
	const unread =
		draft.toldAs('date').find(column => column !== draft.roles.get('year')) ??
		columns.find(
			column =>
				has(column, 'date') &&
				!has(column, 'aside', 'hour') &&
				column.holds !== 'nothing' &&
				shareOf(column, isYear) < 0.5,
		);
	if (columns.some(column => has(column, 'average') || says(column, 'dayKind')) || has(readHeading(title), 'average'))
		return outOfReach(msg('it has averages for a typical day, and no dates.'));
	if (columns.some(column => has(column, 'longPeriod')))
		return outOfReach(msg('it has totals for whole weeks or quarters.'));
	if (unread)
		return outOfReach(
			msg('{column} has "{text}", which is no date or month that subway-tui can read.', {
				column: nameOf(unread),
				text: [...unread.values.keys()][0],
			}),
			msg('Write dates as 2024-03-15, and months as 2024-03.'),
		);
	return draft.roles.has('year') ||
		columns.some(column => isYear(String(column.number)) || shareOf(column, isYear) === 1)
		? outOfReach(msg('it has totals for whole years.'))
		: outOfReach(msg('it has no dates, so its totals are for a year or some other whole period.'));
}

/** A list may say how many exits a station has, or when it opened. */
function isListOfStations(draft: Draft, isRidership: boolean): boolean {
	const {rows, columns} = draft.sheet;
	const names = draft.stopColumns;
	const isPlaced = draft.having('latitude', 'point').length > 0;
	const hasRiders = columns.some(
		column =>
			column.holds === 'numbers' &&
			(has(column, 'riders') || (has(column, 'in', 'out') && shareOf(column, text => text.length > 2) > 0.5)),
	);
	if (!isDated(draft))
		return !isRidership || isPlaced || (!hasRiders && !columns.some(column => column.hour !== undefined));
	const isOnceEach = names.length > 0 && draft.cells.length === 0 && draft.rowsBy(names).length >= rows.length * 0.8;
	const hasNamedDates = draft.timeColumns.some(column => has(column, 'date', 'month', 'day'));
	return (
		isOnceEach &&
		(isRidership
			? !hasRiders && !hasNamedDates
			: isPlaced || draft.timeColumns.some(column => column.header && !hasNamedDates))
	);
}

/**
 * Gives every column a role, or a reason to have none, or raises a doubt. Returns false if the table is of something
 * else, and throws if it is of riders and out of reach. `before` is how the last table with this header was read.
 */
export function workOut(draft: Draft, isRidership: boolean, before?: Reading): boolean {
	leaveOutRowNumbers(draft);
	findWhen(draft, before);
	findDirectionColumn(draft);
	findCategoryColumn(draft);
	findWhere(draft);
	if (draft.toldAs('date').length === 0 && isListOfStations(draft, isRidership)) return false;
	if (!isDated(draft)) throw whyUndated(draft);
	findCounts(draft);
	findParts(draft);
	findTotalRows(draft);
	checkAreCounts(draft);
	findDirection(draft, before?.wasOut ?? false);
	return true;
}

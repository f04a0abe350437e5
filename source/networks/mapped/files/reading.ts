// How a table was read: in words for the user, and as data for the next table with its header.

import {groups} from 'd3-array';
import type {DateOrder} from '../../../input/dates.ts';
import type {RepeatRule, Role} from '../../../input/source.ts';
import {msg, sentences, type Wording} from '../../../language/messages.ts';
import type {Grain} from '../../../model/grain.ts';
import {nameKey} from '../../../model/names.ts';
import {directions} from '../../../model/network.ts';
import {type Draft, findColumn, nameOf, type Reason, type Told} from './draft.ts';
import {type Column, type Sheet, timeIn} from './sheet.ts';

/** What the next table could not show by itself. A direction or a year belongs to one file, and is not here. */
export interface Reading {
	header: string;
	told: Array<{role: Role; column: string; value?: string; isEitherWay?: boolean}>;
	dateOrder?: DateOrder;
	isMonthly?: boolean;
	repeats?: RepeatRule;
	/** Such a table has been of exits without saying so, so the next must not be taken for entries. */
	wasOut?: boolean;
}

/** The same for tables that differ only in the order of their columns, or in the dates among them. */
export function signatureOf({columns}: Sheet): string {
	const keys = columns.flatMap(({header}) => (timeIn(header, true) || /^\d+\D?$/.test(header) ? [] : nameKey(header)));
	return keys.sort().join();
}

export const grainOf = ({hasDays, hasHours}: Draft): Grain =>
	hasDays ? (hasHours ? 'day-hour' : 'day') : hasHours ? 'month-hour' : 'month';

export function readingOf(draft: Draft, before?: Reading): Reading {
	const isEitherWay = directions.some(role => draft.toldAs(role).length === 0);
	const told = draft.told.map(({role, column, value}) => ({role, column: draft.refer(column), value, isEitherWay}));
	// The next may have one category only, and then its column would seem to say nothing.
	const categories = draft.toldAs('category').length > 0 ? [] : draft.having('category');
	const isOut = draft.cells.every(([, {direction}]) => direction === 'alightings');
	return {
		header: signatureOf(draft.sheet),
		told: [...told, ...categories.map(column => ({role: 'category' as const, column: draft.refer(column)}))],
		dateOrder: draft.dateOrder ?? before?.dateOrder,
		isMonthly: !draft.hasDays,
		repeats: draft.layout.repeats as RepeatRule | undefined,
		wasOut: before?.wasOut || isOut,
	};
}

/** What was said before, where the flags do not now speak of the same role or column. */
export function recall(sheet: Sheet, before: Reading | undefined, now: Told[]): Told[] {
	const isCount = (role: Role): boolean => role === 'boardings' || role === 'alightings';
	return (before?.told ?? []).flatMap(({role, column: typed, ...rest}) => {
		const column = findColumn(sheet, typed);
		const isOverruled = now.some(
			each => each.column === column || each.role === role || (isCount(each.role) && isCount(role)),
		);
		return column && !isOverruled ? {role, column, ...rest} : [];
	});
}

const reasons: Record<Reason, Wording> = {
	rowNumber: msg('row numbers'),
	date: msg('follows from the date'),
	station: msg('follows from the station'),
	same: msg('always the same'),
	derived: msg('worked out from counts'),
	other: msg('not understood'),
};

function named(columns: Column[]): Wording {
	if (columns.length <= 3) return msg('{names, list}', {names: columns.map(nameOf)});
	const [first, last] = [columns[0], columns[columns.length - 1]].map(nameOf);
	return msg('{count, number} columns, {first} to {last}', {count: columns.length, first, last});
}

/** A line each for the time, the place, the counts and what was left out. */
export function describe(draft: Draft): Wording[] {
	const inHeaders = (field: 'hour' | 'station' | 'category' | 'day' | 'time'): boolean =>
		draft.cells.some(([, cell]) => cell[field] !== undefined);
	const part = (label: Wording, columns: Column[], isInHeaders = false): Wording[] => {
		const where = [...(columns.length > 0 ? [named(columns)] : []), ...(isInHeaders ? [msg('the headers')] : [])];
		return where.length > 0 ? [msg('{label}: {where, list}.', {label, where})] : [];
	};
	const counts = (direction?: string): Column[] =>
		draft.cells.flatMap(([column, cell]) => (cell.direction === direction ? column : []));
	const isSplit = draft.roles.has('direction');
	const order = draft.dateOrder === 'dmy' ? msg('Date, day first') : msg('Date, month first');
	const leftOut = groups(draft.leftOut, ([, reason]) => reason).map(([reason, own]) =>
		msg('{names, list, 3} ({reason})', {names: own.map(([column]) => nameOf(column)), reason: reasons[reason]}),
	);
	const lines = [
		[
			...part(
				!draft.hasDays ? msg('Month') : draft.dateOrder ? order : msg('Date'),
				draft.timeColumns,
				inHeaders('day') || inHeaders('time'),
			),
			...part(
				msg('Hour'),
				draft.hasHours && !inHeaders('hour') ? draft.having('hour', 'time').slice(0, 1) : [],
				inHeaders('hour'),
			),
		],
		[
			...part(msg('Station'), draft.having('station'), inHeaders('station')),
			...part(msg('Id'), draft.having('id')),
			...part(msg('Line'), draft.having('line')),
			...part(msg('Area'), draft.having('area')),
			...part(msg('Position'), draft.having('latitude', 'longitude', 'point')),
		],
		[
			...(isSplit
				? part(msg('Riders'), counts())
				: part(draft.lacksDirection ? msg('Entries, as no direction is named') : msg('Entries'), [
						...counts(),
						...counts('boardings'),
					])),
			...part(msg('Exits'), counts('alightings')),
			...part(msg('Direction##in or out'), draft.having('direction')),
			...part(msg('Category'), draft.having('category'), inHeaders('category')),
			...part(msg('Added up over'), draft.parts),
			...part(msg('Checked against'), draft.having('total')),
		],
		leftOut.length > 0 ? [msg('Left out: {leftOut}.', {leftOut})] : [],
	];
	return lines.filter(line => line.length > 0).map(line => sentences(...line));
}

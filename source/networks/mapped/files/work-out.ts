// From a table's headers and values to the role of each column.

import {msg} from '../../../language/messages.ts';
import {findCounts} from './counted.ts';
import {type Draft, outOfReach} from './draft.ts';
import {has} from './heading.ts';
import {checkAreCounts} from './not-counts.ts';
import type {Reading} from './reading.ts';
import {shareOf} from './sheet.ts';
import {isListOfStations, type Subject, whyUndated} from './subject.ts';
import {findWhen, isDated} from './when.ts';
import {findWhere} from './where.ts';
import {findCategoryColumn, findDirection, findDirectionColumn, findParts, findTotalRows} from './who.ts';

function leaveOutRowNumbers(draft: Draft): void {
	const rows = draft.sheet.rows.slice(0, 50);
	const hasHeaders = draft.sheet.columns.some(({header}) => header);
	for (const column of draft.free) {
		if (column.hasRest || shareOf(column, text => /^\d{1,7}$/.test(text)) < 0.9) continue;
		const {index, header, signs} = column;
		const countsUp = rows.every((row, at) => Number(row[index]) === Number(rows[0][index]) + at);
		// What pandas leaves of its index need not be in order.
		const isIndex =
			index === 0 && !header && (hasHeaders ? column.values.size >= rows.length : countsUp && Number(rows[0][0]) < 2);
		const isNumbering = countsUp && (header === '#' || (signs.size === 1 && has(column, 'id')));
		if (isIndex || isNumbering || has(column, 'rowNumber')) draft.leftOut.set(column, 'rowNumber');
	}
}

/** This program's own exports name each row's network, and leave a line or category empty where there is none. */
function findNetwork(draft: Draft): void {
	const column = draft.free.find(({header}) => header === 'network');
	if (!column || !draft.sheet.columns.some(({header}) => header === 'alightings')) return;
	const all = [...column.values.keys()];
	const {network = all.length === 1 && /^[\p{Ll}\p{Lo}\d][\p{Ll}\p{Lo}\d_-]{0,39}$/u.test(all[0]) ? all[0] : ''} =
		draft.options;
	if (!all.includes(network)) {
		throw outOfReach(
			msg('it is an export of {count, plural, one {the network} other {several networks:}} {all, list, 6}.', {
				all,
				count: all.length,
			}),
			msg('Name one with --network, and only its rows are read. To give them another id, remove the column "network".'),
		);
	}
	draft.options = {...draft.options, network};
	draft.layout.allowsBlanks = true;
	draft.give(`sieve${column.index}`, column);
	draft.leaveOutRows(
		`sieve${column.index}`,
		all.filter(id => id !== network),
		msg("another network's"),
	);
}

/**
 * Gives every column a role, or a reason to have none, or raises a doubt. Returns false if the table is of something
 * else, and throws if it is out of reach. `before` is how the last table with this header was read.
 */
export function workOut(draft: Draft, subject: Subject, before?: Reading): boolean {
	leaveOutRowNumbers(draft);
	findWhen(draft, before);
	findNetwork(draft);
	findDirectionColumn(draft);
	findCategoryColumn(draft);
	findWhere(draft);
	if (isListOfStations(draft, subject)) return false;
	if (!isDated(draft)) throw whyUndated(draft);
	findCounts(draft);
	findParts(draft);
	findTotalRows(draft);
	checkAreCounts(draft);
	findDirection(draft, before?.wasOut ?? false);
	return true;
}

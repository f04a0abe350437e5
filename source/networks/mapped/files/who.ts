// Which riders a row counts: its direction, its category, and whatever else tells it from the rows beside it.

import {greatest, groups, max, sum} from 'd3-array';
import {msg} from '../../../language/messages.ts';
import {Refusal} from '../../../model/errors.ts';
import {nameKey} from '../../../model/names.ts';
import type {Direction} from '../../../model/network.ts';
import {directions} from '../../../model/network.ts';
import {countIn} from './counted.ts';
import {type Draft, nameOf} from './draft.ts';
import {directionOf, type Heading, has, isTotal, readHeading} from './heading.ts';
import {type Column, shareOf, timeIn} from './sheet.ts';

function sideOf(text: string): Direction | 'total' | undefined {
	const heading = readHeading(text);
	if (heading.hasRest) return undefined;
	return directionOf(heading) ?? (isTotal(heading) || has(heading, 'in') ? 'total' : undefined);
}

const valuesOf = (column: Column): string[] => [...column.values.keys()].filter(Boolean);

function askWhichWay(draft: Draft, column: Column): void {
	const [a, b = a] = valuesOf(column);
	const name = draft.refer(column);
	const choice = (entries: string, exits: string): {value: string; label: ReturnType<typeof msg>} => ({
		value: `boardings=${name}:${entries},alightings=${name}:${exits}`,
		label: msg('{entries} has the entries, and {exits} the exits', {entries: `"${entries}"`, exits: `"${exits}"`}),
	});
	const choices = [
		choice(a, b),
		choice(b, a),
		{value: `category=${name}`, label: msg('each is a fare or kind of rider, and they add up')},
	];
	draft.doubt(
		msg('{column} has {values, list, 3}, which may be entries and exits.', {
			column: nameOf(column),
			values: valuesOf(column),
		}),
		{
			flag: 'columns',
			prompt: msg('What do its values mean?'),
			...(valuesOf(column).length === 2 ? {choices} : {example: `boardings=${name}:VALUE,alightings=${name}:VALUE`}),
		},
	);
}

export function findDirectionColumn(draft: Draft): void {
	const told = draft.told.filter(({value}) => value !== undefined);
	const isDirections = (column: Column): boolean =>
		column.holds === 'text' &&
		column.values.size <= 40 &&
		(shareOf(column, sideOf) >= 0.6 ||
			(!has(column, 'station', 'gate') && directions.every(side => valuesOf(column).map(sideOf).includes(side)))) &&
		valuesOf(column).some(text => directions.includes(sideOf(text) as Direction));
	const column = told[0]?.column ?? draft.toldAs('direction')[0] ?? draft.free.find(isDirections);
	if (!column) return;
	const sideIn = (text: string): Direction | 'total' | undefined =>
		(told.find(({value = ''}) => value === text || (nameKey(text) && nameKey(value) === nameKey(text)))
			?.role as Direction) ?? sideOf(text);
	const sides = valuesOf(column).flatMap(text => (sideIn(text) ? [[text, sideIn(text)] as const] : []));
	draft.give('direction', column);
	draft.layout.directions = Object.fromEntries(sides) as Record<string, Direction>;
	if (sides.length === 0) askWhichWay(draft, column);
	// "Adult entry" and "Child entry" are parts, where "Entry" and "ENTRY" are one.
	if (new Set(sides.map(([text]) => nameKey(text))).size > new Set(sides.map(([, side]) => side)).size)
		draft.addPart(column);
}

export function findCategoryColumn(draft: Draft): void {
	const isFew = (column: Column): boolean =>
		column.values.size <= 50 && column.values.size * 2 <= draft.sheet.rows.length;
	const told = draft.toldAs('category');
	// Columns of counts may be named as categories too.
	const labels = told.filter(column => column.holds === 'text' || (told.length === 1 && isFew(column)));
	const named = draft.free.filter(
		column =>
			has(column, 'category') &&
			(column.holds === 'text' || (has(column, 'id', 'kind') && isFew(column))) &&
			!has(column, 'station', 'day', 'dayKind', 'line'),
	);
	draft.give(
		'category',
		told.length > 0 ? labels[0] : greatest(named, column => column.values.size + Number(column.holds === 'text') / 2),
	);
	for (const column of labels.slice(1)) draft.addPart(column);
}

/** Sorts the columns that are left into those that say nothing new, and those that split a count into parts. */
export function findParts(draft: Draft): void {
	const {rows} = draft.sheet;
	const isDirected =
		draft.roles.has('direction') || draft.options.direction || draft.cells.some(([, cell]) => cell.direction);
	for (const column of draft.free.sort((a, b) => Number(b.holds === 'text') - Number(a.holds === 'text'))) {
		const keys = draft.keyColumns;
		const [before, after] = [keys, [...keys, column]].map(own => draft.rowsBy(own).length);
		const isFixedBy = (own: Column[]): boolean =>
			own.length > 0 && draft.rowsBy(own).length < rows.length && draft.follows(column, own);
		const isUnique = rows.length > 20 && draft.rowsBy([column]).length === rows.length;
		// A second count differs between repeated rows too, so a number must explain nearly all of many.
		const isLabel =
			column.holds === 'text'
				? shareOf(column, text => timeIn(text)) < 0.5 && !isUnique && !has(column, 'aside')
				: !isUnique &&
					(has(column, 'gate', 'id', 'kind', 'direction') ||
						(column.values.size <= 60 &&
							column.values.size * 2 <= rows.length &&
							after >= before * 1.3 &&
							after >= rows.length * 0.99));
		const isRevision =
			has(column, 'revision') ||
			(column.values.size <= 10 && valuesOf(column).some(text => has(readHeading(text), 'revision')));
		if (column.values.size === 1 && rows.length > 1) draft.leftOut.set(column, 'same');
		else if (isFixedBy(draft.timeColumns)) draft.leftOut.set(column, 'date');
		else if (isFixedBy(draft.stopColumns)) draft.leftOut.set(column, 'station');
		else if (!isLabel || isRevision || (column.holds === 'numbers' && after === before))
			draft.leftOut.set(column, 'other');
		else {
			const says = (sign: 'fare' | 'bound' | 'dayKind' | 'mode' | 'hour'): boolean =>
				shareOf(column, text => has(readHeading(text), sign)) >= 0.5;
			const isPair =
				valuesOf(column).filter(text => !isTotal(readHeading(text))).length === 2 && !has(column, 'gate', 'hour');
			const isKnown = says('fare') || says('bound') || says('dayKind') || says('mode');
			if (!isDirected && after > before && (isPair || has(column, 'direction')) && !isKnown) askWhichWay(draft, column);
			const isCategory =
				after > before &&
				(says('fare') || (says('mode') && has(column, 'mode')) || (has(column, 'kind') && has(column, 'riders'))) &&
				!draft.roles.has('category') &&
				draft.cells.every(([, cell]) => !cell.category);
			if (isCategory) draft.give('category', column);
			else draft.addPart(column);
		}
	}
}

const ridersIn = (draft: Draft, row: string[]): number => sum(draft.cells, ([{index}]) => countIn(draft, row[index]));

/** A value whose rows are the sum of the others time after time, such as the network's own name among its stations. */
function findUnnamedTotal(draft: Draft, column: Column): string[] {
	const isStop = draft.stopColumns.includes(column);
	if (isStop && column !== draft.having('station', 'id')[0]) return [];
	const others = draft.keyColumns.filter(key => (isStop ? !draft.stopColumns.includes(key) : key !== column));
	// Only groups that the sample has whole can show it, and small counts add up by chance.
	const found = draft.rowsBy(others).flatMap(rows => {
		const counts = rows.map(row => ridersIn(draft, row));
		const all = sum(counts);
		if (all < 40 || rows.length < column.values.size * 0.9 || counts.filter(Boolean).length < 3) return [];
		const largestPart = max(counts.filter(count => count < all / 2)) ?? 0;
		return {text: rows[counts.indexOf(all / 2)]?.[column.index], share: largestPart / all};
	});
	const [total, times] = greatest(
		groups(
			found.filter(({text}) => text),
			({text}) => text,
		),
		([, own]) => own.length,
	) ?? ['', []];
	// Counts that keep their proportions repeat one coincidence.
	const independent = new Set(times.map(({share}) => share)).size;
	return independent >= 3 && times.length >= found.length * 0.8 ? [total] : [];
}

/** "SoMa" and "월계" are words for a total, and "Media" for an average, but their counts can show them to be stations. */
function isStationAfterAll(draft: Draft, column: Column, label: Heading & {text: string}): boolean {
	const {text} = label;
	if (column !== draft.roles.get('station') || /\P{L}|total|average|mean|^계|[합소총]계|[計计]|평균|平均/iu.test(text))
		return false;
	const others = draft.keyColumns.filter(key => !draft.having('station', 'id').includes(key));
	const misfits = draft.rowsBy(others).flatMap(rows => {
		const own = rows.find(row => row[column.index] === text);
		if (!own) return [];
		const count = ridersIn(draft, own);
		const counts = rows.filter(row => !isTotal(readHeading(row[column.index]))).map(row => ridersIn(draft, row));
		return isTotal(label) ? counts.some(each => each > count) : Math.abs(sum(counts) / counts.length - count) > 1;
	});
	return misfits.filter(Boolean).length * 2 > misfits.length;
}

/** Whether the rows that are not totals add up to those that are. */
function partsAddUp(draft: Draft, column: Column, total: string): boolean {
	const count = (row: string[]): number => ridersIn(draft, row);
	const whole = draft
		.rowsBy(draft.keyColumns.filter(key => key !== column))
		.filter(rows => rows.length >= column.values.size);
	const isEven = (rows: string[][]): boolean =>
		sum(rows, row => (row[column.index] === total ? -count(row) : count(row))) === 0;
	return whole.length > 0 && whole.filter(isEven).length >= whole.length * 0.9;
}

const namesRiders = (label: Heading): boolean =>
	has(label, 'riders', 'in') && !has(label, 'out') && label.label === '' && label.hour === undefined;

/** A total is never added to its parts. Beside stations or hours it is left out, and beside too few parts it is the count. */
export function findTotalRows(draft: Draft): void {
	for (const [role, column] of [...draft.roles]) {
		if (!draft.keyColumns.includes(column) || column === draft.roles.get('direction')) continue;
		const isPart = role === 'category' || role.startsWith('part');
		const labels = valuesOf(column)
			.filter(text => /^\D/.test(text) || !timeIn(text))
			.map(text => ({text, ...readHeading(text)}));
		const isWholeDay = (label: Heading): boolean =>
			role.startsWith('part') && draft.hasDays && /^(daily|diari[oa]|journ[ée]e)$/i.test(label.label);
		const named = labels
			.filter(label => (isTotal(label) && !isStationAfterAll(draft, column, label)) || isWholeDay(label))
			.map(({text}) => text);
		const mayHideTotal = named.length === 0 && (isPart || draft.stopColumns.includes(column));
		const totals = mayHideTotal ? findUnnamedTotal(draft, column) : named;
		// Beside "Ridership", "Trains" and "Transfers" are other measures, and no parts.
		const riders = labels.filter(label => role.startsWith('part') && !has(column, 'gate') && namesRiders(label));
		const isOtherMeasure = (label: (typeof labels)[number]): boolean =>
			riders.length === 1 && label !== riders[0] && named.length === 0;
		const figures = labels
			.filter(
				label =>
					isOtherMeasure(label) ||
					(!label.hasRest &&
						!isTotal(label) &&
						((has(label, 'average') && !isStationAfterAll(draft, column, label)) ||
							(isPart && has(label, 'share', 'cumulative', 'foreign', 'benchmark')))),
			)
			.map(({text}) => text);
		const others = [...column.values.keys()].filter(text => !totals.includes(text));
		draft.leaveOutRows(role, figures, msg('other figures than counts'));
		if (totals.length === 0) continue;
		if (others.length === 0 && (isPart || role === 'line')) {
			draft.roles.delete(role);
			draft.leftOut.set(column, 'same');
		} else if (!isPart || mayHideTotal || totals.length > 1 || partsAddUp(draft, column, totals[0])) {
			draft.leaveOutRows(role, totals, msg('totals of other rows'));
		} else {
			draft.roles.delete(role);
			draft.give(`sieve${column.index}`, column);
			draft.leaveOutRows(`sieve${column.index}`, others, msg('parts of "{total}"', {total: totals[0]}));
		}
	}
}

/** Where neither a column nor a header says it. `wasOut` if a table with this header has been of exits. */
export function findDirection(draft: Draft, wasOut: boolean): void {
	const {direction} = draft.options;
	const own = new Set(draft.cells.flatMap(([, cell]) => cell.direction ?? []));
	if (
		direction &&
		own.size === 1 &&
		!own.has(direction) &&
		draft.told.every(({role}) => !directions.includes(role as Direction))
	) {
		throw new Refusal(
			msg('{column} is not of the direction that --direction gives.', {column: nameOf(draft.cells[0][0])}),
			msg('Import it without --direction.'),
		);
	}
	if (draft.roles.has('direction') || (own.size > 0 && !(direction && own.size === 1))) return;
	const {direction: side, source} = draft.outerDirection;
	for (const [, cell] of draft.cells) cell.direction = side;
	const mayBeOut = wasOut || draft.names.some(name => /(?<!\p{L})(out|off|aus)(?!\p{L})/iu.test(name));
	const isNameless = draft.cells.every(([, cell]) => cell.station);
	if (direction) return;
	if (source)
		draft.remarks.push(
			msg('The direction was taken from "{source}"; --direction gives the other.', {source: source.slice(0, 60)}),
		);
	else if (!mayBeOut && !isNameless) draft.lacksDirection = true;
	else {
		draft.doubt(msg('it does not say whether it counts entries or exits.'), {
			flag: 'direction',
			prompt: msg('What does it count?'),
			choices: [
				{value: 'in', label: msg('riders who enter')},
				{value: 'out', label: msg('riders who leave')},
			],
		});
	}
}

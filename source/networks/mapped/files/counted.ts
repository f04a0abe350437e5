// Which columns are counts, and what each one counts.

import {groups, sum} from 'd3-array';
import {numberStyleOf, parseWhole} from '../../../input/numbers.ts';
import type {Question} from '../../../input/source.ts';
import {msg} from '../../../language/messages.ts';
import {type Direction, directions} from '../../../model/network.ts';
import {type Draft, nameOf, outOfReach} from './draft.ts';
import {areStrided, directionOf, has, isTotal} from './heading.ts';
import {type Column, shareOf} from './sheet.ts';

export const countIn = (draft: Draft, text: string): number => parseWhole(text, numberStyleOf(draft.sheet.document));

export const isDerived = (column: Column): boolean =>
	has(column, 'average', 'share', 'cumulative', 'scaled', 'benchmark') ||
	shareOf(column, text => text.endsWith('%')) > 0.5;
const countsRiders = (column: Column): boolean => has(column, 'in', 'out', 'riders');
export const isBoth = (column: Column): boolean => has(column, 'in') && has(column, 'out');

function addsUp(draft: Draft, whole: Column, parts: Column[]): boolean {
	const {rows} = draft.sheet;
	const at = (row: string[], {index}: Column): number => countIn(draft, row[index]) || 0;
	const tried = rows.slice(0, 200).filter(row => at(row, whole) > 0);
	let misses = 0;
	return (
		parts.length > 1 &&
		tried.length > 0 &&
		tried.every(row => at(row, whole) === sum(parts, part => at(row, part)) || ++misses <= tried.length / 10)
	);
}

/** A column for each hour, or for longer stretches, which are added up to the day. */
function findHourColumns(draft: Draft, numbers: Column[]): void {
	const bare = numbers.filter(
		column => column.number !== undefined && /^(\d\d?(\.0)?)?$/.test(column.label.replace(/^X/, '')),
	);
	const areBareHours = bare.length >= 3 && bare.every(({number = 0}) => number < 30);
	const hourOf = (column: Column): number | undefined =>
		column.hour ?? (areBareHours && bare.includes(column) ? column.number : undefined);
	const hours = numbers.filter(column => hourOf(column) !== undefined);
	// A stretch that holds other columns is their subtotal.
	const bands = numbers.filter(({band}) => {
		const isInside = (other: Column): boolean => {
			const [from, to] = other.band ?? [hourOf(other) ?? -1, (hourOf(other) ?? -1) + 1];
			return band !== undefined && from >= band[0] && to <= band[1] && to - from < band[1] - band[0];
		};
		return band && !numbers.some(isInside);
	});
	if (hours.length + bands.length < 2 || draft.hasHours) return;
	draft.hasHours = bands.length === 0 && !areStrided(hours.map(column => hourOf(column) as number));
	const labelOf = (column: Column): string => (bare.includes(column) ? '' : column.label);
	const all = [...hours, ...bands];
	// Labels tell categories apart only where hours come more than once.
	const hasCategories =
		new Set(all.map(column => column.header.replace(column.label, ''))).size < all.length ||
		groups(hours, column => `${hourOf(column)} ${directionOf(column)}`).some(
			([, own]) => new Set(own.map(labelOf)).size > 1,
		);
	const field = draft.stopColumns.some(column => column !== draft.roles.get('line')) ? 'category' : 'station';
	draft.cells = all.map(column => [
		column,
		{hour: draft.hasHours ? hourOf(column) : undefined, [field]: (hasCategories && labelOf(column)) || undefined},
	]);
	if (!draft.hasHours) draft.remarks.push(msg('Its columns are longer than an hour, so they were added up.'));
}

const noStations = (): Error => outOfReach(msg('it has totals for a whole network or its lines, and no stations.'));

function findStationColumns(draft: Draft, numbers: Column[]): void {
	const isName = (column: Column): boolean =>
		column.hasRest || column.signs.size === 0 || (has(column, 'station') && !isTotal(column));
	const named = numbers.filter(
		column =>
			/[\p{L}\p{N}]/u.test(column.header) &&
			!(
				isTotal(column) ||
				(!isName(column) && has(column, 'id') && column.number === undefined) ||
				(!isName(column) &&
					has(column, 'average', 'share', 'year', 'month', 'day', 'dayKind', 'longPeriod', 'rowNumber'))
			),
	);
	const whole =
		named.length > 3
			? [named[0], named[named.length - 1]].find(column =>
					addsUp(
						draft,
						column,
						named.filter(other => other !== column),
					),
				)
			: undefined;
	const stations = named.filter(column => column !== whole);
	const others = stations.filter(
		column => !isName(column) || has(column, 'line') || (has(column, 'mode') && !has(column, 'station')),
	);
	if (stations.length < 2 || others.length * 3 >= stations.length) throw noStations();
	const haveSuffixes = stations.filter(countsRiders).length >= stations.length * 0.8;
	draft.cells = stations.map(column => [
		column,
		{
			station: (haveSuffixes && column.label) || column.header,
			direction: haveSuffixes ? directionOf(column) : undefined,
		},
	]);
	draft.give('total', whole);
}

function askWhichCounts(draft: Draft, columns: Column[]): void {
	const [first, second] = columns;
	const one = (column: Column): NonNullable<Question['choices']>[number] => ({
		value: `${directionOf(column) ?? draft.outerDirection.direction ?? 'boardings'}=${draft.refer(column)}`,
		label: msg('only {column} counts riders', {column: nameOf(column)}),
	});
	const both = ([a, b]: Column[]): ReturnType<typeof one> => ({
		value: `boardings=${draft.refer(a)},alightings=${draft.refer(b)}`,
		label: msg('{entries} has the entries, and {exits} the exits', {entries: nameOf(a), exits: nameOf(b)}),
	});
	const kinds = {
		value: columns
			.filter(column => !isTotal(column))
			.map(column => `category=${draft.refer(column)}`)
			.join(),
		label: msg('each is a fare or kind of rider, and they add up'),
	};
	const pairs =
		columns.length === 2 && !columns.some(directionOf) ? [both([first, second]), both([second, first])] : [];
	const choices = [...pairs, ...columns.slice(0, 6).map(one), ...(second ? [kinds] : [])];
	const isTangled = columns.length > 2 && columns.some(({header}) => !header);
	draft.doubt(
		msg('its headers do not say what {columns, list, 4} {count, plural, one {counts} other {count}}.', {
			columns: columns.map(nameOf),
			count: columns.length,
		}),
		{
			flag: 'columns',
			prompt: msg('Which columns count riders?'),
			...(isTangled ? {example: 'boardings=COLUMN,alightings=COLUMN'} : {choices}),
		},
	);
}

const asCategories = (columns: Column[]): Draft['cells'] =>
	columns.map(column => [column, {category: column.label || column.header || String(column.index + 1)}]);

/** Of several columns for one direction: a count beside figures of its own, or fares that make it up. */
function chooseAmong(draft: Draft, own: Column[], unknown: Column[] = []): Draft['cells'] {
	const fares = own.filter(column => has(column, 'fare') && !isTotal(column));
	const isPlain = (column: Column): boolean =>
		!fares.includes(column) &&
		!column.hasRest &&
		column.number === undefined &&
		!has(column, 'mode', 'dayKind', 'line', 'gate', 'bound', 'year') &&
		!(draft.hasDays && has(column, 'month'));
	const plain = own.filter(isPlain);
	const wholes = [plain.filter(isTotal), plain.filter(countsRiders), plain].find(tier => tier.length > 0) ?? [];
	if (wholes.length === 1) {
		const parts = [fares, [...own, ...unknown].filter(column => column !== wholes[0])].find(each =>
			addsUp(draft, wholes[0], each),
		);
		if (parts && fares.length > 0 && !draft.roles.has('category')) return asCategories(parts);
		// Two nameless halves of a total may be its entries and exits.
		const mayBeDirections =
			parts?.length === 2 && fares.length === 0 && !directionOf(wholes[0]) && !draft.roles.has('direction');
		if (mayBeDirections) askWhichCounts(draft, [...parts, wholes[0]]);
		return [[wholes[0], {}]];
	}
	if (fares.length === own.length && fares.length > 1 && unknown.length === 0 && !draft.roles.has('category'))
		return asCategories(fares);
	if (own.length > 1 || (fares.length > 0 && unknown.length > 0)) askWhichCounts(draft, [...own, ...unknown]);
	return [[own[0], {}]];
}

function findPlainColumns(draft: Draft, numbers: Column[]): void {
	const usable = numbers.filter(
		column =>
			!has(column, 'foreign', 'latitude', 'longitude', 'aside') &&
			(countsRiders(column) || !has(column, 'id', 'gate', 'area', 'hour', 'longPeriod', 'rowNumber')),
	);
	const real = usable.filter(column => !isDerived(column));
	const directed = groups(real.filter(directionOf), directionOf);
	const named = real.filter(
		column => countsRiders(column) || has(column, 'total', 'fare') || (has(column, 'count') && !column.hasRest),
	);
	// A number that never changes at a station is a fact about it, such as its depth.
	const isFixed = (column: Column): boolean =>
		draft.rowsBy(draft.stopColumns).length < draft.sheet.rows.length && draft.follows(column, draft.stopColumns);
	const unknown = real.filter(
		column => !named.includes(column) && !has(column, 'year', 'month', 'day', 'dayKind') && !isFixed(column),
	);
	// Beside a count of riders, a few small numbers under "Exit" more likely say which exit.
	const undirected = real.filter(column => has(column, 'riders') && !directionOf(column) && !isTotal(column));
	const isSmall = (column: Column): boolean => shareOf(column, text => countIn(draft, text) <= 20) === 1;
	const mayBeLabels = directed.length === 1 && directed[0][1].every(isSmall) && !undirected.every(isSmall);
	if (mayBeLabels && !draft.roles.has('direction')) {
		askWhichCounts(draft, [...undirected, ...directed[0][1]]);
		draft.cells = [[undirected[0], {}]];
	} else if (directed.length > 0 && !draft.roles.has('direction'))
		draft.cells = directed.flatMap(([, own]) => chooseAmong(draft, own));
	else if (named.length > 0) draft.cells = chooseAmong(draft, named, unknown);
	else if (usable.some(isDerived))
		draft.cells = [
			[usable.find(column => isDerived(column) && countsRiders(column)) ?? (usable.find(isDerived) as Column), {}],
		];
	else if (unknown.length > 0) {
		askWhichCounts(draft, unknown);
		draft.cells = unknown.map(column => [column, {direction: 'boardings'}]);
	}
}

export function findCounts(draft: Draft): void {
	const toldAs = (column: Column): Direction | undefined =>
		directions.find(role => draft.told.some(each => each.column === column && each.role === role && !each.isEitherWay));
	const categories = draft
		.toldAs('category')
		.filter(column => column !== draft.roles.get('category') && !draft.parts.includes(column));
	const told = [...new Set([...directions.flatMap(role => draft.toldAs(role)), ...categories])];
	const numbers = told.length > 0 ? told : draft.free.filter(column => column.holds === 'numbers');
	const hasStations = draft.having('station', 'id').length > 0;
	if (draft.cells.length === 0)
		findHourColumns(
			draft,
			told.length > 0
				? told
				: numbers.filter(
						column => !isDerived(column) || !numbers.some(other => other.hour !== undefined && !isDerived(other)),
					),
		);
	if (!hasStations && draft.cells.some(([, {station}]) => !station)) throw noStations();
	if (draft.cells.length === 0) {
		if (!hasStations) findStationColumns(draft, numbers);
		else if (told.length > 0)
			draft.cells = [
				...asCategories(categories),
				...told.flatMap((column): Draft['cells'] => (categories.includes(column) ? [] : [[column, {}]])),
			];
		else findPlainColumns(draft, numbers);
	}
	if (draft.cells.length === 0)
		throw outOfReach(
			msg('none of its columns seems to count riders.'),
			msg('If one does, name it with --columns boardings=COLUMN.'),
		);
	for (const [column, cell] of draft.cells) {
		cell.direction = draft.roles.has('direction')
			? undefined
			: (toldAs(column) ?? cell.direction ?? (cell.station ? undefined : directionOf(column)));
	}
	// Beside columns for each direction, one for both is their total.
	if (draft.cells.some(([, cell]) => cell.direction))
		draft.cells = draft.cells.filter(([, cell]) => cell.direction || cell.station);
	const totals = draft.free.filter(
		column => column.holds === 'numbers' && (isTotal(column) || isBoth(column)) && !isDerived(column),
	);
	const parts = draft.cells.map(([column]) => column);
	const [only] = totals.length === 1 && !directionOf(totals[0]) && parts.length > 2 ? totals : [];
	draft.give('total', totals.find(column => addsUp(draft, column, parts)) ?? only);
	for (const column of draft.free)
		if (column.holds === 'numbers' && (isDerived(column) || isTotal(column))) draft.leftOut.set(column, 'derived');
}

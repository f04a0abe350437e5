import type {Wording} from '../../language/messages.ts';
import {msg} from '../../language/messages.ts';
import type {MonthCounts} from '../../model/grain.ts';
import {type Direction, directions} from '../../model/network.ts';
import type {Document} from '../document.ts';
import type {Source} from '../source.ts';
import {findTable, type Table, type TableSpec} from '../table.ts';
import type {CountCell, CountColumn, CountRules, Layout} from './layout.ts';
import {readCounts} from './read-counts.ts';

/** The names that a column goes by, most usual first. */
type Names = readonly string[];
type CountNames = Names | ((hour: number) => Names);
type Sides = Record<Direction, CountNames>;

/** A format of counts. A row is of a day or of a month; hours, if any, are a row or a column each. */
export type CountMapping = {
	kind: string;
	title: Wording;
	line: Names;
	station: Names;
	hour?: Names;
	category?: Names;
	/** Optional in a file: tells apart a stop's sets of gates, which are added. */
	gate?: Names;
	/** Optional in a file: the date that makes one row a revision of another. */
	registered?: Names;
	/** Optional in a file: what a row's counts should add up to. */
	total?: Names;
	/** The hours in which trains may not run, so that a file may lack their columns or leave them blank. */
	closedHours?: number[];
	/** What else stands for a count of 0. */
	zero?: string;
	rules: CountRules;
	byPosition?(document: Document, spec: TableSpec<CountColumn>): Table<CountColumn> | undefined;
} & ({date: Names} | {month: Names}) &
	(
		| Sides
		| {categories: Record<string, Sides>}
		| {direction: {column: Names; boardings: string; alightings: string}; counts: CountNames}
	);

/** Each column of counts, hour by hour. */
function cellsOf(mapping: CountMapping): Array<CountCell & {names: Names}> {
	const labels = {boardings: msg('the boarding count'), alightings: msg('the alighting count')};
	const ofSides = (sides: Sides, category?: string): Array<CountCell & {of: CountNames}> =>
		directions.map(direction => ({of: sides[direction], label: labels[direction], direction, category}));
	const columns =
		'direction' in mapping
			? [{of: mapping.counts, label: msg('the count')}]
			: 'categories' in mapping
				? Object.entries(mapping.categories).flatMap(([category, sides]) => ofSides(sides, category))
				: ofSides(mapping);
	const hours = typeof columns[0].of === 'function' ? [...new Array(24).keys()] : [undefined];
	return hours.flatMap(hour =>
		columns.map(({of, ...cell}) => {
			const names = typeof of === 'function' ? of(hour as number) : of;
			const isOptional = !!mapping.closedHours?.includes(hour as number);
			return {
				...cell,
				hour,
				names,
				isOptional,
				label: hour !== undefined || 'categories' in mapping ? names[0] : cell.label,
			};
		}),
	);
}

/** Reads long and wide tables of counts, as the mapping describes them. */
export function countTable(mapping: CountMapping): Source<MonthCounts> {
	const {kind, title, line, station, hour, category, gate = [], registered = [], total = [], rules} = mapping;
	const direction = 'direction' in mapping ? mapping.direction : undefined;
	const cells = cellsOf(mapping);
	const countColumns = (areOptional: boolean): TableSpec<CountColumn>['required'] =>
		Object.fromEntries(
			cells.flatMap(({names, isOptional}, index) => (isOptional === areOptional ? [[`count${index}`, names]] : [])),
		);
	const spec: TableSpec<CountColumn> = {
		title,
		required: {
			time: 'date' in mapping ? mapping.date : mapping.month,
			line,
			station,
			...(hour && {hour}),
			...(category && {category}),
			...(direction && {direction: direction.column}),
			...countColumns(false),
		},
		optional: {gate, registered, total, ...countColumns(true)},
	};
	const layout: Layout = {
		rules,
		zero: mapping.zero,
		grain: `${'date' in mapping ? 'day' : 'month'}${hour || cells[0].hour !== undefined ? '-hour' : ''}`,
		cells,
		directions: direction && {[direction.boardings]: 'boardings', [direction.alightings]: 'alightings'},
		repeats: 'gates',
	};
	return {
		kind,
		recognise(document) {
			const misses = document.nearMisses.length;
			const table = findTable(document, spec);
			if (document.nearMisses.length > misses && !rules.hasOwnHeaders?.(document)) document.nearMisses.length = misses;
			return table && (rules.claims?.(table) ?? true) ? readCounts(table, layout) : undefined;
		},
		recogniseByPosition(document) {
			const table = mapping.byPosition?.(document, spec);
			if (!table) return undefined;
			return (log, options) => {
				log.note(
					msg(
						'Its columns have no known names, so they were read by position: date, line, station, boardings, alightings.',
					),
				);
				return readCounts(table, layout)(log, options);
			};
		},
	};
}

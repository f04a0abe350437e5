import type {Wording} from '../../language/messages.ts';
import {msg} from '../../language/messages.ts';
import type {MonthCounts} from '../../model/grain.ts';
import type {Document} from '../document.ts';
import type {Source} from '../source.ts';
import {findTable, type Table, type TableSpec} from '../table.ts';
import type {CountColumn, CountRules, Layout} from './layout.ts';
import {readCounts} from './read-counts.ts';

/** The names that a column goes by, most usual first. */
type Names = readonly string[];
type CountNames = Names | ((hour: number) => Names);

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
	/** What else stands for a count of 0. */
	zero?: string;
	rules: CountRules;
	byPosition?(document: Document, spec: TableSpec<CountColumn>): Table<CountColumn> | undefined;
} & ({date: Names} | {month: Names}) &
	(
		| {boardings: CountNames; alightings: CountNames}
		| {direction: {column: Names; boardings: string; alightings: string}; counts: CountNames}
	);

/** Reads long and wide tables of counts, as the mapping describes them. */
export function countTable(mapping: CountMapping): Source<MonthCounts> {
	const {kind, title, line, station, hour, category, gate = [], registered = [], rules} = mapping;
	const direction = 'direction' in mapping ? mapping.direction : undefined;
	const sides = 'direction' in mapping ? [mapping.counts] : [mapping.boardings, mapping.alightings];
	const isWide = typeof sides[0] === 'function';
	const names = Array.from({length: isWide ? 24 : 1}, (_, slot) =>
		sides.map(side => (typeof side === 'function' ? side(slot) : side)),
	).flat();
	const spec: TableSpec<CountColumn> = {
		title,
		required: {
			time: 'date' in mapping ? mapping.date : mapping.month,
			line,
			station,
			...(hour && {hour}),
			...(category && {category}),
			...(direction && {direction: direction.column}),
			...Object.fromEntries(names.map((own, index) => [`count${index}`, own])),
		},
		optional: {gate, registered},
	};
	const plainLabels = direction ? [msg('the count')] : [msg('the boarding count'), msg('the alighting count')];
	const layout: Layout = {
		rules,
		zero: mapping.zero,
		grain: `${'date' in mapping ? 'day' : 'month'}${isWide || hour ? '-hour' : ''}`,
		cells: names.map((own, index) => ({
			label: isWide ? own[0] : plainLabels[index],
			direction: direction ? undefined : (['boardings', 'alightings'] as const)[index % 2],
			hour: isWide ? Math.floor(index / sides.length) : undefined,
		})),
		directions: direction && {[direction.boardings]: 'boardings', [direction.alightings]: 'alightings'},
		repeats: 'gates',
	};
	return {
		kind,
		recognise(document) {
			const misses = document.nearMisses.length;
			const table = findTable(document, spec);
			if (document.nearMisses.length > misses && !rules.hasOwnHeaders?.(document)) document.nearMisses.length = misses;
			return table && readCounts(table, layout);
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

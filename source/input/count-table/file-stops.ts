import {msg} from '../../language/messages.ts';
import {Refusal} from '../../model/errors.ts';
import type {Position} from '../../model/filters.ts';
import type {StopName} from '../../model/grain.ts';
import {ByteKeys} from '../byte-keys.ts';
import {limits} from '../limits.ts';
import {isOnLand, parseDegrees, parsePair} from '../positions.ts';
import {isTotalLabel} from '../read-rows.ts';
import {BadRow, emptyCell, type Row, runsOn, theLine, theStation} from '../row.ts';
import type {Table} from '../table.ts';
import {type CountCell, type CountColumn, has, type Layout} from './layout.ts';

function positionIn(row: Row, {columns}: Table<CountColumn>): Position | undefined {
	const [latitude, longitude] = [columns.latitude, columns.longitude].map(column => parseDegrees(row.text(column)));
	return [{latitude, longitude}, parsePair(row.text(columns.point))].find(own => own && isOnLand(own));
}

const tooMany = (text: ReturnType<typeof msg>): Refusal =>
	new Refusal(text, msg('Check that its columns are in place.'));

/** Numbers the stops of one file, and checks each once. */
export class FileStops {
	/** Each stop, once for each of its categories. */
	readonly stops: StopName[] = [];
	/** A series is the rows of one stop and category that agree in every column that tells parts apart. This is each one's stop. */
	readonly series: StopName[] = [];
	readonly #seriesByKey = new Map<string, number>();
	/** By the number of a spelling: that of its series, or -1 until a row with it has passed. */
	readonly #spelled: number[] = [];
	readonly #byKey = new Map<string, StopName>();
	readonly #stations = new Set<string>();
	readonly #categories = new Set<string | undefined>();
	#roles: CountColumn[] = [];
	#keys: number[] = [];
	#spellings!: ByteKeys;

	constructor(
		readonly table: Table<CountColumn>,
		readonly layout: Layout,
	) {}

	/** Call it whenever the table's columns have moved. */
	map(): void {
		const {table} = this;
		const parts = Object.keys(table.columns).filter(role => role.startsWith('part')) as CountColumn[];
		this.#roles = (['station', 'id', 'line', ...parts, 'category'] as const).filter(role => has(table, role));
		this.#keys = [...new Set(this.#roles.map(role => table.columns[role]))].sort((a, b) => a - b);
		this.#spellings = new ByteKeys(1 << 16);
	}

	/** The number of a row's series. `within` numbers what the columns do not tell apart: the column of counts, and the part of an hour. */
	find(row: Row, cell: CountCell, within: number): number {
		if (!row.spell || row.length <= this.#keys[this.#keys.length - 1]) return this.#byText(row, cell, within);
		// Making text of several cells would cost more than all else that is done with a row.
		row.spell(this.#keys, this.#spellings);
		const spelling = this.#spellings.number(within);
		if (this.#spellings.isNew) this.#spelled[spelling] = -1;
		if (this.#spelled[spelling] < 0) this.#spelled[spelling] = this.#byText(row, cell, within);
		return this.#spelled[spelling];
	}

	#byText(row: Row, cell: CountCell, within: number): number {
		const key = `${within}\n${this.#roles.map(role => row.text(this.table.columns[role])).join('\n')}`;
		const series = this.#seriesByKey.get(key) ?? this.#add(row, cell);
		this.#seriesByKey.set(key, series);
		return series;
	}

	#add(row: Row, cell: CountCell): number {
		const {table} = this;
		const text = (role: CountColumn): string => row.text(table.columns[role]);
		// Spreadsheets drop an id's leading zeros, and pandas adds ".0".
		const code = text('id').replace(/^0*(\d+?)(\.0+)?$/, '$1');
		const hasNames = has(table, 'station');
		const [line, name] = [
			text('line').replace(/^(\d+)\.0$/, '$1'),
			cell.station ?? (hasNames ? text('station') : code),
		];
		const category = cell.category ?? (has(table, 'category') ? text('category') : undefined);
		for (const [label, own] of [
			[theLine, has(table, 'line') ? line : '-'],
			[theStation, name],
			[theStation, code || '-'],
			[msg('the category'), category ?? '-'],
		] as const) {
			if (own === '' && (label === theStation || !this.layout.allowsBlanks)) throw new BadRow(emptyCell(label), '');
			if (/[\r\n]/.test(own) || own.length > limits.quotedCharacters) throw new BadRow(runsOn(label));
		}
		if ([line, name, category ?? '', ...this.#keys.map(column => row.text(column))].some(isTotalLabel))
			throw new BadRow(msg('it is a total'));
		const station = `${line}\n${name}\n${code}`;
		const key = `${station}\n${category}`;
		let names = this.#byKey.get(key);
		if (!names) {
			names = {line, name};
			if (category) names.category = category;
			if (code) names.code = code;
			if (text('area')) names.area = text('area').slice(0, limits.quotedCharacters);
			const position = has(table, 'point') || has(table, 'latitude') ? positionIn(row, table) : undefined;
			if (position) names.position = position;
			this.layout.rules?.checkStop?.(names);
			this.#byKey.set(key, names);
			this.stops.push(names);
		}
		if (this.#stations.add(station).size > limits.stopsInFile)
			throw tooMany(msg('it names over {most, number} stations.', {most: limits.stopsInFile}));
		if (this.#categories.add(category).size > limits.categories)
			throw tooMany(msg('it names over {most, number} categories of riders.', {most: limits.categories}));
		if (this.series.length === limits.seriesInFile)
			throw tooMany(msg('its stations come in over {most, number} parts.', {most: limits.seriesInFile}));
		return this.series.push(names) - 1;
	}
}

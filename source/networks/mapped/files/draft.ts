// A reading of a table while it is worked out: the roles given so far, and what is still in doubt.

import {basename} from 'node:path';
import {groups} from 'd3-array';
import type {CountCell, CountColumn, Layout} from '../../../input/count-table/layout.ts';
import type {DateOrder} from '../../../input/dates.ts';
import {UnknownFile} from '../../../input/document.ts';
import {limits} from '../../../input/limits.ts';
import type {Question, ReadOptions, Role} from '../../../input/source.ts';
import {msg, type Wording} from '../../../language/messages.ts';
import {nameKey} from '../../../model/names.ts';
import type {Direction} from '../../../model/network.ts';
import {directionOf, readHeading} from './heading.ts';
import type {Column, Sheet} from './sheet.ts';

/** What `--columns` says of a column, or with `value`, of the rows that have that in it. */
export interface Told {
	role: Role;
	column: Column;
	value?: string;
	/** It was said of another file, which may have been of the other direction. */
	isEitherWay?: boolean;
}

/** Why a column has no role. */
export type Reason = 'rowNumber' | 'date' | 'station' | 'same' | 'derived' | 'other';

export const nameOf = ({header, index}: Column): Wording =>
	header ? `"${header.slice(0, 60)}"` : msg('column {position}', {position: index + 1});

/** By its header, else by its position from 1. */
export function findColumn({columns}: Sheet, typed: string): Column | undefined {
	const key = nameKey(typed);
	if (/^\d{1,4}$/.test(typed) && columns[Number(typed) - 1]) return columns[Number(typed) - 1];
	return columns.find(({header}) => header === typed) ?? columns.find(({header}) => key && nameKey(header) === key);
}

export class Draft {
	readonly roles = new Map<CountColumn, Column>();
	cells: Array<[Column, Omit<CountCell, 'label'>]> = [];
	readonly layout: Partial<Layout> = {};
	readonly leftOut = new Map<Column, Reason>();
	readonly doubts: Array<{text: Wording; questions: Question[]}> = [];
	/** What was assumed, to be said aloud. */
	readonly remarks: Wording[] = [];
	hasDays = false;
	hasHours = false;
	dateOrder?: DateOrder;
	/** Nothing says which way its riders went, so they are taken for entries. */
	lacksDirection = false;

	constructor(
		readonly sheet: Sheet,
		readonly told: Told[],
		public options: ReadOptions,
	) {}

	/** The columns that nothing has claimed, not even `--columns`. */
	get free(): Column[] {
		const taken = new Set([
			...this.roles.values(),
			...this.cells.map(([column]) => column),
			...this.leftOut.keys(),
			...this.told.map(({column}) => column),
		]);
		return this.sheet.columns.filter(column => column.holds !== 'nothing' && !taken.has(column));
	}

	toldAs(role: Role): Column[] {
		return this.told.flatMap(each => (each.role === role && each.value === undefined ? each.column : []));
	}

	having(...roles: CountColumn[]): Column[] {
		return roles.flatMap(role => this.roles.get(role) ?? []);
	}

	get parts(): Column[] {
		return [...this.roles].flatMap(([role, column]) => (role.startsWith('part') ? column : []));
	}

	get timeColumns(): Column[] {
		return this.having('time', 'year', 'month', 'day');
	}

	get stopColumns(): Column[] {
		return this.having('line', 'station', 'id');
	}

	/** Those that tell one row from another. */
	get keyColumns(): Column[] {
		return [...this.timeColumns, ...this.stopColumns, ...this.having('hour', 'direction', 'category'), ...this.parts];
	}

	give(role: CountColumn, column: Column | undefined): void {
		if (column) this.roles.set(role, column);
	}

	addPart(column: Column): void {
		this.give(`part${column.index}`, column);
		if (this.parts.length > limits.partColumns)
			throw outOfReach(
				msg('it has over {most, number} further columns that tell its rows apart.', {most: limits.partColumns}),
				msg('Save it with only the time, the station and the counts.'),
			);
	}

	leaveOutRows(role: CountColumn, texts: string[], reason: Wording): void {
		if (texts.length > 0) this.layout.leftOut = [...(this.layout.leftOut ?? []), {role, texts: new Set(texts), reason}];
	}

	/** The sampled rows that agree in these columns. */
	rowsBy(keys: Column[]): string[][][] {
		return groups(this.sheet.rows, row => keys.map(({index}) => row[index]).join('\n')).map(([, rows]) => rows);
	}

	/** Whether rows that agree in `keys` agree in `column` too, but for a few such as a renamed station's. */
	follows(column: Column, keys: Column[], slack = 0): boolean {
		const all = this.rowsBy(keys);
		return (
			all.filter(rows => rows.some(row => row[column.index] !== rows[0][column.index])).length <= all.length * slack
		);
	}

	/** The names of the file and of its workbook, and its title. Folders say nothing for sure. */
	get names(): string[] {
		const {document, title} = this.sheet;
		return [basename(document.path), ...(/([^\\/]+\.xlsx)\/[^/]+$/i.exec(document.path)?.slice(1) ?? []), title];
	}

	/** What a count is of if the table does not say, and the name that says so where no flag does. */
	get outerDirection(): {direction?: Direction; source?: string} {
		if (this.options.direction) return {direction: this.options.direction};
		// In a name, "in" and "out" can mean anything.
		const said = (name: string): Direction | undefined =>
			directionOf(readHeading(name.replace(/(?<!\p{L})(in|out|on|off|ein|aus)(?!\p{L})/giu, ' ')));
		const source = this.names.find(said);
		return source ? {direction: said(source), source} : {};
	}

	/** How `--columns` would name it. */
	refer(column: Column): string {
		const isPlain = /^\p{L}[^,=:]{0,30}$/u.test(column.header) && findColumn(this.sheet, column.header) === column;
		return isPlain ? column.header : String(column.index + 1);
	}

	doubt(text: Wording, question: Question): void {
		this.doubts.push({text, questions: [question]});
	}

	/** Asks which of these columns has a role. */
	askWhich(role: Role, candidates: Column[], text: Wording, prompt: Wording): void {
		const choices = candidates.slice(0, 8).map(column => ({
			value: `${role}=${this.refer(column)}`,
			label: msg('{column}, with {values, list, 2}', {
				column: nameOf(column),
				values: [...column.values.keys()].slice(0, 2),
			}),
		}));
		this.doubt(text, {flag: 'columns', prompt, choices});
	}
}

/** A table of riders from which no counts by station and date can be had. */
export const outOfReach = (what: Wording, needed?: Wording): UnknownFile =>
	new UnknownFile(
		what,
		needed ?? msg('What is needed is a table of the riders at each station, by month, day or hour.'),
	);

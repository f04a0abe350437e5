// The source for any network's table of counts.

import type {CountColumn, Layout} from '../../../input/count-table/layout.ts';
import {readCounts, whichRepeats} from '../../../input/count-table/read-counts.ts';
import {type Document, UnknownFile} from '../../../input/document.ts';
import {Doubt, type OpenSource, type ReadOptions, type Recognised} from '../../../input/source.ts';
import {whoseFile} from '../../../input/whose.ts';
import {msg, sentences} from '../../../language/messages.ts';
import {Refusal} from '../../../model/errors.ts';
import {kindFor, type Network, networks} from '../../../model/network.ts';
import {Draft, findColumn, nameOf, type Told} from './draft.ts';
import {describe, grainOf, type Reading, readingOf, recall, signatureOf} from './reading.ts';
import {type Column, headOf, type Sheet, survey, tableOf} from './sheet.ts';
import {subjectOf} from './subject.ts';
import {withheld} from './vocabulary.ts';
import {workOut} from './work-out.ts';

/** `HEADER:VALUE` names the rows of one direction. Throws if the table lacks a column. */
function toldOf(sheet: Sheet, {columns = []}: ReadOptions): Told[] {
	const told = columns.map(([role, typed]): Told => {
		const whole = findColumn(sheet, typed);
		const [, name = '', value] = /^(.+?):(.+)$/.exec(typed) ?? [];
		const column = whole ?? (role.endsWith('ings') && name ? findColumn(sheet, name) : undefined);
		if (column) return {role, column, value: whole ? undefined : value};
		throw new UnknownFile(
			msg('it has no column "{typed}", which --columns names.', {typed}),
			msg('Its columns are {names, list, 12}.', {names: sheet.columns.map(nameOf)}),
		);
	});
	// A timestamp is both the date and the hour, and an id may be all the name there is.
	const mayShare = (a: Told, b: Told): boolean =>
		a.role === b.role ||
		a.value !== undefined ||
		b.value !== undefined ||
		['date hour', 'id station'].includes([a.role, b.role].sort().join(' '));
	const clash = told.find(a => told.some(b => a.column === b.column && !mayShare(a, b)));
	if (clash)
		throw new Refusal(
			msg('--columns gives {column} two roles.', {column: nameOf(clash.column)}),
			msg('Give each column one.'),
		);
	return told;
}

function namesIn(draft: Draft): string[] {
	const [column] = draft.having('station', 'id');
	return column ? [...column.values.keys()] : draft.cells.flatMap(([, {station}]) => station ?? []);
}

function ownerOf(draft: Draft, options: ReadOptions): Network | Doubt {
	try {
		return whoseFile(namesIn(draft), options);
	} catch (error) {
		if (error instanceof Doubt) return error;
		throw error;
	}
}

/** The latest reading of a table with this header, in each network that has one. */
function readingsOf(sheet: Sheet, {network, networks: known = []}: ReadOptions): Array<[Network, Reading]> {
	const header = signatureOf(sheet);
	return known.flatMap(({id, readings}) => {
		const reading = (readings as Reading[]).findLast(each => each.header === header);
		return reading && (network ?? id) === id ? [[id, reading]] : [];
	});
}

/** As a network's earlier table with this header was read, if its stations are that network's too. */
function readAsBefore(sheet: Sheet, told: Told[], options: ReadOptions): [Draft, Reading] | undefined {
	for (const [id, before] of readingsOf(sheet, options)) {
		const draft = new Draft(sheet, [...told, ...recall(sheet, before, told)], options);
		// With no header, only the stations show that the columns are the same.
		const isOwn = (): boolean =>
			options.network && /[^,]/.test(before.header)
				? true
				: ownerOf(draft, {networks: options.networks?.filter(each => !options.network || each.id === id)}) === id;
		try {
			if (workOut(draft, 'riders', before) && isOwn()) return [draft, before];
		} catch (error) {
			if (!(error instanceof Refusal)) throw error;
		}
	}
	return undefined;
}

/** Reading the counts would ask this, but only after the other questions were answered. */
function foreseeRepeats(draft: Draft): void {
	if (draft.layout.repeats || draft.doubts.some(({questions}) => questions[0].flag === 'columns')) return;
	const keys = [
		...draft.keyColumns,
		...[...draft.roles].flatMap(([role, column]) => (role.startsWith('sieve') ? column : [])),
	];
	const repeats = draft.rowsBy([...keys, ...draft.cells.map(([column]) => column)]).length - draft.rowsBy(keys).length;
	if (repeats * 50 >= draft.sheet.rows.length)
		draft.doubt(msg('some of its rows have the station and time of another, and other counts.'), whichRepeats);
}

function conclude(draft: Draft, before?: Reading): Recognised {
	const {sheet, options} = draft;
	const network = ownerOf(draft, options);
	const builtIn = networks.find(({id, isUsers}) => id === network && !isUsers);
	if (builtIn) {
		throw new UnknownFile(
			msg('it is a table of counts in a layout that the network {network} does not read.', {network: builtIn.id}),
			msg('To keep it as a network of your own, import it with --network and a new id.'),
		);
	}
	draft.layout.repeats = options.repeats ?? before?.repeats;
	if (network instanceof Doubt || draft.doubts.length > 0) {
		foreseeRepeats(draft);
		const doubts = [...draft.doubts, ...(network instanceof Doubt ? [network] : [])];
		const texts = doubts.map(({text}, index) => (index === 0 ? text : msg('Also, {doubt}', {doubt: text})));
		throw new Doubt(
			sentences(...texts),
			doubts.flatMap(({questions}) => questions),
		);
	}
	const counts = draft.cells.map(([column], index): [CountColumn, Column] => [`count${index}`, column]);
	const hasHourColumns = draft.cells.some(([, {hour}]) => hour !== undefined);
	const layout: Layout = {
		...draft.layout,
		grain: grainOf(draft),
		cells: draft.cells.map(([column, cell]) => ({...cell, label: column.header.slice(0, 60) || nameOf(column)})),
		zero: hasHourColumns ? '-' : undefined,
		withheld: counts.length > 1 ? withheld : new RegExp(`(?=.)${withheld.source}`, 'i'),
		mayHaveGaps: true,
	};
	const read = readCounts(tableOf(sheet, [...draft.roles, ...counts]), layout);
	return {
		kind: kindFor(network, layout.grain),
		async *reader(log) {
			log.reading = describe(draft);
			for (const remark of draft.remarks) log.note(remark);
			yield* read(log, {...options, dateOrder: draft.dateOrder});
			yield {reading: readingOf(draft, before)};
		},
	};
}

async function recognise(document: Document, options: ReadOptions): Promise<Recognised | undefined> {
	const head = headOf(document);
	const subject = head && (readingsOf(head, options).length > 0 ? 'riders' : subjectOf(head, options));
	if (!head || !subject) return undefined;
	const sheet = await survey(head);
	// Figures are taken for riders only on the user's word, or if they are by station.
	const isMeant = subject === 'riders' || options.network !== undefined;
	let draft: Draft;
	try {
		const told = toldOf(sheet, options);
		const remembered = readAsBefore(sheet, told, options);
		if (remembered) return conclude(...remembered);
		draft = new Draft(sheet, told, options);
		if (!workOut(draft, subject)) return undefined;
	} catch (error) {
		if (isMeant || !(error instanceof UnknownFile)) throw error;
		return undefined;
	}
	const isByStation =
		sheet.columns.some(column => column.signs.has('station') && !column.hasRest) || draft.cells.length >= 10;
	return isMeant || isByStation || typeof ownerOf(draft, options) === 'string' ? conclude(draft) : undefined;
}

export const anyCounts: OpenSource = {recognise};

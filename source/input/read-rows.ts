import {msg} from '../language/messages.ts';
import {Refusal} from '../model/errors.ts';
import {CsvScanner} from './csv-scanner.ts';
import {JsonRows, JsonScanner} from './json-scanner.ts';
import {BadRow, cellsOf, type ReadLog, type Row} from './row.ts';
import {keysOf, matchHeader, type Table, type TableSpec, widthOf} from './table.ts';

/** Must throw a `BadRow`, before it keeps anything, for a row that it cannot use. */
export type RowHandler = (row: Row) => void;

interface Scanner {
	write(chunk: Buffer): void;
	end(): void;
}

export function isTotalLabel(text: string): boolean {
	return /^(합\s*계|총\s*계|소\s*계|총\s*합계?|계|(grand |sub)?totals?|sum|(eind)?totaal|total(e|es| general| g[eé]n[eé]ral| geral)|gesamt(summe)?|insgesamt|summe|[合總总総小][計计]|всего|итого):?$/i.test(
		text,
	);
}

type Problem = Pick<BadRow, 'reason' | 'cell' | 'code'>;

/** The reason that a row cannot be used, or undefined once it has been. */
function attempt(row: Row, onRow: RowHandler): Problem | undefined {
	try {
		onRow(row);
		return undefined;
	} catch (error) {
		if (error instanceof BadRow) return error;
		throw error;
	}
}

/** A cell too few or too many would move numbers into the wrong columns. Empty ones at the end are ordinary. */
function widthProblem(row: Row, width: number | undefined): Problem | undefined {
	if (width === undefined) return undefined;
	let length = row.length;
	while (length > width && row.text(length - 1) === '') length--;
	return length === width
		? undefined
		: {reason: msg('it has {length, plural, one {# cell} other {# cells}} where {width} belong', {length, width})};
}

/** Titles above a header are passed over, but a row of data must never go unreported. */
function looksLikeData(row: Row, width = 4): boolean {
	const cells = cellsOf(row).filter(Boolean);
	return cells.length >= Math.max(4, width / 2) && cells.filter(cell => /^[-\d.,/]*\d$/.test(cell)).length >= 2;
}

function csvScanner<Name extends string>(table: Table<Name>, log: ReadLog, onRow: RowHandler): Scanner {
	const {document, spec, headerLine} = table;
	const preamble = new Set(document.headRows.filter(row => row.line <= headerLine).map(row => row.cells.join()));

	// Only rows that the source turned down come here, so the rest pay nothing for it.
	const isData = (row: Row): boolean => {
		const cells = cellsOf(row);
		if (!cells.some(Boolean)) return false;
		const header = spec && matchHeader(spec, cells);
		if (header?.missing.length === 0 && !header.repeated) {
			Object.assign(table.columns, header.columns);
			table.laterHeaderLine = row.line;
			table.width = widthOf(cells);
			return false;
		}
		if (preamble.has(cells.join())) return false;
		if (spec && row.line === headerLine + 1 && !cells.some(cell => /\d|\p{L}{8}/u.test(cell))) {
			log.note(msg('Line {line} was taken for a row of units, and left out.', {line: row.line}));
			return false;
		}
		if (!cells.slice(0, 5).some(isTotalLabel)) return true;
		log.note(msg('Line {line} is a total, and was left out.', {line: row.line}));
		return false;
	};

	const onScanned = (row: Row): void => {
		if (row.line <= headerLine) {
			if (row.line >= (table.firstHeaderLine ?? headerLine + 1) || !looksLikeData(row, table.width)) return;
			log.read++;
			log.reject(row.line, msg('it stands above the header on line {line}', {line: headerLine}), row.raw());
			return;
		}
		const isBlank = row.length === 1 && row.text(0) === '';
		if (isBlank) return;
		const problem = widthProblem(row, table.width) ?? attempt(row, onRow);
		if (problem !== undefined && !isData(row)) return;
		log.read++;
		if (scanner.isUnterminated) checkLastRow(table, row, log, problem);
		if (problem !== undefined) log.reject(row.line, problem.reason, row.raw(), problem.code);
	};
	const scanner: CsvScanner = new CsvScanner(document.delimiter, document.decoder, onScanned);
	return scanner;
}

function checkLastRow<Name extends string>(table: Table<Name>, row: Row, log: ReadLog, problem?: Problem): void {
	const last = row.length - 1;
	const isShort = table.width === undefined || row.length < table.width;
	// With all its cells there, only a fault in the last one can come from a cut.
	if (problem !== undefined && (isShort || problem.cell === row.text(last))) {
		throw new Refusal(
			msg('it is cut off in the middle of line {line} ({reason}).', {line: row.line, reason: problem.reason}),
			msg('Download it again.'),
		);
	}
	const mayBeCut =
		Object.values(table.columns).includes(last) && /\d$/.test(row.raw()) && !/^\d{8}$/.test(row.text(last));
	if (problem === undefined && mayBeCut) {
		log.note(
			msg('Line {line}, the last, has no line end: if the file was cut off, its last number is too short.', {
				line: row.line,
			}),
		);
	}
}

function jsonScanner<Name extends string>(
	table: Table<Name>,
	spec: TableSpec<Name>,
	log: ReadLog,
	onRow: RowHandler,
): Scanner {
	const rows = new JsonRows(keysOf(spec).map(([, keys]) => keys));
	return new JsonScanner(table.document.decoder, record => {
		log.read++;
		const problem = attempt(rows.load(record), onRow);
		if (problem !== undefined)
			log.reject(
				record.line,
				msg('{reason} (record {number})', {reason: problem.reason, number: record.number}),
				rows.raw(),
				problem.code,
			);
	});
}

/**
 * V8 forgets the shape of objects of which none is alive. If that happens between two files, the code for their rows is
 * compiled again, sometimes to half the speed. The last scanner keeps itself and its source's objects alive.
 */
const keptAlive: Scanner[] = [];

/**
 * Hands each data row of a table to `onRow`, and logs it as read or rejected. Blank rows, totals and
 * repeated headers are passed over. It pauses after each megabyte, for the source to pass on what it has.
 */
export async function* readRows<Name extends string>(
	table: Table<Name>,
	log: ReadLog,
	onRow: RowHandler,
): AsyncGenerator<undefined> {
	const {document, spec} = table;
	const scanner =
		spec && document.format === 'json' ? jsonScanner(table, spec, log, onRow) : csvScanner(table, log, onRow);
	keptAlive[0] = scanner;
	for await (const chunk of document.open()) {
		scanner.write(chunk);
		yield;
	}
	scanner.end();
	yield;
}

import {parse} from 'csv-parse/sync';
import {stringify} from 'csv-stringify/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import {expect, test} from 'vitest';
import {CsvScanner} from '../../source/input/csv-scanner.ts';
import {Decoder} from '../../source/input/encoding.ts';
import {cellsOf, cleanCell} from '../../source/input/row.ts';
import {Refusal} from '../../source/model/errors.ts';
import {inChunks} from '../support/chunks.ts';

function scan(bytes: Buffer, delimiter: string, cuts: number[]) {
	const rows: Array<{line: number; cells: string[]; digits: number[]}> = [];
	const scanner = new CsvScanner(delimiter, new Decoder(), row => {
		const cells = cellsOf(row);
		rows.push({line: row.line, cells, digits: cells.map((_, column) => row.digits(column))});
	});
	for (const chunk of inChunks(bytes, cuts)) scanner.write(chunk);
	scanner.end();
	return rows;
}

const reference = (text: string, delimiter: string) =>
	parse(text, {delimiter, relax_column_count: true, record_delimiter: ['\r\n', '\n', '\r']}).map(row =>
		row.map(cleanCell),
	);

const pieces = ['강남', '똠방', '2호선', '0', '17', '.0', 'a', ' ', ',', ';', '\t', '"', '\n', '\r\n', '\r'];
const text = (maxLength: number) => fc.array(fc.constantFrom(...pieces), {maxLength}).map(parts => parts.join(''));
const cuts = fc.array(fc.nat(300), {maxLength: 6});
const delimiters = fc.constantFrom(',', ';', '\t');

test('well-formed CSV gives the cells that csv-parse gives, in any encoding and however it is cut into chunks', () => {
	const file = fc.record({
		rows: fc.array(fc.array(text(3), {minLength: 1, maxLength: 5}), {maxLength: 8}),
		delimiter: delimiters,
		record_delimiter: fc.constantFrom('\n', '\r\n', '\r'),
		quoted: fc.boolean(),
		eof: fc.boolean(),
	});
	fc.assert(
		fc.property(file, fc.constantFrom('utf-8', 'cp949'), cuts, ({rows, ...options}, encoding, at) => {
			const csv = stringify([['사용일자'], ...rows], {...options, quoted_match: /[\r\n]/});
			const scanned = scan(iconv.encode(csv, encoding), options.delimiter, at);
			expect(scanned.map(row => row.cells)).toEqual(reference(csv, options.delimiter));
			for (const {cells, digits} of scanned) {
				for (const [column, value] of digits.entries())
					if (!Number.isNaN(value)) expect(value).toBe(Number(cells[column]));
			}
		}),
		{seed: 1, numRuns: 1500},
	);
});

test('any text is read as csv-parse reads it, or, where csv-parse gives up, read or refused without a crash', () => {
	fc.assert(
		fc.property(text(25), delimiters, cuts, (csv, delimiter, at) => {
			const attempt = (work: () => unknown) => {
				try {
					return work();
				} catch (error) {
					return error;
				}
			};
			const ours = attempt(() => scan(Buffer.from(csv), delimiter, at).map(row => row.cells));
			const theirs = attempt(() => reference(csv, delimiter));
			if (theirs instanceof Error) expect(Array.isArray(ours) || ours instanceof Refusal).toBe(true);
			else expect(ours).toEqual(theirs);
		}),
		{seed: 2, numRuns: 3000},
	);
});

test('rows that repeat the row above but for a few bytes are read as each would be alone', () => {
	const row = ['20190501', '2호선', '', '강남', '8528', '17.0', '0', '20190504'];
	const styles = [row.join(), `"${row.join('","')}"`, `${row.join()}   `];
	const edit = fc.tuple(fc.nat(70), fc.nat(2), fc.constantFrom(...'09, .a역\t\0', '', '""', ',"",'));
	const read = (csv: string, at: number[] = []) =>
		scan(Buffer.from(csv), ',', at).map(({cells, digits}) => ({cells, digits}));
	const isWhole = (line: string) => /^(("[^"]*"|[^",]*)(,|$))*$/.test(line);
	const file = fc.tuple(fc.constantFrom(...styles), fc.array(fc.array(edit, {maxLength: 2}), {maxLength: 8}));
	fc.assert(
		fc.property(file, fc.constantFrom('\n', '\r\n', '\r'), cuts, ([model, edits], lineEnd, at) => {
			const lines = edits
				.map(some => some.reduce((line, [from, n, text]) => line.slice(0, from) + text + line.slice(from + n), model))
				.filter(isWhole)
				.map(line => line + lineEnd);
			const rows = read(lines.join(''), at);
			expect(rows).toEqual(lines.flatMap(line => read(line)));
			expect(rows.map(({cells}) => cells)).toEqual(reference(lines.join(''), ','));
		}),
		{seed: 3, numRuns: 1500},
	);
});

test('the same bytes in files of two encodings are each read in their own', () => {
	const lastCell = (head: Buffer) => scan(Buffer.concat([head, Buffer.of(0x0a, 0xb0, 0xa1, 0x0a)]), ',', [])[1].cells;
	expect(lastCell(iconv.encode('사용일자', 'cp949'))).toEqual(['가']);
	expect(lastCell(iconv.encode('Café Zoë', 'latin1'))).toEqual(['°¡']);
});

test('line numbers count the lines inside quoted cells', () => {
	expect(scan(Buffer.from('a\r\n"b\nc",d\r\n\r\ne'), ',', [2]).map(row => row.line)).toEqual([1, 2, 4, 5]);
});

test('more distinct cells than the cache holds all come back as themselves', () => {
	const names = Array.from({length: 80_000}, (_, index) => `역${(index * 7919) % 40_000}`);
	expect(scan(Buffer.from(names.join('\n')), ',', []).map(row => row.cells[0])).toEqual(names);
});

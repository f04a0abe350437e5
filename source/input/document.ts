import {msg, type Wording} from '../language/messages.ts';
import {Refusal} from '../model/errors.ts';
import {headOf, holdAll} from './bytes.ts';
import {CsvScanner} from './csv-scanner.ts';
import type {Doubt} from './doubt.ts';
import {Decoder, detectEncoding, type Encoding, isScannable, toUtf8} from './encoding.ts';
import {exampleIn} from './guess-encoding.ts';
import {type JsonRecord, JsonScanner} from './json-scanner.ts';
import {cellsOf} from './row.ts';
import {repairTwiceEncoded} from './twice-encoded.ts';
import type {InputFile} from './unpack.ts';

/** A file that holds none of the datasets. In a folder it is skipped; named, it is refused. */
export class UnknownFile extends Refusal {}

export const whereToLook = msg('`subway-tui import --help` lists the files that it reads.');

export const stranger = (guess: Wording): UnknownFile =>
	new UnknownFile(msg('it seems to be {guess}, which subway-tui does not read.', {guess}), whereToLook);

export interface HeadRow {
	line: number;
	cells: string[];
}

/** A text file, with enough of its start for a source to recognise it by. */
export interface Document {
	path: string;
	/** Milliseconds since 1970. */
	modifiedAt: number;
	format: 'csv' | 'json';
	tables?: InputFile['tables'];
	delimiter: string;
	headText: string;
	/** The first rows of a CSV file that are not blank. */
	headRows: HeadRow[];
	/** The first records of a JSON file. */
	headRecords: JsonRecord[];
	/** Sources leave here why they came close to recognising it, to be told if none does. */
	nearMisses: Array<{closeness: number; refusal: Refusal}>;
	decoder: Decoder;
	encoding(): Encoding;
	/** Where its encoding is unsure. A source that knows its header settles that. */
	encodingDoubt?: Doubt;
	/** What a person should know of how it was decoded, once it has been read. */
	decodingNote(): Wording | undefined;
	/** All of it, without a byte-order mark, in bytes that `decoder` takes. */
	open(): AsyncIterable<Buffer>;
}

const headBytes = 32 * 1024;
const headLength = 40;

async function* withoutMark(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
	let isFirst = true;
	for await (const chunk of chunks) {
		yield isFirst && chunk.toString('hex', 0, 3) === 'efbbbf' ? chunk.subarray(3) : chunk;
		isFirst = false;
	}
}

function detectDelimiter(text: string): string {
	const declared = /^"?sep=([,;\t|])/i.exec(text);
	if (declared) return declared[1];
	// Quoted text, an indent and a decimal comma separate nothing.
	const unquoted = text
		.slice(0, 8192)
		.replace(/"[^"\r\n]*"|^\t/gm, '')
		.replace(/([;\t|] *-?[\d.]+),\d/g, '$1');
	const counts = [',', ';', '\t', '|'].map(delimiter => ({delimiter, count: unquoted.split(delimiter).length}));
	return counts.sort((a, b) => b.count - a.count)[0].delimiter;
}

function checkIsText(head: Buffer): void {
	if (head.toString('latin1').trim() === '')
		throw new UnknownFile(msg('it is empty (nothing on line 1).'), msg('If it should have rows, save it again.'));
	if (head.toString('hex', 0, 4) === 'd0cf11e0') {
		throw new UnknownFile(
			msg('it is an old or protected Excel file.'),
			msg('Save it from Excel as .xlsx or "CSV UTF-8".'),
		);
	}
	const sample = head.subarray(0, 4096);
	const controls = sample.filter(byte => byte < 9 || (byte > 13 && byte < 26)).length;
	if (controls > sample.length / 50) {
		throw new UnknownFile(
			msg('it is a binary file, not text (from line 1).'),
			msg('Import the CSV, JSON or .xlsx download.'),
		);
	}
}

function readHead(document: Document, head: Buffer): void {
	const {headRows, headRecords, delimiter} = document;
	const decoder = new Decoder(document.decoder.guess);
	try {
		if (document.format === 'json') {
			new JsonScanner(decoder, record => headRecords.length < headLength && headRecords.push(record)).write(head);
			return;
		}
		const scanner = new CsvScanner(delimiter, decoder, row => {
			const cells = headRows.length < headLength ? cellsOf(row) : [];
			if (cells.some(Boolean)) headRows.push({line: row.line, cells});
		});
		scanner.write(head);
		if (head.length < headBytes) scanner.end();
	} catch (error) {
		// If a source knows the file by what came before, reading it in full meets the same fault.
		if (!(error instanceof Refusal)) throw error;
		document.nearMisses.push({closeness: 0, refusal: new UnknownFile(error.text, error.nextText)});
	}
}

function describeDecoding(encoding: Encoding, sample: Buffer | undefined, headText: string): Wording | undefined {
	if (sample)
		return msg('It was read as {encoding}, which gives "{text}". If that is garbled, import it with --encoding.', {
			encoding,
			text: exampleIn(sample, encoding),
		});
	if (encoding !== 'utf-8') return undefined;
	const damaged = headText.match(/[^,;\t"\r\n]*[Â-ô][^,;\t"\r\n]+/g)?.find(cell => repairTwiceEncoded(cell) !== cell);
	return (
		damaged &&
		msg('Text that was encoded twice was repaired, such as "{text}".', {text: repairTwiceEncoded(damaged).slice(0, 40)})
	);
}

/** `given` is the user's word for its encoding, and `usual` are those of the files that came before. */
export async function openDocument(file: InputFile, given?: Encoding, usual?: Encoding[]): Promise<Document> {
	const rawHead = await headOf(file, headBytes + 3);
	const {encoding, sample, doubt} = await detectEncoding(rawHead, given, usual);
	const converted = isScannable(encoding) ? undefined : encoding;
	const open = (): AsyncIterable<Buffer> => (converted ? toUtf8(file.open(), converted) : withoutMark(file.open()));
	const head = await headOf({open}, headBytes);
	checkIsText(head);
	const decoder = new Decoder(converted ? 'utf-8' : encoding);
	const headText = new TextDecoder().decode(head);
	const document: Document = {
		path: file.path,
		modifiedAt: file.modifiedAt,
		tables: file.tables,
		format: /^\s*(\{\s*["}]|\[\s*[[{\]])/.test(headText) ? 'json' : 'csv',
		delimiter: detectDelimiter(headText),
		headText,
		headRows: [],
		headRecords: [],
		nearMisses: [],
		decoder,
		encoding: () => converted ?? decoder.encoding,
		encodingDoubt: doubt,
		decodingNote: () => describeDecoding(document.encoding(), sample ?? decoder.lateSample, headText),
		open,
	};
	readHead(document, head);
	return document;
}

/** A small JSON document, whole. */
export async function readJson(document: Document): Promise<unknown> {
	const bytes = await holdAll(document);
	// The scanner applies the limits, and says where a damaged file goes wrong.
	const scanner = new JsonScanner(document.decoder, () => {});
	scanner.write(bytes);
	scanner.end();
	return JSON.parse(document.decoder.decode(bytes));
}

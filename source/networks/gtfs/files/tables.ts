import {type Document, openDocument} from '../../../input/document.ts';
import type {feedTables} from '../../../input/feed-files.ts';
import {readRows} from '../../../input/read-rows.ts';
import {ReadLog, type Row} from '../../../input/row.ts';
import {findTable} from '../../../input/table.ts';
import {msg} from '../../../language/messages.ts';
import {inFull, Refusal} from '../../../model/errors.ts';

interface FeedTable<Name extends string> {
	file: (typeof feedTables)[number];
	required: Name[];
	optional?: Name[];
}

/** Reads one table of a feed. What it rejects goes to `log`, under the table's name. */
export async function* readTable<Name extends string>(
	{tables}: Document,
	{file, required, optional = []}: FeedTable<Name>,
	log: ReadLog,
	onRow: (row: Row, columns: Record<Name, number>) => void,
): AsyncGenerator<undefined> {
	const input = tables?.get(file);
	if (!input)
		throw new Refusal(msg('it is a GTFS feed without {file}.', {file}), msg('Import the whole zip or folder.'));
	const named = (names: Name[]) => Object.fromEntries(names.map(name => [name, [name]])) as Record<Name, Name[]>;
	const own = new ReadLog();
	try {
		const table = findTable(await openDocument(input), {
			title: file,
			required: named(required),
			optional: named(optional),
		});
		if (!table) throw new Refusal(msg('its header must have {required, list}.', {required}), msg('Download it again.'));
		yield* readRows(table, own, row => onRow(row, table.columns));
	} catch (error) {
		if (!(error instanceof Refusal)) throw error;
		throw new Refusal(msg('{subject}: {problem}', {subject: file, problem: inFull(error)}));
	}
	log.read += own.rejected.length;
	for (const {line, reason, text} of own.rejected)
		log.reject(line, msg('{subject}: {problem}', {subject: file, problem: reason}), text);
}

export function checkCount(count: number, most: number): void {
	if (count > most)
		throw new Refusal(msg('it has over {most, number} rows.', {most}), msg('Cut the feed down to one city.'));
}

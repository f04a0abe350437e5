import {stringify} from 'csv-stringify/sync';
import readXlsxFile from 'read-excel-file/node';
import {msg} from '../language/messages.ts';
import {messageOf, Refusal} from '../model/errors.ts';
import {type Bytes, chunkSize, heldBytes, holdAll} from './bytes.ts';
import {limits} from './limits.ts';
import type {Member} from './unpack.ts';

// A workbook's dates have no time zone; the reader hands them over as UTC, a little off the second.
function formatDate(date: Date): string {
	const [day, time] = new Date(Math.round(date.getTime() / 1000) * 1000).toISOString().slice(0, 19).split('T');
	if (day.startsWith('1899-')) return time;
	return time === '00:00:00' ? day : `${day} ${time}`;
}

/** Each sheet of an .xlsx workbook as CSV, so that one reader serves both. `parts` are the files in its zip. */
export async function readSheets(bytes: Bytes, parts: Member[]): Promise<Member[]> {
	if (parts.reduce((size, part) => size + part.size, 0) > limits.heldBytes) {
		throw new Refusal(
			msg('the workbook unpacks to over {megabytes} MB.', {megabytes: limits.heldBytes / chunkSize}),
			msg('Save it as "CSV UTF-8".'),
		);
	}
	const sheets = await readXlsxFile(await holdAll(bytes)).catch(error => {
		throw new Refusal(
			msg('the workbook cannot be read ({detail}).', {detail: messageOf(error)}),
			msg('Open it in Excel and save it as "CSV UTF-8".'),
		);
	});
	return sheets
		.filter(({data}) => data.length > 0)
		.map(({sheet, data}) => ({
			name: sheet,
			...heldBytes(Buffer.from(stringify(data, {bom: true, cast: {date: formatDate, boolean: String}}))),
		}));
}

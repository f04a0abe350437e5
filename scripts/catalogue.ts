// Reads and writes the gettext catalogues in source/language/.
import {po} from 'gettext-parser';
import {contextMark} from '../source/language/messages.ts';

/** The translated messages, by id. Those marked fuzzy still wait for a translator. */
export function readCatalogue(text: string): Record<string, string> {
	const entries = Object.values(po.parse(text).translations).flatMap(Object.values);
	return Object.fromEntries(
		entries
			.filter(({msgid, msgstr, comments}) => msgid && msgstr[0] && !comments?.flag?.includes('fuzzy'))
			.map(({msgid, msgctxt, msgstr}) => [msgctxt ? msgid + contextMark + msgctxt : msgid, msgstr[0]]),
	);
}

/** JSON.parse is several times faster than an object literal of this size. */
export const catalogueModule = (text: string): string =>
	`export default JSON.parse(${JSON.stringify(JSON.stringify(readCatalogue(text)))});`;

/** One entry for each message, with the files that use it, and its translation if there is one. */
export function writeCatalogue(code: string, used: Map<string, string[]>, known: Record<string, string>): string {
	const translations = {};
	for (const [id, paths] of used) {
		const [msgid, msgctxt] = id.split(contextMark);
		translations[msgctxt ?? ''] ??= {};
		translations[msgctxt ?? ''][msgid] = {msgid, msgctxt, msgstr: [known[id] ?? ''], comments: {reference: paths[0]}};
	}
	const headers = {Language: code, 'Content-Type': 'text/plain; charset=utf-8'};
	return `${po.compile({charset: 'utf-8', headers, translations}, {foldLength: 0}).toString().trimEnd()}\n`;
}

import {t} from '../../language/messages.ts';
import {UsageError} from '../../model/errors.ts';

const piece = /"((?:\\.|[^"\\])*)"|'([^']*)'|\\(.)|([^\s"'\\]+)/gs;
const wordOrComment = new RegExp(`#.*?(?=\\n|$)|(?:${piece.source})+|\\S`, 'gs');

/** Arguments as they would be typed, with quotes and `#` comments. No shell sees them, so nothing is expanded. */
export function splitWords(text: string): string[] {
	const words = text.replace(/\\\r?\n/g, ' ').match(wordOrComment) ?? [];
	if (words.some(word => /^["'\\]$/.test(word)))
		throw new UsageError(t('A quotation mark is not closed.'), t('Put the same mark at both ends of the value.'));
	return words
		.filter(word => !word.startsWith('#'))
		.map(word =>
			word.replace(
				piece,
				(_, double, single, escaped, bare) => double?.replace(/\\(["\\])/g, '$1') ?? single ?? escaped ?? bare,
			),
		);
}

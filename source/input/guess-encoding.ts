// Which legacy encoding some bytes are in. Names are no prose, and a detector alone often errs on them. So it only
// chooses among the encodings in which the bytes are everyday characters.

import iconv from 'iconv-lite';
import {msg} from '../language/messages.ts';
import {Doubt} from './doubt.ts';

interface Legacy {
	/** What chardet calls it. */
	aliases: string[];
	/** Matches each character or word, and captures the everyday ones. */
	pattern: RegExp;
	/** The pattern is of bytes, since these encodings keep their everyday characters together. */
	isWide?: boolean;
}

const wide = (alias: string, everyday: string, lead = '\\x81-\\xfe'): Legacy => ({
	aliases: [alias],
	pattern: new RegExp(`(?<![a-z]{3})(${everyday})|[${lead}][@-\\xfe]`, 'g'),
	isWide: true,
});

const marks = '[°–—‘’“”…«»·€№\u00a0]';
const narrow = (word: string, ...aliases: string[]): Legacy => ({
	aliases,
	pattern: new RegExp(`((?:${word})(?![\\p{L}\\p{M}])|${marks})|[\\p{L}\\p{M}]+`, 'gu'),
});
/** A word in Latin letters. `never` is what another alphabet's letters turn into. */
const latin = (never: string): string => `(?=\\p{L}*[A-Za-z])(?:(?!${never})\\p{L})+|[àèé]`;
const cased = (script: string): string => `(?=\\p{sc=${script}}+(?!\\p{L}))(?:\\p{Lu}?\\p{Ll}+|\\p{Lu}+)`;

/** Likeliest first. */
const legacy: Record<string, Legacy> = {
	cp949: wide('EUC-KR', '[\\xa1-\\xa3\\xb0-\\xc8][\\xa1-\\xfe]'),
	'windows-1252': narrow(latin('[ýþðÝÞÐ]|[èÈò][aeoyí]|[ìù]\\p{L}'), 'ISO-8859-1'),
	gbk: wide('GB18030', '[\\xa1-\\xa3\\xb0-\\xd7][\\xa1-\\xfe]'),
	big5: wide('Big5', '[\\xa1-\\xc6][@-~\\xa1-\\xfe]'),
	shift_jis: wide('Shift_JIS', '[\\x81-\\x83\\x88-\\x98][@-~\\x80-\\xfc]', '\\x81-\\x9f\\xe0-\\xfc'),
	'euc-jp': wide('EUC-JP', '[\\xa1-\\xa5\\xb0-\\xcf][\\xa1-\\xfe]'),
	'windows-1251': narrow(cased('Cyrillic')),
	'windows-1250': narrow(latin('[ŕĺ]'), 'ISO-8859-2'),
	'windows-1254': narrow(latin('[^A-Za-zçğıöşüâîûÇĞİÖŞÜ]'), 'ISO-8859-9'),
	'windows-1253': narrow(cased('Greek'), 'ISO-8859-7'),
	'windows-1255': narrow('\\p{sc=Hebrew}+', 'ISO-8859-8'),
	'windows-1256': narrow('\\p{sc=Arabic}+', 'ISO-8859-6'),
};

const highCount = (text: string): number => text.replace(/[ -~\s]/g, '').length;

/** Of the characters beyond ASCII, the share that are everyday ones in this encoding. */
export function everydayShare(bytes: Buffer, encoding: string): number {
	const {pattern, isWide} = legacy[encoding];
	const text = isWide ? bytes.toString('latin1') : iconv.decode(bytes, encoding);
	return 1 - highCount(text.replace(pattern, (all, everyday) => (everyday ? '' : all))) / (highCount(text) || 1);
}

/** The encodings that the bytes could be in. One that reads them clearly worse than another is not among them. */
export function plausibleEncodings(bytes: Buffer): string[] {
	const shares = Object.keys(legacy).map(encoding => ({encoding, share: everydayShare(bytes, encoding)}));
	const least = Math.max(0.8, ...shares.map(({share}) => share - 0.1));
	return shares.filter(({share}) => share >= least).map(({encoding}) => encoding);
}

/** One encoding where the bytes show it, else those that they could be in, or none. */
export async function guessEncodings(bytes: Buffer): Promise<string[]> {
	const plausible = plausibleEncodings(bytes);
	if (plausible.length < 2) return plausible;
	const matches = (await import('chardet')).default.analyse(bytes);
	const confidenceIn = (encoding: string): number =>
		matches.find(({name}) => [encoding, ...legacy[encoding].aliases].includes(name))?.confidence ?? 0;
	const best = Math.max(...plausible.map(confidenceIn));
	// chardet gives 10 to whatever is merely well-formed.
	const isClose = (encoding: string): boolean => best <= 10 || confidenceIn(encoding) >= best * 0.7;
	// It tells Latin alphabets apart badly, so it alone cannot rule out those that few letters fit.
	const close = plausible.filter(encoding => isClose(encoding) || /125[24]/.test(encoding));
	// Those that give the same text are no rivals.
	const texts = close.map(encoding => iconv.decode(bytes, encoding));
	return close.filter((_, index) => texts.indexOf(texts[index]) === index);
}

/** The first few words that are not ASCII, as they read in an encoding. */
export function exampleIn(bytes: Buffer, encoding: string): string {
	const words = iconv.decode(bytes.subarray(0, 400), encoding).match(/[^\s",;|]*[^\s -~][^\s",;|]*/g) ?? [];
	return [...words.slice(0, 5).join(' ')].slice(0, 40).join('');
}

export function encodingDoubt(bytes: Buffer, encodings: string[]): Doubt {
	const choices = encodings.map(value => ({value, label: exampleIn(bytes, value)}));
	return new Doubt(msg('it is not UTF-8, and its text does not show which encoding it has.'), [
		choices.length > 0
			? {flag: 'encoding', prompt: msg('Which of these reads right?'), choices}
			: {flag: 'encoding', prompt: msg('Which encoding does it have?'), example: 'NAME'},
	]);
}

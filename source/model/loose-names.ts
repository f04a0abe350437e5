// Station names as two publishers might both mean them.

import {withoutBrackets} from './names.ts';

const forStation = /^(stations?|stn|sta|estacion|estacao|gare|bahnhof|bhf|bf|metro|platform)$/;

const shortForms: Record<string, string> = {
	street: 'st',
	streets: 'sts',
	saint: 'st',
	avenue: 'av',
	ave: 'av',
	avenida: 'av',
	boulevard: 'blvd',
	road: 'rd',
	square: 'sq',
	parkway: 'pkwy',
	place: 'pl',
	center: 'ctr',
	centre: 'ctr',
	heights: 'hts',
	mount: 'mt',
	strasse: 'str',
};

/** In lower case, without accents and punctuation. The marks of kana and of other scripts tell names apart, and stay. */
export function wordsOf(name: string): string[] {
	const plain = name
		.toLowerCase()
		.normalize('NFKD')
		.replace(/[\u0300-\u036f'’]/g, '')
		.normalize('NFC')
		.replaceAll('ß', 'ss')
		.replaceAll('臺', '台');
	return plain.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** The words that tell a station from others: not "Station", nor what is in brackets. */
export function tellingWords(name: string): string[] {
	const all = wordsOf(withoutBrackets(name)).map(word =>
		Object.hasOwn(shortForms, word) ? shortForms[word] : word.replace(/(?<=\d)(st|nd|rd|th)$/, ''),
	);
	const telling = all.filter(word => !forStation.test(word));
	return telling.length > 0 ? telling : all;
}

export const looseKey = (name: string): string =>
	tellingWords(name)
		.join('')
		.replace(/(?<=..)(역|駅|[車车]?站)$/, '');

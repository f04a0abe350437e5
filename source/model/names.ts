/** "잠실(송파구청)" as "잠실". A name that is all brackets stays as it is. */
export function withoutBrackets(name: string): string {
	return name.replace(/\s*[(（[][^)）\]]*[)）\]]?/g, '').trim() || name;
}

export const withoutAccents = (name: string): string =>
	name
		.normalize('NFD')
		.replace(/[\u0300-\u036f]/g, '')
		.normalize();

/** A name without its case, width, spaces and punctuation, for matching. */
export function nameKey(name: string): string {
	// Compiling the Unicode classes below takes milliseconds, and most names need none of it.
	if (/^[ -~가-힣]*$/.test(name)) return name.toLowerCase().replace(/[^0-9a-z가-힣]/g, '');
	return name
		.normalize('NFKC')
		.toLowerCase()
		.replace(/[^\p{L}\p{N}]|\u119e/gu, '');
}

/** The keys to try for a station, in order. "Station" is optional, but may be part of a name, so it comes last. */
export function stationKeys(typed: string): string[] {
	const [key, bare] = [nameKey(typed), nameKey(withoutBrackets(typed))];
	const suffix = /(역|station|駅|站)$/;
	return [key, key.replace(suffix, ''), bare, bare.replace(suffix, ''), `${bare}역`, `${bare}station`];
}

/** One key for `2`, `02호선`, `Line 2` and `Línea 2`. */
export function lineKey(name: string): string {
	return nameKey(name.replace(/^(l[ií]nea|linha|linie|ligne)(?=[\s\d_-])/i, 'line'))
		.replace(/^line(?=.)|(?<=.)(호선|[号號][线線]|line|train)$/g, '')
		.replace(/^0+(?=\d)/, '');
}

const padNumbers = (text: string): string => text.replace(/\d+/g, digits => digits.padStart(12, '0'));

/** Orders names as people do, with 2호선 before 10호선, and the same in every locale. */
export function compareNames(a: string, b: string): number {
	const [left, right] = [padNumbers(a), padNumbers(b)];
	return left < right ? -1 : Number(left > right);
}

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

/** One key for a station's name as two publishers might both mean it. */
export const looseKey = (name: string): string =>
	tellingWords(name)
		.join('')
		.replace(/(?<=..)(역|駅|[車车]?站)$/, '');

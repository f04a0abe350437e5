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

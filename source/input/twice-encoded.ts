// UTF-8 that a publisher's program took for Windows-1252 or Latin-1, and encoded again: "LÃ­nea" for "Línea".

import {isUtf8} from 'node:buffer';

/** What Windows-1252 has for the bytes from 0x80. Its five gaps pass through as they do in Latin-1. */
const upper = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const tail = `[\x80-\xbf${upper}]`;
const runs = new RegExp(`(?:[Â-ß]${tail}|[à-ï]${tail}{2}|[ð-ô]${tail}{3})+`, 'g');
/** Honest text has these too: "Straße" cut to "Straß“", or French "é »". */
const honest = new RegExp(`^(?:[Æ-ß]${tail}|[ÄÅ][\xa0’“”]|[àèé][\xa0…»’”]${tail})$`);

function repairRun(run: string): string {
	if (honest.test(run)) return run;
	const bytes = Buffer.from(
		[...run].map(each => (upper.includes(each) ? 0x80 + upper.indexOf(each) : each.charCodeAt(0))),
	);
	return isUtf8(bytes) ? bytes.toString() : run;
}

/** Each run is mended by itself, since only some rows or cells may be damaged. */
export function repairTwiceEncoded(text: string): string {
	const repaired = text.replace(runs, repairRun);
	return repaired === text ? text : repairTwiceEncoded(repaired);
}

import {basename} from 'node:path';
import type {ReadLog} from '../../../input/read-log.ts';
import {Refusal} from '../../../model/errors.ts';
import {mainDutchStations, stationCode} from '../main-stations.ts';

const notCodes = /^(NS|NL|API|JSON|GZ|TXT|DVS|UTC|CES?T|T|Z|V)$/;

/** The one word of a file's name that is in capitals, or else is the code of a main station. */
function codeInName(path: string): string | undefined {
	const words = [...new Set(basename(path).match(/\p{L}+/gu))];
	const capitals = words.filter(word => /^[A-Z]{1,7}$/.test(word) && !notCodes.test(word));
	const main = words.map(word => word.toUpperCase()).filter(word => mainDutchStations.has(word));
	return [capitals, main].find(codes => codes.length === 1)?.[0];
}

/** No field of a reply names its station: `--at` does, or its link to disruptions, or the file's name. */
export function boardStation(at: string | undefined, link: string, path: string, log: ReadLog): string {
	const linked = stationCode(/\/station\/(\p{L}+)\/?$/u.exec(link)?.[1] ?? '');
	if (at !== undefined) {
		const code = stationCode(at.trim());
		if (!code) throw new Refusal(`--at "${at}" is not a station code.`, 'Give a code such as ASD or UT.');
		if (linked && linked !== code) log.note(`It links to station ${linked}, but was stored for ${code} as asked.`);
		return code;
	}
	if (linked) return linked;
	const named = codeInName(path);
	if (!named) {
		throw new Refusal(
			'it is an NS departure board, but neither it nor its name says of which station.',
			'Import it with the code, such as --at ASD.',
		);
	}
	log.note(`Its station, ${named}, was taken from its name.`);
	return named;
}

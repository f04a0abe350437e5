import {nameKey, withoutBrackets} from '../../../model/names.ts';
import {routeOfLine} from './routes.ts';
import {renamedLines, renamedStations} from './rules.ts';

const renames = new Map(renamedStations.map(([route, before, after]) => [`${route} ${before}`, after]));

// Nearly every name is plain Hangul, which needs none of the slower cleaning.
const isPlain = (name: string): boolean => /^[가-힣\d]+$/.test(name);

/** A station's name without its spaces and punctuation. */
export function stationKey(name: string): string {
	return isPlain(name) ? name : nameKey(name);
}

/** A line under its latest name. */
export function currentLine(spelling: string): string {
	const line = spelling.replace(/^0(?=\d호선)/, '');
	return Object.hasOwn(renamedLines, line) ? renamedLines[line] : line;
}

/** A station under its latest name, without its bracketed part. */
export function currentName(line: string, spelling: string): string {
	const name = isPlain(spelling) ? spelling : withoutBrackets(spelling);
	return renames.get(`${routeOfLine(line)} ${name}`) ?? name;
}

export function formerNames(routes: string[], name: string): string[] {
	return renamedStations.filter(rename => rename[2] === name && routes.includes(rename[0])).map(rename => rename[1]);
}

/** The same for every spelling of one stop, so that a month downloaded again with newer names is a revision. */
export function stopIdentity(line: string, spelling: string): string {
	return `${nameKey(currentLine(line))} ${stationKey(currentName(line, spelling))}`;
}

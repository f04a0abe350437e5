// Which readings are one turnstile's. Spreadsheets take the SCP 01-03-01 for a date, and each saves it in its own way.
import {groups, min, range} from 'd3-array';
import {formatDay, monthNames} from '../../../model/calendar.ts';
import {Readings} from '../files/reading-batch.ts';
import {tooMany} from './counter-rule.ts';
import {type Piece, unpack} from './packed-readings.ts';

export interface Scp {
	/** The likeliest official spelling. */
	name: string;
	/** It went through a date, so its three numbers may be in another order. */
	isDoubtful: boolean;
	/** Its numbers, sorted: spellings that may be one turnstile's have the same. */
	family: string;
}

export interface NamedPiece extends Piece {
	scp: Scp;
	/** The contribution and the file that it came from. */
	id: number;
	fileId: number;
}

/** Excel's number for 1970-01-01. */
const epochSerial = 25_569;

export function readScp(spelling: string): Scp {
	let text = spelling.replace(/^[='’`" ]+|['’" .]+$|[T ]0?0:00[:0.Z]*$| 12:00[:0]* ?AM$/gi, '').toUpperCase();
	// The serial numbers of 2000 to 2031.
	if (/^(3[6-9]|4[0-8])\d{3}(\.0+)?$/.test(text)) text = formatDay(Number(text) - epochSerial);
	const parts = text.split(/[-/.–‐ ]+/);
	if (parts.length !== 3) return {name: text, isDoubtful: false, family: text};
	const numbers = parts.map(part => {
		const month = monthNames.findIndex(name => part.startsWith(name.toUpperCase())) + 1;
		return String(month || part.replace(/^(00|19|20)(?=\d\d$)|^0(?=\d\d$)/, '')).padStart(2, '0');
	});
	const name = numbers.join('-');
	return {name, isDoubtful: name !== parts.join('-') || !text.includes('-'), family: numbers.toSorted().join('-')};
}

/** The middle distance between the counters of two series where they meet in time, and whether they overlap. */
function compare(a: Piece[], b: Piece[]): {distance: number; overlaps: boolean} {
	const readings = new Readings();
	for (const piece of a) unpack(piece, readings);
	const firstOfB = readings.length;
	for (const piece of b) unpack(piece, readings);
	const order = range(readings.length).sort((x, y) => readings.compare(x, y));
	const meetings = order.flatMap((at, index) =>
		index > 0 && at < firstOfB !== order[index - 1] < firstOfB ? [[order[index - 1], at]] : [],
	);
	const together = meetings.filter(([x, y]) => readings.time[x] === readings.time[y]);
	const distances = (together.length > 0 ? together : meetings).map(([x, y]) => readings.distance(x, y));
	return {distance: distances.sort((x, y) => x - y)[distances.length >> 1], overlaps: meetings.length > 1};
}

/**
 * Parts the pieces of one booth and family into turnstiles, each with its SCP. A doubtful spelling joins the turnstile
 * whose counters are nearest. One that is near to none cannot be repeating any, and stands alone.
 */
export function turnstilesOf(pieces: NamedPiece[]): Array<[scp: string, pieces: NamedPiece[]]> {
	const [{scp: first}] = pieces;
	if (pieces.every(({scp}) => !scp.isDoubtful && scp.name === first.name)) return [[first.name, pieces]];
	if (pieces.every(({scp}) => !scp.isDoubtful)) return groups(pieces, ({scp}) => scp.name);
	const series = groups(pieces, ({scp, fileId}) => (scp.isDoubtful ? `${scp.name} ${fileId}` : scp.name))
		.map(([, own]) => own)
		.sort(([a], [b]) => a.scp.name.localeCompare(b.scp.name) || Buffer.compare(a.bytes, b.bytes));
	const pairs = series.flatMap((a, index) => series.slice(index + 1).map(b => ({a, b, ...compare(a, b)})));
	// Two official names are two turnstiles, and so are two that one file reads side by side.
	const apart = pairs.filter(({a, b, distance, overlaps}) => {
		const shareFile = a.some(({fileId}) => b.some(other => other.fileId === fileId));
		return !(a[0].scp.isDoubtful || b[0].scp.isDoubtful) || (shareFile && overlaps && distance > 0);
	});
	const turnstiles = new Map(series.map(own => [own, [own]]));
	const unlike = ({a, b}: (typeof pairs)[0]): number => Number(a[0].scp.name !== b[0].scp.name);
	for (const pair of pairs.sort((x, y) => x.distance - y.distance || unlike(x) - unlike(y))) {
		if (pair.distance >= tooMany && unlike(pair)) continue;
		const both = [...new Set([pair.a, pair.b].flatMap(own => turnstiles.get(own) ?? []))];
		if (apart.some(({a, b}) => both.includes(a) && both.includes(b))) continue;
		// The same numbers in the same order are one turnstile across a reset, but not while both are read.
		if (pair.distance < tooMany || !pair.overlaps) for (const own of both) turnstiles.set(own, both);
	}
	return [...new Set(turnstiles.values())].map(joined => {
		const all = joined.flat();
		const name = all.find(({scp}) => !scp.isDoubtful)?.scp.name ?? min(all, ({scp}) => scp.name);
		return [name as string, all];
	});
}

import {type Day, dayToNumber} from '../../../model/calendar.ts';
import {blobOf, checksumOf} from '../../../store/blobs.ts';
import type {Database} from '../../../store/database.ts';
import {loadPackedDay} from './delay-cells.ts';

/**
 * A day's departures by train, direction and cause, which would make the cells of every other view as many as the rows.
 * A service is a head of four numbers, then an outcome and a place, as in a cell, for each of its departures.
 */
export type Services = Uint32Array;
export const head = {train: 0, direction: 1, cause: 2, departures: 3, width: 4};

/** Ids of terms. Read as unsigned numbers, those below 0 need `| 0`. */
export type Service = Record<'train' | 'direction' | 'cause', number>;

/** The cause of a departure whose board stated none. That of one which was on no board is 0. */
export const noStatedCauseId = -1;

/** Some departures: the service of each, and its outcome and place. */
interface Trains {
	services: Service[];
	pairs: Uint32Array;
}

function pack({services, pairs}: Trains): Services {
	const heads: Array<Service & {departures: number; at: number; next?: number}> = [];
	const lastOfTrain = new Map<number, number>();
	const headOfRow = new Uint32Array(services.length);
	for (let row = 0; row < services.length; row++) {
		const {train, direction, cause} = services[row];
		let index = lastOfTrain.get(train);
		while (index !== undefined && (heads[index].direction !== direction || heads[index].cause !== cause))
			index = heads[index].next;
		if (index === undefined) {
			index = heads.push({train, direction, cause, departures: 0, at: 0, next: lastOfTrain.get(train)}) - 1;
			lastOfTrain.set(train, index);
		}
		heads[index].departures++;
		headOfRow[row] = index;
	}
	const packed = new Uint32Array(heads.length * head.width + pairs.length);
	let length = 0;
	for (const own of heads) {
		packed.set([own.train, own.direction, own.cause, own.departures], length);
		own.at = length + head.width;
		length = own.at + own.departures * 2;
	}
	for (let row = 0; row < services.length; row++) {
		const own = heads[headOfRow[row]];
		packed[own.at++] = pairs[row * 2];
		packed[own.at++] = pairs[row * 2 + 1];
	}
	return packed;
}

/** The services with some departures added and others taken out. A train may then have several heads. */
export function changeServices(services: Services, added: Trains, removed: Trains): Services {
	const more = pack(added);
	if (services.length === 0) return more;
	const left = new Set(removed.services.keys());
	const places = new Set(removed.pairs.filter((_, at) => at % 2 === 1));
	const takeOut = (start: number, at: number): boolean => {
		for (const row of left) {
			const {train, direction, cause} = removed.services[row];
			const isSame =
				removed.pairs[row * 2] === services[at] &&
				removed.pairs[row * 2 + 1] === services[at + 1] &&
				[train, direction, cause].every((id, field) => id === (services[start + field] | 0));
			if (isSame) return left.delete(row);
		}
		return false;
	};
	const merged = new Uint32Array(services.length + more.length);
	let length = 0;
	for (let start = 0, end = 0; start < services.length; start = end) {
		end = start + head.width + services[start + head.departures] * 2;
		let next = length + head.width;
		for (let at = start + head.width; at < end; at += 2) {
			if (places.has(services[at + 1]) && takeOut(start, at)) continue;
			merged[next++] = services[at];
			merged[next++] = services[at + 1];
		}
		if (next === length + head.width) continue;
		for (let field = 0; field < head.departures; field++) merged[length + field] = services[start + field];
		merged[length + head.departures] = (next - length - head.width) / 2;
		length = next;
	}
	merged.set(more, length);
	return merged.subarray(0, length + more.length);
}

export const loadServices = (db: Database, day: Day): Services =>
	loadPackedDay(db, 'departure_services', 'services', day);

/** Call it in the transaction that changed the day's departures. */
export function saveServices(db: Database, day: Day, services: Services): void {
	db.prepare('DELETE FROM departure_services WHERE date = ?').run(dayToNumber(day));
	if (services.length === 0) return;
	const blob = blobOf(services);
	db.prepare('INSERT INTO departure_services VALUES (?, ?, ?)').run(dayToNumber(day), checksumOf([blob]), blob);
}

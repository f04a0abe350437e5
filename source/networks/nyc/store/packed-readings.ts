// A gate's week as variable-length numbers, seven bits to a byte, low bits first. For each reading:
//   0. four times the change in the step from the last reading's time, plus 2 if a row follows, plus 1 if
//      it is not REGULAR. The first step is from the start of the week;
//   1. where rows hold several readings, the row's number, if it differs from the last reading's;
//   2. the change in entries;
//   3. the change in exits.
// A change of n is 2n, and one of -n is 2n - 1. A reading takes four or five bytes.
import {type Day, firstDayOf, monthOf} from '../../../model/calendar.ts';
import type {Contribute} from '../../../store/dataset.ts';
import type {GateList} from '../files/gates.ts';
import type {ReadingBatch, Readings} from '../files/reading-batch.ts';
import {dayOf, secondsInDay, weekOf} from './counter-rule.ts';

/** A file's readings of one week, or of the part of it that is in one month. The contribution's `part` is the week. */
export interface PackedWeek extends GateList {
	/** By gate: where its readings end. */
	ends: Uint32Array;
	readings: Uint8Array;
	/** Format 5 left this many files from which the readings may have come. They count while all of those stand. */
	sharers?: number;
}

const mostBytesInReading = 32;

const fold = (change: number): number => (change >= 0 ? change * 2 : -change * 2 - 1);
const unfold = (folded: number): number => (folded & 1 ? (folded + 1) * -0.5 : folded * 0.5);

/** Returns where the next number goes. */
function put(bytes: Uint8Array, start: number, value: number): number {
	let at = start;
	let long = value;
	// A counter can pass 32 bits, which cannot be shifted.
	for (; long > 0x7fffffff; long = Math.floor(long / 128)) bytes[at++] = long | 128;
	let rest = long | 0;
	for (; rest >= 128; rest >>= 7) bytes[at++] = rest | 128;
	bytes[at++] = rest;
	return at;
}

/** `ranges` are pairs of a start and an end in the batch. Returns where the bytes end. */
function packGate(batch: ReadingBatch, week: Day, ranges: number[], bytes: Uint8Array, start: number): number {
	const {time, entries, exits, isRegular, row} = batch;
	let end = start;
	let last = -1;
	let lastStep = 0;
	for (let range = 0; range < ranges.length; range += 2) {
		for (let at = ranges[range]; at < ranges[range + 1]; last = at++) {
			const step = time[at] - (last < 0 ? week * secondsInDay : time[last]);
			const hasRow = row[at] !== (last < 0 ? 0 : row[last]);
			end = put(bytes, end, fold(step - lastStep) * 4 + (hasRow ? 2 : 0) + 1 - isRegular[at]);
			if (hasRow) end = put(bytes, end, row[at]);
			end = put(bytes, end, fold(last < 0 ? entries[at] : entries[at] - entries[last]));
			end = put(bytes, end, fold(last < 0 ? exits[at] : exits[at] - exits[last]));
			lastStep = step;
		}
	}
	return end;
}

/** Where each gate's readings are in a batch, by the first day of each week or part of one. */
function survey({gate, time}: ReadingBatch): Map<Day, Map<number, number[]>> {
	const parts = new Map<Day, Map<number, number[]>>();
	for (let start = 0, end = 0; start < gate.length; start = end) {
		const day = dayOf(time[start]);
		const first = Math.max(weekOf(day), firstDayOf(monthOf(day)));
		const until = Math.min(weekOf(day) + 7, firstDayOf(monthOf(day) + 1)) * secondsInDay;
		while (gate[end] === gate[start] && time[end] >= first * secondsInDay && time[end] < until) end++;
		const gates = parts.get(first) ?? new Map<number, number[]>();
		const ranges = gates.get(gate[start]) ?? [];
		ranges.push(start, end);
		parts.set(first, gates.set(gate[start], ranges));
	}
	return parts;
}

export function contributeBatch(batch: ReadingBatch, contribute: Contribute<PackedWeek>): void {
	const {booths, boothOfGate, scpOfGate} = batch.gates;
	const bytes = Buffer.allocUnsafe(batch.gate.length * mostBytesInReading);
	for (const [first, ranges] of survey(batch)) {
		const [week, gates] = [weekOf(first), [...ranges.keys()]];
		const places = new Map([...new Set(gates.map(gate => boothOfGate[gate]))].map((booth, place) => [booth, place]));
		let end = 0;
		const ends = Uint32Array.from(ranges.values(), own => {
			end = packGate(batch, week, own, bytes, end);
			return end;
		});
		const packed = {
			booths: [...places.keys()].map(booth => booths[booth]),
			boothOfGate: gates.map(gate => places.get(boothOfGate[gate]) as number),
			scpOfGate: gates.map(gate => scpOfGate[gate]),
			ends,
			readings: bytes.subarray(0, end),
		};
		contribute(monthOf(first), packed, week);
	}
}

/** One gate's readings in one contribution. */
export interface Piece {
	week: Day;
	bytes: Uint8Array;
	stopId: number;
}

/** Adds a piece's readings to a list. `isNew` says that they come with the file being imported. */
export function unpack({week, bytes, stopId}: Piece, readings: Readings, isNew = false): void {
	let time = week * secondsInDay;
	let step = 0;
	let entries = 0;
	let exits = 0;
	let row = 0;
	let at = 0;
	const next = (): number => {
		let byte = bytes[at++];
		if (byte < 128) return byte;
		let value = byte & 127;
		for (let scale = 128; byte >= 128; scale *= 128) {
			byte = bytes[at++];
			value += (byte & 127) * scale;
		}
		return value;
	};
	while (at < bytes.length) {
		const head = next() | 0;
		step += unfold(head >> 2);
		time += step;
		if (head & 2) row = next();
		entries += unfold(next());
		exits += unfold(next());
		readings.push(time, entries, exits, 1 - (head & 1), stopId, isNew ? row : -1);
	}
}

// Format 5 merged all files' readings, a week to a row, and did not say which file each came from.

import {index, rollup, sum} from 'd3-array';
import {msg} from '../../../language/messages.ts';
import {dayFromNumber, dayToNumber, formatDay, type Month, monthToNumber} from '../../../model/calendar.ts';
import {numbersOf, verify} from '../../../store/blobs.ts';
import type {Database} from '../../../store/database.ts';
import type {Contribute} from '../../../store/dataset.ts';
import {stopsOf} from '../../../store/stops.ts';
import {BatchBuilder, Readings} from '../files/reading-batch.ts';
import {contributeBatch, type PackedWeek, unpack} from './packed-readings.ts';

type StoredWeek = [date: number, idChecksum: number, checksum: number, ids: Buffer, ends: Buffer, readings: Buffer];

/** Gives each week's readings, or each part of a week that two months share, as one file would. */
function readWeeks(db: Database, take: Contribute<PackedWeek>): void {
	const select = db.prepare<[], [number, string, string, string]>('SELECT * FROM format5_nyc_turnstiles');
	const turnstiles = index(select.raw().all(), ([id]) => id);
	const stops = new Map(stopsOf(db, 'nyc').map(stop => [stop.id, stop]));
	const next = db
		.prepare<[number], StoredWeek>('SELECT * FROM format5_nyc_readings WHERE week > ? ORDER BY week')
		.raw();
	const readings = new Readings();
	for (let stored = next.get(0); stored; stored = next.get(stored[0])) {
		const [date, idChecksum, checksum, ids, endsBlob, bytes] = stored;
		const [week, ends, builder] = [dayFromNumber(date), numbersOf(endsBlob), new BatchBuilder()];
		verify(db, msg('the turnstiles from {day}', {day: formatDay(week)}), idChecksum, [ids]);
		verify(db, msg('the turnstile readings from {day}', {day: formatDay(week)}), checksum, [endsBlob, bytes]);
		numbersOf(ids).forEach((id, place) => {
			const [, booth, unit, scp] = turnstiles.get(id) as [number, string, string, string];
			// The same packing had the stop's id in place of the row.
			unpack({week, bytes: bytes.subarray(ends[place - 1] ?? 0, ends[place]), stopId: 0}, readings.clear(), true);
			const {time, entries, exits, isRegular, row: stopId} = readings;
			for (let gate = 0, at = 0; at < readings.length; at++) {
				if (stopId[at] !== stopId[at - 1]) {
					const {name, line} = stops.get(stopId[at]) as {name: string; line: string};
					const plain = name.replace(`Booth ${booth} (${line})`, `Booth ${booth}`);
					gate = builder.gates.indexAt(`${booth} ${unit} ${stopId[at]}`, scp, () => ({booth, unit, name: plain, line}));
				}
				builder.add(gate, time[at], entries[at], exits[at], isRegular[at] === 1);
			}
		});
		const batch = builder.take();
		if (batch) contributeBatch(batch, take);
	}
}

function countReadings({ends, readings}: PackedWeek): number {
	const list = new Readings();
	return sum(ends, (end, gate) => {
		unpack({week: 0, bytes: readings.subarray(ends[gate - 1] ?? 0, end), stopId: 0}, list.clear());
		return list.length;
	});
}

/**
 * A week goes to the file, of those with readings in its month, that last changed most of its days. That is trusted
 * if it gives the file exactly as many readings as it stored rows. Other weeks are shared by all the files in doubt.
 */
export function adoptReadings(db: Database, contributeAs: (fileId: number) => Contribute<PackedWeek>): void {
	const candidates = db.prepare<[number, number, number], {id: number; stored: number}>(
		`SELECT id, stored FROM format5_nyc_file_months AS own JOIN files ON id = own.file_id WHERE month = ?
		ORDER BY (SELECT count(*) FROM format5_daily_counts WHERE date BETWEEN ? AND ? AND file_id = files.id) DESC, id`,
	);
	const filesOf = (month: Month, week: number): Array<{id: number; stored: number}> =>
		candidates.all(monthToNumber(month), dayToNumber(week), dayToNumber(week + 6));
	const guesses: Array<[fileId: number, readings: number]> = [];
	readWeeks(db, (month, packed, week = 0) => guesses.push([filesOf(month, week)[0].id, countReadings(packed)]));
	const totals = rollup(
		guesses,
		own => sum(own, ([, readings]) => readings),
		([id]) => id,
	);
	const none = {booths: [], boothOfGate: [], scpOfGate: [], ends: new Uint32Array(), readings: new Uint8Array()};
	readWeeks(db, (month, packed, week = 0) => {
		const files = filesOf(month, week);
		const doubtful = files.filter(({id, stored}) => stored !== (totals.get(id) ?? 0));
		const owners = doubtful[0] === files[0] ? doubtful : [files[0]];
		const sharers = owners.length > 1 ? owners.length : undefined;
		for (const {id} of owners) contributeAs(id)(month, {...(id === files[0].id ? packed : none), sharers}, week);
	});
}

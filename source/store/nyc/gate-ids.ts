import type {Gate} from '../../sources/nyc/reading-batch.ts';
import type {Database} from '../database.ts';
import {stopIds} from '../stops.ts';

function turnstileIds(db: Database, gates: Gate[]): number[] {
	// One text for them all: five thousand rows would each cost a call.
	const stored: Array<[string, number]> = JSON.parse(
		db
			.prepare<[], string>(
				'SELECT json_group_array(json_array(booth || char(10) || unit || char(10) || scp, id)) FROM nyc_turnstiles',
			)
			.pluck()
			.get() as string,
	);
	const ids = new Map(stored);
	const add = db.prepare('INSERT INTO nyc_turnstiles (booth, unit, scp) VALUES (?, ?, ?)');
	return gates.map(({booth, unit, scp}) => {
		const key = `${booth}\n${unit}\n${scp}`;
		const id = ids.get(key) ?? Number(add.run(booth, unit, scp).lastInsertRowid);
		ids.set(key, id);
		return id;
	});
}

/** For each gate, the ids of its turnstile and its stop. New ones are added. */
export function gateIds(db: Database, gates: Gate[]): {turnstiles: number[]; stops: number[]} {
	const keys = gates.map(({booth, unit, line, name}) => `${booth}\n${unit}\n${line}\n${name}`);
	const booths = [...new Map(gates.map((gate, index) => [keys[index], gate]))];
	const ids = stopIds(
		db,
		'nyc',
		booths.map(([, gate]) => gate),
	);
	const link = db.prepare('INSERT OR IGNORE INTO nyc_stop_booths VALUES (?, ?, ?)');
	for (const [index, [, {unit, booth}]] of booths.entries()) link.run(ids[index], unit, booth);
	const stopOfBooth = new Map(booths.map(([key], index) => [key, ids[index]]));
	return {turnstiles: turnstileIds(db, gates), stops: keys.map(key => stopOfBooth.get(key) as number)};
}

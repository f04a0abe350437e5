import type {Database} from '../../../store/database.ts';
import {stopIds} from '../../../store/stops.ts';
import type {GateList} from '../files/gates.ts';

function turnstileIds(db: Database, turnstiles: string[]): number[] {
	// Two texts for them all: five thousand rows would each cost a call.
	const [names, numbers] = db
		.prepare<[], Array<string | null>>(
			'SELECT group_concat(booth || char(10) || unit || char(10) || scp, char(13)), json_group_array(id) FROM nyc_turnstiles',
		)
		.raw()
		.get() as [string | null, string];
	const stored: number[] = JSON.parse(numbers);
	const ids = new Map(names?.split('\r').map((name, index) => [name, stored[index]]));
	const add = db.prepare('INSERT INTO nyc_turnstiles (booth, unit, scp) VALUES (?, ?, ?)');
	return turnstiles.map(name => {
		if (!ids.has(name)) ids.set(name, Number(add.run(name.split('\n')).lastInsertRowid));
		return ids.get(name) as number;
	});
}

/** For each gate, the ids of its turnstile and its stop. New ones are added. */
export function gateIds(db: Database, gates: GateList): {turnstiles: number[]; stops: number[]} {
	const ids = stopIds(db, 'nyc', gates.booths);
	const rows = gates.booths.flatMap(({unit, booth, alias}, index) =>
		(alias ? [booth, alias] : [booth]).map(code => [ids[index], unit, code]),
	);
	db.prepare(
		'INSERT OR IGNORE INTO nyc_stop_booths SELECT value ->> 0, value ->> 1, value ->> 2 FROM json_each(?)',
	).run(JSON.stringify(rows));
	return {turnstiles: turnstileIds(db, gates.turnstileOfGate), stops: gates.boothOfGate.map(booth => ids[booth])};
}

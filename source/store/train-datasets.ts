import {groups} from 'd3-array';
import {type Month, monthToNumber} from '../model/calendar.ts';
import type {Network} from '../model/network.ts';
import type {Changing, Platform, SurveyRows, Timing} from '../model/trains.ts';
import {type Database, prepared} from './database.ts';
import type {Dataset, Shelf} from './dataset.ts';
import {listDataset} from './list-shelf.ts';

/**
 * Surveys lie side by side, a month each. Within one, a later file's row takes the place of an earlier one's.
 * `cellsOf` gives the table's columns after the network and month, of which the first `keyLength` are its key.
 */
function surveyDataset<Row>(
	{kind, network, table, keyLength}: {kind: string; network: Network; table: string; keyLength: number},
	cellsOf: (row: Row) => unknown[],
): Dataset<SurveyRows<Row>, {rows: Row[]}> {
	const own = `${table} WHERE network = ? AND month = ?`;
	const stored = (db: Database, month: Month): Map<string, string> => {
		const rows = db
			.prepare<[string, number], unknown[]>(`SELECT * FROM ${own}`)
			.raw()
			.all(network, monthToNumber(month));
		return new Map(rows.map(cells => [cells.slice(2, 2 + keyLength).join('\n'), cells.join('\n')]));
	};
	const shelf: Shelf<{rows: Row[]}> = {
		name: kind,
		network,
		unit: 'rows',
		measure: (db, month) => stored(db, month).size,
		resolve(db, changes) {
			const effect = {stored: 0, revised: [] as Month[]};
			for (const {month, after} of changes) {
				const before = stored(db, month);
				db.prepare(`DELETE FROM ${own}`).run(network, monthToNumber(month));
				for (const row of after.flatMap(each => each.load().rows)) {
					const cells = [network, monthToNumber(month), ...cellsOf(row)];
					prepared(db, `INSERT OR REPLACE INTO ${table} VALUES (${cells.map(() => '?')})`).run(...cells);
				}
				const news = [...stored(db, month)].filter(([key, cells]) => before.get(key) !== cells);
				effect.stored += news.length;
				if (news.some(([key]) => before.has(key))) effect.revised.push(month);
			}
			return effect;
		},
	};
	return {kind, shelf, open: ({contribute}) => ({write: ({month, rows}) => contribute(month, {rows})})};
}

export const crowdingDataset = (kind: string, network: Network): Dataset =>
	surveyDataset<Platform>({kind, network, table: 'crowding_platforms', keyLength: 4}, row => [
		row.dayType,
		row.line,
		row.station,
		row.direction,
		row.code,
		JSON.stringify(row.percents),
	]);

export const changingDataset = (kind: string, network: Network): Dataset =>
	surveyDataset<Changing>({kind, network, table: 'changing_riders', keyLength: 1}, row => [
		row.station,
		row.workday,
		row.saturday,
		row.sunday,
	]);

/** Running times or walks. Each line has those of the last file that names it. */
export function timingDataset(kind: string, network: Network, table: 'running_times' | 'change_walks'): Dataset {
	const values = `@network, @line, @station, ${table === 'change_walks' ? '@toLine, ' : ''}@seconds`;
	return listDataset<Timing>({
		kind,
		network,
		table,
		isShared: true,
		unit: 'rows',
		fill(db, lists) {
			const insert = db.prepare(`INSERT INTO ${table} VALUES (${values})`);
			const byLine = new Map(lists.flatMap(({rows}) => groups(rows, row => row.line)));
			for (const row of [...byLine.values()].flat()) insert.run({...row, network});
			return {stored: lists.at(-1)?.rows.length ?? 0};
		},
	});
}

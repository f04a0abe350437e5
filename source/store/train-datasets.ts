import {groups} from 'd3-array';
import {type Month, monthToNumber} from '../model/calendar.ts';
import type {Network} from '../model/network.ts';
import type {Platform, SurveyRows, Timing} from '../model/trains.ts';
import type {Database} from './database.ts';
import type {Dataset, Shelf} from './dataset.ts';
import {listDataset} from './list-shelf.ts';

type Platforms = Pick<SurveyRows, 'platforms'>;

const keyOf = ({dayType, line, station, direction}: Platform): string => [dayType, line, station, direction].join('\n');

/** Surveys lie side by side, a month each. Within one, a later file's platform takes the place of an earlier one's. */
export function crowdingDataset(kind: string, network: Network): Dataset<SurveyRows, Platforms> {
	const own = 'crowding_platforms WHERE network = ? AND month = ?';
	const stored = (db: Database, month: Month): Map<string, string> =>
		new Map(
			db
				.prepare<[string, number], Platform & {json: string}>(
					`SELECT day_type AS dayType, line, station, direction, percents AS json FROM ${own}`,
				)
				.all(network, monthToNumber(month))
				.map(row => [keyOf(row), row.json]),
		);
	const shelf: Shelf<Platforms> = {
		name: kind,
		network,
		unit: 'rows',
		measure: (db, month) => stored(db, month).size,
		resolve(db, changes) {
			const insert = db.prepare('INSERT OR REPLACE INTO crowding_platforms VALUES (?, ?, ?, ?, ?, ?, ?, ?)');
			const effect = {stored: 0, revised: [] as Month[]};
			for (const {month, after} of changes) {
				const before = stored(db, month);
				db.prepare(`DELETE FROM ${own}`).run(network, monthToNumber(month));
				for (const {dayType, line, station, direction, code, percents} of after.flatMap(each => each.load().platforms))
					insert.run(network, monthToNumber(month), dayType, line, station, direction, code, JSON.stringify(percents));
				const news = [...stored(db, month)].filter(([key, json]) => before.get(key) !== json);
				effect.stored += news.length;
				if (news.some(([key]) => before.has(key))) effect.revised.push(month);
			}
			return effect;
		},
	};
	return {kind, shelf, open: ({contribute}) => ({write: ({month, platforms}) => contribute(month, {platforms})})};
}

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

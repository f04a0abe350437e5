import {deepStrictEqual} from 'node:assert';
import {rmSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {DuckDBInstance} from '@duckdb/node-api';
import {delays} from '../../../source/networks/netherlands/views/delays.ts';
import {Data} from '../../../source/store/data.ts';
import {runView} from '../../../source/views/run-view.ts';
import {reply, train} from '../../netherlands/files.ts';
import {stationCodeOf, writeArchiveMonth} from '../generate-netherlands.ts';
import {against, paired, type Suite, timeCall, timeCommand, timeDuckdb} from '../measure.ts';

const rows = 1_750_000;

// Read as a TIMESTAMP, a time loses its offset and so stays on Dutch clocks.
const departures = `(SELECT "Stop:Station code" AS code, "Service:Type" AS type, "Service:Train number" AS train,
	"Stop:Departure time" AS time, "Stop:Departure cancelled" AS cancelled,
	CASE WHEN NOT cancelled THEN "Stop:Departure delay" * 60 END AS delay FROM services WHERE time NOT NULL)`;
const figures = 'count(*), count(*) FILTER (cancelled), avg(delay), quantile_cont(delay, 0.9), max(delay)';
const keys = ['departures', 'cancelled', 'avg_delay_seconds', 'p90_delay_seconds', 'max_delay_seconds'];

const questions = [
	{by: 'station', sql: `SELECT ${figures} FROM ${departures} GROUP BY code`, keys},
	{by: 'category', sql: `SELECT ${figures} FROM ${departures} GROUP BY type`, keys},
	{by: 'train', sql: `SELECT ${figures} FROM ${departures} GROUP BY train`, keys},
	{by: 'hour', sql: `SELECT ${figures} FROM ${departures} GROUP BY hour(time)`, keys},
	{by: 'day', sql: `SELECT ${figures} FROM ${departures} GROUP BY time::DATE`, keys},
	{
		by: 'heatmap',
		sql: `SELECT count(*), avg(delay) FROM ${departures} GROUP BY code, hour(time)`,
		keys: ['departures', 'avg_delay_seconds'],
	},
];

const comparable = (table: unknown[][]) =>
	table.map(row => row.map(cell => (cell === null ? '' : Number(cell).toFixed(4))).join()).sort();

export const suite: Suite = async (scratch, report) => {
	const [file, ours, theirs] = ['services.csv.gz', 'ours.db', 'theirs.duckdb'].map(name => join(scratch, name));
	await writeArchiveMonth(file, rows);
	const load = `CREATE TABLE services AS FROM read_csv('${file}', types = {'Stop:Departure time': 'TIMESTAMP'});
		CHECKPOINT; SELECT count(*) AS rows FROM services`;
	const [imported, loaded] = await paired(
		3,
		() => {
			rmSync(ours, {force: true});
			return timeCommand('import', file, '--db', ours);
		},
		() => {
			rmSync(theirs, {force: true});
			return timeDuckdb(theirs, load);
		},
	);
	report(against('Import a month of the archive, 1.75 million rows', imported, 'DuckDB', loaded, 3, 400));

	const duckdb = await (await DuckDBInstance.create(theirs)).connect();
	for (const {by, sql, keys} of questions) {
		const askOurs = () => {
			// Opened afresh, so that the time includes reading the packed days.
			const data = Data.open(ours) as Data;
			const [{rows}] = runView(delays, data, {by});
			data.close();
			return rows;
		};
		const askTheirs = async () => (await duckdb.runAndReadAll(sql)).getRows();
		const answer = askOurs().map(row => keys.map(key => row[key]));
		deepStrictEqual(comparable(answer), comparable(await askTheirs()));
		const [view, peer] = await paired(
			5,
			() => timeCall(askOurs),
			() => timeCall(askTheirs),
		);
		const target = {text: '≤ 100 ms', isMet: view.seconds <= 0.1};
		report({...against(`--delays --by ${by}, on that month`, view, 'DuckDB', peer), target});
	}
	duckdb.closeSync();

	const board = join(scratch, 'board.json');
	let polls = 0;
	const poll = (database: string) => () => {
		const trains = Array.from({length: 40}, (_, index) =>
			train(index + 1, `2026-01-15T12:${10 + index}:00+0100`, polls),
		);
		polls++;
		writeFileSync(board, reply(stationCodeOf(0), trains));
		return timeCommand('import', board, '--db', database);
	};
	const [intoFull, intoEmpty] = await paired(5, poll(ours), poll(join(scratch, 'boards.db')));
	report(against('Import one board into that month', intoFull, 'with no archive', intoEmpty, 1.5));
};

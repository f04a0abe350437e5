import {deepStrictEqual, ok} from 'node:assert';
import {execFileSync} from 'node:child_process';
import {rmSync} from 'node:fs';
import {join} from 'node:path';
import {DuckDBInstance} from '@duckdb/node-api';
import {parseFilters} from '../../source/model/filter-flags.ts';
import {Data} from '../../source/store/data.ts';
import {viewNamed} from '../../source/views/index.ts';
import {runView} from '../../source/views/run-view.ts';
import {against, paired, type Result, timeCall, timeCommand, timeDuckdb} from './measure.ts';
import {duckdbHourlyLoad, duckdbLoad, duckdbQueries} from './seoul-peers.ts';

export function removed(database: string) {
	for (const suffix of ['', '-wal', '-shm', '.wal']) rmSync(database + suffix, {force: true});
	return database;
}

const totalBoardings = (database: string) =>
	JSON.parse(timeCommand('report', '--trend', '--format', 'json', '--db', database).stdout).panels[0].rows.reduce(
		(sum, row) => sum + row.boardings,
		0,
	);

const insightViews: Array<[string, Record<string, string>]> = [
	['overview', {}],
	['summary', {}],
	['shortlist', {}],
	['compare', {compare: '2019', period: '2024'}],
	['compare', {compare: '2015..2019', period: '2020..2024'}],
	['compare', {compare: '2019', period: '2024', by: 'weekday'}],
	['compare', {compare: '2019', period: '2024', by: 'hour'}],
	['compare', {compare: '2019', by: 'month'}],
	['trend', {split: 'line'}],
	['site', {station: '강남,잠실,신림'}],
	['character', {}],
];

const processViews = {'--weekday': ['--weekday'], '--overview': ['--trend', '--weekday', '--lines', '--ranking']};

/** Two databases in `scratch`, and the races between them. */
export class Races {
	readonly ours: string;
	readonly theirs: string;

	constructor(
		readonly scratch: string,
		readonly report: (result: Result) => void,
	) {
		this.ours = join(scratch, 'subway.db');
		this.theirs = join(scratch, 'duck.db');
	}

	async import(label: string, rounds: number, folder: string, peerFolder = folder) {
		let loaded = '';
		const [ours, duckdb] = await paired(
			rounds,
			() => timeCommand('import', folder, '--db', removed(this.ours)),
			() => {
				const timing = timeDuckdb(removed(this.theirs), duckdbLoad(peerFolder));
				loaded = timing.stdout;
				return timing;
			},
		);
		deepStrictEqual(totalBoardings(this.ours), JSON.parse(loaded)[0].boardings);
		this.report(against(`Import ${label}`, ours, 'DuckDB', duckdb, 1.5, 400));
		const [again] = await paired(5, () => timeCommand('import', folder, '--db', this.ours));
		this.report(against('Import the unchanged folder again', again, 'first import', ours, 0.1));
		return ours;
	}

	/** Beside a DuckDB process that runs the same views' queries. */
	async reportProcesses() {
		for (const [view, parts] of Object.entries(processViews)) {
			const [ours, duckdb] = await paired(
				7,
				() => timeCommand('report', view, '--db', this.ours),
				() => timeDuckdb(this.theirs, parts.map(part => duckdbQueries[part]).join(';')),
			);
			this.report(against(`\`report ${view}\`, whole process`, ours, 'DuckDB process', duckdb, 1));
		}
	}

	/** Each view beside DuckDB's query for it, both in one process that has answered before. */
	async views(...otherFolders: string[]) {
		timeCommand('import', ...otherFolders, '--db', this.ours);
		const csv = join(this.scratch, 'hourly.csv');
		const select = `SELECT month, line, station, slot AS hour, boardings, alightings FROM count_slots WHERE grain = 'month-hour'`;
		execFileSync('sqlite3', ['-csv', '-header', this.ours, `.output ${csv}`, select]);
		timeDuckdb(this.theirs, duckdbHourlyLoad(csv));
		const data = Data.open(this.ours) as Data;
		const instance = await DuckDBInstance.create(this.theirs);
		const connection = await instance.connect();
		for (const [args, query] of Object.entries(duckdbQueries)) {
			const [name, flag, value] = args.replaceAll('--', '').split(' ');
			const answer = () => runView(viewNamed(name), data, parseFilters(flag ? {[flag]: [value]} : {}))[0].rows;
			const ask = async () => (await connection.runAndReadAll(query)).getRowObjects();
			const sum = rows => rows.reduce((total, row) => total + row.boardings, 0);
			const [rows, theirs] = [answer(), await ask()];
			if ('boardings' in rows[0]) deepStrictEqual(sum(rows), sum(theirs), args);
			const [ours, duckdb] = await paired(
				5,
				() => timeCall(answer),
				() => timeCall(ask),
			);
			this.report(against(`View \`${args}\``, ours, 'DuckDB query', duckdb, 1));
		}
		connection.closeSync();
		instance.closeSync();
		data.close();
	}

	/** The views that DuckDB has no query for, beside the ranking. */
	async insights() {
		const data = Data.open(this.ours) as Data;
		// Comparisons are remembered by their filters, so each round has a --top of its own.
		let top = 10_000;
		const answer = (name: string, flags: object = {}) => {
			const given = Object.fromEntries(Object.entries(flags).map(([flag, value]) => [flag, [value]]));
			const rows = () => runView(viewNamed(name), data, {...parseFilters(given), top: top++})[0].rows;
			return () => timeCall(() => ok(rows().length > 0, name));
		};
		for (const [name, flags] of insightViews) {
			await answer(name, flags)();
			const [ours, ranking] = await paired(5, answer(name, flags), answer('ranking'));
			const label = [
				`--${name}`,
				...Object.entries(flags).map(([flag, value]) => (flag === name ? value : `--${flag} ${value}`)),
			];
			const target = {text: '≤ 100 ms', isMet: ours.seconds <= 0.1};
			this.report({...against(`View \`${label.join(' ')}\``, ours, '`--ranking`', ranking), target});
		}
		data.close();
	}
}

import {deepStrictEqual} from 'node:assert/strict';
import {rmSync} from 'node:fs';
import {join} from 'node:path';
import {hasPostgres, postgresProgram, startPostgres} from '../../support/postgres.ts';
import {hasShared, realFile} from '../../support/shared.ts';
import {generateSeoul} from '../generate-seoul.ts';
import {against, paired, type Suite, type Timing, timeCommand, timeProcess} from '../measure.ts';

const everyRow = `SELECT count(*), sum(pass_in), sum(hashtext(subway_passengers::text)) FROM subway_passengers`;

export const suite: Suite = async (scratch, report) => {
	const database = join(scratch, 'subway.db');
	const months = `78 ${hasShared ? 'real' : 'generated'} months`;
	const files = hasShared ? realFile('seoul/daily') : generateSeoul(scratch, 78, {withHours: false}).daily;
	timeCommand('import', files, '--db', database);
	const lake = join(scratch, 'lake');
	report({name: `Export ${months} as Parquet`, ours: timeCommand('export', lake, '--db', database)});
	rmSync(lake, {recursive: true});
	if (!hasPostgres) return;

	const server = await startPostgres({isDurable: true});
	try {
		const postgres = await server.freshDatabase();
		const sync = (...flags: string[]) => timeCommand('sync', postgres.url, '--db', database, ...flags);
		const psql = (command: string) => timeProcess(postgresProgram('psql'), ['-X', postgres.url, '-c', command]);
		// The peer gets the same rows in the same order, ready in a file, and the same table with its indexes.
		const rows = join(scratch, 'rows.tsv');
		sync();
		psql(`\\copy subway_passengers TO '${rows}'`);
		const expected = await postgres.query(everyRow);
		const intoEmptyTable = (load: () => Timing) => async () => {
			await postgres.query('TRUNCATE subway_passengers, subway_tui_sync; CHECKPOINT');
			const timing = load();
			deepStrictEqual(await postgres.query(everyRow), expected);
			return timing;
		};
		const copy = () => psql(`\\copy subway_passengers FROM '${rows}'`);
		const [peer, ours] = await paired(3, intoEmptyTable(copy), intoEmptyTable(sync));
		report(against(`Full sync of ${months}`, ours, 'psql \\copy', peer, 1.5));
		const [unchanged] = await paired(3, sync);
		report({name: 'Sync with nothing to send', ours: unchanged});
		report({name: 'sync --verify', ours: sync('--verify')});
	} finally {
		await server.stop();
	}
};

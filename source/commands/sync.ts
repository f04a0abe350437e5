import {UsageError} from '../model/errors.ts';
import {parseChoice} from '../model/filter-values.ts';
import {sampleNotice} from '../model/panel.ts';
import {describeDestination} from '../sync/postgres/session.ts';
import {verifyTables} from '../sync/postgres/sync-tables.ts';
import type {Command, Invocation} from './command.ts';
import {ProgressBar} from './importing/progress-bar.ts';
import {output, themeOf} from './output.ts';
import {interruptedCode, stopSignal} from './stop-signal.ts';
import {formatByTable, monthInJson} from './syncing/describe-parts.ts';
import {destinationOf, holdsSample, type SyncRequest, syncDatabase} from './syncing/sync-database.ts';
import {describeTable, shrinkWarning} from './syncing/sync-summary.ts';
import {describeComparisons, describeDifference, isWrong, verifyHeadline} from './syncing/verify-summary.ts';
import {wholeMonths} from './syncing/whole-months.ts';

const formats = ['text', 'json'] as const;

function printJson<Item extends {month: string}>(items: Item[], shape: (item: Item) => object): void {
	const months = items.map(item => ({...shape(item), month: monthInJson(item.month)}));
	output.result(`${JSON.stringify({months}, null, 2)}\n`);
}

async function verify(request: SyncRequest, isJson: boolean): Promise<number> {
	const destination = destinationOf(request);
	if (await holdsSample(request.database)) output.warning(sampleNotice);
	const comparisons = await verifyTables({...request, ...destination});
	const isGood = !comparisons.some(isWrong);
	if (isJson) {
		printJson(comparisons, ({sqlite, postgres, ...rest}) => ({
			...rest,
			sqlite: {rows: sqlite.rows, sums: sqlite.sums ?? null},
			postgres: {rows: postgres.rows, sums: postgres.sums ?? null},
		}));
	} else {
		const theme = themeOf(process.stdout);
		const headline = verifyHeadline(comparisons, describeDestination(destination));
		output.result(formatByTable(headline, comparisons, describeComparisons, theme, isGood));
		for (const comparison of comparisons)
			if (comparison.status === 'different') output.result(`${theme.text(describeDifference(comparison))}\n`);
	}
	if (!isGood) output.note('Run it with --recheck in place of --verify to send what differs.');
	return isGood ? 0 : 1;
}

async function send(request: SyncRequest, {has}: Invocation, isJson: boolean): Promise<number> {
	const isDryRun = has('dry-run');
	const bar = new ProgressBar();
	const {months, summary} = await syncDatabase({
		...request,
		isDryRun,
		allowsSample: has('sample'),
		shouldRecheck: has('recheck'),
		onProgress: ({name, ...progress}) => bar.update({...progress, path: name}),
		log(line) {
			bar.clear();
			output.note(line);
		},
	}).finally(() => bar.clear());
	if (isJson) printJson(months, ({rowsBefore, isSample: _, ...rest}) => ({...rest, rows_before: rowsBefore}));
	else output.result(formatByTable(summary, months, some => describeTable(some, isDryRun), themeOf(process.stdout)));
	const warning = shrinkWarning(months, isDryRun);
	if (warning)
		output.warning(warning, 'Unless they were duplicates or you removed them, import the missing days and sync again.');
	if (has('sample') && (await holdsSample(request.database)))
		output.warning(sampleNotice, 'The first sync of real data removes it from Postgres.');
	return 0;
}

export const command: Command = {
	usage: '[URL]',
	operands: [0, 1],
	details: [
		'Copies the public tables to Postgres, creating those that are missing. Only months that changed are sent, each in one transaction. A month that this database sent and has since removed is deleted. Other months that only Postgres has are left alone.',
		'The server is URL, which may be any that psql takes or its key=value form, else DATABASE_URL, else PGHOST, PGPORT, PGDATABASE, PGUSER and PGPASSWORD (or PG_HOST, PG_PORT, PG_DB, PG_USER and PG_PASSWORD). Other users of this machine can see a password on the command line, so prefer a variable.',
	],
	flags: {
		schema: {takes: 'NAME', summary: 'The schema of the tables. Default: public'},
		period: {takes: 'PERIOD', summary: 'Only these months: 2019, 2019-05 or 2019-03..2020-02'},
		'dry-run': {summary: 'Say what would be sent, and change nothing'},
		verify: {summary: 'Compare counts, sums and checksums by month, and exit 1 on a difference'},
		recheck: {summary: 'Compare the rows of every month, not only of those written to since the last sync'},
		sample: {summary: 'Allow sending the generated sample'},
		format: {takes: 'FORMAT', choices: formats, summary: 'How to print the result'},
	},
	examples: [
		'subway-tui sync postgres://analyst@localhost/transit',
		'subway-tui sync --schema subway --period 2024 --dry-run',
		'subway-tui sync --verify',
	],
	async run(invocation) {
		const {database, operands, has, value} = invocation;
		const isJson = parseChoice('format', value('format') ?? 'text', formats) === 'json';
		const clash = ['dry-run', 'recheck'].find(flag => has('verify') && has(flag));
		if (clash) throw new UsageError(`--verify does not go with --${clash}.`, 'Keep one: --verify only compares.');
		const signal = stopSignal();
		const period = wholeMonths(invocation);
		const request = {database, url: operands[0], schema: value('schema'), period, signal, log: output.note};
		try {
			return await (has('verify') ? verify(request, isJson) : send(request, invocation, isJson));
		} catch (error) {
			if (!signal.aborted) throw error;
			output.warning('Stopped. Postgres holds whole months only. Run the same command again to finish.');
			return interruptedCode;
		}
	},
};

import type {Wording} from '../language/messages.ts';
import {msg, t} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import {parseChoice} from '../model/filter-values.ts';
import {sampleNotice} from '../model/panel.ts';
import {partName} from '../store/public-tables-reader.ts';
import {describeDestination} from '../sync/postgres/session.ts';
import {type Comparison, verifyTables} from '../sync/postgres/sync-tables.ts';
import type {Command, Invocation} from './command.ts';
import {ProgressBar} from './importing/progress-bar.ts';
import {output, themeOf} from './output.ts';
import {untilStopped} from './stop-signal.ts';
import {
	countParts,
	describeByStatus,
	formatByTable,
	monthInJson,
	nameMonths,
	scopeFlags,
	scopeOf,
} from './syncing/months.ts';
import {
	describeTable,
	destinationOf,
	holdsSample,
	type SyncRequest,
	shrinkWarning,
	syncDatabase,
} from './syncing/sync-database.ts';

const isWrong = ({status}: Comparison): boolean => status !== 'same' && status !== 'kept';

function verifyHeadline(comparisons: Comparison[], server: Wording): string {
	const wrong = comparisons.filter(isWrong);
	if (wrong.length > 0) return t('The database and {server} differ in {parts}.', {server, parts: countParts(wrong)});
	const same = comparisons.filter(({status}) => status === 'same');
	return same.length > 0
		? t('The database and {server} agree in {parts}.', {server, parts: countParts(same)})
		: t('Nothing to compare: the database has no rows for that.');
}

function describeComparisons(ofTable: Comparison[]): string {
	return describeByStatus(ofTable, {
		different: some => t('{parts} different', {parts: nameMonths(some)}),
		missing: some => t('{parts} missing##from Postgres', {parts: nameMonths(some)}),
		removed: some => t('{parts} removed here, but still in Postgres', {parts: nameMonths(some)}),
		same: some => t('{parts} the same', {parts: countParts(some)}),
		kept: some => t('{parts} only in Postgres', {parts: countParts(some)}),
	});
}

/** "subway_passengers 2019-05: pass_in adds up to 300 here and 301 in Postgres." */
function describeDifference({table, month, sqlite, postgres}: Comparison): string {
	const part = partName(table, month);
	const rows = {ours: sqlite.rows, theirs: postgres.rows};
	const facts = [
		...(rows.ours === rows.theirs ? [] : [t('rows number {ours, number} here and {theirs, number} in Postgres', rows)]),
		...Object.entries(sqlite.sums ?? {})
			.filter(([column, sum]) => sum !== postgres.sums?.[column])
			.map(([column, ours]) =>
				t('{column} adds up to {ours, number} here and {theirs, number} in Postgres', {
					column,
					ours,
					theirs: postgres.sums?.[column] ?? 0,
				}),
			),
	];
	return facts.length > 0
		? `${part}: ${facts.join('; ')}.`
		: t('{part}: the counts and sums agree, but some values do not.', {part});
}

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
	if (!isGood) output.note(t('Run it with --recheck in place of --verify to send what differs.'));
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
		log: bar.note,
	}).finally(() => bar.clear());
	if (isJson) printJson(months, ({rowsBefore, isSample: _, ...rest}) => ({...rest, rows_before: rowsBefore}));
	else output.result(formatByTable(summary, months, some => describeTable(some, isDryRun), themeOf(process.stdout)));
	const warning = shrinkWarning(months, isDryRun);
	if (warning)
		output.warning(
			warning,
			t('Unless they were duplicates or you removed them, import the missing days and sync again.'),
		);
	if (has('sample') && (await holdsSample(request.database)))
		output.warning(sampleNotice, t('The first sync of real data removes it from Postgres.'));
	return 0;
}

export const command: Command = {
	usage: '[URL]',
	operands: [0, 1],
	details: [
		msg(
			'Copies the public tables to Postgres, creating those that are missing. Only months that changed are sent, each in one transaction. A month that this database sent and has since removed is deleted. Other months that only Postgres has are left alone.',
		),
		msg(
			'The server is URL, which may be any that psql takes or its key=value form, else DATABASE_URL, else PGHOST, PGPORT, PGDATABASE, PGUSER and PGPASSWORD (or PG_HOST, PG_PORT, PG_DB, PG_USER and PG_PASSWORD). Other users of this machine can see a password on the command line, so prefer a variable.',
		),
	],
	flags: {
		schema: {takes: 'NAME', summary: msg('The schema of the tables. Default: public')},
		...scopeFlags,
		'dry-run': {summary: msg('Say what would be sent, and change nothing')},
		verify: {summary: msg('Compare counts, sums and checksums by month, and exit 1 on a difference')},
		recheck: {summary: msg('Compare the rows of every month, not only of those written to since the last sync')},
		sample: {summary: msg('Allow sending the generated sample')},
		format: {takes: 'FORMAT', choices: formats, summary: msg('How to print the result')},
	},
	examples: [
		'subway-tui sync postgres://analyst@localhost/transit',
		'subway-tui sync --schema subway --period 2024 --dry-run',
		'subway-tui sync --table ridership_days,network_stations',
		'subway-tui sync --verify',
	],
	run(invocation) {
		const {database, operands, has, value} = invocation;
		const isJson = parseChoice('format', value('format') ?? 'text', formats) === 'json';
		const clash = ['dry-run', 'recheck'].find(flag => has('verify') && has(flag));
		if (clash)
			throw new UsageError(
				t('--verify does not go with --{flag}.', {flag: clash}),
				t('Keep one: --verify only compares.'),
			);
		return untilStopped(t('Postgres holds whole months only. Run the same command again to finish.'), signal => {
			const scope = scopeOf(invocation);
			const request = {database, url: operands[0], schema: value('schema'), ...scope, signal, log: output.note};
			return has('verify') ? verify(request, isJson) : send(request, invocation, isJson);
		});
	},
};

import {listed} from '../../language/messages.ts';
import {grouped} from '../../model/wording.ts';
import {PublicTablesReader, partName} from '../../store/public-tables-reader.ts';
import {withUnlockedRun} from '../../store/runs.ts';
import {checkSchemaName, describeDestination, type SessionOptions} from '../../sync/postgres/session.ts';
import {readSettings} from '../../sync/postgres/settings.ts';
import {type MonthResult, refuseSample, type SyncOptions, syncTables} from '../../sync/postgres/sync-tables.ts';
import {countParts, countRows, nameMonths} from './months.ts';

const having = (months: MonthResult[], status: MonthResult['status']): MonthResult[] =>
	months.filter(month => month.status === status);

function syncHeadline(months: MonthResult[], server: string, isDryRun: boolean): string {
	const sent = having(months, 'sent');
	const removed = having(months, 'removed').filter(month => !month.isSample);
	const deeds = [
		sent.length > 0 && `${isDryRun ? 'Would send' : 'Sent'} ${countParts(sent)} (${countRows(sent)}) to ${server}.`,
		removed.length > 0 && `${isDryRun ? 'Would remove' : 'Removed'} ${countParts(removed)} from ${server}.`,
	].filter(Boolean);
	if (deeds.length > 0) return deeds.join(' ');
	return having(months, 'unchanged').length > 0
		? `Nothing to send: ${server} is up to date.`
		: 'Nothing to send: the database has no rows for that.';
}

/** What became of one table's months. */
export function describeTable(months: MonthResult[], isDryRun: boolean): string {
	const phrases: Record<MonthResult['status'], (some: MonthResult[]) => string> = {
		sent: some => `${isDryRun ? 'to send' : 'sent'} ${nameMonths(some)} (${countRows(some)})`,
		unchanged: some => (some.length === months.length ? 'unchanged' : `${countParts(some)} unchanged`),
		kept: some => `${countParts(some)} only in Postgres, left alone`,
		removed: some =>
			`${some.every(month => month.isSample) ? `${countParts(some)} of sample data` : nameMonths(some)} ${isDryRun ? 'to remove' : 'removed'}`,
	};
	return Object.entries(phrases)
		.flatMap(([status, phrase]) => {
			const some = having(months, status as MonthResult['status']);
			return some.length > 0 ? [phrase(some)] : [];
		})
		.join('; ');
}

/** Replacing a month with fewer rows is right for duplicates, and a loss if only part of it was imported. */
export function shrinkWarning(months: MonthResult[], isDryRun: boolean): string | undefined {
	const shrunk = having(months, 'sent')
		.filter(({rows, rowsBefore}) => rows < rowsBefore)
		.map(
			({table, month, rows, rowsBefore}) => `${partName(table, month)} (${grouped(rowsBefore)} to ${grouped(rows)})`,
		);
	if (shrunk.length === 0) return undefined;
	return `Postgres ${isDryRun ? 'would have' : 'now has'} fewer rows than before in ${listed(shrunk, 3)}.`;
}

export interface SyncRequest extends Omit<SyncOptions, 'settings' | 'schema'> {
	/** Default: DATABASE_URL or the PG* variables. */
	url?: string;
	/** Default: public. */
	schema?: string;
}

export interface SyncOutcome {
	months: MonthResult[];
	/** One sentence with no secret in it: "Sent 2 months (36,580 rows) to db:5432/transit." */
	summary: string;
}

export const holdsSample = (database: string): Promise<boolean> =>
	PublicTablesReader.read(database, reader => reader.isSample);

/** Where a request goes. It throws a UsageError, without touching the network, if that is not said or is malformed. */
export function destinationOf({
	url,
	schema = 'public',
}: Pick<SyncRequest, 'url' | 'schema'>): Pick<SessionOptions, 'settings' | 'schema'> {
	checkSchemaName(schema);
	return {settings: readSettings(url, process.env), schema};
}

/**
 * Brings Postgres up to date, as one run in the history. `log` hears of waits and oddities. It throws a `Failure`, or the
 * signal's reason once stopped. Call it between other runs of this process, never inside or beside one: it opens
 * the database and takes the turn itself.
 */
export async function syncDatabase(request: SyncRequest): Promise<SyncOutcome> {
	const {database, signal, log, isDryRun = false} = request;
	const destination = destinationOf(request);
	if ((await holdsSample(database)) && !request.allowsSample) refuseSample(database);
	const work = async (): Promise<SyncOutcome> => {
		const months = await syncTables({...request, ...destination});
		return {months, summary: syncHeadline(months, describeDestination(destination), isDryRun)};
	};
	if (isDryRun) return work();
	const onWait = (): void => log(`Waiting for another run on ${database} to finish.`);
	return withUnlockedRun(database, {command: 'sync', signal, onWait, describe: ({summary}) => summary}, work);
}

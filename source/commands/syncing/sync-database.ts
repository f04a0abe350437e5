import {PublicTablesReader} from '../../store/public-tables-reader.ts';
import {withUnlockedRun} from '../../store/runs.ts';
import {checkSchemaName, describeDestination, type SessionOptions} from '../../sync/postgres/session.ts';
import {readSettings} from '../../sync/postgres/settings.ts';
import {type MonthResult, refuseSample, type SyncOptions, syncTables} from '../../sync/postgres/sync-tables.ts';
import {syncHeadline} from './sync-summary.ts';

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

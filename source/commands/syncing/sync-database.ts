import type {Wording} from '../../language/messages.ts';
import {msg, sentences, t} from '../../language/messages.ts';
import {PublicTablesReader, partName} from '../../store/public-tables-reader.ts';
import {withUnlockedRun} from '../../store/runs.ts';
import {checkSchemaName, describeDestination, type SessionOptions} from '../../sync/postgres/session.ts';
import {readSettings} from '../../sync/postgres/settings.ts';
import {type MonthResult, refuseSample, type SyncOptions, syncTables} from '../../sync/postgres/sync-tables.ts';
import {waitingFor} from '../output.ts';
import {countParts, countRows, describeByStatus, nameMonths} from './months.ts';

const having = (months: MonthResult[], status: MonthResult['status']): MonthResult[] =>
	months.filter(month => month.status === status);

/** It is kept in the history, so it is one message. */
function syncHeadline(months: MonthResult[], server: Wording, isDryRun: boolean): Wording {
	const sent = having(months, 'sent');
	const removed = having(months, 'removed').filter(month => !month.isSample);
	const sending = {parts: countParts(sent), rows: countRows(sent), server};
	const removing = {parts: countParts(removed), server};
	const [first, second] = isDryRun
		? [msg('Would send {parts} ({rows}) to {server}.', sending), msg('Would remove {parts} from {server}.', removing)]
		: [msg('Sent {parts} ({rows}) to {server}.', sending), msg('Removed {parts} from {server}.', removing)];
	if (sent.length + removed.length > 0)
		return sentences(sent.length > 0 ? first : undefined, removed.length > 0 ? second : undefined);
	return having(months, 'unchanged').length > 0
		? msg('Nothing to send: {server} is up to date.', {server})
		: msg('Nothing to send: the database has no rows for that.');
}

/** What became of one table's months. */
export function describeTable(months: MonthResult[], isDryRun: boolean): string {
	return describeByStatus(months, {
		sent(some) {
			const values = {months: nameMonths(some), rows: countRows(some)};
			return isDryRun ? t('to send {months} ({rows})', values) : t('sent {months} ({rows})', values);
		},
		unchanged: some =>
			some.length === months.length ? t('unchanged##a table') : t('{parts} unchanged', {parts: countParts(some)}),
		kept: some => t('{parts} only in Postgres, left alone', {parts: countParts(some)}),
		removed(some) {
			const isSample = some.every(month => month.isSample);
			const parts = isSample ? t('{parts} of sample data', {parts: countParts(some)}) : nameMonths(some);
			return isDryRun ? t('{parts} to remove', {parts}) : t('{parts} removed', {parts});
		},
	});
}

/** Replacing a month with fewer rows is right for duplicates, and a loss if only part of it was imported. */
export function shrinkWarning(months: MonthResult[], isDryRun: boolean): string | undefined {
	const shrunk = having(months, 'sent')
		.filter(({rows, rowsBefore}) => rows < rowsBefore)
		.map(({table, month, rows, rowsBefore}) =>
			t('{part} ({rowsBefore, number} to {rows, number})', {part: partName(table, month), rowsBefore, rows}),
		);
	if (shrunk.length === 0) return undefined;
	return isDryRun
		? t('Postgres would have fewer rows than before in {shrunk, list, 3}.', {shrunk})
		: t('Postgres now has fewer rows than before in {shrunk, list, 3}.', {shrunk});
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
	summary: Wording;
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
	const onWait = (): void => log(waitingFor(database));
	return withUnlockedRun(database, {command: 'sync', signal, onWait, describe: ({summary}) => summary}, work);
}

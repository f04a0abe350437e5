import {Failure, UsageError} from '../../model/errors.ts';
import type {Period} from '../../model/period.ts';
import {PublicTablesReader} from '../../store/public-tables-reader.ts';
import {Connection} from './connection.ts';
import {explainError} from './explain-error.ts';
import {RemoteSchema} from './remote-schema.ts';
import {describeServer, type Settings} from './settings.ts';

export interface SessionOptions {
	/** The SQLite database's path. */
	database: string;
	settings: Settings;
	schema: string;
	period?: Period;
	signal?: AbortSignal;
	log(line: string): void;
}

export interface Session {
	reader: PublicTablesReader;
	schema: RemoteSchema;
	/** What an error will say was going on: "while sending subway_passengers 2019-05". */
	doing?: string;
}

/** "db:5432/transit", or "schema subway of db:5432/transit". */
export function describeDestination({settings, schema}: Pick<SessionOptions, 'settings' | 'schema'>): string {
	return `${schema === 'public' ? '' : `schema ${schema} of `}${describeServer(settings)}`;
}

export function checkSchemaName(name: string): void {
	// Postgres would cut a longer name short without a word.
	if (Buffer.byteLength(name) <= 63 && !name.startsWith('pg_')) return;
	throw new UsageError(`Postgres allows no schema called "${name}".`, 'Use at most 63 bytes, not starting with pg_.');
}

/** Does `work` with the schema to itself, on one moment of SQLite. */
export async function withSession<Result>(
	{database, settings, schema, signal, log}: SessionOptions,
	access: 'read' | 'write',
	work: (session: Session) => Promise<Result>,
): Promise<Result> {
	let connection: Connection | undefined;
	let session: Session | undefined;
	try {
		connection = await Connection.open(settings, signal);
		if (access === 'read') await connection.query('SET default_transaction_read_only = on');
		const [{server_encoding: encoding}] = await connection.query<{server_encoding: string}>('SHOW server_encoding');
		if (encoding.startsWith('LATIN') || encoding.startsWith('WIN')) {
			throw new Failure(
				`Postgres at ${describeServer(settings)}: the database is in ${encoding}, which cannot hold every station's name.`,
				'Use one made with `createdb --encoding UTF8 --template template0`.',
			);
		}
		await connection.lock(schema, () => log(`Waiting for another sync to ${describeServer(settings)} to finish.`));
		const remote = new RemoteSchema(connection, schema, log);
		// Only now: a moment taken before the wait could undo what the other sync sent.
		return await PublicTablesReader.read(database, reader => {
			session = {reader, schema: remote};
			return work(session);
		});
	} catch (error) {
		signal?.throwIfAborted();
		throw explainError(error, settings, session?.doing);
	} finally {
		await connection?.close();
	}
}

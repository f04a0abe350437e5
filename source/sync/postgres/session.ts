import {Failure, UsageError} from '../../model/errors.ts';
import type {Period} from '../../model/period.ts';
import {PublicTablesReader} from '../../store/public-tables-reader.ts';
import type {Connection} from './connection.ts';
import {explainError} from './explain-error.ts';
import {logIn} from './log-in.ts';
import {RemoteSchema} from './remote-schema.ts';
import {describeServer, type Settings} from './settings.ts';
import {Overtaken, Turn} from './turn.ts';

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
	turn: Turn;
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

/**
 * Does `work` with the schema to itself, on one moment of SQLite, and commits. If another sync gets in between two
 * of its transactions, `work` is called again with a new moment.
 */
export async function withSession<Result>(
	{database, settings, schema, signal, log}: SessionOptions,
	access: 'read' | 'write',
	work: (session: Session) => Promise<Result>,
): Promise<Result> {
	let connection: Connection | undefined;
	let session: Session | undefined;
	try {
		connection = await logIn(settings, signal);
		const [{server_encoding: encoding}] = await connection.query<{server_encoding: string}>('SHOW server_encoding');
		if (encoding.startsWith('LATIN') || encoding.startsWith('WIN')) {
			throw new Failure(
				`Postgres at ${describeServer(settings)}: the database is in ${encoding}, which cannot hold every station's name.`,
				'Use one made with `createdb --encoding UTF8 --template template0`.',
			);
		}
		const said = new Set<string>();
		const logOnce = (line: string): void => {
			if (!said.has(line)) log(line);
			said.add(line);
		};
		const onWait = (): void => logOnce(`Waiting for another sync to ${describeServer(settings)} to finish.`);
		const applicationName = settings.application_name ?? settings.fallback_application_name ?? 'subway-tui';
		const turn = new Turn(connection, {schema, access, applicationName, signal, onWait});
		const remote = new RemoteSchema(connection, schema, logOnce);
		await turn.take();
		for (;;) {
			try {
				// Only now: a moment taken before the wait could undo what the other sync sent.
				const result = await PublicTablesReader.read(database, reader => {
					session = {reader, schema: remote, turn};
					return work(session);
				});
				await turn.end();
				return result;
			} catch (error) {
				if (!(error instanceof Overtaken)) throw error;
			}
		}
	} catch (error) {
		signal?.throwIfAborted();
		throw explainError(error, settings, session?.doing);
	} finally {
		await connection?.close();
	}
}

import {setTimeout as sleep} from 'node:timers/promises';
import pg from 'pg';
import type {Message, Wording} from '../../language/messages.ts';
import {msg, t} from '../../language/messages.ts';
import {UsageError} from '../../model/errors.ts';
import {PublicTablesReader, type Scope} from '../../store/public-tables-reader.ts';
import type {Connection} from './connection.ts';
import {explainError, refusal} from './explain-error.ts';
import {logIn} from './log-in.ts';
import {RemoteSchema} from './remote-schema.ts';
import {describeServer, type Settings} from './settings.ts';

/** The keepalive and the check let the server notice a client that has gone. Old servers and Windows lack the check. */
const localSettings = `SELECT set_config(name, value, true) FROM (VALUES
	('application_name', $1, true),
	('TimeZone', 'Europe/Amsterdam', true),
	('DateStyle', 'ISO, YMD', true),
	('extra_float_digits', '3', true),
	('lock_timeout', '2min', current_setting('lock_timeout') = '0'),
	('tcp_keepalives_idle', '60', true),
	('client_connection_check_interval', '1000', version() ~* 'linux|darwin|bsd')
) AS settings (name, value, applies) WHERE applies AND current_setting(name, true) IS NOT NULL`;

/** Another sync wrote between two of our transactions, so what we know of both sides is out of date. */
class Overtaken extends Error {}

interface TurnOptions {
	schema: string;
	access: 'read' | 'write';
	applicationName: string;
	signal?: AbortSignal;
	onWait(): void;
}

/**
 * A run of transactions, each of which has the schema to itself. Behind a pooler the session is everybody's, so
 * the lock and every setting last for one transaction, and end with it however it ends.
 */
class Turn {
	readonly #begin: string;

	constructor(
		private readonly connection: Connection,
		private readonly options: TurnOptions,
	) {
		// At a stricter level, which may be the server's default, the snapshot would be older than the lock.
		this.#begin = `BEGIN ISOLATION LEVEL READ COMMITTED${options.access === 'read' ? ' READ ONLY' : ''};
			SELECT 1 WHERE pg_try_advisory_xact_lock(hashtext('subway-tui'), hashtext(${pg.escapeLiteral(options.schema)}))`;
	}

	async #enter(attempt: string): Promise<void> {
		const {connection, options} = this;
		for (let sql = attempt; (await connection.query(sql)).length === 0; sql = this.#begin) {
			// Waiting inside the transaction would keep one of a pooler's connections from others.
			await connection.query('ROLLBACK');
			options.onWait();
			await sleep(200, undefined, {signal: options.signal});
		}
		await connection.query(localSettings, [options.applicationName]);
	}

	/** Waits until no other sync has the schema, and begins the first transaction. */
	take(): Promise<void> {
		return this.#enter(this.#begin);
	}

	/**
	 * Commits and begins the next transaction. Both go in one message, so the lock is free for only an instant. If
	 * someone took it then and wrote to one of `witnesses`, this throws `Overtaken`, with the turn ours again.
	 */
	async commit(witnesses: string[]): Promise<void> {
		const [{id}] = await this.connection.query<{id: string}>('SELECT txid_current() % 4294967296 AS id');
		await this.#enter(`COMMIT; ${this.#begin}`);
		// An age counts the transactions since. Where there has been none, no table is read.
		const newer = witnesses.map(
			table => `SELECT 1 FROM ${table} WHERE age($1::xid) > 1 AND age(xmin) BETWEEN 1 AND age($1::xid) - 1`,
		);
		if ((await this.connection.query(`${newer.join(' UNION ALL ')} LIMIT 1`, [id])).length > 0) throw new Overtaken();
	}
}

export interface SessionOptions extends Scope {
	/** The SQLite database's path. */
	database: string;
	settings: Settings;
	schema: string;
	signal?: AbortSignal;
	log(line: string): void;
}

export interface Session {
	reader: PublicTablesReader;
	schema: RemoteSchema;
	turn: Turn;
	/** The sentence in which an error will say what was going on. */
	doing?: Message;
}

/** "db:5432/transit", or "schema subway of db:5432/transit". */
export function describeDestination({settings, schema}: Pick<SessionOptions, 'settings' | 'schema'>): Wording {
	const server = describeServer(settings);
	return schema === 'public' ? server : msg('schema {schema} of {server}', {schema, server});
}

export function checkSchemaName(name: string): void {
	// Postgres would cut a longer name short without a word.
	if (Buffer.byteLength(name) <= 63 && !name.startsWith('pg_')) return;
	throw new UsageError(
		msg('Postgres allows no schema called "{name}".', {name}),
		msg('Use at most 63 bytes, not starting with pg_.'),
	);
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
			const problem = msg("the database is in {encoding}, which cannot hold every station's name.", {encoding});
			throw refusal(settings, problem, msg('Use one made with `createdb --encoding UTF8 --template template0`.'));
		}
		const said = new Set<string>();
		const logOnce = (line: string): void => {
			if (!said.has(line)) log(line);
			said.add(line);
		};
		const onWait = (): void =>
			logOnce(t('Waiting for another sync to {server} to finish.', {server: describeServer(settings)}));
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
				await connection.query('COMMIT');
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

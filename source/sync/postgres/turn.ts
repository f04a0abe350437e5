import {setTimeout as sleep} from 'node:timers/promises';
import pg from 'pg';
import type {Connection} from './connection.ts';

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
export class Overtaken extends Error {}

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
export class Turn {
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

	async end(): Promise<void> {
		await this.connection.query('COMMIT');
	}
}

import {setTimeout as sleep} from 'node:timers/promises';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import {codeOf, messageOf} from '../../model/errors.ts';
import type {Settings} from './settings.ts';
import {tlsOptions} from './tls-options.ts';

/** The last two let the server notice a client that has gone, and free its locks. Old servers lack one. */
const sessionSettings = {
	TimeZone: 'Europe/Amsterdam',
	DateStyle: 'ISO, YMD',
	extra_float_digits: '3',
	tcp_keepalives_idle: '60',
	client_connection_check_interval: '1000',
};

function isWrongTlsChoice(error: unknown): boolean {
	return codeOf(error) === '28000' || messageOf(error).includes('does not support SSL');
}

/** One session. After any error it is only good for closing, which takes back the transaction in hand. */
export class Connection {
	readonly #client: pg.Client;
	readonly #drop = (): void => void this.#client.connection.stream.destroy();

	private constructor(
		config: pg.ClientConfig,
		private readonly signal?: AbortSignal,
	) {
		signal?.throwIfAborted();
		this.#client = new pg.Client(config);
		// The query in hand, or the next one, fails with it too.
		this.#client.on('error', () => {});
		signal?.addEventListener('abort', this.#drop);
	}

	static async open(settings: Settings, signal?: AbortSignal): Promise<Connection> {
		const config = {
			host: settings.host,
			port: Number(settings.port),
			database: settings.dbname,
			user: settings.user,
			password: settings.password,
			options: settings.options,
			application_name: settings.application_name ?? 'subway-tui',
			enableChannelBinding: settings.channel_binding !== 'disable',
			connectionTimeoutMillis: Number(settings.connect_timeout) * 1000,
			keepAlive: true,
			keepAliveInitialDelayMillis: 30_000,
		};
		// node-postgres prints a notice for programmers when it takes a password from ~/.pgpass.
		process.noDeprecation ||= settings.password === undefined;
		let failure: unknown;
		for (const ssl of tlsOptions(settings)) {
			const connection = new Connection({...config, ssl}, signal);
			try {
				await connection.#client.connect();
				await connection.#prepare();
				return connection;
			} catch (error) {
				connection.#leave();
				if (!isWrongTlsChoice(error)) throw error;
				if (codeOf(failure) !== '28000') failure = error;
			}
		}
		throw failure;
	}

	async #prepare(): Promise<void> {
		// A server on Windows refuses the connection check.
		await this.query(
			`SELECT set_config(key, value, false) FROM json_each_text($1) JOIN pg_settings ON name = key
			WHERE key <> 'client_connection_check_interval' OR version() ~* 'linux|darwin|bsd'`,
			[JSON.stringify(sessionSettings)],
		);
		await this.query(`SELECT set_config('lock_timeout', '2min', false) WHERE current_setting('lock_timeout') = '0'`);
	}

	async query<Row extends pg.QueryResultRow>(sql: string, values?: unknown[]): Promise<Row[]> {
		return (await this.#client.query<Row>(sql, values)).rows;
	}

	/** Waits until no other sync has the schema. The server frees the lock when the session ends, however it ends. */
	async lock(schema: string, onWait: () => void): Promise<void> {
		const attempt = `SELECT 1 WHERE pg_try_advisory_lock(hashtext('subway-tui'), hashtext($1))`;
		for (let tries = 0; (await this.query(attempt, [schema])).length === 0; tries++) {
			if (tries === 0) onWait();
			await sleep(200, undefined, {signal: this.signal});
		}
	}

	/** Runs a COPY FROM STDIN, and returns how many rows the server took. */
	async copy(sql: string, chunks: AsyncIterable<string>): Promise<number> {
		// Not `pipeline`: destroying this stream after the server has failed throws where nothing can catch it.
		const stream = this.#client.query(copyStreams.from(sql));
		let failure: Error | undefined;
		let wake = (): void => {};
		stream.on('error', error => {
			failure ??= error;
			wake();
		});
		const step = async (start: (done: () => void) => void): Promise<void> => {
			await new Promise<void>(resolve => {
				wake = resolve;
				if (failure) resolve();
				else start(resolve);
			});
			if (failure) throw failure;
		};
		for await (const chunk of chunks) await step(done => stream.write(chunk, done));
		await step(done => stream.end(done));
		return stream.rowCount;
	}

	#leave(): void {
		this.signal?.removeEventListener('abort', this.#drop);
		this.#drop();
	}

	async close(): Promise<void> {
		// A server that has stalled never says goodbye.
		await Promise.race([this.#client.end(), sleep(2000, undefined, {ref: false})]);
		this.#leave();
	}
}

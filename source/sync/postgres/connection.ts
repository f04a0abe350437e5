import {setTimeout as sleep} from 'node:timers/promises';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';

interface Source {
	on(event: string, listener: (data: unknown) => void): unknown;
}

/** node-postgres throws where nothing can catch it at a message that it cannot read, such as a request for Kerberos. */
function failOnUnreadableMessages({connection}: pg.Client): void {
	const wire = connection as unknown as {attachListeners(source: Source): void};
	const attach = wire.attachListeners.bind(wire);
	wire.attachListeners = source =>
		attach({
			on: (event, listener) =>
				source.on(event, data => {
					try {
						listener(data);
					} catch (error) {
						connection.emit('error', error);
					}
				}),
		});
}

/** One login. After any error it is only good for closing, which takes back the transaction in hand. */
export class Connection {
	readonly client: pg.Client;
	readonly drop = (): void => {
		this.signal?.removeEventListener('abort', this.drop);
		this.client.connection.stream.destroy();
	};

	constructor(
		config: pg.ClientConfig,
		private readonly signal?: AbortSignal,
	) {
		signal?.throwIfAborted();
		this.client = new pg.Client(config);
		// It takes these from the environment unasked. PgBouncer would pass our name on to the clients that have none.
		const {connectionParameters} = this.client as unknown as {connectionParameters: object};
		Object.assign(connectionParameters, {application_name: undefined, replication: undefined});
		failOnUnreadableMessages(this.client);
		// The query in hand, or the next one, fails with it too.
		this.client.on('error', () => {});
		signal?.addEventListener('abort', this.drop);
	}

	/** Of several statements, the last one's rows. */
	async query<Row extends pg.QueryResultRow>(sql: string, values?: unknown[]): Promise<Row[]> {
		return [await this.client.query<Row>(sql, values)].flat().slice(-1)[0].rows;
	}

	/** Runs a COPY FROM STDIN, and returns how many rows the server took. */
	async copy(sql: string, chunks: AsyncIterable<string>): Promise<number> {
		// Not `pipeline`: destroying this stream after the server has failed throws where nothing can catch it.
		const stream = this.client.query(copyStreams.from(sql));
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

	async close(): Promise<void> {
		// A server that has stalled never says goodbye.
		await Promise.race([this.client.end(), sleep(2000, undefined, {ref: false})]);
		this.drop();
	}
}

import type {Part} from '../../store/public-tables-reader.ts';
import type {RemoteSchema} from './remote-schema.ts';

export const ledgerTable = 'subway_tui_sync';

interface Entry {
	table_name: string;
	month: string;
	version: string;
	stamp: string;
	is_sample: boolean;
}

/**
 * What each month was on both sides when it last agreed. It only saves comparing rows, so a user who may not
 * create its table syncs without it.
 */
export class Ledger {
	private constructor(
		private readonly schema: RemoteSchema,
		private readonly entries: Entry[] | undefined,
	) {}

	static async read(schema: RemoteSchema): Promise<Ledger> {
		const select = `SELECT * FROM ${schema.qualified(ledgerTable)}`;
		return new Ledger(schema, (await schema.find(ledgerTable)) && (await schema.connection.query<Entry>(select)));
	}

	get exists(): boolean {
		return this.entries !== undefined;
	}

	entry(table: string, month: string): Entry | undefined {
		return this.entries?.find(entry => entry.table_name === table && entry.month === month);
	}

	sampleMonths(table: string): string[] {
		return (this.entries ?? []).flatMap(entry => (entry.table_name === table && entry.is_sample ? [entry.month] : []));
	}

	async forget(table: string, month: string): Promise<void> {
		if (!this.entry(table, month)) return;
		const remove = `DELETE FROM ${this.schema.qualified(ledgerTable)} WHERE table_name = $1 AND month = $2`;
		await this.schema.connection.query(remove, [table, month]);
	}

	async record({table, month, version}: Part, stamp: string, isSample: boolean): Promise<void> {
		if (!this.entries) return;
		await this.forget(table.name, month);
		const insert = `INSERT INTO ${this.schema.qualified(ledgerTable)} VALUES ($1, $2, $3, $4, $5)`;
		await this.schema.connection.query(insert, [table.name, month, version, stamp, isSample]);
	}
}

import type {Part, PublicTablesReader} from '../../store/public-tables-reader.ts';
import type {RemoteSchema} from './remote-schema.ts';
import type {RemoteTable} from './remote-table.ts';

export const ledgerTable = 'subway_tui_sync';

interface Entry {
	table_name: string;
	month: string;
	version: string;
	stamp: string;
	is_sample: boolean;
	/** The signature of the database that sent these very rows. Empty if they were found there. */
	sender: string;
}

/**
 * What each month was on both sides when it last agreed, and who sent it. A user who may not create its table syncs
 * without it: every month is then compared, and none is taken away.
 */
export class Ledger {
	private constructor(
		private readonly schema: RemoteSchema,
		private readonly entries: Entry[] | undefined,
	) {}

	static async read(schema: RemoteSchema, {isOptional = false} = {}): Promise<Ledger> {
		const found = await schema.find(ledgerTable);
		if (!found || (isOptional && !found.isReadable)) return new Ledger(schema, undefined);
		const rows = await schema.connection.query<Entry>(`SELECT * FROM ${schema.qualified(ledgerTable)}`);
		// The sender shares a column with the version, because only its owner may alter a table. Format 5 wrote none,
		// and its version serves as one.
		const entries = rows.map(row => {
			const [version, sender = version] = row.version.split(' ');
			return {...row, version, sender};
		});
		return new Ledger(schema, entries);
	}

	get exists(): boolean {
		return this.entries !== undefined;
	}

	entry(table: string, month: string): Entry | undefined {
		return this.entries?.find(entry => entry.table_name === table && entry.month === month);
	}

	/** A month's entry, unless someone has written to its rows since. */
	untouched(table: string, month: string, remote: RemoteTable | undefined): Entry | undefined {
		const entry = this.entry(table, month);
		return entry?.stamp === remote?.months.get(month)?.stamp ? entry : undefined;
	}

	/** Whether a table may hold rows that are ours to take away. */
	concerns(table: string, reader: PublicTablesReader): boolean {
		return !!this.entries?.some(
			entry => entry.table_name === table && (entry.is_sample || reader.hasSigned(entry.sender)),
		);
	}

	async forget(table: string, month: string): Promise<void> {
		if (!this.entry(table, month)) return;
		const remove = `DELETE FROM ${this.schema.qualified(ledgerTable)} WHERE table_name = $1 AND month = $2`;
		await this.schema.connection.query(remove, [table, month]);
	}

	async record({table, month, version}: Part, stamp: string, isSample: boolean, sender = ''): Promise<void> {
		if (!this.entries) return;
		await this.forget(table.name, month);
		const insert = `INSERT INTO ${this.schema.qualified(ledgerTable)} VALUES ($1, $2, $3, $4, $5)`;
		await this.schema.connection.query(insert, [table.name, month, `${version} ${sender}`, stamp, isSample]);
	}
}

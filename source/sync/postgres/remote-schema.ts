import pg from 'pg';
import definitions from '../../../db/postgres/tables.sql';
import {Failure} from '../../model/errors.ts';
import {counted} from '../../model/wording.ts';
import type {PublicTable} from '../../store/public-tables.ts';
import {type ColumnFit, type FoundColumn, fitColumn} from './column-fit.ts';
import type {Connection} from './connection.ts';
import {RemoteTable} from './remote-table.ts';

interface Relation {
	id: number;
	kind: string;
	isReadable: boolean;
}

/** The schema that a sync writes to. */
export class RemoteSchema {
	constructor(
		readonly connection: Connection,
		readonly name: string,
		private readonly log: (line: string) => void,
	) {}

	qualified(table: string): string {
		return `${pg.escapeIdentifier(this.name)}.${pg.escapeIdentifier(table)}`;
	}

	async find(table: string): Promise<Relation | undefined> {
		const [found] = await this.connection.query<Relation>(
			`SELECT pg_class.oid AS id, relkind AS kind, has_table_privilege(pg_class.oid, 'SELECT') AS "isReadable"
			FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
			WHERE nspname = $1 AND relname = $2`,
			[this.name, table],
		);
		return found;
	}

	/** Creates the schema and whichever tables it lacks. A user who may not create any can do without unneeded ones. */
	async createMissing(needed: string[]): Promise<void> {
		const {connection} = this;
		const schema = pg.escapeIdentifier(this.name);
		const [found] = await connection.query<{allowed: boolean}>(
			`SELECT has_schema_privilege(oid, 'CREATE') AS allowed FROM pg_namespace WHERE nspname = $1`,
			[this.name],
		);
		if (!found) await connection.query(`CREATE SCHEMA ${schema}`);
		for (const definition of definitions.split(/\r?\n\r?\n/)) {
			const table = /^CREATE TABLE (\w+)/m.exec(definition)?.[1];
			if (!table || (found?.allowed === false && !needed.includes(table)) || (await this.find(table))) continue;
			await connection.query(definition.replace(/(?<=^CREATE (TABLE|INDEX ON) )\w+/gm, name => this.qualified(name)));
		}
	}

	/** Undefined if it does not exist. Fails if it cannot take our rows. */
	async open(table: PublicTable): Promise<RemoteTable | undefined> {
		const relation = await this.find(table.name);
		if (!relation) return undefined;
		const unfit = (cause: string, nextStep: string): Failure =>
			new Failure(`${this.name}.${table.name} in Postgres ${cause}.`, `${nextStep}, or choose another --schema.`);
		if (!'rp'.includes(relation.kind)) throw unfit('is a view or the like, not a table', 'Rename it');
		const found = await this.connection.query<FoundColumn>(
			`SELECT attname AS name, attnum, base.typname AS type,
				CASE WHEN base.typname = 'numeric' AND modifier >= 4 THEN least((modifier - 4) & 65535, 100) END AS scale
			FROM pg_attribute JOIN pg_type AS own ON own.oid = atttypid
			JOIN pg_type AS base ON base.oid = coalesce(nullif(own.typbasetype, 0), own.oid),
				greatest(atttypmod, own.typtypmod) AS modifier
			WHERE attrelid = $1 AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
			[relation.id],
		);
		const used: FoundColumn[] = [];
		const columns = table.columns.map((column): ColumnFit => {
			// Spark quotes the names that it is given, so they may be in capitals.
			const match =
				found.find(({name}) => name === column.name) ?? found.find(({name}) => name.toLowerCase() === column.name);
			if (!match) throw unfit(`has no column ${column.name}`, 'Add it with ALTER TABLE');
			used.push(match);
			const fit = fitColumn(column, match);
			if (fit) return fit;
			throw unfit(`has ${column.name} as ${match.type}, which cannot hold its values`, 'Change its type to text');
		});
		const dated = columns.find(column => column.name === table.datedBy);
		const remote = new RemoteTable(this.connection, this.qualified(table.name), columns, dated, [relation.id, used]);
		await remote.survey();
		if (remote.undatedRows > 0) {
			this.log(
				`${this.name}.${table.name} has ${counted(remote.undatedRows, 'row')} with no ${table.datedBy} that sync can read. Such rows are left alone, so any that repeat ours count twice.`,
			);
		}
		return remote;
	}
}

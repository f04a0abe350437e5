import {isInPeriod, partName, publicTables} from '../../store/public-tables-reader.ts';
import {type Digest, isSameDigest} from './digest.ts';
import {Ledger} from './ledger.ts';
import {type SessionOptions, withSession} from './session.ts';

/**
 * One month on both sides. `kept` is one that only Postgres has, which is no difference, unless
 * this database sent it and has since `removed` it.
 */
export interface Comparison {
	table: string;
	month: string;
	status: 'same' | 'different' | 'missing' | 'kept' | 'removed';
	sqlite: Pick<Digest, 'rows'> & Partial<Digest>;
	postgres: Pick<Digest, 'rows'> & Partial<Digest>;
}

/** Compares the rows themselves, and asks the ledger only who sent them. It changes nothing. */
export function verifyTables(options: SessionOptions): Promise<Comparison[]> {
	return withSession(options, 'read', async session => {
		const {reader, schema} = session;
		const comparisons: Comparison[] = [];
		const ledger = await Ledger.read(schema, {isOptional: true});
		for (const table of publicTables) {
			const parts = reader.parts(table, options.period);
			session.doing = `while reading ${table.name}`;
			const remote = parts.length > 0 || ledger.concerns(table.name, reader) ? await schema.open(table) : undefined;
			for (const part of parts) {
				const key = {table: table.name, month: part.month};
				session.doing = `while reading ${partName(table.name, part.month)}`;
				if (remote?.months.has(part.month)) {
					const [sqlite, postgres] = await remote.compare(part.month, reader.batches(part, options.signal));
					comparisons.push({...key, status: isSameDigest(sqlite, postgres) ? 'same' : 'different', sqlite, postgres});
				} else comparisons.push({...key, status: 'missing', sqlite: {rows: reader.count(part)}, postgres: {rows: 0}});
			}
			for (const [month, {rows}] of remote?.months ?? []) {
				if (!isInPeriod(month, options.period) || parts.some(part => part.month === month)) continue;
				const status = reader.hasSigned(ledger.untouched(table.name, month, remote)?.sender) ? 'removed' : 'kept';
				comparisons.push({table: table.name, month, status, sqlite: {rows: 0}, postgres: {rows}});
			}
		}
		return comparisons;
	});
}

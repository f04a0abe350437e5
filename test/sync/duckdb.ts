import {DuckDBInstance} from '@duckdb/node-api';

let instance: Promise<DuckDBInstance> | undefined;

/** A query's rows, as arrays. Whole numbers come as text. */
export async function duckdb(sql: string) {
	instance ??= DuckDBInstance.create(':memory:', {autoinstall_known_extensions: 'false'});
	const connection = await (await instance).connect();
	try {
		return (await connection.runAndReadAll(sql)).getRowsJson();
	} finally {
		connection.closeSync();
	}
}

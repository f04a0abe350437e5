import {DuckDBInstance} from '@duckdb/node-api';

/** A query's rows, as arrays. Whole numbers come as text. */
export async function duckdb(sql: string) {
	const instance = await DuckDBInstance.create(':memory:', {autoinstall_known_extensions: 'false'});
	const connection = await instance.connect();
	try {
		return (await connection.runAndReadAll(sql)).getRowsJson();
	} finally {
		connection.closeSync();
		instance.closeSync();
	}
}

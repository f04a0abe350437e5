// DuckDB as a whole process: SQL on standard input, the last statement's rows on standard output.
import {readFileSync} from 'node:fs';
import {DuckDBInstance} from '@duckdb/node-api';

const instance = await DuckDBInstance.create(process.argv[2], {autoinstall_known_extensions: 'false'});
const connection = await instance.connect();
const result = await connection.runAndReadAll(readFileSync(0, 'utf8'));
console.log(JSON.stringify(result.getRowObjectsJson()));
connection.closeSync();
instance.closeSync();

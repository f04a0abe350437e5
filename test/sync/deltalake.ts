import {spawnSync} from 'node:child_process';

const python = process.env.SUBWAY_TUI_TEST_PYTHON ?? 'python3';

export const hasDeltalake = spawnSync(python, ['-c', 'import deltalake']).status === 0;
if (!hasDeltalake) {
	if (process.env.SUBWAY_TUI_REQUIRE_SERVERS) throw new Error(`${python} has no deltalake.`);
	console.warn('SUBWAY_TUI_TEST_PYTHON names no Python with deltalake, so the tests that need it are skipped.');
}

const preamble = `
import json, os, sys
from deltalake import DeltaTable, QueryBuilder, write_deltalake
os.chdir(sys.argv[1])
def read(path, sql, version=None):
	return QueryBuilder().register('t', DeltaTable(path, version=version)).execute(sql).read_all()
def rows(*query):
	return [list(row.values()) for row in read(*query).to_struct_array().to_pylist()]
def answer(value):
	print(json.dumps(value, default=str), flush=True)
`;

/** Runs Python in a folder, with delta-rs, and returns what it gave to `answer`. */
export function deltalake(folder: string, code: string) {
	const {status, stdout, stderr} = spawnSync(python, ['-c', preamble + code, folder], {
		encoding: 'utf8',
		maxBuffer: 1 << 28,
	});
	if (status !== 0) throw new Error(stderr);
	return stdout ? JSON.parse(stdout) : undefined;
}

const byMonth = 'SELECT month, count(*), sum(pass_in) FROM t GROUP BY 1 ORDER BY 1';

/** Each version of lake/subway_passengers from `first` on, as its months with their rows and boardings. */
export const versionsOfDays = (folder: string, first = 0) =>
	deltalake(
		folder,
		`path = 'lake/subway_passengers'
answer([rows(path, '${byMonth}', version) for version in range(${first}, DeltaTable(path).version() + 1)])`,
	);

import {existsSync} from 'node:fs';
import {delimiter, join} from 'node:path';

/** .ci/run fills this folder with conda-forge's Nodes, each in a folder named for its version. */
const folder = process.env.SUBWAY_TUI_TEST_NODES ?? '/nowhere';

export const hasOtherNodes = existsSync(folder);
if (!hasOtherNodes) {
	if (process.env.SUBWAY_TUI_REQUIRE_SERVERS) throw new Error('SUBWAY_TUI_TEST_NODES names no folder.');
	console.warn('SUBWAY_TUI_TEST_NODES is not set, so the tests on other versions of Node are skipped.');
}

/** A PATH on which `node` is this version, and `npm` the one beside it. */
export function pathWithNode(version: '18' | '20.17' | '22.12' | '22' | '24') {
	const bin = join(folder, version, 'bin');
	if (!existsSync(join(bin, 'node'))) throw new Error(`There is no Node in ${bin}.`);
	return bin + delimiter + process.env.PATH;
}

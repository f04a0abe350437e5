import {execFileSync} from 'node:child_process';
import {mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {hasShared} from './shared.ts';

export default function setUp() {
	execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build/main.ts'], {stdio: 'inherit'});
	if (!hasShared) console.warn('../shared is absent, so the tests on real files are skipped.');
	const scratch = mkdtempSync(join(tmpdir(), 'subway-tui-test-'));
	process.env.SUBWAY_TUI_TEST_SCRATCH = scratch;
	return () => rmSync(scratch, {recursive: true, force: true});
}

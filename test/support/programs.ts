import {spawnSync} from 'node:child_process';

/** Whether a test that needs this program can run. CI installs them all, so there a missing one is a failure. */
export function hasProgram(name: string) {
	if (spawnSync('sh', ['-c', 'command -v "$0"', name]).status === 0) return true;
	if (process.env.SUBWAY_TUI_REQUIRE_SERVERS) throw new Error(`${name} is not installed.`);
	console.warn(`${name} is not installed, so the tests that need it are skipped.`);
	return false;
}

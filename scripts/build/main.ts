// Bundles the command into dist/, with the sample as a ready database so that a first run opens at once.
import {execFileSync} from 'node:child_process';
import {copyFileSync, existsSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {bundleCommands, bundleExplorer} from './bundle.ts';

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

function warmUp(...args: string[]): void {
	execFileSync(process.execPath, ['scripts/build/warm-up.cjs', ...args, '--db', 'dist/sample.db'], {
		stdio: ['ignore', 'ignore', 'pipe'],
	});
}

rmSync('dist', {recursive: true, force: true});
await Promise.all([bundleCommands(), bundleExplorer()]);
// ASCII loads without decoding. esbuild escapes strings, but not regular expressions.
writeFileSync('dist/bundle.js', readFileSync('dist/bundle.js', 'utf8').replace(/[\u0080-\uffff]/g, escaped));
copyFileSync('scripts/build/load.cjs', 'dist/load.cjs');
writeFileSync('dist/read-worker.cjs', "require('./load.cjs').runWorker();\n");

if (existsSync('data/sample')) {
	warmUp('import', 'data/sample', '--strict');
	warmUp('report', '--overview', '--trend', '--lines', '--ranking', '--weekday', '--hourly', '--heatmap');
	rmSync('dist/sample.db.lock');
}

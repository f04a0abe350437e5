// `npm run bench -- [--full | SUITE…]`: runs the suites in test/bench/suites/ and prints a Markdown table.
import {mkdtempSync, readdirSync, rmSync} from 'node:fs';
import {cpus, tmpdir} from 'node:os';
import {join} from 'node:path';
import {parseArgs} from 'node:util';
import './sql-loader.js';
import '../../source/networks/index.ts';
import type {Result, Suite, Timing} from './measure.ts';

// Where this is set, every Node process first spends 50 ms on certificates that nothing here uses.
delete process.env.NODE_EXTRA_CA_CERTS;

const folder = join(import.meta.dirname, 'suites');
const all = readdirSync(folder).map(name => name.replace(/\.tsx?$/, ''));
const headlines = ['seoul-real', 'seoul-scale', 'explorer', 'nyc'];
const {values, positionals: named} = parseArgs({options: {full: {type: 'boolean'}}, allowPositionals: true});
const isFull = values.full || named.length > 0;
const chosen = named.length > 0 ? named : isFull ? all : headlines;
const unknown = chosen.find(name => !all.includes(name));
if (unknown) throw new Error(`There is no suite "${unknown}". The suites are ${all.join(', ')}.`);

function describe({seconds, megabytes}: Timing): string {
	const time = seconds < 1 ? `${(seconds * 1000).toFixed(seconds < 0.01 ? 1 : 0)} ms` : `${seconds.toFixed(2)} s`;
	return megabytes ? `${time}, ${megabytes.toFixed(0)} MB` : time;
}

function report({name, ours, peer, target}: Result): void {
	const cells = [
		name,
		describe(ours),
		peer ? `${peer.name}: ${describe(peer)}` : '',
		peer ? (ours.seconds / peer.seconds).toFixed(2) : '',
		target ? `${target.text}: ${target.isMet ? 'met' : '**missed**'}` : '',
	];
	console.log(`| ${cells.join(' | ')} |`);
}

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
for (const name of chosen) {
	console.log(`\n### ${name}\n\n| What | subway-tui | Peer | Ratio | Target |\n|---|---|---|---|---|`);
	const scratch = mkdtempSync(join(tmpdir(), 'subway-tui-bench-'));
	try {
		const {suite} = (await import(join(folder, name))) as {suite: Suite};
		await suite(scratch, report, isFull);
	} finally {
		rmSync(scratch, {recursive: true, force: true});
	}
}
const rest = isFull ? '' : ' These are the headlines; `npm run bench -- --full` measures everything.';
console.log(`\nDone in ${process.uptime().toFixed(0)} s.${rest}`);

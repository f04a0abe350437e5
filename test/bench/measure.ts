import {spawnSync} from 'node:child_process';
import {join} from 'node:path';
import {median} from 'd3-array';
import {bin} from '../support/app.ts';

export interface Timing {
	seconds: number;
	/** Peak resident memory, where it is measured. */
	megabytes?: number;
}

/** One line of the benchmark's table. */
export interface Result {
	name: string;
	ours: Timing;
	peer?: Timing & {name: string};
	target?: {text: string; isMet: boolean};
}

/** A part of `npm run bench`. `scratch` is an empty folder. Unless `isFull`, it gives only its headlines, in fewer rounds. */
export type Suite = (scratch: string, report: (result: Result) => void, isFull: boolean) => Promise<void>;

/** Runs a whole process and measures it from outside, with GNU time for its memory. */
export function timeProcess(
	command: string,
	args: string[],
	options: {input?: string; env?: NodeJS.ProcessEnv} = {},
): Timing & {stdout: string} {
	const startedAt = performance.now();
	const {status, stdout, stderr, error} = spawnSync('/usr/bin/time', ['-f', '%M', command, ...args], {
		encoding: 'utf8',
		maxBuffer: 1 << 30,
		...options,
	});
	const seconds = (performance.now() - startedAt) / 1000;
	if (status !== 0) throw new Error(`${command} ${args.join(' ').slice(0, 200)} failed: ${error ?? stderr}`);
	return {seconds, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024, stdout};
}

export const timeCommand = (...args: string[]) => timeProcess(process.execPath, [bin, ...args]);

/** A process that runs SQL in DuckDB and prints the last result as JSON. */
export const timeDuckdb = (database: string, sql: string) =>
	timeProcess(process.execPath, [join(import.meta.dirname, 'duckdb-process.js'), database], {input: sql});

export async function timeCall(work: () => unknown): Promise<Timing> {
	const startedAt = performance.now();
	await work();
	return {seconds: (performance.now() - startedAt) / 1000};
}

/** Runs the contestants in turn, so that a noisy moment hits them alike. Gives median times and peak memory. */
export async function paired(rounds: number, ...contestants: Array<() => Timing | Promise<Timing>>): Promise<Timing[]> {
	const timings: Timing[][] = contestants.map(() => []);
	for (let round = 0; round < rounds; round++) {
		for (const [index, contestant] of contestants.entries()) timings[index].push(await contestant());
	}
	return timings.map(runs => ({
		seconds: median(runs, run => run.seconds) as number,
		megabytes: Math.max(...runs.map(run => run.megabytes ?? 0)) || undefined,
	}));
}

/** A result whose target is a ratio to its peer, and perhaps a ceiling on memory. */
export function against(
	name: string,
	ours: Timing,
	peerName: string,
	peer: Timing,
	ratio?: number,
	megabytes?: number,
): Result {
	const text = [ratio && `≤ ${ratio}×`, megabytes && `< ${megabytes} MB`].filter(Boolean).join(', ');
	const isMet =
		(!ratio || ours.seconds <= ratio * peer.seconds) && (!megabytes || (ours.megabytes ?? megabytes) < megabytes);
	return {name, ours, peer: {...peer, name: peerName}, target: text ? {text, isMet} : undefined};
}

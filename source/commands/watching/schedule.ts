import {setTimeout as sleep} from 'node:timers/promises';
import {Transient} from '../../remote/retries.ts';
import type {Feed, Fetched} from '../fetching/feed.ts';
import type {Log} from './log.ts';

/** Something that `watch` does again and again. Times are milliseconds since 1970. */
export interface Job {
	/** Returns the failures that are worth another try, or throws one. */
	run(): Promise<unknown[]>;
	nextAfter(startedAt: number): number;
	/** The milliseconds before a failed run is first repeated. Without it, the job waits for its usual time. */
	retryWait?: number;
	/** Waits for what its runs left going. */
	finish?(): Promise<void>;
}

const longestRetryWait = 3_600_000;
const nightHour = 2;

/** The first 02:00 on this machine's clock after `time`. The night that has no 02:00 has 03:00 in its place. */
export function nextNight(time: number): number {
	const now = new Date(time);
	const night = (days: number): number =>
		new Date(now.getFullYear(), now.getMonth(), now.getDate() + days, nightHour).getTime();
	return night(0) > time ? night(0) : night(1);
}

export function nightly({patience}: Feed, log: Log, download: () => Promise<Pick<Fetched, 'notes' | 'failures'>>): Job {
	const run = async (): Promise<unknown[]> => {
		const {notes, failures} = await download();
		for (const note of notes) log.info(note);
		return failures;
	};
	return {run, nextAfter: nextNight, retryWait: patience.backoff * 60};
}

/** Goes by the clock, because timers stand still while a laptop sleeps. */
async function sleepUntil(time: number, signal: AbortSignal): Promise<void> {
	// A clock that is put back must not make the wait longer.
	const latest = performance.now() + (time - Date.now());
	const left = (): number => Math.min(time - Date.now(), latest - performance.now());
	while (left() > 0 && !signal.aborted) await sleep(Math.min(left(), 30_000), undefined, {signal}).catch(() => {});
}

function retryAfterOf(failure: unknown): number {
	if (failure instanceof Transient) return Math.min(failure.retryAfter ?? 0, 24 * longestRetryWait);
	return failure instanceof Error ? retryAfterOf(failure.cause) : 0;
}

/** Runs a job, and logs and returns its failures. */
export async function runOnce(job: Job, log: Log, signal: AbortSignal): Promise<unknown[]> {
	const failures = await job.run().catch(error => [error]);
	if (!signal.aborted) for (const failure of failures) log.error(failure);
	return failures;
}

/** Runs a job at its times until the stop. A failure never ends it: the cause may be mended meanwhile. */
export async function keepRunning(job: Job, log: Log, signal: AbortSignal): Promise<void> {
	for (let failedRuns = 0; !signal.aborted; ) {
		const startedAt = Date.now();
		const failures = await runOnce(job, log, signal);
		failedRuns = failures.length > 0 ? failedRuns + 1 : 0;
		const next =
			failedRuns > 0 && job.retryWait
				? Date.now() + Math.min(longestRetryWait, job.retryWait * 2 ** (failedRuns - 1))
				: job.nextAfter(startedAt);
		const asked = failures.reduce<number>((longest, failure) => Math.max(longest, retryAfterOf(failure)), 0);
		await sleepUntil(Math.max(next, Date.now() + asked), signal);
	}
}

import {setTimeout as sleep} from 'node:timers/promises';
import {msg, t, type Wording} from '../language/messages.ts';
import {Failure, UsageError} from '../model/errors.ts';
import {variable} from './environment.ts';

/** How long to bear with a server. Times are in milliseconds. */
export interface Patience {
	/** The silence after which a request is given up. */
	timeout: number;
	retries: number;
	/** The wait before the first retry. It doubles each time. */
	backoff: number;
	/** A server that asks for a longer wait than this is not retried. */
	longestWait: number;
	signal: AbortSignal;
	onRetry(message: string): void;
}

/** A failure that may pass by itself. */
export class Transient extends Failure {
	constructor(
		text: Wording,
		nextText: Wording = msg('Try again later.'),
		/** The milliseconds that the server asked us to stay away. */
		readonly retryAfter?: number,
	) {
		super(text, nextText);
	}
}

function setting(name: string, fallback: number, least: number, most: number): number {
	const text = variable(name) ?? '';
	const value = text ? Number(text) : fallback;
	if (value >= least && value <= most) return value;
	throw new UsageError(
		msg('{name} cannot be "{text}".', {name, text}),
		msg('Set it to a number from {least} to {most}, or unset it.', {least, most}),
	);
}

export function patienceFromEnvironment(signal: AbortSignal, onRetry: Patience['onRetry']): Patience {
	return {
		timeout: setting('SUBWAY_TUI_TIMEOUT', 30, 0.01, 3600) * 1000,
		retries: Math.floor(setting('SUBWAY_TUI_RETRIES', 4, 0, 100)),
		backoff: setting('SUBWAY_TUI_BACKOFF', 1, 0.001, 300) * 1000,
		longestWait: 300_000,
		signal,
		onRetry,
	};
}

/** Does `attempt` again after each `Transient` failure, for as long as patience lasts. */
export async function withRetries<Result>(patience: Patience, attempt: () => Promise<Result>): Promise<Result> {
	const {retries, backoff, longestWait, signal} = patience;
	for (let retry = 0; ; retry++) {
		try {
			return await attempt();
		} catch (error) {
			signal.throwIfAborted();
			if (!(error instanceof Transient) || retry >= retries || (error.retryAfter ?? 0) > longestWait) throw error;
			// Uneven waits keep requests that failed together from coming back together.
			const own = Math.min(longestWait, backoff * 2 ** retry * (1 + Math.random() / 4));
			const wait = Math.max(own, error.retryAfter ?? 0);
			patience.onRetry(`${error.message} ${t('Trying again in {seconds, number, 1} s.', {seconds: wait / 1000})}`);
			await sleep(wait, undefined, {signal});
		}
	}
}

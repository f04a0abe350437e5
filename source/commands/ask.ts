import {createInterface} from 'node:readline/promises';

export const canAsk = (): boolean => process.stdin.isTTY === true && process.stderr.isTTY === true;

/** Undefined if the question was broken off. */
export async function ask(question: string, signal?: AbortSignal): Promise<string | undefined> {
	const terminal = createInterface({input: process.stdin, output: process.stderr, signal});
	const closed = new Promise<undefined>(resolve => terminal.on('close', () => resolve(undefined)));
	return Promise.race([terminal.question(question).catch(() => undefined), closed]).finally(() => terminal.close());
}

import {once} from 'node:events';
import {createInterface} from 'node:readline/promises';
import {t} from '../language/messages.ts';
import {type ErrandNews, errandVariable} from '../model/errand.ts';

/** The explorer has started this command. It shows the output, and stands in for the terminal. */
export const isErrand = (): boolean => process.env[errandVariable] !== undefined && process.send !== undefined;

/** An explorer that has gone is no error here: `stopSignal` sees to that. */
export const tellExplorer = (news: ErrandNews): void => void process.send?.(news, undefined, undefined, () => {});

export const canAsk = (): boolean => isErrand() || (process.stdin.isTTY === true && process.stderr.isTTY === true);

async function askExplorer(type: 'question' | 'confirmation', signal?: AbortSignal): Promise<string | undefined> {
	if (!process.connected || signal?.aborted) return undefined;
	const over = new AbortController();
	signal?.addEventListener('abort', () => over.abort(), {signal: over.signal});
	const heard = ['message', 'disconnect'].map(event => once(process, event, {signal: over.signal}));
	process.channel?.ref();
	tellExplorer({type});
	const [answer] = await Promise.race(heard).catch(() => []);
	over.abort();
	process.channel?.unref();
	return answer;
}

/** Undefined if the question was broken off. */
export async function ask(question: string, signal?: AbortSignal): Promise<string | undefined> {
	if (isErrand()) return askExplorer('question', signal);
	const terminal = createInterface({input: process.stdin, output: process.stderr, signal});
	const closed = new Promise<undefined>(resolve => terminal.on('close', () => resolve(undefined)));
	return Promise.race([terminal.question(question).catch(() => undefined), closed]).finally(() => terminal.close());
}

/** In any language. The keys of "y" and "yes" give the last two while a Korean keyboard is on. */
const waysToAgree = ['y', 'yes', '예', '네', 'ㅛ', 'ㅛㄷㄴ'];

/** Whether to do what was just described. Undefined if the question was broken off. */
export async function confirm(signal?: AbortSignal): Promise<boolean | undefined> {
	const answer = await (isErrand() ? askExplorer('confirmation', signal) : ask(`${t('Go ahead? [y/N]')} `, signal));
	return answer === undefined ? undefined : waysToAgree.includes(answer.trim().normalize().toLowerCase());
}

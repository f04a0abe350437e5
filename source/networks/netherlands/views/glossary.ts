import {contextMark, type Message, msg, say, words} from '../../../language/messages.ts';
import type {Column} from '../../../model/panel.ts';

/** In a row, for a value that the publisher does not give. */
export const [unknown] = words('unknown', ['Unknown']);

/** What some Dutch terms mean. Rows keep the publisher's own spelling, and give this beside it. */
interface Glossary {
	column: Column;
	/** For that column; null for an unusual term. */
	inEnglish(dutch: string | null): string | null;
	/** For prose: "grey (GRIJS)". */
	spelledOut(dutch: string): string;
}

/** The keys are in lower case, and each message has `kind` for its context, which makes it one of the `words` of that kind. */
export function glossary(kind: string, terms: Record<string, Message>): Glossary {
	const meanings = new Map(Object.entries(terms));
	return {
		column: {key: 'english', label: msg('In English'), type: 'text', words: kind},
		inEnglish: dutch => meanings.get(dutch?.toLowerCase() ?? '')?.id.split(contextMark)[0] ?? null,
		spelledOut(dutch) {
			const meaning = meanings.get(dutch.toLowerCase());
			return meaning ? `${say(meaning)} (${dutch})` : dutch;
		},
	};
}

// A message is stored twice: its English in a text column, for SQL, and its id and values in `wording`, for people.
import {english, type Message, say, speaking, spoken, type Wording} from '../language/messages.ts';

/** No message shows more of a list, though it may say how long it is. */
const mostListed = 24;

const inEnglish = (text: Wording): string => speaking(english, () => say(text));

/** Only what a message can show is kept. Whatever else came along with its values may be large, or secret. */
function shownPart(value: unknown): unknown {
	if (Array.isArray(value)) return value.map((item, index) => (index < mostListed ? shownPart(item) : ''));
	const {id, values} = (value ?? {}) as Message;
	if (!values) return value;
	const shown: Record<string, unknown> = {};
	for (const name in values) {
		if (id.includes(`{${name}}`) || id.includes(`{${name},`)) shown[name] = shownPart(values[name]);
	}
	return {id, values: shown};
}

/** The values of a text column and of the `wording` beside it. */
export function toColumns(text?: Wording | null): {message: string | null; wording: string | null} {
	if (!text || typeof text === 'string') return {message: text || null, wording: null};
	return {message: inEnglish(text), wording: JSON.stringify(shownPart(text))};
}

/** In the language that is spoken now. A `wording` that does not give the stored English is damaged, and is not used. */
export function fromColumns(message: unknown, wording: unknown): string | null {
	if (wording === null || spoken() === english) return message as string | null;
	try {
		const stored: Message = JSON.parse(wording as string);
		if (inEnglish(stored) === message) return say(stored);
	} catch {
		// The English will do.
	}
	return message as string | null;
}

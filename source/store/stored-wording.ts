import {english, say, speaking, type Wording} from '../language/messages.ts';

/** For text columns and JSON, which are the same in every language. */
export const inEnglish = (text: Wording): string => speaking(english, () => say(text));

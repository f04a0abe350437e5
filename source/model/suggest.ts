import {distance} from 'fastest-levenshtein';
import {t} from '../language/messages.ts';

// Decomposing Hangul makes a wrong vowel one edit in three, not a whole wrong syllable.
const decomposed = (text: string): string => text.normalize('NFD').toLowerCase();

type KeyOf = (text: string) => string;

/** The three candidates that `typed` is most likely a slip for, best first. `keyOf` drops what does not count. */
export function nearest(typed: string, candidates: Iterable<string>, keyOf: KeyOf = text => text): string[] {
	const comparable = (text: string): string => decomposed(keyOf(text));
	const wanted = comparable(typed);
	// Of spellings that differ only in case, the first stands for all.
	const spellings = new Map<string, string>();
	for (const candidate of candidates) {
		const known = comparable(candidate);
		if (!spellings.has(known)) spellings.set(known, candidate);
	}
	const scored = [...spellings]
		.map(([known, candidate]) => {
			const edits = distance(wanted, known);
			return {candidate, edits: wanted.length > 1 && known.startsWith(wanted) ? Math.min(edits, 1.5) : edits};
		})
		.filter(({edits}) => edits <= Math.max(2, wanted.length / 2))
		.sort((a, b) => a.edits - b.edits);
	return scored
		.filter(({edits}) => edits <= scored[0].edits + 0.5)
		.slice(0, 3)
		.map(({candidate}) => candidate);
}

export function didYouMean(typed: string, candidates: Iterable<string>, keyOf?: KeyOf): string | undefined {
	const found = nearest(typed, candidates, keyOf);
	return found.length > 0 ? t('Did you mean {found, list, or}?', {found}) : undefined;
}

/** Whether one word is surely a slip for another. Short words, and those that differ by a number, are just others. */
export function isSlipFor(typed: string, meant: string): boolean {
	const [a, b] = [typed, meant].map(text => text.replace(/\d/g, ''));
	return a !== b && a.length > 4 && distance(a, b) <= (a.length > 6 ? 2 : 1);
}

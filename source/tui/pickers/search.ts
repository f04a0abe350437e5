import {convertHangulToQwerty, convertQwertyToAlphabet, disassemble, getChoseong, romanize} from 'es-hangul';
import {withoutBrackets} from '../../model/names.ts';
import {remembered} from '../../model/remembered.ts';
import {nearest} from '../../model/suggest.ts';

export interface Choice {
	value: string;
	label: string;
	/** Every name that finds it, beside its label. */
	names?: string[];
	/** Words that find it too, after whatever has them in its name. */
	topics?: string[];
	detail?: string;
	/** Lines to show beside it, in their colours. */
	lines?: string[];
	/** It is itself a line or route. */
	isLine?: boolean;
	/** It was typed for a period, and is a type of day. */
	isDayType?: boolean;
	/** It acts on what was typed, and is not one of the things listed. */
	isNew?: boolean;
	/** The key that leads to it. */
	key?: string;
}

const bare = (text: string): string => text.normalize('NFC').replace(/[^\p{L}\p{N}]/gu, '');

/** Syllables are taken apart, so that a half-typed one already matches. */
const spelled = (text: string): string => disassemble(bare(text).toLowerCase());

const formsOf = remembered((choice: Choice): string[] => {
	const names = [...new Set([choice.label, ...(choice.names ?? [])].flatMap(name => [name, withoutBrackets(name)]))];
	const korean = names.map(name => name.replace(/[^가-힣]/g, '')).filter(Boolean);
	return [...names.map(spelled), ...korean.flatMap(name => [getChoseong(name), romanize(name)])];
}, new WeakMap());

const topicsOf = remembered(({topics = []}: Choice): string[] => topics.map(spelled), new WeakMap());

function closeness(forms: string[], wanted: string): number {
	if (wanted === '') return Number.POSITIVE_INFINITY;
	if (forms.includes(wanted)) return 0;
	if (forms.some(form => form.startsWith(wanted))) return 1;
	return forms.some(form => form.includes(wanted)) ? 2 : Number.POSITIVE_INFINITY;
}

/** The choices that a query finds, best first and otherwise in their own order. */
export function search(choices: Choice[], query: string): Choice[] {
	if (query.trim() === '') return choices;
	const readings: Array<[text: string, penalty: number]> = [
		[query, 0],
		[query.replace(/(역|station)\s*$/i, ''), 0.5],
		// Typed with the keyboard in the other language.
		[convertQwertyToAlphabet(query), 3],
		[convertHangulToQwerty(query), 3],
	];
	const wanted = readings.map(([text, penalty]) => [spelled(text), penalty] as const);
	const found = choices
		.map(choice => ({
			choice,
			score: Math.min(
				...wanted.map(([text, more]) => closeness(formsOf(choice), text) + more),
				choice.topics ? 2.5 + closeness(topicsOf(choice), wanted[0][0]) / 10 : Number.POSITIVE_INFINITY,
			),
		}))
		.filter(({score}) => Number.isFinite(score))
		.sort((a, b) => a.score - b.score);
	if (found.length > 0) return found.map(({choice}) => choice);
	const slips = nearest(wanted[0][0], choices.flatMap(formsOf));
	return choices.filter(choice => formsOf(choice).some(form => slips.includes(form)));
}

// Everything that a person reads goes through here. A message's id is its English, in ICU MessageFormat.
import {parse, type Token} from '@messageformat/parser';
import {remembered} from '../model/remembered.ts';
import {grouped, percent, signedPercent} from '../model/wording.ts';

type Value = Wording | number | boolean | readonly Value[];
type Values = Record<string, Value>;

/** A message that is not in any language yet. It is plain data, so it can be stored or sent between threads. */
export interface Message {
	id: string;
	values?: Values;
}

/** A string is shown as it is. */
export type Wording = string | Message;

type Format = (value: Value, option: string) => string;

/** One language. What its catalogue lacks is shown in English. */
export interface Speech {
	code: string;
	translate(id: string): string | undefined;
	/** Its own argument types, such as a particle that follows a name. */
	formats?: Record<string, Format>;
}

export const english: Speech = {code: 'en', translate: () => undefined};
let speech = english;

export function speak(chosen: Speech): void {
	speech = chosen;
}

export const spoken = (): Speech => speech;

/** `work` must be synchronous. */
export function speaking<Result>(chosen: Speech, work: () => Result): Result {
	const before = speech;
	speech = chosen;
	try {
		return work();
	} finally {
		speech = before;
	}
}

/** "a, b and c", or "a, b and 5 more" past `limit` items. */
export function listed(all: readonly Wording[], limit = Number.POSITIVE_INFINITY, joint: 'and' | 'or' = 'and'): string {
	const shown = all.slice(0, limit).map(say);
	if (all.length > limit)
		return t('{items} and {rest, number} more', {items: shown.join(', '), rest: all.length - limit});
	if (shown.length < 2) return shown.join('');
	const [items, last] = [shown.slice(0, -1).join(', '), shown[shown.length - 1]];
	return joint === 'or' ? t('{items} or {last}', {items, last}) : t('{items} and {last}', {items, last});
}

const formats: Record<string, Format> = {
	number: (value, digits) => (digits ? Number(value).toFixed(Number(digits)) : grouped(Number(value))),
	percent: (value, option) =>
		option === 'signed' ? signedPercent(Number(value)) : percent(Number(value), Number(option || 1)),
	list: (value, option) => listed(value as Wording[], Number(option) || undefined, option === 'or' ? 'or' : 'and'),
};

// Loading Intl costs a report a tenth of its time, so only a language that has plurals of its own pays for it.
const pluralRules = remembered((code: string) => new Intl.PluralRules(code));
const englishPlural = (count: number): string => (count === 1 ? 'one' : 'other');

function plain(value: Value | undefined): string {
	if (Array.isArray(value)) return value.map(plain).join(', ');
	return typeof value === 'object' ? say(value as Message) : String(value ?? '');
}

function written(tokens: Token[], values: Values, code: string, count = 0): string {
	let text = '';
	for (const token of tokens) {
		if (token.type === 'content') text += token.value;
		else if (token.type === 'octothorpe') text += grouped(count);
		else if (token.type === 'argument') text += plain(values[token.arg]);
		else if (token.type === 'function') {
			const format = formats[token.key] ?? speech.formats?.[token.key] ?? plain;
			text += format(values[token.arg], written(token.param ?? [], values, code).trim());
		} else {
			const value = values[token.arg];
			const own = token.type === 'select' ? count : Number(value);
			const category = (): string => (code === 'en' ? englishPlural(own) : pluralRules(code).select(own));
			const keyed = (key: string): Token[] | undefined => token.cases.find(each => each.key === key)?.tokens;
			const chosen = token.type === 'select' ? keyed(String(value)) : (keyed(`=${own}`) ?? keyed(category()));
			text += written(chosen ?? keyed('other') ?? [], values, code, own);
		}
	}
	return text;
}

const tokensOf = remembered((pattern: string): Token[] => parse(pattern));

/** Parts an id from its context, as in `Day##of the week`, where one English word is two in another language. */
export const contextMark = '##';

/** The message in the language that is spoken now. Never call it while a module loads: keep a `msg` instead. */
export function t(id: string, values: Values = {}): string {
	const translation = speech.translate(id);
	const pattern = translation ?? id.split(contextMark)[0];
	return pattern.includes('{') ? written(tokensOf(pattern), values, translation ? speech.code : 'en') : pattern;
}

/** A message for later: in a constant, a stored record or an error. `say` gives its text. */
export function msg(id: string, values?: Values): Message {
	return values ? {id, values} : {id};
}

export function say(text: Wording): string {
	return typeof text === 'string' ? text : t(text.id, text.values);
}

/** Whole sentences, one after the other, as one message for later. Those that are missing are left out. */
export function sentences(...all: Array<Wording | undefined>): Wording {
	const [start = '', ...rest] = all.filter(Boolean) as Wording[];
	return rest.reduce((first, second) => msg('{first} {second}', {first, second}), start);
}

/** Puts fixed values in the catalogue. They stay English in rows and flags, and `word` shows them to people. */
export function words<const All extends readonly string[]>(_kind: string, all: All): All {
	return all;
}

export function word(kind: string, value: string): string {
	return speech.translate(value + contextMark + kind) ?? value;
}

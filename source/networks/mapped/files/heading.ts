// What a header, or a label in a cell, says.

import {parseTimeOfDay} from '../../../input/times.ts';
import {withoutAccents} from '../../../model/names.ts';
import type {Direction} from '../../../model/network.ts';
import {passing, phrases, type Sign, shortDirections, vocabulary} from './vocabulary.ts';

export interface Heading {
	signs: Set<Sign>;
	/** It has a word that the vocabulary lacks. */
	hasRest: boolean;
	/** Without its times and its words for riders and directions: "Adult", of "Adult entries 7h". */
	label: string;
	/** The hour that it is, or is a part of. */
	hour?: number;
	/** A longer stretch of the day, in hours. */
	band?: [from: number, to: number];
	/** Its only number, where that is not a time of day. */
	number?: number;
}

const signsOf = new Map<string, Sign[]>();
for (const [sign, words] of Object.entries(vocabulary) as Array<[Sign, string]>) {
	for (const word of withoutAccents(words).split(/\s+/)) signsOf.set(word, [...(signsOf.get(word) ?? []), sign]);
}

const unspaced = '\\p{sc=Han}\\p{sc=Hangul}\\p{sc=Hiragana}\\p{sc=Katakana}ー';
const isUnspaced = new RegExp(`[${unspaced}]`, 'u');
const runs = new RegExp(`[${unspaced}]+|\\p{Lu}+(?!\\p{Ll})|\\p{Lu}?\\p{Ll}+|\\p{L}+|\\d+|%`, 'gu');
const longestWord = 40;

function lookUp(word: string): Sign[] | undefined {
	const key = withoutAccents(word).toLowerCase();
	const plural = key.length > 3 ? [/s$/, /es$/, /e?n$/].map(end => signsOf.get(key.replace(end, ''))) : [];
	// "Allen" is a name, and no plural of "alle".
	return (
		signsOf.get(key) ??
		plural.find(signs => signs && !(signs.includes('all') && key.endsWith('n'))) ??
		(key === '%' ? ['share'] : undefined)
	);
}

/** A run of letters as known words, if it is nothing else: `stationname`, `승차인원`. */
function splitWhole(run: string, shortest: number): string[] | undefined {
	const splits: Array<string[] | undefined> = [[]];
	for (let end = 1; end <= run.length; end++) {
		for (let start = 0; start < end && !splits[end]; start++) {
			const [before, word] = [splits[start], run.slice(start, end)];
			if (before && (word.length >= shortest || /^id$/i.test(word)) && lookUp(word)) splits[end] = [...before, word];
		}
	}
	return splits[run.length];
}

type Word = {text: string; signs?: Sign[]};

function wordsIn(run: string): Word[] {
	const known = (text: string): Word => ({text, signs: lookUp(text)});
	if (run.length > longestWord || lookUp(run)) return [known(run)];
	if (!isUnspaced.test(run)) return (splitWhole(run, 3) ?? [run]).map(known);
	const whole = splitWhole(run, 1);
	if (whole) return whole.map(known);
	// Beside unknown characters, a single known one is more likely a part of a name.
	const words: Word[] = [];
	for (let at = 0; at < run.length; at += words[words.length - 1].text.length) {
		const word = [4, 3, 2].map(length => run.slice(at, at + length)).find(each => each.length > 1 && lookUp(each));
		words.push(word ? known(word) : {text: run[at]});
	}
	return words;
}

const clock = String.raw`\d\d?(?:(?:[:h]|[시時时] ?)[0-5]\d(?::\d\d|[분分])?)?(?: ?(?:시간?대|時台|[시時时点]|(?:uhr|hrs?|hs?|[ap]\.?m\.?)(?![a-z])))?`;
const stretch = new RegExp(String.raw`(?<!\d)(${clock}) ?(?:[-~–〜_]|to|[aà]|às|bis) ?(${clock})(?!\d)`, 'i');
const moment = new RegExp(String.raw`(?:(?:오[전후]|午[前後]|[上下]午) ?)?(?<!\d)${clock}(?!\d)`, 'i');

/** The time of day in a header, and its text. */
function findTime(header: string): [Pick<Heading, 'hour' | 'band'>, string] | [] {
	const [both, start, end] = stretch.exec(header) ?? [];
	if (both) {
		const [hour, from, to] = [`${start}-${end}`, start, end].map(text => parseTimeOfDay(text)?.hour);
		if (hour !== undefined) return [{hour}, both];
		return from === undefined || to === undefined ? [] : [{band: [from, to > from ? to : to + 24]}, both];
	}
	const [one = ''] = moment.exec(header) ?? [];
	const hour = /\D/.test(one) ? parseTimeOfDay(one)?.hour : undefined;
	return hour === undefined ? [] : [{hour}, one];
}

const outsideLabel: Sign[] = ['in', 'out', 'riders', 'count', 'hour', 'before', 'after'];

export function readHeading(header: string): Heading {
	const whole = phrases.reduce(
		(text, [phrase, word]) => text.replace(phrase, word),
		header.normalize('NFKC').slice(0, 200),
	);
	const [time, timeText] = findTime(whole);
	const text = timeText ? whole.replace(timeText, ' ') : whole;
	const found = [...text.matchAll(runs)];
	const numbers = found.flatMap(([run]) => (/^\d/.test(run) ? Number(run) : []));
	const heading: Heading = {signs: new Set(), hasRest: false, label: '', ...time};
	let end = 0;
	for (const [place, {0: run, index}] of found.entries()) {
		heading.label += text.slice(end, index);
		end = index + run.length;
		const isOuter =
			passing.test(found[place - 1]?.[0] ?? '') ||
			[found.slice(0, place), found.slice(place + 1)].some(side => side.every(([each]) => /\d/.test(each)));
		const short = Object.hasOwn(shortDirections, run.toLowerCase()) && shortDirections[run.toLowerCase()];
		for (const word of short ? [{text: run, signs: [isOuter ? short : 'filler'] as Sign[]}] : wordsIn(run)) {
			for (const sign of word.signs ?? []) if (sign !== 'filler') heading.signs.add(sign);
			heading.hasRest ||= !word.signs && !/^\d/.test(word.text);
			if (!word.signs?.some(sign => outsideLabel.includes(sign))) heading.label += word.text;
		}
	}
	if (!time && numbers.length === 1) {
		const isHour = numbers[0] < 30 && has(heading, 'hour', 'before', 'after');
		heading[isHour ? 'hour' : 'number'] = numbers[0];
		if (isHour) heading.label = heading.label.replace(/\d+/, '');
	}
	// All who came before the first hour are put in the hour before it.
	if (heading.hour && (has(heading, 'before') || /^[~<]/.test(whole))) heading.hour--;
	const label = `${heading.label}${text.slice(end)}`.replace(/\(\s*\)|^[\s_:/~<-]+|[\s_:/~(-]+$/g, '').trim();
	return {...heading, label};
}

export const has = ({signs}: Pick<Heading, 'signs'>, ...any: Sign[]): boolean => any.some(sign => signs.has(sign));

/** Undefined where it names neither or both. */
export function directionOf(heading: Heading): Direction | undefined {
	if (has(heading, 'in') === has(heading, 'out')) return undefined;
	return has(heading, 'in') ? 'boardings' : 'alightings';
}

/** "Red Line total" and "All stations" are, and "All Saints" is not. */
export const isTotal = (heading: Heading): boolean =>
	has(heading, 'total') || (has(heading, 'all') && !heading.hasRest);

/** Whether these are every second or fourth hour all through the day, and so each stands for several. */
export function areStrided(hours: number[]): boolean {
	const starts = [...new Set(hours)].sort((a, b) => a - b);
	const [step, ...others] = new Set(starts.slice(1).map((hour, index) => hour - starts[index]));
	return others.length === 0 && starts.length >= 4 && step > 1 && step * starts.length >= 18;
}

import {msg, t} from '../language/messages.ts';
import {UsageError} from './errors.ts';
import type {Condition, Position, Scenario} from './filters.ts';
import {operators} from './filters.ts';
import {type Network, networks} from './network.ts';
import {didYouMean} from './suggest.ts';

export function parseChoice<Choice extends string>(flag: string, text: string, choices: readonly Choice[]): Choice {
	const choice = choices.find(candidate => candidate === text.trim().toLowerCase());
	if (choice) return choice;
	throw new UsageError(
		t('--{flag} does not take "{text}".', {flag, text}),
		[didYouMean(text, choices), t('It takes {choices}.', {choices})].filter(Boolean).join(' '),
	);
}

export function parseWholeNumber(flag: string, text: string, least = 1, most = 1_000_000_000): number {
	const value = /^\d+$/.test(text.trim()) ? Number(text) : Number.NaN;
	if (value >= least && value <= most) return value;
	throw new UsageError(
		msg('--{flag} does not take "{text}".', {flag, text}),
		msg('It takes a whole number from {least} to {most}.', {least, most}),
	);
}

export function parsePosition(text: string): Position {
	const parts = /^\s*(-?\d+(?:\.\d+)?)\s*,\s*(-?\d+(?:\.\d+)?)\s*$/.exec(text);
	const [latitude, longitude] = [Number(parts?.[1]), Number(parts?.[2])];
	if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180) return {latitude, longitude};
	throw new UsageError(
		t('--{flag} does not take "{text}".', {flag: 'near', text}),
		t('Give the latitude, then the longitude: 37.498,127.028.'),
	);
}

export function parseScenario(text: string): Scenario {
	const parts = /^(.+)=\s*([-+]?\d+(?:\.\d+)?)\s*%$/.exec(text.trim());
	if (parts && Number(parts[2]) >= -100) return {target: parts[1].trim(), percent: Number(parts[2])};
	throw new UsageError(
		t('--{flag} does not take "{text}".', {flag: 'scenario', text}),
		t("Name a day type, line or station, and a change of -100% or more: 'weekend=+10%'."),
	);
}

export function parseCondition(text: string): Condition {
	const parts = /^([^<>=!]+)(>=|<=|!=|==?|>|<)\s*([^<>=\s].*)$/.exec(text.trim()) ?? [];
	const [, column, sign, value] = parts;
	if (value) return {column: column.trimEnd(), operator: operators.find(each => each === sign) ?? '=', value};
	throw new UsageError(
		t('--{flag} does not take "{text}".', {flag: 'where', text}),
		t('Write a column, one of > >= < <= = !=, and a value, all in quotes: --where "daily_average>30000".'),
	);
}

export const formatCondition = ({column, operator, value}: Condition): string => column + operator + value;

/** Call it with the database open: its own networks are known only then. */
export const knownNetwork = (typed: string): Network =>
	parseChoice(
		'network',
		typed,
		networks.map(({id}) => id),
	);

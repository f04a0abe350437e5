// The flags of `import` that say what files do not say themselves.

import {dateOrders} from '../../input/dates.ts';
import {type ReadOptions, repeatRules, roles} from '../../input/source.ts';
import {msg, t} from '../../language/messages.ts';
import {UsageError} from '../../model/errors.ts';
import {parseChoice, parseWholeNumber} from '../../model/filter-values.ts';
import {networks} from '../../model/network.ts';
import {didYouMean} from '../../model/suggest.ts';
import type {TypedFlags} from '../../store/doubts.ts';
import type {NetworkDetails} from '../../store/network-upkeep.ts';
import type {Flag} from '../command.ts';

const directions = ['in', 'out'] as const;
const section = msg('Your own files');

export const readFlags: Record<string, Flag> = {
	network: {takes: 'ID', section, summary: msg('The network that these files belong to. A new id makes one')},
	name: {takes: 'TEXT', section, summary: msg('The title of that network')},
	country: {takes: 'CODE', section, summary: msg('Whose holidays it keeps: US, TW, a region such as AU-NSW, or none')},
	columns: {
		takes: 'ROLE=HEADER,…',
		section,
		isRepeatable: true,
		summary: msg('What columns hold, by header or by position from 1. Roles: {roles}', {roles: roles.join(', ')}),
	},
	direction: {takes: 'WAY', choices: directions, section, summary: msg('Whether a lone count is of entries or exits')},
	year: {takes: 'YEAR', section, summary: msg('The year, for dates that have none')},
	encoding: {takes: 'NAME', section, summary: msg('The encoding, such as big5, shift_jis, gbk or windows-1251')},
	repeats: {
		takes: 'RULE',
		choices: repeatRules,
		section,
		summary: msg('Add up rows that have the same key and other counts, or keep the last'),
	},
};

/** "Mexico City" as mexico-city. Empty if it has no letters or digits. */
export const idFromName = (name: string): string =>
	(name.toLowerCase().match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? []).join('-').slice(0, 40);

/** An id is part of kinds, commands and the names of exported folders. */
function parseNetworkId(text: string): string {
	const id = text.trim().normalize().toLowerCase();
	if (/^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]{0,39}$/u.test(id)) return id;
	throw new UsageError(
		t('--{flag} does not take "{text}".', {flag: 'network', text}),
		t('An id is up to 40 letters, digits and hyphens, such as {example}. --name takes a title.', {
			example: idFromName(id) || 'mexico-city',
		}),
	);
}

function parseName(text: string): string {
	const name = text.trim().normalize();
	if (/^[^\p{Cc}]{1,60}$/u.test(name)) return name;
	throw new UsageError(
		t('--{flag} does not take "{text}".', {flag: 'name', text}),
		t('A title is one line of up to 60 characters.'),
	);
}

/** A header may hold a comma, so a list is split only where the next `ROLE=` begins. */
function parseColumns(lists: string[]): ReadOptions['columns'] {
	return lists
		.flatMap(list => list.split(/,(?=\s*[a-z]+\s*=)/i))
		.map(pair => {
			const [typed = '', column] = (/^([^=]*)=(.*\S)/s.exec(pair) ?? []).slice(1).map(part => part.trim());
			const role = roles.find(each => each === typed.toLowerCase());
			if (role) return [role, column];
			const usage = t('Write ROLE=HEADER, such as station=2. The roles are {roles, list}.', {roles});
			throw new UsageError(
				t('--{flag} does not take "{text}".', {flag: 'columns', text: pair}),
				[typed && didYouMean(typed, roles), usage].filter(Boolean).join(' '),
			);
		});
}

async function parseEncoding(text: string): Promise<string> {
	const encoding = (await import('../../input/encoding.ts')).encodingCalled(text);
	if (encoding) return encoding;
	const examples = ['utf-8', 'cp949', 'big5', 'gbk', 'shift_jis', 'windows-1251', 'windows-1252'];
	throw new UsageError(
		t('--{flag} does not take "{text}".', {flag: 'encoding', text}),
		didYouMean(text, examples) ?? t('It takes a name such as {examples, list, or}.', {examples}),
	);
}

const parseCountry = async (text: string): Promise<string> =>
	text.trim().toLowerCase() === 'none' ? '' : (await import('../../store/holiday-library.ts')).parseCountry(text);

function checkIsOwn(network: string | undefined, flags: TypedFlags): void {
	const [flag] = flags.find(([each]) => each === 'name' || each === 'country') ?? [];
	if (flag && network && networks.some(({id, isUsers}) => id === network && !isUsers))
		throw new UsageError(
			t('--{flag} cannot change {network}, which is built in.', {flag, network}),
			t('Leave it out, or give another id to --network.'),
		);
}

export async function parseReadFlags(flags: TypedFlags): Promise<ReadOptions & NetworkDetails> {
	const values = (flag: string): string[] => flags.flatMap(([each, value = '']) => (each === flag ? [value] : []));
	const parsed = <Value>(flag: string, parse: (text: string) => Value): Value | undefined =>
		values(flag).map(parse).at(-1);
	const network = parsed('network', parseNetworkId);
	checkIsOwn(network, flags);
	return {
		at: values('at')[0],
		dateOrder: parsed('date-order', text => parseChoice('date-order', text, dateOrders)),
		network,
		name: parsed('name', parseName),
		country: await parsed('country', parseCountry),
		columns: values('columns').length > 0 ? parseColumns(values('columns')) : undefined,
		direction: parsed('direction', text =>
			parseChoice('direction', text, directions) === 'in' ? 'boardings' : 'alightings',
		),
		year: parsed('year', text => parseWholeNumber('year', text, 1900, 2100)),
		encoding: await parsed('encoding', parseEncoding),
		repeats: parsed('repeats', text => parseChoice('repeats', text, repeatRules)),
	};
}

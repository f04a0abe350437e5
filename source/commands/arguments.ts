import meow from 'meow';
import {t} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import {didYouMean} from '../model/suggest.ts';
import {databasePath} from '../store/database.ts';
import {type Command, commonFlags, type Flag, type Invocation} from './command.ts';

type Flags = Record<string, Flag>;

const camelCase = (name: string): string => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

/** The flag that a word sets, if it is one of these and rightly written. */
function flagOf(word: string, flags: Flags): string | undefined {
	const [, name = '', isJoined] = /^--([^=]+)(=)?/.exec(word === '-h' ? '--help' : word) ?? [];
	return Object.hasOwn(flags, name) && (flags[name].takes || !isJoined) ? name : undefined;
}

/**
 * meow would take "-x.csv" for flags, swallow a "true" after a switch, and strip the quotes from a value. So the
 * user's own text goes through it with this mark, which no argument can hold.
 */
const mark = '\0';
const unmarked = (text: string): string => text.replace(mark, '');

function marked(word: string, flags: Flags): string {
	if (word !== '--' && !flagOf(word, flags)) return mark + word;
	return word.includes('=') ? word + mark : word;
}

function parse(argv: string[], flags: Flags): {words: string[]; literals: string[]; given(flag: string): string[]} {
	const parsed = meow({
		importMeta: import.meta,
		pkg: {name: 'subway-tui', version: '0.0.0'},
		argv: argv.map(word => marked(word, flags)),
		autoHelp: false,
		autoVersion: false,
		flags: {
			...Object.fromEntries(
				Object.entries(flags).map(([name, {takes}]) => [
					camelCase(name),
					takes ? {type: 'string', isMultiple: true} : {type: 'boolean'},
				]),
			),
			help: {type: 'boolean', shortFlag: 'h'},
			'--': {type: 'boolean'},
		},
	});
	const found = parsed.flags as Record<string, string[] | boolean | undefined>;
	const given = (flag: string): string[] => {
		const value = found[camelCase(flag)];
		return value === true ? ['true'] : value || [];
	};
	return {words: parsed.input.map(unmarked), literals: (found['--'] || []) as string[], given};
}

/** What people call a flag, where that is nothing like its spelling. */
const otherNames: Record<string, string[]> = {
	area: ['district', 'borough'],
	compare: ['recovery', 'growth', 'change', 'since', 'baseline'],
	network: ['city'],
	period: ['month', 'date'],
	top: ['limit'],
};

/** The flag that was meant by another name, or by one of its values: --csv for --format csv. */
function meantBy(name: string, flags: Flags): string[] {
	return Object.entries(flags).flatMap(([flag, {choices}]) => {
		if (otherNames[flag]?.includes(name)) return `--${flag}`;
		return choices?.includes(name) ? `--${flag} ${name}` : [];
	});
}

function refuseFlag(name: string, flags: Flags, word: string): never {
	const [typed] = word.split('=');
	if (flagOf(typed, flags))
		throw new UsageError(t('{flag} takes no value.', {flag: typed}), t('Write {flag} alone.', {flag: typed}));
	const known = Object.keys(flags).map(each => `--${each}`);
	const found = meantBy(typed.replace(/^-+/, ''), flags);
	throw new UsageError(
		t('{command} has no flag {flag}.', {command: name, flag: typed}),
		(found.length > 0
			? t('Did you mean {found, list, or}?', {found})
			: didYouMean(typed.replace(/^-+/, '--'), known)) ??
			t('`subway-tui {command} --help` lists its flags.', {command: name}),
	);
}

function checkValues(name: string, {takes, choices, isRepeatable}: Flag, values: string[], times: number): void {
	if (takes && (values.length < times || values.some(value => value === mark || value.startsWith(`${mark}--`))))
		throw new UsageError(
			t('--{flag} needs a value.', {flag: name}),
			t('Write --{flag} {value}.', {flag: name, value: choices?.join('|') ?? takes}),
		);
	if (!isRepeatable && new Set(values.map(unmarked)).size > 1)
		throw new UsageError(t('--{flag} was given twice.', {flag: name}), t('Keep one.'));
}

function checkOperands(name: string, command: Command, flags: Flags, operands: string[]): void {
	const [least, most] = command.operands;
	const usage = `subway-tui ${name} ${command.usage}`;
	if (operands.length < least) {
		const [operand] = command.usage.split(/[ …]/);
		throw new UsageError(t('{command} needs {operand}.', {command: name, operand}), t('Usage: {usage}', {usage}));
	}
	if (operands.length <= most) return;
	const extra = operands[most];
	throw new UsageError(
		// An extra operand may be an address with a password in it.
		t('{command} does not expect "{operand}".', {command: name, operand: extra.replace(/\/\/.*@/s, '//…@')}),
		Object.hasOwn(flags, extra)
			? t('Did you mean --{flag}?', {flag: extra})
			: t('Usage: {usage} (put quotes around anything with spaces, and commas between names)', {usage}),
	);
}

/** Reads a command line. Its mistakes wait for `check`, so that --help and --ascii work beside them. */
export function readArguments(
	argv: string[],
	ownFlags: Flags = {},
): {invocation: Invocation; check(name: string, command: Command): void} {
	const flags = {...ownFlags, ...commonFlags};
	const {words, literals, given} = parse(argv, flags);
	const operands = [...words, ...literals.map(unmarked)];
	const values = (flag: string): string[] => given(flag).map(unmarked);
	return {
		invocation: {
			operands,
			values,
			value: flag => values(flag)[0],
			has: flag => given(flag).length > 0,
			database: databasePath(values('db')[0]),
		},
		check(name, command) {
			const stray = words.find(word => /^--?[^\s=]+(=|$)/.test(word));
			if (stray) refuseFlag(name, flags, stray);
			// meow passes over a flag that has no value.
			const typed = argv.slice(0, argv.length - literals.length).map(word => flagOf(word, flags));
			for (const [flag, definition] of Object.entries(flags))
				checkValues(flag, definition, given(flag), typed.filter(each => each === flag).length);
			checkOperands(name, command, flags, operands);
		},
	};
}

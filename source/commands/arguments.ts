import meow from 'meow';
import {UsageError} from '../model/errors.ts';
import {didYouMean} from '../model/suggest.ts';
import {databasePath} from '../store/database.ts';
import {type Command, commonFlags, type Flag, type Invocation} from './command.ts';

const camelCase = (name: string): string => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

/**
 * Checks each flag, and joins it to its value. Left apart, the parser would take a value that starts with
 * a dash for flags, and swallow a "true" after a switch.
 */
function checked(name: string, flags: Record<string, Flag>, argv: string[]): {options: string[]; operands: string[]} {
	const options: string[] = [];
	const operands: string[] = [];
	for (let at = 0; at < argv.length; at++) {
		if (argv[at] === '--') return {options, operands: [...operands, ...argv.slice(at + 1)]};
		const [, flag, joined] = /^--?([^\s=]+)(?:=(.*))?$/s.exec(argv[at]) ?? [];
		if (flag === undefined) {
			operands.push(argv[at]);
			continue;
		}
		if (!Object.hasOwn(flags, flag) || !argv[at].startsWith('--')) {
			const known = Object.keys(flags).map(each => `--${each}`);
			throw new UsageError(
				`${name} has no flag ${argv[at].split('=')[0]}.`,
				didYouMean(`--${flag}`, known) ?? `\`subway-tui ${name} --help\` lists its flags.`,
			);
		}
		const {takes, choices} = flags[flag];
		if (!takes && joined !== undefined) throw new UsageError(`--${flag} takes no value.`, `Write --${flag} alone.`);
		const value = takes ? (joined ?? (argv[at + 1]?.startsWith('--') ? '' : argv[++at])) : 'true';
		if (!value) throw new UsageError(`--${flag} needs a value.`, `Write --${flag} ${choices?.join('|') ?? takes}.`);
		options.push(`--${flag}=${value}`);
	}
	return {options, operands};
}

export function readArguments(name: string, command: Command, argv: string[]): Invocation {
	const flags = {...command.flags, ...commonFlags};
	const {options, operands} = checked(name, flags, argv);
	const [least, most] = command.operands;
	const usage = `Usage: subway-tui ${name} ${command.usage}`;
	if (operands.length < least) throw new UsageError(`${name} needs ${command.usage.split(/[ …]/)[0]}.`, usage);
	if (operands.length > most) {
		const meant = operands[most];
		if (Object.hasOwn(flags, meant))
			throw new UsageError(`${name} does not expect "${meant}".`, `Did you mean --${meant}?`);
		// An extra operand may be an address with a password in it.
		const extra = operands[most].replace(/\/\/.*@/s, '//…@');
		throw new UsageError(`${name} does not expect "${extra}".`, `${usage} (put quotes around anything with spaces)`);
	}
	const parsed = meow({
		importMeta: import.meta,
		pkg: {name: 'subway-tui', version: '0.0.0'},
		argv: options,
		autoHelp: false,
		autoVersion: false,
		flags: Object.fromEntries(
			options.map(option => [camelCase(option.slice(2, option.indexOf('='))), {type: 'string', isMultiple: true}]),
		),
	}).flags as Record<string, string[] | undefined>;
	const values = (flag: string): string[] => parsed[camelCase(flag)] ?? [];
	for (const [flag, {isRepeatable}] of Object.entries(flags)) {
		if (!isRepeatable && new Set(values(flag)).size > 1)
			throw new UsageError(`--${flag} was given twice.`, 'Keep one.');
	}
	return {
		operands,
		values,
		value: flag => values(flag)[0],
		has: flag => values(flag).length > 0,
		database: databasePath(values('db')[0]),
	};
}

// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are shell code

import {msg, say, t} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import {networks} from '../model/network.ts';
import type {Database} from '../store/database.ts';
import {openSqlite} from '../store/sqlite.ts';
import {type Command, commonFlags, type Flag} from './command.ts';
import {commands} from './index.ts';
import {output} from './output.ts';

interface Described {
	name: string;
	summary: string;
	operandChoices?: readonly string[];
	flags: Array<[name: string, flag: Flag]>;
}

const quoted = (text: string): string => `'${text.replaceAll("'", `'"'"'`)}'`;
const takesPath = ({takes}: Flag): boolean => /FILE|DIR/.test(takes ?? '');

/** The database has networks of its own, so each shell asks for them as Tab is pressed. */
const listNetworks = 'subway-tui completion networks';

function networkIds(database: string): string[] {
	const builtIn = networks.flatMap(({id, isUsers}) => (isUsers ? [] : id));
	let db: Database | undefined;
	try {
		// A bare connection, since a Tab must not start a migration.
		db = openSqlite(database, {readonly: true, fileMustExist: true});
		return [...builtIn, ...db.prepare<[], string>('SELECT id FROM networks').pluck().all()];
	} catch {
		return builtIn;
	} finally {
		db?.close();
	}
}

function bash(commands: Described[]): string[] {
	const names = commands.map(({name}) => name);
	return [
		'_subway_tui() {',
		'  local current=$2 previous=$3 command= word words=',
		'  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do',
		`    case $word in ${names.join('|')}) command=$word; break ;; esac`,
		'  done',
		'  case ${command:-explore}:$previous:$current in',
		...commands.flatMap(({name, flags, operandChoices = []}) => [
			...flags.flatMap(([flag, {takes, choices = []}]) =>
				takes
					? [
							`    ${name}:--${flag}:*) words=${flag === 'network' ? `$(${listNetworks})` : quoted(choices.join(' '))} ;;`,
						]
					: [],
			),
			`    ${name}:*:-*) words=${quoted(flags.map(([flag]) => `--${flag}`).join(' '))} ;;`,
			`    ${name}:*) [[ $command ]] && words=${quoted(operandChoices.join(' '))} || words=${quoted(names.join(' '))} ;;`,
		]),
		'  esac',
		'  COMPREPLY=($(compgen -W "$words" -- "$current"))',
		'}',
		'complete -o default -F _subway_tui subway-tui',
	];
}

function zsh(commands: Described[]): string[] {
	const option = ([name, flag]: [string, Flag]): string => {
		const fixed = flag.choices ? `(${flag.choices.join(' ')})` : takesPath(flag) ? '_files' : ' ';
		const values = name === 'network' ? `{compadd -- $(${listNetworks})}` : fixed;
		const summary = say(flag.summary).replace(/[[\]:\\]/g, '\\$&');
		return quoted(`${flag.isRepeatable ? '*' : ''}--${name}[${summary}]${flag.takes ? `:${name}:${values}` : ''}`);
	};
	return [
		'#compdef subway-tui',
		'_subway_tui() {',
		`  local command=explore commands=(${commands.map(({name, summary}) => quoted(`${name}:${summary}`)).join(' ')})`,
		'  if [[ $words[2] != -* ]]; then',
		'    (( CURRENT == 2 )) && { _describe command commands; return }',
		'    command=$words[2]; shift words; (( CURRENT-- ))',
		'  fi',
		'  case $command in',
		...commands.map(({name, flags, operandChoices}) => {
			const operand = quoted(`*:operand:${operandChoices ? `(${operandChoices.join(' ')})` : '_files'}`);
			return `    ${name}) _arguments ${flags.map(option).join(' ')} ${operand} ;;`;
		}),
		'  esac',
		'}',
		'if [[ $funcstack[1] == _subway-tui ]]; then _subway_tui "$@"; else compdef _subway_tui subway-tui; fi',
	];
}

function fish(commands: Described[]): string[] {
	const start = 'complete -c subway-tui -n';
	return commands.flatMap(({name, summary, flags, operandChoices}) => {
		const when = quoted(`__fish_seen_subcommand_from ${name}${name === 'explore' ? '; or __fish_use_subcommand' : ''}`);
		const value = (flag: Flag): string =>
			flag.choices ? ` -x -a ${quoted(flag.choices.join(' '))}` : takesPath(flag) ? ' -r' : flag.takes ? ' -x' : '';
		return [
			`${start} __fish_use_subcommand -f -a ${name} -d ${quoted(summary)}`,
			...(operandChoices ? [`${start} ${when} -f -a ${quoted(operandChoices.join(' '))}`] : []),
			...flags.map(
				([option, flag]) =>
					`${start} ${when} -l ${option}${option === 'network' ? ` -x -a '(${listNetworks})'` : value(flag)} -d ${quoted(say(flag.summary))}`,
			),
		];
	});
}

/** Each shell's completion script, as lines. */
const scripts = {bash, zsh, fish};

const shells = ['bash', 'zsh', 'fish'] as const;

export const command: Command = {
	usage: 'SHELL',
	operands: [1, 1],
	operandChoices: shells,
	details: [msg('Prints a script that completes commands, flags and their values in bash, zsh or fish.')],
	flags: {},
	examples: [
		'subway-tui completion bash > ~/.local/share/bash-completion/completions/subway-tui',
		`echo 'source <(subway-tui completion zsh)' >> ~/.zshrc`,
		'subway-tui completion fish > ~/.config/fish/completions/subway-tui.fish',
	],
	async run({operands, database}) {
		if (operands[0] === 'networks') {
			output.result(`${networkIds(database).join('\n')}\n`);
			return 0;
		}
		const shell = shells.find(name => name === operands[0]);
		if (!shell)
			throw new UsageError(
				t('There is no completion for "{shell}".', {shell: operands[0]}),
				t('The shells are {shells}.', {shells}),
			);
		const described: Described[] = [];
		// In turn: commands share modules that wait for the networks' parts, and loading them at once can deadlock.
		for (const [name, {summary, load}] of Object.entries(commands)) {
			const {flags, operandChoices} = await load();
			described.push({name, summary: say(summary), operandChoices, flags: Object.entries({...flags, ...commonFlags})});
		}
		output.result(`${scripts[shell](described).join('\n')}\n`);
		return 0;
	},
};

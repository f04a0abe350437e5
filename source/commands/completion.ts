import {UsageError} from '../model/errors.ts';
import {type Command, commonFlags} from './command.ts';
import {type Described, scripts} from './completion-scripts.ts';
import {commands} from './index.ts';
import {output} from './output.ts';

const shells = ['bash', 'zsh', 'fish'] as const;

export const command: Command = {
	usage: 'SHELL',
	operands: [1, 1],
	operandChoices: shells,
	details: ['Prints a script that completes commands, flags and their values in bash, zsh or fish.'],
	flags: {},
	examples: [
		'subway-tui completion bash > ~/.local/share/bash-completion/completions/subway-tui',
		`echo 'source <(subway-tui completion zsh)' >> ~/.zshrc`,
		'subway-tui completion fish > ~/.config/fish/completions/subway-tui.fish',
	],
	async run({operands}) {
		const shell = shells.find(name => name === operands[0]);
		if (!shell)
			throw new UsageError(`There is no completion for "${operands[0]}".`, `The shells are ${shells.join(', ')}.`);
		const described = Object.entries(commands).map(async ([name, {summary, load}]): Promise<Described> => {
			const {flags, operandChoices} = await load();
			return {name, summary, operandChoices, flags: Object.entries({...flags, ...commonFlags})};
		});
		output.result(`${scripts[shell](await Promise.all(described)).join('\n')}\n`);
		return 0;
	},
};

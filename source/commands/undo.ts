import {msg} from '../language/messages.ts';
import type {Command} from './command.ts';
import {removalFlags, runRemoval} from './removing.ts';

export const command: Command = {
	usage: '[--dry-run]',
	operands: [0, 0],
	details: [
		msg(
			'Rows that it revised or replaced come back. Run it again to take back the import before that. To reverse a removal, import the files again.',
		),
	],
	flags: removalFlags,
	examples: ['subway-tui undo --dry-run', 'subway-tui undo'],
	run: invocation => runRemoval('undo', invocation, {run: 'latest'}),
};

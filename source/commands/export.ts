import {Failure} from '../model/errors.ts';
import type {Command} from './command.ts';

export const command: Command = {
	usage: '',
	operands: [0, 0],
	flags: {},
	examples: [],
	run() {
		throw new Failure('export is not built yet.');
	},
};

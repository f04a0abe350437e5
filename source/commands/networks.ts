import {networksPanel} from '../views/networks.ts';
import type {Command} from './command.ts';
import {printerFor, printingFlags, tableFormats} from './printing.ts';
import {withAnyData} from './with-data.ts';

export const command: Command = {
	usage: '[--format FORMAT]',
	operands: [0, 0],
	details: ['A grain is how finely the imported files count riders: by month, month-hour, day or day-hour.'],
	flags: printingFlags(tableFormats),
	examples: ['subway-tui networks', 'subway-tui networks --format json'],
	run(invocation) {
		const print = printerFor(invocation, tableFormats);
		print([withAnyData(invocation.database, networksPanel)]);
		return 0;
	},
};

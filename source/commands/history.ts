import {msg, t} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import {parseWholeNumber} from '../model/filter-values.ts';
import type {Database} from '../store/database.ts';
import {pastRuns} from '../store/history.ts';
import {filesPanel, rejectedPanel, runsPanel} from '../views/history.ts';
import type {Command} from './command.ts';
import {printerFor, printingFlags, tableFormats} from './printing.ts';
import {withAnyData} from './with-data.ts';

function checkRun(db: Database, run: number): void {
	if (pastRuns(db, {run}).length > 0) return;
	throw new UsageError(t('There is no run {run}.', {run}), t('`subway-tui history` lists the runs.'));
}

export const command: Command = {
	usage: '[--rejected] [--run N]',
	operands: [0, 0],
	flags: {
		rejected: {summary: msg('List the rejected rows, each with its file, line and reason')},
		run: {takes: 'N', summary: msg('Only this run, with all its files')},
		top: {takes: 'N', summary: msg('Keep the first N rows of each table')},
		...printingFlags(tableFormats),
	},
	examples: ['subway-tui history', 'subway-tui history --run 3', 'subway-tui history --rejected --format csv'],
	run(invocation) {
		const print = printerFor(invocation, tableFormats);
		const [run, top] = ['run', 'top'].map(flag => {
			const text = invocation.value(flag);
			return text === undefined ? undefined : parseWholeNumber(flag, text);
		});
		// Runs that stored nothing are history too, so this does not ask for data.
		const panels = withAnyData(invocation.database, ({db}) => {
			if (run !== undefined) checkRun(db, run);
			const part = {run, top};
			return invocation.has('rejected') ? [rejectedPanel(db, part)] : [runsPanel(db, part), filesPanel(db, part)];
		});
		print(panels.map(panel => ({...panel, filters: {top}})));
		return 0;
	},
};

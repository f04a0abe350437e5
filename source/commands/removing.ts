// What `remove` and `undo` share: asking first, and saying what changed.
import {createInterface} from 'node:readline/promises';
import {listed} from '../language/messages.ts';
import {formatMonth} from '../model/calendar.ts';
import {parseChoice} from '../model/filter-values.ts';
import {counted, grouped, shellWord} from '../model/wording.ts';
import {databaseExists} from '../store/connection.ts';
import {databaseFlag, nothingImported} from '../store/database.ts';
import {undated} from '../store/dataset.ts';
import {type Removal, remove, type Target} from '../store/removal.ts';
import {withRun} from '../store/runs.ts';
import type {Flag, Invocation} from './command.ts';
import {reportFormats} from './importing/summary.ts';
import {output, themeOf} from './output.ts';
import {interruptedCode} from './stop-signal.ts';

export const removalFlags: Record<string, Flag> = {
	'dry-run': {summary: 'Say what would change, and change nothing'},
	yes: {summary: 'Do not ask first'},
	format: {takes: 'FORMAT', choices: reportFormats, summary: 'How to print the result'},
};

const mostMonthsShown = 24;

const rowsOf = ({months}: Removal) =>
	months.map(({shelf, month, before, after}) => ({
		network: shelf.network,
		dataset: shelf.name,
		month: month === undated ? null : formatMonth(month),
		unit: shelf.unit,
		before,
		after,
	}));

function headline({files, months}: Removal, verb: string): string {
	const paths = [...new Set(files.map(({path}) => path))];
	const what =
		paths.length > 0 ? `${counted(paths.length, 'file')}: ${listed(paths, 3)}` : counted(months.length, 'month');
	return `${verb} ${what}.`;
}

function describe(removal: Removal, verb: string, stream: NodeJS.WriteStream): string {
	const theme = themeOf(stream);
	const rows = rowsOf(removal).filter(({before, after}) => before !== after);
	const cells = rows
		.slice(0, mostMonthsShown)
		.map(row => [row.dataset, row.month ?? '', grouped(row.before), grouped(row.after)]);
	const [name, month, before, after] = [0, 1, 2, 3].map(at => Math.max(0, ...cells.map(row => row[at].length)));
	const lines = cells.map(
		(row, index) =>
			`  ${theme.accent(row[0].padEnd(name))}  ${row[1].padEnd(month)}  ${row[2].padStart(before)} ${theme.isAscii ? '->' : '→'} ${row[3].padStart(after)} ${rows[index].unit}`,
	);
	if (rows.length > cells.length)
		lines.push(`  and ${counted(rows.length - cells.length, 'more month')}; --format json lists them all.`);
	if (rows.length === 0) lines.push('  No total changes: other files give the same.');
	return `${[theme.text(headline(removal, verb)), ...lines].join('\n')}\n`;
}

function warn({notes, importAgain}: Removal, database: string): void {
	for (const note of notes) output.warning(note);
	if (importAgain.length === 0) return;
	output.warning(
		`The database did not keep every row of ${counted(importAgain.length, 'earlier file')}, so those months may lack some.`,
		`To restore them, import those that are right, in this order: subway-tui import ${importAgain.map(shellWord).join(' ')}${databaseFlag(database)}`,
	);
}

/** Undefined if the question was broken off. */
async function ask(question: string): Promise<string | undefined> {
	const terminal = createInterface({input: process.stdin, output: process.stderr});
	const closed = new Promise<undefined>(resolve => terminal.on('close', () => resolve(undefined)));
	return Promise.race([terminal.question(question).catch(() => undefined), closed]).finally(() => terminal.close());
}

export async function runRemoval(command: string, {database, has, value}: Invocation, chosen: Target): Promise<number> {
	const format = parseChoice('format', value('format') ?? 'text', reportFormats);
	if (!databaseExists(database)) throw nothingImported(database);
	const onWait = (): void => output.note(`Waiting for another run on ${database} to finish.`);
	const attempt = (target: Target, isDryRun: boolean): Promise<Removal> =>
		withRun(database, {command, isDryRun, onWait}, async run => {
			const removal = remove(run, target);
			run.message = headline(removal, 'Removed');
			return removal;
		});
	let target = chosen;
	const isDryRun = has('dry-run');
	if (!isDryRun && !has('yes') && process.stdin.isTTY && process.stderr.isTTY) {
		const preview = await attempt(target, true);
		process.stderr.write(describe(preview, 'This removes', process.stderr));
		warn(preview, database);
		const answer = await ask('Go ahead? [y/N] ');
		if (!/^y(es)?$/i.test(answer?.trim() ?? '')) {
			output.note('Nothing was changed.');
			return answer === undefined ? interruptedCode : 1;
		}
		// Another import may have come in while the question stood.
		if ('run' in target) target = {run: preview.files[0].run};
	}
	const removal = await attempt(target, isDryRun);
	warn(removal, database);
	const {files, importAgain} = removal;
	if (format === 'json')
		output.result(`${JSON.stringify({files, months: rowsOf(removal), import_again: importAgain}, null, 2)}\n`);
	else output.result(describe(removal, isDryRun ? 'Would remove' : 'Removed', process.stdout));
	output.note(
		isDryRun
			? 'Nothing was changed. Run it again without --dry-run to remove.'
			: 'To get it back, import it again. `undo` does not reverse a removal.',
	);
	return 0;
}

// What `remove` and `undo` share: asking first, and saying what changed.

import {describeMonth} from '../language/dates.ts';
import type {Message} from '../language/messages.ts';
import {msg, say, t, word, words} from '../language/messages.ts';
import {formatMonth} from '../model/calendar.ts';
import {parseChoice} from '../model/filter-values.ts';
import {grouped, shellWord} from '../model/wording.ts';
import {padEnd, padStart, widthOf} from '../render/text.ts';
import {databaseExists} from '../store/connection.ts';
import {databaseFlag, nothingImported} from '../store/database.ts';
import {undated} from '../store/dataset.ts';
import {type Removal, remove, type Target} from '../store/removal.ts';
import {withRun} from '../store/runs.ts';
import {canAsk, confirm, isErrand} from './ask.ts';
import type {Flag, Invocation} from './command.ts';
import {reportFormats} from './importing/summary.ts';
import {output, themeOf, waitingFor} from './output.ts';
import {interruptedCode} from './stop-signal.ts';

export const removalFlags: Record<string, Flag> = {
	'dry-run': {summary: msg('Say what would change, and change nothing')},
	yes: {summary: msg('Do not ask first')},
	format: {takes: 'FORMAT', choices: reportFormats, summary: msg('How to print the result')},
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

words('unit', ['boardings', 'entries', 'departures', 'stations', 'booths', 'routes', 'vehicles', 'rows']);

/** A removal that is being asked about, only tried, or done. */
type Stage = 'asked' | 'tried' | 'done';

function headline({files, months}: Removal, stage: Stage): Message {
	const paths = [...new Set(files.map(({path}) => path))];
	const count = paths.length;
	if (count === 0) {
		const values = {count: months.length};
		return {
			asked: msg('This removes {count, plural, one {# month} other {# months}}.', values),
			tried: msg('Would remove {count, plural, one {# month} other {# months}}.##of data', values),
			done: msg('Removed {count, plural, one {# month} other {# months}}.', values),
		}[stage];
	}
	return {
		asked: msg('This removes {count, plural, one {# file} other {# files}}: {paths, list, 3}.', {count, paths}),
		tried: msg('Would remove {count, plural, one {# file} other {# files}}: {paths, list, 3}.', {count, paths}),
		done: msg('Removed {count, plural, one {# file} other {# files}}: {paths, list, 3}.', {count, paths}),
	}[stage];
}

function describe(removal: Removal, stage: Stage, stream: NodeJS.WriteStream): string {
	const theme = themeOf(stream);
	const changed = removal.months.filter(({before, after}) => before !== after);
	const cells = changed
		// The explorer scrolls.
		.slice(0, isErrand() ? undefined : mostMonthsShown)
		.map(({shelf, month, before, after}) => [
			shelf.name,
			month === undated ? '' : describeMonth(month),
			grouped(before),
			grouped(after),
			word('unit', shelf.unit),
		]);
	const widths = [0, 1, 2, 3].map(at => Math.max(0, ...cells.map(row => widthOf(row[at]))));
	const lines = cells.map(([name, month, before, after, unit]) => {
		const change = `${padStart(before, widths[2])} ${theme.isAscii ? '->' : '→'} ${padStart(after, widths[3])} ${unit}`;
		return [theme.accent(padEnd(name, widths[0])), padEnd(month, widths[1]), change].join('  ');
	});
	const more = changed.length - cells.length;
	if (more > 0)
		lines.push(
			t('and {more, plural, one {# more month} other {# more months}}; --format json lists them all.', {more}),
		);
	if (changed.length === 0) lines.push(t('No total changes: other files give the same.'));
	return `${[theme.text(say(headline(removal, stage))), ...lines].join('\n  ')}\n`;
}

function warn({notes, importAgain}: Removal, database: string): void {
	for (const note of notes) output.warning(note);
	if (importAgain.length === 0) return;
	output.warning(
		t(
			'The database did not keep every row of {count, plural, one {# earlier file} other {# earlier files}}, so those months may lack some.',
			{count: importAgain.length},
		),
		t('To restore them, import those that are right, in this order: {command}', {
			command: `subway-tui import ${importAgain.map(shellWord).join(' ')}${databaseFlag(database)}`,
		}),
	);
}

export async function runRemoval(command: string, {database, has, value}: Invocation, chosen: Target): Promise<number> {
	const format = parseChoice('format', value('format') ?? 'text', reportFormats);
	if (!databaseExists(database)) throw nothingImported(database);
	const onWait = (): void => output.note(waitingFor(database));
	const attempt = (target: Target, isDryRun: boolean): Promise<Removal> =>
		withRun(database, {command, isDryRun, onWait}, async run => {
			const removal = remove(run, target);
			run.message = headline(removal, 'done');
			return removal;
		});
	let target = chosen;
	const isDryRun = has('dry-run');
	if (!isDryRun && !has('yes') && canAsk()) {
		const preview = await attempt(target, true);
		process.stderr.write(describe(preview, 'asked', process.stderr));
		warn(preview, database);
		const isAgreed = await confirm();
		if (!isAgreed) {
			output.note(t('Nothing was changed.'));
			return isAgreed === undefined ? interruptedCode : 1;
		}
		// Another import may have come in while the question stood.
		if ('run' in target) target = {run: preview.files[0].run};
	}
	const removal = await attempt(target, isDryRun);
	warn(removal, database);
	const {files, importAgain} = removal;
	if (format === 'json')
		output.result(`${JSON.stringify({files, months: rowsOf(removal), import_again: importAgain}, null, 2)}\n`);
	else output.result(describe(removal, isDryRun ? 'tried' : 'done', process.stdout));
	output.note(
		isDryRun
			? t('Nothing was changed. Run it again without --dry-run to remove.')
			: t('To get it back, import it again. `undo` does not reverse a removal.'),
	);
	return 0;
}

import {groups} from 'd3-array';
import {listed, say, t} from '../../language/messages.ts';
import {isKindOf, networks} from '../../model/network.ts';
import {printable, shellWord} from '../../model/wording.ts';
import {padEnd, widthOf} from '../../render/text.ts';
import type {Theme} from '../../render/theme.ts';
import {type Doubted, settlingCommands, type TypedFlags} from '../../store/doubts.ts';
import {type FileResult, isStored} from '../../store/file-log.ts';
import type {Fetched} from '../fetching/feed.ts';

type ImportReport = Omit<Fetched, 'failures'>;

import {isErrand} from '../ask.ts';
import type {Invocation} from '../command.ts';
import {output, themeOf} from '../output.ts';
import {formatDuration} from './progress-bar.ts';

export interface SummaryContext {
	seconds: number;
	isDryRun: boolean;
	failedDownloads: number;
	/** What the next commands need to find the same database: " --db my.db", or nothing. */
	databaseFlag: string;
}

/** Says on stderr what needs saying about one file. */
export function tellOfFile({path, status, message}: FileResult): void {
	if (!message) return;
	const name = path === '-' ? t('standard input') : path;
	const about = `${name}: ${say(message)}`;
	if (status === 'refused') output.error(about, t('Nothing of this file was stored.'));
	else if (status === 'imported') output.warning(about);
	else output.note(status === 'skipped' ? t('Skipped {name}: {reason}', {name, reason: message}) : about);
}

/** Each command has a line of its own, to be copied. */
export function tellOfDoubt(doubted: Doubted, flags: TypedFlags): void {
	const {path, text, questions} = doubted;
	const commands = settlingCommands(doubted, flags);
	const steps = [
		t('Nothing of this file was stored.'),
		...questions.map(({prompt}) => say(prompt)),
		commands.length > 1 ? t('Run one of:') : t('Run:##this command'),
	];
	output.error(`${path === '-' ? t('standard input') : path}: ${say(text)}`, steps.join(' '));
	const theme = themeOf(process.stderr);
	for (const {command, labels} of commands) {
		const comment = commands.length > 1 && labels.length > 0 ? `   # ${labels.map(say).join('; ')}` : '';
		process.stderr.write(`    ${printable(command)}${theme.dim(theme.text(comment))}\n`);
	}
}

export function rowsLine(files: FileResult[]): string {
	const sum = (key: 'read' | 'stored' | 'duplicates' | 'rejected'): number =>
		files.reduce((total, file) => total + file[key], 0);
	return t(
		'{read, plural, one {# row} other {# rows}}: {stored, number} stored, {duplicates, plural, one {# duplicate} other {# duplicates}}, {rejected, number} rejected',
		{read: sum('read'), stored: sum('stored'), duplicates: sum('duplicates'), rejected: sum('rejected')},
	);
}

/** `others` tallies what was not imported. */
function outcome(count: number, others: string[], {seconds, isDryRun}: SummaryContext): string {
	const aside = others.length > 0 ? ` (${others.join(', ')})` : '';
	if (count === 0) return t('Nothing new to import{aside}.', {aside});
	if (isDryRun) return t('Would import {count, plural, one {# file} other {# files}}{aside}.', {count, aside});
	const duration = formatDuration(seconds);
	return t('Imported {count, plural, one {# file} other {# files}} in {duration}{aside}.', {count, duration, aside});
}

function headline({results, isInterrupted}: ImportReport, context: SummaryContext, theme: Theme): string {
	const {failedDownloads} = context;
	const count = (status: FileResult['status']): number => results.filter(({result}) => result.status === status).length;
	const [unchanged, skipped, refused] = [count('unchanged'), count('skipped'), count('refused')];
	const others = [
		unchanged > 0 && t('{unchanged, number} unchanged##files', {unchanged}),
		skipped > 0 && t('{skipped, number} skipped##files', {skipped}),
		refused > 0 && t('{refused, number} refused##files', {refused}),
		failedDownloads > 0 && t('{count, plural, one {# download} other {# downloads}} failed', {count: failedDownloads}),
	].filter(tally => tally !== false);
	const isClean = refused === 0 && failedDownloads === 0 && !isInterrupted;
	const mark = isClean ? theme.success(theme.isAscii ? '+' : '✔') : theme.warning('!');
	return [mark, ...(isInterrupted ? [t('Stopped.')] : []), outcome(count('imported'), others, context)].join(' ');
}

function nextSteps({results, isInterrupted}: ImportReport, {isDryRun, databaseFlag}: SummaryContext): string[] {
	if (isInterrupted) return [t('Only whole files were stored. Run the same command again to finish.')];
	if (isDryRun) return [t('Nothing was changed. Run it again without --dry-run to import.')];
	const usable = results.map(({result}) => result).filter(isStored);
	const isImported = (kind: string): boolean => usable.some(file => file.kind === kind);
	const [, report] =
		networks.flatMap(({firstReports = {}}) => Object.entries(firstReports)).find(([kind]) => isImported(kind)) ?? [];
	const own = networks.find(network => network.isUsers && usable.some(({kind}) => isKindOf(network, kind ?? '')));
	const explore = `${own ? `--network ${shellWord(own.id)}` : ''}${databaseFlag}`.trim();
	const steps = [
		...(usable.some(file => file.rejected > 0)
			? [[`history --rejected${databaseFlag}`, t('see the rejected rows')]]
			: []),
		...(usable.length > 0
			? [[explore, t('explore##what a command does')]]
			: [['import --help', t('see which files it reads')]]),
		...(report ? [[`report ${report}${databaseFlag}`, t('print a report')]] : []),
	];
	const width = Math.max(...steps.map(([command]) => widthOf(command)));
	return [t('Next:'), ...steps.map(([command, purpose]) => `  subway-tui ${padEnd(command, width)}   # ${purpose}`)];
}

/** Files that were read alike share their lines. */
function readingLines(files: FileResult[]): string[] {
	const alike = groups(
		files.filter(file => file.reading),
		file => file.reading?.map(say).join('\n') ?? '',
	);
	const lines = alike.slice(0, 4).flatMap(([text, own]) => {
		const names =
			alike.length > 1
				? [
						`${listed(
							own.map(file => file.path),
							2,
						)}:`,
					]
				: [];
		return [...names, ...text.split('\n').map(line => (alike.length > 1 ? `  ${line}` : line))];
	});
	return alike.length > 4 ? [...lines, t('--format json gives the reading of each file.')] : lines;
}

function formatSummary(report: ImportReport, context: SummaryContext, theme: Theme): string {
	const imported = report.results.map(({result}) => result).filter(({status}) => status === 'imported');
	const kinds = [...new Set(imported.map(file => file.kind ?? ''))];
	const width = Math.max(0, ...kinds.map(widthOf));
	const isSample = report.results.some(entry => entry.isSample && entry.result.status === 'imported');
	const lines = [
		headline(report, context, theme),
		...kinds.flatMap(kind => {
			const files = imported.filter(file => file.kind === kind);
			const count = t('{count, plural, one {# file} other {# files}}', {count: files.length});
			return [
				`  ${theme.accent(padEnd(kind, width))}  ${count}, ${rowsLine(files)}`,
				...readingLines(files).map(line => `    ${theme.text(line)}`),
			];
		}),
		...(isSample ? [theme.warning(`  ${t('This is generated sample data. Your first real import removes it.')}`)] : []),
		...(isErrand() ? [] : ['', ...nextSteps(report, context).map(theme.text)]),
	];
	return `${lines.join('\n')}\n`;
}

export const reportFormats = ['text', 'json'] as const;

export function hasRefusals({results}: ImportReport): boolean {
	return results.some(({result}) => result.status === 'refused');
}

/** What `import` and `fetch` print at their end. `startedAt` is a `performance.now()`. */
export function printReport(
	report: ImportReport,
	{has, value}: Invocation,
	format: (typeof reportFormats)[number],
	startedAt: number,
	failedDownloads = 0,
): void {
	for (const note of report.notes) output.warning(note);
	const database = value('db');
	const context = {
		seconds: (performance.now() - startedAt) / 1000,
		failedDownloads,
		isDryRun: has('dry-run'),
		databaseFlag: database ? ` --db ${shellWord(database)}` : '',
	};
	output.result(
		format === 'json'
			? `${JSON.stringify({files: report.results.map(({result}) => ({...result, message: result.message && say(result.message), reading: result.reading?.map(say)}))}, null, 2)}\n`
			: formatSummary(report, context, themeOf(process.stdout)),
	);
}

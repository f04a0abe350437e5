import {networks} from '../../model/network.ts';
import {counted, grouped, shellWord} from '../../model/wording.ts';
import {padEnd} from '../../render/text.ts';
import type {Theme} from '../../render/theme.ts';
import type {FileResult} from '../../store/file-log.ts';
import type {Fetched} from '../fetching/feed.ts';

type ImportReport = Omit<Fetched, 'failures'>;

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

const reportsOfKind = Object.fromEntries(networks.flatMap(({firstReports = {}}) => Object.entries(firstReports)));

/** Says on stderr what needs saying about one file. */
export function tellOfFile({path, status, message}: FileResult): void {
	const name = path === '-' ? 'standard input' : path;
	if (status === 'refused') output.error(`${name}: ${message}`, 'Nothing of this file was stored.');
	else if (status === 'imported' && message) output.warning(`${name}: ${message}`);
	else if (message) output.note(status === 'skipped' ? `Skipped ${name}: ${message}` : `${name}: ${message}`);
}

export function rowsLine(files: FileResult[]): string {
	const sum = (key: 'read' | 'stored' | 'duplicates' | 'rejected'): number =>
		files.reduce((total, file) => total + file[key], 0);
	const parts = `${grouped(sum('stored'))} stored, ${counted(sum('duplicates'), 'duplicate')}, ${grouped(sum('rejected'))} rejected`;
	return `${counted(sum('read'), 'row')}: ${parts}`;
}

function headline({results, isInterrupted}: ImportReport, context: SummaryContext, theme: Theme): string {
	const {seconds, isDryRun, failedDownloads} = context;
	const count = (status: FileResult['status']): number => results.filter(({result}) => result.status === status).length;
	const others = (['unchanged', 'skipped', 'refused'] as const).flatMap(status =>
		count(status) > 0 ? [`${grouped(count(status))} ${status}`] : [],
	);
	if (failedDownloads > 0) others.push(`${counted(failedDownloads, 'download')} failed`);
	const done =
		count('imported') > 0
			? `${isDryRun ? 'Would import' : 'Imported'} ${counted(count('imported'), 'file')}`
			: 'Nothing new to import';
	const isClean = count('refused') === 0 && failedDownloads === 0 && !isInterrupted;
	const mark = isClean ? theme.success(theme.isAscii ? '+' : '✔') : theme.warning('!');
	const time = isDryRun || count('imported') === 0 ? '' : ` in ${formatDuration(seconds)}`;
	return `${mark} ${isInterrupted ? 'Stopped. ' : ''}${done}${time}${others.length > 0 ? ` (${others.join(', ')})` : ''}.`;
}

function nextSteps({results, isInterrupted}: ImportReport, {isDryRun, databaseFlag}: SummaryContext): string[] {
	if (isInterrupted) return ['Only whole files were stored. Run the same command again to finish.'];
	if (isDryRun) return ['Nothing was changed. Run it again without --dry-run to import.'];
	const usable = results
		.map(({result}) => result)
		.filter(({status}) => status === 'imported' || status === 'unchanged');
	const report = Object.keys(reportsOfKind).find(kind => usable.some(file => file.kind === kind));
	const steps = [
		...(usable.some(file => file.rejected > 0) ? [[`history --rejected${databaseFlag}`, 'see the rejected rows']] : []),
		...(usable.length > 0 ? [[databaseFlag.trim(), 'explore']] : [['import --help', 'see which files it reads']]),
		...(report ? [[`report ${reportsOfKind[report]}${databaseFlag}`, 'print a report']] : []),
	];
	const width = Math.max(...steps.map(([command]) => command.length));
	return ['Next:', ...steps.map(([command, purpose]) => `  subway-tui ${padEnd(command, width)}   # ${purpose}`)];
}

function formatSummary(report: ImportReport, context: SummaryContext, theme: Theme): string {
	const imported = report.results.map(({result}) => result).filter(({status}) => status === 'imported');
	const kinds = [...new Set(imported.map(file => file.kind ?? ''))];
	const width = Math.max(0, ...kinds.map(kind => kind.length));
	const isSample = report.results.some(entry => entry.isSample && entry.result.status === 'imported');
	const lines = [
		headline(report, context, theme),
		...kinds.map(kind => {
			const files = imported.filter(file => file.kind === kind);
			return `  ${theme.accent(kind.padEnd(width))}  ${counted(files.length, 'file')}, ${rowsLine(files)}`;
		}),
		...(isSample ? [theme.warning('  This is generated sample data. Your first real import removes it.')] : []),
		'',
		...nextSteps(report, context).map(theme.text),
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
			? `${JSON.stringify({files: report.results.map(({result}) => result)}, null, 2)}\n`
			: formatSummary(report, context, themeOf(process.stdout)),
	);
}

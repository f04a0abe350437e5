import {shellWord} from '../../model/wording.ts';
import type {ImportReport} from '../../store/importer.ts';
import type {Invocation} from '../command.ts';
import {output, themeOf} from '../output.ts';
import {formatSummary} from './summary.ts';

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

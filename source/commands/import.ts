import {createReadStream} from 'node:fs';
import {dateOrders} from '../input/dates.ts';
import {type FoundFile, findFiles, isPipe} from '../input/find-files.ts';
import {readInWorker} from '../input/read-in-worker.ts';
import {Spool} from '../input/spool.ts';
import {msg, say, t} from '../language/messages.ts';
import {Failure} from '../model/errors.ts';
import {parseChoice} from '../model/filter-values.ts';
import {networks} from '../model/network.ts';
import {type ImportReport, importFiles} from '../store/importer.ts';
import {withRun} from '../store/runs.ts';
import type {Command, Invocation} from './command.ts';
import {Archive, storedFiles} from './importing/archive.ts';
import {ProgressBar} from './importing/progress-bar.ts';
import {parseReadFlags, readFlags} from './importing/read-flags.ts';
import {isS3Path} from './importing/s3-path.ts';
import {hasRefusals, printReport, reportFormats, tellOfFile} from './importing/summary.ts';
import {output, waitingFor} from './output.ts';
import {interruptedCode, untilStopped} from './stop-signal.ts';

/** The files that the operands name, each with its bytes on this machine. */
async function gather(invocation: Invocation, spool: Spool, signal: AbortSignal): Promise<FoundFile[]> {
	const {operands, database, value} = invocation;
	const groups: FoundFile[][] = [];
	for (const path of operands) {
		if (path === '-') groups.push([await spool.add(path, process.stdin, signal)]);
		else if (isS3Path(path)) {
			const {gatherObjects} = await import('./importing/gather-objects.ts');
			groups.push(await gatherObjects(path, invocation, spool, signal));
		} else if (isPipe(path)) groups.push([await spool.add(path, createReadStream(path), signal)]);
		else groups.push(findFiles(path, {database, archive: value('archive')}));
	}
	const files = groups.flat();
	if (files.length > 0) return files;
	throw new Failure(
		t('{paths}: there are no files there.', {paths: operands}),
		t('`subway-tui import --help` says which files to download.'),
	);
}

async function importInto(invocation: Invocation, files: FoundFile[], signal: AbortSignal): Promise<ImportReport> {
	const {database, has, values} = invocation;
	const said = await parseReadFlags(values);
	const onWait = (): void => output.note(waitingFor(database));
	const bar = new ProgressBar();
	return withRun(database, {command: 'import', isDryRun: has('dry-run'), signal, onWait}, run =>
		importFiles(run, files, {
			read: readInWorker,
			isStrict: has('strict'),
			shouldReplace: has('replace'),
			...said,
			signal,
			onProgress: progress => bar.update(progress),
			onResult(result, questions = []) {
				if (result.message) bar.clear();
				tellOfFile(result);
				for (const {flag, prompt, choices, example} of questions)
					output.note(`${say(prompt)} --${flag} ${choices?.map(({value}) => value).join('|') ?? example}`);
			},
		}),
	).finally(() => bar.clear());
}

export const command: Command = {
	usage: 'PATH…',
	operands: [1, Number.POSITIVE_INFINITY],
	details: [
		msg(
			'A path is a file, a folder, a .gz, .zip or .xlsx, - for standard input, or s3://bucket/prefix. Files are recognised by their content. Each goes in whole or not at all, and importing one twice changes nothing.',
		),
		...networks.flatMap(({files}) => files ?? []),
	],
	flags: {
		strict: {summary: msg('Refuse a file that has any rejected row')},
		'dry-run': {summary: msg('Say what would happen, and change nothing')},
		replace: {summary: msg('First empty the months that a file covers')},
		archive: {takes: 'DIR', summary: msg('Move each file to this folder or s3:// address once it is stored')},
		'date-order': {
			takes: 'ORDER',
			choices: dateOrders,
			summary: msg('How to read 01/02/2024, where the file does not settle it'),
		},
		...Object.fromEntries(networks.flatMap(({importFlags = {}}) => Object.entries(importFlags))),
		...readFlags,
		format: {takes: 'FORMAT', choices: reportFormats, summary: msg('How to print the result')},
	},
	examples: [
		'subway-tui import ./data',
		'subway-tui import downloads.zip --archive done',
		'subway-tui import s3://transit/inbox --archive s3://transit/done',
		'gunzip -c may.csv.gz | subway-tui import - --strict --format json',
	],
	run(invocation) {
		const {has, value} = invocation;
		const format = parseChoice('format', value('format') ?? 'text', reportFormats);
		const spool = new Spool();
		const startedAt = performance.now();
		return untilStopped(t('Run the same command again to finish.'), async signal => {
			const target = has('dry-run') ? undefined : value('archive');
			const archive = target ? await Archive.open(target, signal, output.note) : undefined;
			const report = await importInto(invocation, await gather(invocation, spool, signal), signal);
			printReport(report, invocation, format, startedAt);
			const unmoved = (await archive?.moveAll(storedFiles(report))) ?? [];
			for (const {failure} of unmoved) output.error(failure.message, failure.nextStep);
			if (report.isInterrupted) return interruptedCode;
			return unmoved.length > 0 || hasRefusals(report) ? 1 : 0;
		}).finally(() => spool.clear());
	},
};

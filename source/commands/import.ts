import {createReadStream} from 'node:fs';
import {dateOrders} from '../input/dates.ts';
import {type FoundFile, findFiles, isPipe} from '../input/find-files.ts';
import {readInWorker} from '../input/read-in-worker.ts';
import {Spool} from '../input/spool.ts';
import {msg, t} from '../language/messages.ts';
import {Failure} from '../model/errors.ts';
import {parseChoice} from '../model/filter-values.ts';
import {networks} from '../model/network.ts';
import type {TypedFlags} from '../store/doubts.ts';
import {isStored} from '../store/file-log.ts';
import {type ImportOptions, type ImportReport, importFiles} from '../store/importer.ts';
import {withRun} from '../store/runs.ts';
import {canAsk, confirm, isErrand} from './ask.ts';
import {type Command, commonFlags, type Invocation} from './command.ts';
import {Archive, storedFiles} from './importing/archive.ts';
import {Interview} from './importing/interview.ts';
import {ProgressBar} from './importing/progress-bar.ts';
import {parseReadFlags, readFlags} from './importing/read-flags.ts';
import {isS3Path} from './importing/s3-path.ts';
import {hasRefusals, printReport, reportFormats, tellOfDoubt, tellOfFile} from './importing/summary.ts';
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

/** The flags as they were given, for commands that are to repeat them. */
function typedFlags({has, values}: Invocation): TypedFlags {
	return Object.entries({...command.flags, db: commonFlags.db}).flatMap(([flag, {takes}]): TypedFlags => {
		if (takes) return values(flag).map(value => [flag, value]);
		return has(flag) ? [[flag]] : [];
	});
}

function importInto(
	{database, has}: Invocation,
	files: FoundFile[],
	said: Partial<ImportOptions>,
	interview: Interview,
): Promise<ImportReport> {
	const {signal} = interview;
	const onWait = (): void => output.note(waitingFor(database));
	const bar = new ProgressBar();
	const settle: ImportOptions['settle'] = doubted => {
		bar.clear();
		return interview.settle(doubted);
	};
	return withRun(database, {command: 'import', isDryRun: has('dry-run'), signal, onWait}, run =>
		importFiles(run, files, {
			read: readInWorker,
			isStrict: has('strict'),
			shouldReplace: has('replace'),
			...said,
			signal,
			settle: canAsk() ? settle : undefined,
			flagsFor: path => interview.flagsFor(path),
			onProgress: progress => bar.update(progress),
			onResult(result, doubted) {
				if (result.message || interview.hasAnswers(result.path)) bar.clear();
				if (doubted) tellOfDoubt(doubted, interview.flagsFor(result.path));
				else tellOfFile(result);
				if (isStored(result) && interview.hasAnswers(result.path)) interview.tellCommand(result.path);
			},
		}),
	).finally(() => bar.clear());
}

/** The explorer is shown a dry run first. Gives the exit code, unless the import is to go ahead. */
async function rehearse(
	invocation: Invocation,
	files: FoundFile[],
	said: Partial<ImportOptions>,
	interview: Interview,
): Promise<number | undefined> {
	const trial = {...invocation, has: (flag: string) => flag === 'dry-run' || invocation.has(flag)};
	const report = await importInto(trial, files, said, interview);
	if (report.isInterrupted || interview.isBrokenOff) return interruptedCode;
	printReport(report, trial, 'text', 0);
	if (!report.results.some(({result}) => result.status === 'imported')) return hasRefusals(report) ? 1 : 0;
	interview.repeat();
	return (await confirm(interview.signal)) ? undefined : interruptedCode;
}

export const command: Command = {
	usage: 'PATH…',
	operands: [1, Number.POSITIVE_INFINITY],
	details: [
		msg(
			'A path is a file, a folder, a .gz, .zip or .xlsx, - for standard input, or s3://bucket/prefix. Files are recognised by their content. Each goes in whole or not at all, and importing one twice changes nothing.',
		),
		...networks.flatMap(({files}) => files ?? []),
		msg(
			'Any other metro: a table of stations, dates and counts becomes a network of your own with --network. A list of its stations or a GTFS feed adds the map and the lines. What is unclear is asked on a terminal, and else refused with the command that settles it.',
		),
		msg('A table of two columns, station and area, puts the stations of any network in groups of your own.'),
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
		'subway-tui import chicago/ --network chicago --country US',
		'subway-tui import downloads.zip --archive done',
		'subway-tui import s3://transit/inbox --archive s3://transit/done',
		'gunzip -c may.csv.gz | subway-tui import - --strict --format json',
	],
	run(invocation) {
		const {has, value} = invocation;
		const format = parseChoice('format', value('format') ?? 'text', reportFormats);
		const spool = new Spool();
		let startedAt = performance.now();
		return untilStopped(t('Run the same command again to finish.'), async signal => {
			const interview = new Interview(typedFlags(invocation), signal);
			const said = await parseReadFlags(interview.flags);
			const target = has('dry-run') ? undefined : value('archive');
			const archive = target ? await Archive.open(target, signal, output.note) : undefined;
			const files = await gather(invocation, spool, signal);
			if (isErrand()) {
				const code = await rehearse(invocation, files, said, interview);
				if (code !== undefined) return code;
				startedAt = performance.now();
			}
			const report = await importInto(invocation, files, said, interview);
			printReport(report, invocation, format, startedAt);
			const unmoved = (await archive?.moveAll(storedFiles(report))) ?? [];
			for (const {failure} of unmoved) output.error(failure.message, failure.nextStep);
			if (report.isInterrupted || interview.isBrokenOff) return interruptedCode;
			// Whoever names a network expects something to be in it.
			const isFruitless = said.network && report.results.every(({result}) => result.status === 'skipped');
			return unmoved.length > 0 || hasRefusals(report) || isFruitless ? 1 : 0;
		}).finally(() => spool.clear());
	},
};

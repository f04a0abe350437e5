import {resolve} from 'node:path';
import {groups} from 'd3-array';
import type {Message, Wording} from '../language/messages.ts';
import {msg, say, t} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import {examplesOf} from '../model/network.ts';
import {patienceFromEnvironment} from '../remote/retries.ts';
import {Bucket} from '../remote/s3/bucket.ts';
import {parseS3Address} from '../remote/s3/objects.ts';
import {databaseExists} from '../store/connection.ts';
import {hasCounts} from '../store/last-stored.ts';
import type {Command, Flag, Invocation} from './command.ts';
import type {Feed} from './fetching/feed.ts';
import {type Service, services} from './fetching/service.ts';
import {Archive} from './importing/archive.ts';
import {isS3Path} from './importing/s3-path.ts';
import {interruptedCode, stopSignal} from './stop-signal.ts';
import type {BriefJob} from './watching/brief-job.ts';
import {checkIsFolder, folderInbox, InboxJob, s3Inbox} from './watching/inbox.ts';
import {Log} from './watching/log.ts';
import {type Job, keepRunning, runOnce} from './watching/schedule.ts';

const millisecondsIn: Record<string, number> = {'': 1000, s: 1000, m: 60_000, h: 3_600_000};

function parseDuration(flag: string, text: string): number {
	const [, number, unit] = /^(\d+(?:\.\d+)?) ?([smh]?)$/.exec(text.trim()) ?? [];
	const duration = Number(number) * millisecondsIn[unit];
	if (duration >= 50 && duration <= 24 * millisecondsIn.h) return duration;
	throw new UsageError(
		msg('--{flag} does not take "{text}".', {flag, text}),
		msg('Give seconds, minutes or hours, up to a day: 90, 5m, 1h.'),
	);
}

type Need = [flag: string, isMet: boolean, complaint: Message];

/** A flag that would do nothing is a mistake. */
function checkFlags({operands: [path], has}: Invocation): void {
	const isS3 = path !== undefined && isS3Path(path);
	const pollers = services.flatMap(({watch}) => (watch.polls ? watch.name : []));
	const needsFlag = (flag: string, other: string): Need => [
		flag,
		has(other),
		msg('--{flag} needs --{other}.', {flag, other}),
	];
	const needs: Need[] = [
		['archive', path !== undefined, msg('--archive needs a folder or s3:// address to watch.')],
		['settle', path !== undefined && !isS3, msg('--settle needs a folder to watch.')],
		...services.flatMap(({flag, watch}) => (watch.takesFlag ? [needsFlag(flag.name, watch.name)] : [])),
		[
			'every',
			pollers.some(has) || isS3,
			msg('--every needs {flags}, or an s3:// address to watch.', {flags: pollers.map(name => `--${name}`)}),
		],
		needsFlag('schema', 'sync'),
		needsFlag('out', 'brief'),
	];
	for (const [flag, isMet, complaint] of needs)
		if (has(flag) && !isMet) throw new UsageError(complaint, msg('Add that, or leave --{flag} out.', {flag}));
}

async function inboxJob(
	{operands: [path], database, value}: Invocation,
	every: number,
	feed: Feed,
	log: Log,
): Promise<Job> {
	const {patience} = feed;
	const target = value('archive');
	const archive = target ? await Archive.open(target, patience.signal, log.warning) : undefined;
	if (isS3Path(path)) {
		// It reads the settings, and calls nobody yet.
		new Bucket(parseS3Address(path).bucket, patience);
		return new InboxJob(s3Inbox(path, target, patience), every, archive, feed, log);
	}
	checkIsFolder(path);
	if (target && resolve(target) === resolve(path))
		throw new UsageError(
			msg('--archive names the folder that is watched.'),
			msg('Choose another, which may be inside it.'),
		);
	const settle = parseDuration('settle', value('settle') ?? '5');
	const inbox = folderInbox(path, {database, archive: target}, settle, patience.signal);
	return new InboxJob(inbox, Math.min(settle, 1000), archive, feed, log);
}

function servicesToRun({database, has}: Invocation): Service[] {
	const hasData = ({watch: {network}}: Service): boolean => network !== undefined && hasCounts(database, network);
	const switchedOn = services.filter(({watch}) => has(watch.name));
	return groups(switchedOn, ({watch}) => watch.name).flatMap(([, own]) =>
		own.some(hasData) ? own.filter(hasData) : own[0],
	);
}

async function briefJobs(invocation: Invocation, log: Log): Promise<BriefJob[]> {
	if (!invocation.has('brief')) return [];
	const {BriefJob} = await import('./watching/brief-job.ts');
	const jobs = await Promise.all(invocation.values('brief').map(text => BriefJob.plan(text, invocation, log)));
	if (new Set(jobs.map(({out}) => resolve(out))).size === jobs.length) return jobs;
	throw new UsageError(
		msg('Two briefings would go to the same file.'),
		msg('Give each its own: --brief "network --out network.html".'),
	);
}

/** The jobs that a command line asks for, by their descriptions. A mistake in the settings shows here. */
async function planJobs(invocation: Invocation, log: Log, signal: AbortSignal): Promise<Map<Wording, Job>> {
	const {operands, database, has, value} = invocation;
	checkFlags(invocation);
	databaseExists(database);
	const sync = has('sync') ? new (await import('./watching/sync-job.ts')).SyncJob(invocation, log, signal) : undefined;
	const briefs = await briefJobs(invocation, log);
	const feed: Feed = {
		command: 'watch',
		database,
		patience: patienceFromEnvironment(signal, log.warning),
		isStrict: has('strict'),
		onWait: () => log.info(t('waiting for another run on {database} to finish', {database})),
		onResult(result) {
			log.file(result);
			for (const job of [sync, ...briefs]) job?.hearOf(result);
		},
	};
	const every = parseDuration('every', value('every') ?? '60');
	const jobs = new Map<Wording, Job>();
	if (operands.length > 0) jobs.set(operands[0], await inboxJob(invocation, every, feed, log));
	for (const {watch} of servicesToRun(invocation)) jobs.set(...watch.plan(invocation, feed, log, every));
	if (jobs.size === 0 && briefs.length === 0) {
		const switches = [...new Set(services.map(({watch}) => `--${watch.name}`))];
		throw new UsageError(
			msg('watch has nothing to watch.'),
			msg('Name a folder, or add {switches, list, or}.', {switches}),
		);
	}
	for (const job of [sync, ...briefs]) if (job) jobs.set(job.description, job);
	return jobs;
}

/** EX_SOFTWARE. Node's own code for a crash is 1, which a service manager must take for a mistake in the settings. */
const crashedCode = 70;

const polled = [...services.flatMap(({watch}) => watch.polls ?? []), 'S3'];
const every = {
	takes: 'SECONDS',
	summary: msg('How often to poll {polled, list, or}, such as 90 or 5m. Default: 60', {polled}),
};

function flagsOf({watch, flag}: Service): Array<[string, Flag]> {
	const own = {[watch.name]: watch, ...(watch.takesFlag && {[flag.name]: flag}), ...(watch.polls && {every})};
	return Object.entries(own);
}

export const command: Command = {
	usage: '[DIR]',
	operands: [0, 1],
	details: [
		msg(
			'It imports the files in DIR, a folder or an s3:// address, as they finish arriving, and runs until it is stopped. It logs one line for each event, tries again after a failure, and lists each run in `subway-tui history`.',
		),
	],
	flags: {
		archive: {takes: 'DIR', summary: msg('Move each file to this folder or s3:// address once it is stored')},
		settle: {takes: 'SECONDS', summary: msg('How long a file must stay unchanged to count as complete. Default: 5')},
		strict: {summary: msg('Refuse a file that has any rejected row')},
		...Object.fromEntries(services.flatMap(flagsOf)),
		every,
		sync: {summary: msg('Bring Postgres up to date after each import or removal, as `subway-tui sync` does')},
		schema: {takes: 'NAME', summary: msg('The schema for --sync. Default: public')},
		brief: {
			takes: 'RECIPE',
			isRepeatable: true,
			summary: msg('Remake this briefing when the data changes; in quotes, with its filters: "line --route 2"'),
		},
		out: {takes: 'FILE', summary: msg('The .html or .md file for --brief')},
		once: {summary: msg('Do everything once and exit, for cron or Airflow')},
	},
	examples: [
		'subway-tui watch inbox --archive done',
		'subway-tui watch inbox --brief network --out network.html',
		...examplesOf('watch'),
	],
	prints: 'log',
	async run(invocation) {
		const signal = stopSignal();
		const log = new Log();
		const jobs = await planJobs(invocation, log, signal);
		const isOnce = invocation.has('once');
		if (isOnce) {
			for (const job of jobs.values()) if (!signal.aborted) await runOnce(job, log, signal);
		} else {
			process.on('uncaughtException', error => {
				log.error(error);
				process.exit(crashedCode);
			});
			log.info(
				t('started on {database}: {jobs}', {database: invocation.database, jobs: [...jobs.keys()].map(say).join('; ')}),
			);
			await Promise.all([...jobs.values()].map(job => keepRunning(job, log, signal)));
		}
		await Promise.all([...jobs.values()].map(job => job.finish?.()));
		if (isOnce) return signal.aborted ? interruptedCode : Number(log.hasErrors);
		log.info(t('stopped##a line of the log'));
		return 0;
	},
};

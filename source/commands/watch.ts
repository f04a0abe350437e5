import {examplesOf} from '../model/network.ts';
import type {Command, Flag} from './command.ts';
import {type Service, services} from './fetching/service.ts';
import {interruptedCode, stopSignal} from './stop-signal.ts';
import {Log} from './watching/log.ts';
import {planJobs} from './watching/plan.ts';
import {keepRunning, runOnce} from './watching/schedule.ts';

/** EX_SOFTWARE. Node's own code for a crash is 1, which a service manager must take for a mistake in the settings. */
const crashedCode = 70;

const polled = [...services.flatMap(({watch}) => watch.polls ?? []), 'S3'].join(' or ');
const every = {takes: 'SECONDS', summary: `How often to poll ${polled}, such as 90 or 5m. Default: 60`};

function flagsOf({watch, flag}: Service): Array<[string, Flag]> {
	const own = {[watch.name]: watch, ...(watch.takesFlag && {[flag.name]: flag}), ...(watch.polls && {every})};
	return Object.entries(own);
}

export const command: Command = {
	usage: '[DIR]',
	operands: [0, 1],
	details: [
		'It imports the files in DIR, a folder or an s3:// address, as they finish arriving, and runs until it is stopped. It logs one line for each event, tries again after a failure, and lists each run in `subway-tui history`.',
	],
	flags: {
		archive: {takes: 'DIR', summary: 'Move each file to this folder or s3:// address once it is stored'},
		settle: {takes: 'SECONDS', summary: 'How long a file must stay unchanged to count as complete. Default: 5'},
		strict: {summary: 'Refuse a file that has any rejected row'},
		...Object.fromEntries(services.flatMap(flagsOf)),
		every,
		sync: {summary: 'Bring Postgres up to date after each import, as `subway-tui sync` does'},
		schema: {takes: 'NAME', summary: 'The schema for --sync. Default: public'},
		once: {summary: 'Do everything once and exit, for cron or Airflow'},
	},
	examples: ['subway-tui watch inbox --archive done', ...examplesOf('watch')],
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
			log.info(`started on ${invocation.database}: ${[...jobs.keys()].join('; ')}`);
			await Promise.all([...jobs.values()].map(job => keepRunning(job, log, signal)));
		}
		await Promise.all([...jobs.values()].map(job => job.finish?.()));
		if (isOnce) return signal.aborted ? interruptedCode : Number(log.hasErrors);
		log.info('stopped');
		return 0;
	},
};

import {msg, t} from '../language/messages.ts';
import {UsageError} from '../model/errors.ts';
import {parseChoice} from '../model/filter-values.ts';
import {examplesOf} from '../model/network.ts';
import {didYouMean} from '../model/suggest.ts';
import {patienceFromEnvironment} from '../remote/retries.ts';
import type {Command, Invocation} from './command.ts';
import type {Feed, Fetched} from './fetching/feed.ts';
import {services} from './fetching/service.ts';
import {ProgressBar} from './importing/progress-bar.ts';
import {hasRefusals, printReport, reportFormats, tellOfFile} from './importing/summary.ts';
import {output, waitingFor} from './output.ts';
import {interruptedCode, untilStopped} from './stop-signal.ts';

const sources = services.flatMap(service => Object.keys(service.sources));

async function fetchSource(invocation: Invocation, feed: Feed): Promise<Fetched> {
	const [typed] = invocation.operands;
	const source = typed.toLowerCase();
	const service = services.find(each => Object.hasOwn(each.sources, source));
	if (!service) {
		const steps = [didYouMean(typed, sources), t('The sources are {sources}.', {sources})];
		throw new UsageError(t('There is no source "{source}".', {source: typed}), steps.filter(Boolean).join(' '));
	}
	const stray = services.map(({flag}) => flag.name).find(name => name !== service.flag.name && invocation.has(name));
	if (stray)
		throw new UsageError(
			t('fetch {source} has no use for --{flag}.', {source, flag: stray}),
			t('It takes --{flag}.', {flag: service.flag.name}),
		);
	return service.sources[source](invocation, feed);
}

function feedFor({database, has}: Invocation, bar: ProgressBar, signal: AbortSignal): Feed {
	return {
		command: 'fetch',
		database,
		patience: patienceFromEnvironment(signal, bar.note),
		isStrict: has('strict'),
		onWait: () => bar.note(waitingFor(database)),
		onProgress: (done, total, label) => bar.count(done, total, label),
		onResult(result) {
			if (result.message) bar.clear();
			tellOfFile(result);
		},
	};
}

export const command: Command = {
	usage: 'SOURCE',
	operands: [1, 1],
	operandChoices: sources,
	details: services.map(({details}) => details),
	flags: {
		...Object.fromEntries(services.map(({flag}) => [flag.name, flag])),
		strict: {summary: msg('Fail on any rejected row, and on a date in --period that has no data')},
		format: {takes: 'FORMAT', choices: reportFormats, summary: msg('How to print the result')},
	},
	examples: examplesOf('fetch'),
	run(invocation) {
		const format = parseChoice('format', invocation.value('format') ?? 'text', reportFormats);
		const bar = new ProgressBar();
		const startedAt = performance.now();
		return untilStopped(t('Only whole downloads were stored.'), async signal => {
			const fetched = await fetchSource(invocation, feedFor(invocation, bar, signal)).finally(() => bar.clear());
			const {failures, results, notes} = fetched;
			for (const {message, nextStep} of failures) output.error(message, nextStep);
			if (results.length > 0 || format === 'json') printReport(fetched, invocation, format, startedAt, failures.length);
			else {
				for (const note of notes) output.warning(note);
				if (failures.length === 0) output.result(`${t('Nothing new to fetch.')}\n`);
			}
			if (fetched.isInterrupted) return interruptedCode;
			return failures.length > 0 || hasRefusals(fetched) ? 1 : 0;
		});
	},
};

import {UsageError} from '../model/errors.ts';
import {parseChoice} from '../model/filter-values.ts';
import {parsePeriod} from '../model/period.ts';
import {didYouMean} from '../model/suggest.ts';
import {parseStations, pollNs, stationFlag, storePolls} from '../networks/netherlands/fetch/fetch-ns.ts';
import {fetchRdw, limitFlag, parseLimit} from '../networks/netherlands/fetch/fetch-rdw.ts';
import {NsApi} from '../networks/netherlands/fetch/ns-api.ts';
import {RdwApi} from '../networks/netherlands/fetch/rdw-api.ts';
import {SeoulApi} from '../networks/seoul/fetch/api.ts';
import {fetchSeoul} from '../networks/seoul/fetch/fetch.ts';
import {patienceFromEnvironment} from '../remote/patience.ts';
import type {Command, Invocation} from './command.ts';
import type {Feed, Fetched} from './fetching/feed.ts';
import {hasRefusals, printReport, reportFormats} from './importing/print-report.ts';
import {ProgressBar} from './importing/progress-bar.ts';
import {tellOfFile} from './importing/summary.ts';
import {output} from './output.ts';
import {interruptedCode, stopSignal} from './stop-signal.ts';

/** Each source, with the flag that narrows it. */
const flagOfSource = {'seoul-daily': 'period', 'seoul-hourly': 'period', ns: 'station', rdw: 'limit'} as const;
const sources = Object.keys(flagOfSource) as Array<keyof typeof flagOfSource>;

async function fetchSource({operands, has, value, values}: Invocation, feed: Feed): Promise<Fetched> {
	const source = sources.find(name => name === operands[0].toLowerCase());
	if (!source) {
		const steps = [didYouMean(operands[0], sources), `The sources are ${sources.join(', ')}.`];
		throw new UsageError(`There is no source "${operands[0]}".`, steps.filter(Boolean).join(' '));
	}
	const stray = Object.values(flagOfSource).find(flag => flag !== flagOfSource[source] && has(flag));
	if (stray) throw new UsageError(`fetch ${source} has no use for --${stray}.`, `It takes --${flagOfSource[source]}.`);
	const stations = parseStations(values('station'));
	const [period] = values('period').map(parsePeriod);
	if (source === 'ns') return storePolls(feed, await pollNs(new NsApi(feed.patience), feed, stations));
	if (source === 'rdw') return fetchRdw(new RdwApi(feed.patience), feed, parseLimit(value('limit')));
	return fetchSeoul(new SeoulApi(feed.patience), feed, source === 'seoul-daily' ? 'daily' : 'hourly', period);
}

function feedFor({database, has}: Invocation, bar: ProgressBar, signal: AbortSignal): Feed {
	const note = (message: string): void => {
		bar.clear();
		output.note(message);
	};
	return {
		command: 'fetch',
		database,
		patience: patienceFromEnvironment(signal, note),
		isStrict: has('strict'),
		onWait: () => note(`Waiting for another run on ${database} to finish.`),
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
	details: [
		'seoul-daily and seoul-hourly: ridership from data.seoul.go.kr, with the key in SEOUL_API_KEY. They work back from the newest date and stop where the service has no more, which for daily data may be after nine months. Without --period they ask for what is missing. A day or month is stored whole or not at all.',
		'ns: the live departure boards of Dutch stations, with the key in NS_API_KEY.',
		'rdw: the Dutch vehicle register. It needs no key, and replaces the stored vehicles once the download is complete.',
	],
	flags: {
		period: {takes: 'PERIOD', summary: "Seoul's dates: 2024, 2024-05, 2024-05-17 or 2024-03..2024-06"},
		station: stationFlag,
		limit: limitFlag,
		strict: {summary: 'Fail on any rejected row, and on a date in --period that has no data'},
		format: {takes: 'FORMAT', choices: reportFormats, summary: 'How to print the result'},
	},
	examples: [
		'subway-tui fetch seoul-daily',
		'subway-tui fetch seoul-hourly --period 2024',
		'subway-tui fetch ns --station ASD,GVC',
		'subway-tui fetch rdw --limit 50000',
	],
	async run(invocation) {
		const format = parseChoice('format', invocation.value('format') ?? 'text', reportFormats);
		const signal = stopSignal();
		const bar = new ProgressBar();
		const startedAt = performance.now();
		try {
			const fetched = await fetchSource(invocation, feedFor(invocation, bar, signal));
			bar.clear();
			const {failures, results, notes} = fetched;
			for (const {message, nextStep} of failures) output.error(message, nextStep);
			if (results.length > 0 || format === 'json') printReport(fetched, invocation, format, startedAt, failures.length);
			else {
				for (const note of notes) output.warning(note);
				if (failures.length === 0) output.result('Nothing new to fetch.\n');
			}
			if (fetched.isInterrupted) return interruptedCode;
			return failures.length > 0 || hasRefusals(fetched) ? 1 : 0;
		} catch (error) {
			bar.clear();
			if (!signal.aborted) throw error;
			output.warning('Stopped. Only whole downloads were stored.');
			return interruptedCode;
		}
	},
};

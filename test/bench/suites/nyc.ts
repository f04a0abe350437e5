// New York's importer. NYC_WEEKS sets how many weeks are generated; the classic study has 270.
import {statSync} from 'node:fs';
import {join} from 'node:path';
import {hasShared, realFile} from '../../support/shared.ts';
import {TurnstileWeeks} from '../generate-nyc.ts';
import {against, paired, type Result, type Suite, timeCommand, timeDuckdb} from '../measure.ts';
import {bareDifferences, wholeRule} from '../nyc-peers.ts';
import {removed} from '../seoul-races.ts';

const studyWeeks = 270;
const weeks = Number(process.env.NYC_WEEKS ?? studyWeeks);

const importAnew = (database: string, ...paths: string[]) => timeCommand('import', '--db', removed(database), ...paths);

function checkEntries(database: string, expected: number, tolerance: number): void {
	const query = 'SELECT sum(entries) AS entries FROM nyc_station_days';
	const [{entries}] = JSON.parse(timeCommand('sql', query, '--db', database, '--format', 'json').stdout).panels[0].rows;
	if (!(Math.abs(entries - expected) <= expected * tolerance)) throw new Error(`${entries} entries, not ${expected}`);
}

async function realWeeks(scratch: string, rounds: number): Promise<Result[]> {
	const [ours, theirs] = [join(scratch, 'real.db'), join(scratch, 'real.duckdb')];
	const files = realFile('nyc/turnstile/*.gz');
	const entries = new Map<string, number>();
	const peer = (query: string) => () => {
		const run = timeDuckdb(removed(theirs), query);
		entries.set(query, Number(JSON.parse(run.stdout)[0].entries));
		return run;
	};
	const [whole, bare] = [wholeRule(files), bareDifferences(files)];
	const [timing, wholeTiming, bareTiming] = await paired(
		rounds,
		() => importAnew(ours, realFile('nyc/turnstile')),
		peer(whole),
		peer(bare),
	);
	// The peers do not part two counters under one name, and count these entries between them.
	const leaps = 336_947;
	checkEntries(ours, (entries.get(whole) as number) - leaps, 0);
	checkEntries(ours, (entries.get(bare) as number) - leaps, 0.005);
	return [
		against('Import the six real weeks', timing, 'DuckDB, the same rule', wholeTiming, 1),
		against('Import the six real weeks', timing, 'DuckDB, bare differences', bareTiming, 1),
	];
}

export const suite: Suite = async (scratch, report, isFull) => {
	if (hasShared) (await realWeeks(scratch, isFull ? 7 : 3)).forEach(report);
	else console.log('The real weeks are skipped: ../shared is absent.');
	if (!isFull) return;
	const generator = new TurnstileWeeks();
	const files = Array.from({length: weeks}, () => generator.write(scratch));
	const [database, small] = [join(scratch, 'weeks.db'), join(scratch, 'small.db')];
	const all = importAnew(database, ...files);
	checkEntries(database, generator.entries, 0);
	const seconds = (180 * weeks) / studyWeeks;
	const [size, mostSize] = [statSync(database).size / 1e6, (1000 * weeks) / studyWeeks];
	report({
		name: `Import ${weeks} generated weeks (${(generator.rows / 1e6).toFixed(1)} million rows) into ${size.toFixed(0)} MB`,
		ours: all,
		target: {
			text: `≤ ${seconds.toFixed(0)} s, < 600 MB of memory, ≤ ${mostSize.toFixed(0)} MB on disk`,
			isMet: all.seconds <= seconds && (all.megabytes as number) < 600 && size <= mostSize,
		},
	});

	const part = Math.ceil(weeks / 5);
	const partTime = importAnew(small, ...files.slice(0, part)).seconds;
	const perWeek = {seconds: all.seconds / weeks};
	report(against(`A week, in a run of ${weeks}`, perWeek, `in a run of ${part}`, {seconds: partTime / part}, 1.25));

	const further = [0, 1, 2].map(() => generator.write(scratch));
	const [added, first] = await paired(
		further.length,
		() => timeCommand('import', '--db', database, further.shift() as string),
		() => importAnew(small, files[0]),
	);
	checkEntries(database, generator.entries, 0);
	report(against(`Add a week to ${weeks}`, added, 'the first week', first, 1.25));

	const middle = files[weeks >> 1];
	const [taken, putBack] = await paired(
		3,
		() => timeCommand('remove', '--db', database, middle),
		() => timeCommand('import', '--db', database, middle),
	);
	checkEntries(database, generator.entries, 0);
	report(against(`Remove a week from ${weeks}`, taken, 'importing it', putBack, 1.25));

	for (const view of ['--seasons', '--hourly --days workday', '--audit']) {
		const [ours] = await paired(3, () => timeCommand('report', '--db', database, ...view.split(' ')));
		report({name: `report ${view}, on ${weeks} weeks`, ours});
	}
};

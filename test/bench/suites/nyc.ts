// New York's importer. NYC_WEEKS sets how many weeks are generated; the classic study has 270.
import {rmSync, statSync} from 'node:fs';
import {join} from 'node:path';
import {hasShared, realFile} from '../../support/shared.ts';
import {TurnstileWeeks} from '../generate-nyc.ts';
import {against, paired, type Result, type Suite, timeCommand, timeDuckdb} from '../measure.ts';

const studyWeeks = 270;
const weeks = Number(process.env.NYC_WEEKS ?? studyWeeks);

/** The same differences and limits with window functions. It keeps no readings and spreads nothing into hours. */
const differencesIn = (files: string) => `
	CREATE TABLE riders AS
	WITH readings AS (
		SELECT ca, unit, scp, station, date + time AS instant, entries, exits
		FROM read_csv('${files}', header = true, auto_detect = false, dateformat = '%m/%d/%Y', columns = {
			n: 'INT', ca: 'TEXT', unit: 'TEXT', scp: 'TEXT', station: 'TEXT', routes: 'TEXT', division: 'TEXT',
			date: 'DATE', time: 'TIME', description: 'TEXT', entries: 'BIGINT', exits: 'BIGINT'})
	), steps AS (
		SELECT station, instant, entries, exits, instant - lag(instant) OVER turnstile AS span,
			entries - lag(entries) OVER turnstile AS rise_in, exits - lag(exits) OVER turnstile AS rise_out
		FROM readings WINDOW turnstile AS (PARTITION BY ca, unit, scp ORDER BY instant)
	), counted AS (
		SELECT station, instant, if(rise_in >= 0, rise_in, least(-rise_in, entries)) AS entries,
			if(rise_out >= 0, rise_out, least(-rise_out, exits)) AS exits
		FROM steps WHERE span <= INTERVAL 48 HOURS
	)
	SELECT station, instant::DATE AS date, sum(entries) FILTER (entries < 10000) AS entries,
		sum(exits) FILTER (exits < 10000) AS exits
	FROM counted GROUP BY ALL;
	SELECT sum(entries) AS entries FROM riders`;

function remove(database: string): void {
	for (const suffix of ['', '-wal', '-shm', '.wal']) rmSync(database + suffix, {force: true});
}

function importAnew(database: string, ...paths: string[]) {
	remove(database);
	return timeCommand('import', '--db', database, ...paths);
}

function checkEntries(database: string, expected: number, tolerance: number): void {
	const query = 'SELECT sum(entries) AS entries FROM nyc_station_days';
	const [{entries}] = JSON.parse(timeCommand('sql', query, '--db', database, '--format', 'json').stdout).panels[0].rows;
	if (!(Math.abs(entries - expected) <= expected * tolerance)) throw new Error(`${entries} entries, not ${expected}`);
}

async function realWeeks(scratch: string): Promise<Result> {
	const [ours, theirs] = [join(scratch, 'real.db'), join(scratch, 'real.duckdb')];
	let entries = 0;
	const [timing, peer] = await paired(
		5,
		() => importAnew(ours, realFile('nyc/turnstile')),
		() => {
			remove(theirs);
			const run = timeDuckdb(theirs, differencesIn(realFile('nyc/turnstile/*.gz')));
			entries = Number(JSON.parse(run.stdout)[0].entries);
			return run;
		},
	);
	// DuckDB does not look for stray and repeated readings, so its total is a little off.
	checkEntries(ours, entries, 0.005);
	return against('Import the six real weeks', timing, 'DuckDB', peer, 1);
}

export const suite: Suite = async (scratch, report) => {
	if (hasShared) report(await realWeeks(scratch));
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

	for (const view of ['--seasons', '--hourly --days workday', '--audit']) {
		const [ours] = await paired(3, () => timeCommand('report', '--db', database, ...view.split(' ')));
		report({name: `report ${view}, on ${weeks} weeks`, ours});
	}
};

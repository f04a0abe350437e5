// The MTA's hourly ridership. MTA_MONTHS sets the months of the long file, and the views get six times as many.
import {deepStrictEqual, ok} from 'node:assert';
import {rmSync, statSync} from 'node:fs';
import {join} from 'node:path';
import {daysIn, firstDayOf, monthAt} from '../../../source/model/calendar.ts';
import {parseFilters} from '../../../source/model/filter-flags.ts';
import {openForWriting} from '../../../source/store/connection.ts';
import {saveCounts} from '../../../source/store/counts.ts';
import {Data} from '../../../source/store/data.ts';
import {stopIds} from '../../../source/store/stops.ts';
import {viewNamed} from '../../../source/views/index.ts';
import {runView} from '../../../source/views/run-view.ts';
import {complexes, fareClasses, generateMta, ridersAt} from '../generate-mta.ts';
import {against, paired, type Result, type Suite, timeCall, timeCommand, timeDuckdb} from '../measure.ts';
import {removed} from '../seoul-races.ts';

const months = Number(process.env.MTA_MONTHS ?? 10);

const views: Array<[string, Record<string, string>]> = [
	['overview', {}],
	['ranking', {}],
	['ranking', {by: 'area'}],
	['ranking', {days: 'workday', hours: '7-10'}],
	['ranking', {category: 'OMNY'}],
	['trend', {}],
	['trend', {by: 'day', category: 'OMNY - Full Fare'}],
	['weekday', {}],
	['hourly', {}],
	['hourly', {days: 'workday'}],
	['hourly', {category: 'OMNY'}],
	['heatmap', {by: 'weekday'}],
	['categories', {}],
	['categories', {days: 'workday'}],
	['map', {}],
];

function checkRiders(database: string, riders: number): void {
	const [{rows}] = JSON.parse(timeCommand('report', '--trend', '--format', 'json', '--db', database).stdout).panels;
	deepStrictEqual(
		rows.reduce((sum, row) => sum + row.boardings, 0),
		riders,
	);
}

/** Adds the months before 2024 straight to the facts: as a file they would be 20 GB. */
function addEarlierMonths(database: string, count: number): void {
	const db = openForWriting(database);
	const ids = stopIds(
		db,
		'mta',
		complexes.map(({code, name}) => ({line: '', name, code})),
	);
	for (let month = monthAt(2024, 1) - count; month < monthAt(2024, 1); month++) {
		const [firstHour, days] = [firstDayOf(month) * 24, daysIn(month)];
		const stops = ids.flatMap((stopId, complex) =>
			fareClasses.map(([category], fareClass) => {
				const counts = new Uint32Array(days * 48);
				for (let hour = 0; hour < days * 24; hour++) counts[hour * 2] = ridersAt(firstHour + hour, complex, fareClass);
				// Every hour's boardings are known, and no alightings.
				const covered = Uint32Array.from({length: days * 2}, (_, at) => (at % 2 ? 0 : 2 ** 24 - 1));
				return {stopId, category, counts, covered, rows: new Uint32Array(days).fill(1)};
			}),
		);
		db.transaction(() => saveCounts(db, {network: 'mta', grain: 'day-hour', month}, stops))();
	}
	db.close();
}

async function raceViews(database: string, report: (result: Result) => void): Promise<void> {
	const data = Data.open(database) as Data;
	for (const [name, flags] of views) {
		const filters = parseFilters(Object.fromEntries(Object.entries(flags).map(([flag, value]) => [flag, [value]])));
		const answer = () => timeCall(() => ok(runView(viewNamed(name), data, filters)[0].rows.length > 0, name));
		const first = await answer();
		const [ours] = await paired(5, answer);
		const label = [`--${name}`, ...Object.entries(flags).map(([flag, value]) => `--${flag} ${value}`)].join(' ');
		const target = {text: '≤ 100 ms', isMet: ours.seconds <= 0.1};
		report({...against(`View \`${label}\` on ${months * 6} months`, ours, 'its first answer', first), target});
	}
	data.close();
}

export const suite: Suite = async (scratch, report, isFull) => {
	const [file, database, theirs] = ['hours.csv', 'month.db', 'duck.db'].map(name => join(scratch, name));
	const month = generateMta(file);
	const [ours, duckdb] = await paired(
		isFull ? 5 : 3,
		() => timeCommand('import', file, '--db', removed(database)),
		() => timeDuckdb(removed(theirs), `CREATE TABLE hours AS FROM read_csv('${file}'); SELECT 1`),
	);
	checkRiders(database, month.riders);
	const size = statSync(database).size / 1e6;
	report({
		name: `Import a shuffled MTA month (${(month.rows / 1e6).toFixed(1)} million rows) into ${size.toFixed(1)} MB`,
		ours,
		peer: {...duckdb, name: 'DuckDB, plain load'},
		target: {text: '≤ 1×, ≤ 20 MB on disk', isMet: ours.seconds <= duckdb.seconds && size <= 20},
	});
	if (!isFull) return;

	const [long, large] = [generateMta(file, months), join(scratch, 'months.db')];
	const all = timeCommand('import', file, '--db', large);
	rmSync(file);
	checkRiders(large, long.riders);
	report(against(`Import ${months} months in one shuffled file`, all, 'one month', ours, (months * 12) / 10, 600));

	addEarlierMonths(large, months * 5);
	await raceViews(large, report);
};

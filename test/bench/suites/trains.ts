// Importing hours by day; and a journey on Seoul's real network and survey, beside a ranking of one month.
import {writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {seeded} from '../../../scripts/sample/random.ts';
import {firstDayOf, formatDay, monthAt} from '../../../source/model/calendar.ts';
import type {Filters} from '../../../source/model/filters.ts';
import {stationsOfLine} from '../../../source/networks/seoul/files/rules.ts';
import {Data} from '../../../source/store/data.ts';
import {viewNamed} from '../../../source/views/index.ts';
import {runView} from '../../../source/views/run-view.ts';
import {workbookHeader} from '../../seoul/side-files.ts';
import {hasShared, realFile} from '../../support/shared.ts';
import {against, paired, type Suite, timeCall, timeCommand, timeDuckdb} from '../measure.ts';

const files = ['crowding', 'network', 'stations', 'daily/CARD_SUBWAY_MONTH_202505.csv'];

/** As many as give 200,020 rows in a year, one for each direction. */
const stopCount = 274;

/** In UTF-8, which DuckDB needs. */
function writeYear(path: string): number {
	const random = seeded(2023);
	const stops = Object.entries(stationsOfLine)
		.flatMap(([line, names]) =>
			names
				.trim()
				.split(/\s+/)
				.map((name, index) => `${line},${index + 100},${name}`),
		)
		.slice(0, stopCount);
	const lines = [workbookHeader.join()];
	let boardings = 0;
	for (let day = 0; day < 365; day++) {
		const date = formatDay(firstDayOf(monthAt(2023, 1)) + day);
		for (const stop of stops) {
			for (const direction of ['승차', '하차']) {
				const counts = Array.from({length: 20}, () => Math.floor(3000 * random.next() ** 2));
				const total = counts.reduce((a, b) => a + b);
				if (direction === '승차') boardings += total;
				lines.push([date, stop, direction, ...counts, total].join());
			}
		}
	}
	writeFileSync(path, `${lines.join('\n')}\n`);
	return boardings;
}

const importYear: Suite = async (scratch, report) => {
	const csv = join(scratch, 'year.csv');
	const boardings = writeYear(csv);
	const databases: string[] = [];
	const fresh = () => databases[databases.push(join(scratch, `year-${databases.length}.db`)) - 1];
	const [ours, peer] = await paired(
		3,
		() => timeCommand('import', csv, '--db', fresh()),
		() => timeDuckdb(fresh(), `CREATE TABLE hours AS FROM read_csv('${csv}')`),
	);
	const {stdout} = timeCommand('report', '--trend', '--by', 'year', '--format', 'json', '--db', databases[0]);
	const [stored] = JSON.parse(stdout).panels[0].rows;
	if (stored.boardings !== boardings) throw new Error(`The import holds ${stored.boardings} of ${boardings} boardings`);
	report(against('Import a year of hours by day, 200,020 wide rows', ours, 'DuckDB', peer, 1.5));
};

export const suite: Suite = async (scratch, report, isFull) => {
	await importYear(scratch, report, isFull);
	if (!hasShared) return console.warn('../shared is absent, so no workbook or journey is timed.');
	const workbook = timeCommand(
		'import',
		realFile('seoul/day-hour/day-hour-202307.xlsx'),
		'--db',
		join(scratch, 'month.db'),
	);
	report({
		name: 'Import a real monthly workbook, 16,916 wide rows',
		ours: workbook,
		target: {text: '< 400 MB', isMet: Number(workbook.megabytes) < 400},
	});
	const database = join(scratch, 'seoul.db');
	timeCommand('import', ...files.map(file => realFile(`seoul/${file}`)), '--db', database);
	const afresh = (view: string, filters: Filters) => () =>
		timeCall(() => {
			const data = Data.open(database) as Data;
			runView(viewNamed(view), data, filters);
			data.close();
		});
	for (const journey of [
		['신림', '역삼'],
		['연천', '신창'],
	]) {
		const [ours, peer] = await paired(15, afresh('journey', {journey}), afresh('ranking', {}));
		report({
			...against(`${journey.join(' to ')}, with the database opened afresh`, ours, 'a ranking', peer),
			target: {text: '≤ 50 ms', isMet: ours.seconds <= 0.05},
		});
	}
	const data = Data.open(database) as Data;
	const loaded = (view: string, filters: Filters) => () => timeCall(() => runView(viewNamed(view), data, filters));
	const [again, ranking] = await paired(15, loaded('journey', {journey: ['연천', '신창']}), loaded('ranking', {}));
	data.close();
	report(against('연천 to 신창, with the network loaded', again, 'a ranking', ranking));
	const command =
		(...flags: string[]) =>
		() =>
			timeCommand('report', ...flags, '--db', database);
	const [ours, peer] = await paired(7, command('--journey', '신림,역삼'), command('--ranking'));
	report(against('The whole command, for 신림 to 역삼', ours, 'a ranking', peer));
};

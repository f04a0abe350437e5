import {execFileSync, spawn} from 'node:child_process';
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {DuckDBInstance} from '@duckdb/node-api';
import {median, quantile} from 'd3-array';
import {shellWord} from '../../../source/model/wording.ts';
import {bin} from '../../support/app.ts';
import {generateSeoul} from '../generate-seoul.ts';
import {against, type Suite, timeCall, timeCommand} from '../measure.ts';

const endOfFrame = '\x1b[?2026l';

/** The built explorer on a 140×40 pseudo-terminal, timed from outside. */
function startExplorer(database: string, memoryFile: string) {
	const command = ['/usr/bin/time', '-f', '%M', '-o', memoryFile, process.execPath, bin, '--db', database];
	const child = spawn('script', ['-qfec', `stty cols 140 rows 40; ${command.map(shellWord).join(' ')}`, '/dev/null'], {
		env: {...process.env, TERM: 'xterm-256color', COLORTERM: 'truecolor', NO_COLOR: ''},
	});
	const ended = new Promise(resolve => child.on('close', resolve));
	const send = (keys: string) =>
		new Promise<string>((resolve, reject) => {
			let frame = '';
			const onData = (text: string) => {
				frame += text;
				if (!frame.includes(endOfFrame)) return;
				child.stdout.off('data', onData);
				resolve(frame);
			};
			child.stdout.setEncoding('utf8').on('data', onData);
			ended.then(() => reject(new Error(`The explorer ended: ${frame}`)));
			child.stdin.write(keys);
		});
	async function quit() {
		child.stdin.write('q');
		await ended;
		return Number(readFileSync(memoryFile, 'utf8')) / 1024;
	}
	return {send, quit};
}

interface Change {
	/** Typed beforehand, such as a picker's search. */
	before?: string;
	key: string;
	where: string;
	measure: string;
}

const dayTypes = ['isodow(date) < 6', 'isodow(date) > 5'];
const measures = ['boardings', 'alightings', 'boardings + alightings'];

/** Each leads to filters that are new, so that no panel comes from the explorer's memory. */
function changes(lines: string[], hasDays: boolean): Change[] {
	const ofLines = [...lines, undefined].flatMap(line => {
		const where = line ? `line = '${line}'` : 'true';
		const picked = {before: line ? `L${line}` : 'L\x1b[H', key: '\r', where, measure: measures[2]};
		return [picked, ...measures.slice(0, 2).map(measure => ({key: 'm', where, measure}))].map((change, at) =>
			at === 0 && line !== lines[0] ? {...change, before: `m${change.before}`} : change,
		);
	});
	const [, measure] = measures;
	const ofYears = Array.from({length: 10}, (_, at) => ({
		...(at === 0 ? {before: 'P2015', key: '\r'} : {key: ']'}),
		where: `year(date) = ${2015 + at}`,
		measure,
	}));
	const ofDays = dayTypes.map((where, at) => ({before: at === 0 ? 'P\x1b[H\r' : undefined, key: 'd', where, measure}));
	return [...ofLines, ...ofYears, ...(hasDays ? ofDays : [])];
}

/** What each tab's panels ask of the data. The first one's highest figure must be on the explorer's screen. */
const tabs = [
	{
		name: 'Trend',
		key: '1',
		queries: ({where, measure}: Change) =>
			['station', "date_trunc('month', date)", 'date'].map(
				group =>
					`SELECT sum(${measure}) / count(DISTINCT date) AS a FROM daily WHERE ${where} GROUP BY ${group} ORDER BY a DESC`,
			),
	},
	{
		name: 'Hours',
		key: '4',
		queries: ({where, measure}: Change) => {
			const days = `(SELECT sum(day(last_day(date))) FROM (SELECT DISTINCT date FROM hourly WHERE ${where}))`;
			return [
				'station',
				'hour',
				'station, hour',
				'CASE WHEN hour IN (7, 8) THEN 0 WHEN hour IN (18, 19) THEN 1 END',
			].map(
				(group, at) =>
					`SELECT sum(${measure}) / ${at === 0 ? days : 1} AS a FROM hourly WHERE ${where} GROUP BY ${group} ORDER BY a DESC`,
			);
		},
	},
];

/** DuckDB with the same rows in memory, which is its best case. */
async function loadPeer(database: string, scratch: string) {
	const peer = await (await DuckDBInstance.create(':memory:', {autoinstall_known_extensions: 'false'})).connect();
	const tables = {
		daily: ['day', 'month * 100 + slot + 1 AS date, NULL AS hour'],
		hourly: ['month-hour', 'month * 100 + 1 AS date, slot AS hour'],
	};
	for (const [table, [grain, time]] of Object.entries(tables)) {
		const csv = join(scratch, `${table}.csv`);
		const select = `SELECT ${time}, line, station AS name, boardings, alightings FROM count_slots WHERE grain = '${grain}'`;
		execFileSync('sqlite3', ['-csv', '-header', database, `.output ${csv}`, select]);
		await peer.run(`
			CREATE TABLE ${table} AS
			SELECT date, hour, line, regexp_replace(name, '\\(.*\\)', '') AS station, boardings, alightings
			FROM read_csv('${csv}', dateformat = '%Y%m%d', types = ['DATE', 'INT', 'TEXT', 'TEXT', 'INT', 'INT']) ORDER BY date`);
	}
	return peer;
}

export const suite: Suite = async (scratch, report) => {
	const database = join(scratch, 'subway.db');
	generateSeoul(join(scratch, 'files'), 120);
	timeCommand('import', join(scratch, 'files'), '--db', database);
	const peer = await loadPeer(database, scratch);
	const lines = (await peer.runAndReadAll('SELECT DISTINCT line FROM daily ORDER BY 1')).getRows().flat() as string[];

	for (const tab of tabs) {
		const explorer = startExplorer(database, join(scratch, 'memory'));
		const opening = await timeCall(() => explorer.send(''));
		await explorer.send(tab.key);
		const pairs: Array<[ours: number, theirs: number]> = [];
		for (const change of changes(lines, tab.name === 'Trend')) {
			if (change.before) await explorer.send(change.before);
			let frame = '';
			const ours = await timeCall(async () => {
				frame = await explorer.send(change.key);
			});
			const answers: number[] = [];
			const theirs = await timeCall(async () => {
				for (const query of tab.queries(change)) answers.push(Number((await peer.runAndReadAll(query)).value(0, 0)));
			});
			const highest = Math.round(answers[0]).toLocaleString('en');
			if (!frame.includes(highest)) throw new Error(`With ${change.where}, DuckDB's ${highest} is not on the screen.`);
			pairs.push([ours.seconds, theirs.seconds]);
		}
		const megabytes = await explorer.quit();
		const [ours, theirs] = [0, 1].map(side => ({
			middle: {seconds: median(pairs, pair => pair[side]) as number},
			high: {seconds: quantile(pairs, 0.95, pair => pair[side]) as number},
		}));
		const slower = pairs.filter(([own, peers]) => own > peers).length;
		const name = `${tab.name} tab, key to finished frame over ${pairs.length} filter changes`;
		const peerName = "DuckDB, the panels' queries alone";
		if (tab === tabs[0])
			report({
				name: 'First frame, on ten years of days and hours',
				ours: opening,
				target: {text: '≤ 1 s', isMet: opening.seconds <= 1},
			});
		report({
			...against(`${name}: 95th percentile`, {...ours.high, megabytes}, peerName, theirs.high),
			target: {text: '≤ 50 ms, < 300 MB', isMet: ours.high.seconds <= 0.05 && megabytes < 300},
		});
		report({
			...against(`${name}: median`, ours.middle, peerName, theirs.middle),
			target: {text: `never slower (slower in ${slower})`, isMet: slower === 0},
		});
	}
	peer.closeSync();
};

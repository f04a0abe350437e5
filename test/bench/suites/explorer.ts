import {execFileSync, spawn} from 'node:child_process';
import {EventEmitter, once} from 'node:events';
import {mkdtempSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {DuckDBInstance} from '@duckdb/node-api';
import {median, quantile} from 'd3-array';
import {shellWord} from '../../../source/model/wording.ts';
import {bin} from '../../support/app.ts';
import {generateSeoul} from '../generate-seoul.ts';
import {against, type Suite, timeCall, timeCommand, timeProcess} from '../measure.ts';

const endOfFrame = '\x1b[?2026l';

/** The built explorer on a 140×40 pseudo-terminal, timed from outside. */
function startExplorer(database: string, memoryFile: string) {
	const command = ['/usr/bin/time', '-f', '%M', '-o', memoryFile, process.execPath, bin, '--db', database];
	const child = spawn('script', ['-qfec', `stty cols 140 rows 40; ${command.map(shellWord).join(' ')}`, '/dev/null'], {
		env: {
			...process.env,
			TERM: 'xterm-256color',
			COLORTERM: 'truecolor',
			NO_COLOR: '',
			XDG_STATE_HOME: mkdtempSync(`${memoryFile}-state-`),
		},
	});
	const ended = new Promise(resolve => child.on('close', resolve));
	const frames = new EventEmitter<{frame: [string]}>();
	let unread = '';
	child.stdout.setEncoding('utf8').on('data', (text: string) => {
		const parts = (unread + text).split(endOfFrame);
		unread = parts.pop() ?? '';
		for (const frame of parts) frames.emit('frame', frame);
	});
	/** The seconds to the first frame, and to the one that has the slow panels too. */
	const send = (keys: string) =>
		new Promise<{first: number; finished: number; text: string}>((resolve, reject) => {
			const startedAt = performance.now();
			let [first, text] = [0, ''];
			const onFrame = (frame: string) => {
				const finished = (performance.now() - startedAt) / 1000;
				first ||= finished;
				text += frame;
				if (frame.includes('Working…')) return;
				frames.off('frame', onFrame);
				resolve({first, finished, text});
			};
			frames.on('frame', onFrame);
			ended.then(() => reject(new Error(`The explorer ended: ${unread}`)));
			child.stdin.write(keys);
		});
	/** The seconds that a frame takes, over this many that come by themselves. */
	async function watch(count: number) {
		const {seconds} = await timeCall(async () => {
			for (let seen = 0; seen < count; seen++) await once(frames, 'frame');
		});
		return seconds / count;
	}
	async function quit() {
		child.stdin.write('q');
		await ended;
		return Number(readFileSync(memoryFile, 'utf8')) / 1024;
	}
	return {send, watch, quit};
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
		// The tabs start on the latest twelve months.
		const where = `year(date) = 2024 AND ${line ? `line = '${line}'` : 'true'}`;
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

const averagesBy =
	(...groups: string[]) =>
	({where, measure}: Change) =>
		groups.map(
			group =>
				`SELECT sum(${measure}) / count(DISTINCT date) AS a FROM daily WHERE ${where} GROUP BY ${group} ORDER BY a DESC`,
		);

/**
 * The plain sums that each tab's panels rest on. Where it is checked, the first one's highest figure must be on the
 * explorer's screen.
 */
const tabs = [
	{
		name: 'Trend',
		key: '1',
		isChecked: true,
		queries: averagesBy('station', "date_trunc('month', date)", 'date'),
	},
	{
		name: 'Hours',
		key: '4',
		isChecked: true,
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
	{name: 'Home', key: '0', queries: averagesBy('station', 'date', 'station, month(date)')},
	{name: 'Lines', key: '2', queries: averagesBy('line', 'station')},
	{name: 'Weekday', key: '3', queries: averagesBy('isodow(date)', 'line, isodow(date)')},
	{name: 'Transfers', key: '5', queries: averagesBy('station', 'station, line')},
	{name: 'Map', key: '6', queries: averagesBy('station')},
	{name: 'Insights', key: '7', queries: averagesBy('station', 'station, date')},
	{name: 'Data', key: '8', queries: averagesBy("date_trunc('month', date)")},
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

export const suite: Suite = async (scratch, report, isFull) => {
	const database = join(scratch, 'subway.db');
	generateSeoul(join(scratch, 'files'), 120);
	timeCommand('import', join(scratch, 'files'), '--db', database);
	const peer = await loadPeer(database, scratch);
	const lines = (await peer.runAndReadAll('SELECT DISTINCT line FROM daily ORDER BY 1')).getRows().flat() as string[];

	const start = () => startExplorer(database, join(scratch, 'memory'));
	const openings: number[] = [];
	for (const tab of isFull ? tabs : tabs.slice(0, 3)) {
		const explorer = start();
		openings.push((await explorer.send('')).first);
		const timed: Array<{first: number; finished: number; peer: number}> = [];
		const opened = {key: tab.key, where: 'year(date) = 2024', measure: measures[2]};
		for (const change of [opened, ...changes(lines, tab.name !== 'Hours')] as Change[]) {
			if (change.before) await explorer.send(change.before);
			const {text, ...ours} = await explorer.send(change.key);
			const answers: number[] = [];
			const theirs = await timeCall(async () => {
				for (const query of tab.queries(change)) answers.push(Number((await peer.runAndReadAll(query)).value(0, 0)));
			});
			const highest = Math.round(answers[0]).toLocaleString('en');
			if (tab.isChecked && !text.includes(highest))
				throw new Error(`With ${change.where}, DuckDB's ${highest} is not on the screen.`);
			timed.push({...ours, peer: theirs.seconds});
		}
		const megabytes = await explorer.quit();
		const at = (part: number, key: 'first' | 'finished' | 'peer') => ({
			seconds: quantile(timed, part, each => each[key]) as number,
		});
		const [name, peerName] = [`${tab.name} tab, ${timed.length} keys`, "DuckDB, the panels' sums alone"];
		const high = at(0.95, 'first');
		report({
			...against(`${name}: key to frame, 95th percentile`, {...high, megabytes}, peerName, at(0.95, 'peer')),
			target: {text: '≤ 50 ms, < 300 MB', isMet: high.seconds <= 0.05 && megabytes < 300},
		});
		report(against(`${name}: key to finished frame, median`, at(0.5, 'finished'), peerName, at(0.5, 'peer')));
		report({name: `${name}: the first key, to the finished frame`, ours: {seconds: timed[0].finished}});
	}
	const opening = {seconds: median(openings) as number};
	report({
		...against(
			'First frame, on ten years of days and hours',
			opening,
			'Node, doing nothing',
			timeProcess(process.execPath, ['-e', '']),
		),
		target: {text: '≤ 600 ms', isMet: opening.seconds <= 0.6},
	});
	const explorer = start();
	for (const keys of ['', '>', 'b']) await explorer.send(keys);
	const seconds = await explorer.watch(119);
	report({
		name: 'Playing 120 months on the map: a frame',
		ours: {seconds, megabytes: await explorer.quit()},
		target: {text: '15 a second', isMet: seconds <= 1 / 15},
	});
	peer.closeSync();
};

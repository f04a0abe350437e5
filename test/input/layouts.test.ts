import {afterEach, expect, test} from 'vitest';
import {hoursCovered} from '../../source/input/count-table/hours-covered.ts';
import {readCounts} from '../../source/input/count-table/read-counts.ts';
import {openDocument} from '../../source/input/document.ts';
import {limits} from '../../source/input/limits.ts';
import {ReadLog} from '../../source/input/row.ts';
import {parseTimeOfDay, splitStamp} from '../../source/input/times.ts';
import {say} from '../../source/language/messages.ts';
import {firstDayOf, formatDay} from '../../source/model/calendar.ts';
import {settle} from '../../source/store/settle-counts.ts';

/** The header names each column's role. */
async function read(layout: object, [header, ...rows]: string[]) {
	const document = await openDocument({
		path: 'a.csv',
		async *open() {
			yield Buffer.from(`${[header, ...rows].join('\n')}\n`);
		},
	});
	const roles = header.split(',');
	const table = {
		document,
		columns: Object.fromEntries(roles.map((role, at) => [role, at])),
		headerLine: 1,
		width: roles.length,
	};
	const [log, months] = [new ReadLog(), []];
	const whole = {grain: 'day', cells: [{}], mayHaveGaps: true, ...layout};
	for await (const batch of readCounts(table, {...whole, cells: whole.cells.map(cell => ({label: 'count', ...cell}))})(
		log,
		{},
	))
		if (batch) months.push(batch);
	return {log, months, notes: log.notes.map(say).join(' '), facts: months.flatMap(month => factsOf(month))};
}

/** Every count above 0 that stands once these contributions to a month are settled. */
function factsOf(...contributions) {
	const {entries} = settle(structuredClone(contributions), ({name}) => ({identity: name}));
	return entries
		.flatMap(({name, category, counts, rows}) =>
			[...counts].flatMap((count, at) => {
				const width = counts.length / rows.length;
				const step = Math.floor(at / width);
				const words = [
					formatDay(firstDayOf(contributions[0].month) + step),
					width > 2 && `${(at % width) >> 1}h`,
					name,
					category,
				];
				return count && rows[step] ? `${words.filter(Boolean).join(' ')} ${at % 2 ? 'out' : 'in'} ${count}` : [];
			}),
		)
		.sort();
}

const budget = limits.gatheredBytes;
afterEach(() => void Object.assign(limits, {gatheredBytes: budget}));

test.each([
	['7', 7, 0],
	['07:15', 7, 15],
	['0730', 7, 30],
	['12 AM', 0, 0],
	['12:00:00 PM', 12, 0],
	['7-8 PM', 19, 0],
	['11-12 PM', 11, 0],
	['23:00-00:00', 23, 0],
	['07:00-07:59', 7, 0],
	['7H-8H', 7, 0],
	['05시-06시', 5, 0],
	['오후 6:00', 18, 0],
	['25', 25, 0],
	['7.0', 7, 0],
	['7時台', 7, 0],
])('"%s" is a time of day', (text, hour, minute) => expect(parseTimeOfDay(text)).toEqual({hour, minute}));

test.each(['7-9', '7:30-8:30', '13 PM', '30', '7:60', 'peak', '', '7-7'])('"%s" is not one hour', text =>
	expect(parseTimeOfDay(text)).toBeUndefined(),
);

test.each([
	['03/10/2023 12:00:00 AM', '03/10/2023', '12:00:00 AM'],
	['2023-10-24T18:00:00.000', '2023-10-24', '18:00:00.000'],
	['2023-10-24 18:00:00-04:00', '2023-10-24', '18:00:00'],
	['2023-10-24 07:00-08:00', '2023-10-24', '07:00-08:00'],
	['2020-07-01 05', '2020-07-01', '05'],
	['45000.75', '45000', '18:00'],
	['1 May 19', '1 May 19', ''],
])('"%s" is a date and a time', (text, ...parts) => expect(splitStamp(text)).toEqual(parts));

test('a column a station: a blank is unknown, and costs the row nothing else', async () => {
	const {facts, log, notes} = await read({cells: [{station: 'A'}, {station: 'B'}]}, [
		'time,count0,count1',
		'2019-05-01,1,',
		'2019-05-02,2,3',
		'2019-05-03,4,x',
	]);
	expect(facts).toEqual(['2019-05-01 A in 1', '2019-05-02 A in 2', '2019-05-02 B in 3']);
	expect([log.read, log.rejected.map(row => row.line)]).toEqual([4, [4]]);
	expect(notes).toContain('1 count is blank');
});

test.each([
	[{year: 2019}, ['month,day,station,count0', '5,02,A,7']],
	[{}, ['year,month,day,station,count0', '2019년,5월,2일,A,7']],
	[{}, ['year,month,day,station,count0', '2019,May,2,A,7']],
	[{cells: [{day: 2}]}, ['time,station,count0', '2019-05,A,7']],
	[{cells: [{time: '02/05/2019'}, {time: '13/05/2019'}]}, ['station,count0,count1', 'A,7,']],
])('a date in parts: %j %j', async (layout, rows) =>
	expect((await read(layout, rows)).facts).toEqual(['2019-05-02 A in 7']),
);

test('the 31st of April is no fault while it has no riders', async () => {
	const {facts, log} = await read({cells: [{day: 30}, {day: 31}]}, [
		'time,station,count0,count1',
		'2019-04,A,7,0',
		'2019-04,B,7,1',
	]);
	expect([facts, log.rejected.map(row => row.line)]).toEqual([['2019-04-30 A in 7'], [3]]);
});

test('parts of an hour, hours after midnight and part columns are added, and repeats are not', async () => {
	const rows = ['07:00,x,1', '07:15,x,1', '07:15,y,1', '07:15,y,1', '24:00,x,5', '00:00,x,5'].map(
		row => `2019-05-01,A,${row}`,
	);
	const {facts} = await read({grain: 'day-hour'}, ['time,station,hour,part0,count0', ...rows]);
	expect(facts).toEqual(['2019-05-01 0h A in 10', '2019-05-01 7h A in 3']);
});

test('a total is a check', async () => {
	const {facts, notes} = await read({cells: [{}, {direction: 'alightings'}]}, [
		'time,station,count0,count1,total',
		'2019-05-01,A,1,2,3',
		'2019-05-01,B,1,2,4',
	]);
	expect(facts).toHaveLength(4);
	expect(notes).toContain('In 1 row the counts do not add up to the total (first: line 3)');
});

test('a withheld count is unknown in its direction alone', async () => {
	const layout = {grain: 'month', withheld: /^</, directions: {in: 'boardings', out: 'alightings'}};
	const {months, log} = await read(layout, [
		'time,station,direction,count0',
		'2019-05,A,in,<50',
		'2019-05,A,out,60',
		'2019-05,B,in,<50',
	]);
	expect([months[0].stops, [...months[0].covered], log.rejected]).toEqual([[{line: '', name: 'A'}], [0, 1], []]);
});

const many = Array.from({length: 200}, (_, station) => `2019-05-01,S${station},1`);
const repeated = ['time,station,count0', '2019-05-02,A,1', '2019-05-02,A,2'];

test('rows that differ only in their counts are not guessed at', async () => {
	await expect(read({}, repeated)).rejects.toMatchObject({questions: [{flag: 'repeats'}]});
	expect((await read({repeats: 'add'}, repeated)).facts).toEqual(['2019-05-02 A in 3']);
	expect((await read({repeats: 'last'}, repeated)).facts).toEqual(['2019-05-02 A in 2']);
	const {facts, log} = await read({}, [...repeated, ...many]);
	expect([facts.at(-1), log.read, log.rejected.map(row => row.text)]).toEqual([
		'2019-05-02 A in 2',
		202,
		[repeated[1]],
	]);
});

test('rows that wait on disk give the same months', async () => {
	const rows = Array.from(
		{length: 30_000},
		(_, at) => `2019-0${(at % 2) + 1}-${10 + (at % 17)} ${at % 23}:00,S${at % 41},${at}`,
	);
	const all = ['time,station,count0', ...rows, '2019-01-10 0:00,S0,9'];
	const held = await read({grain: 'day-hour'}, all);
	Object.assign(limits, {gatheredBytes: 1});
	const spilled = await read({grain: 'day-hour'}, all);
	expect([spilled.facts.length, spilled.log.rejected.length]).toEqual([30_000, 1]);
	expect(spilled.facts).toEqual(held.facts);
});

test('a day is whole if it lacks only the hours at which the metro is closed', () => {
	const hours = (from, to) => 2 ** to - 2 ** from;
	const whole = hours(0, 24);
	expect(hoursCovered([hours(5, 23), hours(5, 23), hours(5, 14), 0])).toEqual([whole, whole, hours(5, 14), 0]);
	expect(hoursCovered([whole, whole, hours(0, 23)])).toEqual([whole, whole, hours(0, 23)]);
	expect(hoursCovered(Array(7).fill(hours(7, 21)))).toEqual(Array(7).fill(whole));
	expect(hoursCovered(Array(7).fill(hours(7, 9)))).toEqual(Array(7).fill(hours(7, 9)));
});

test('a newer file replaces the hours and directions that it has, and no others', async () => {
	const month = async (rows, cell = {}) =>
		(
			await read({grain: 'day-hour', cells: [cell]}, [
				'time,station,category,count0',
				...rows.map(row => `2019-05-01 ${row}`),
			])
		).months[0];
	const older = await month(['07,A,full,1', '08,A,full,2', '08,A,half,3', '08,A,free,4', '08,B,full,5']);
	const newer = await month(['08,A,full,20', '09,C,half,30']);
	const exits = await month(['08,A,full,7'], {direction: 'alightings'});
	expect(factsOf(older, newer, exits).map(fact => fact.slice(11))).toEqual([
		'7h A full in 1',
		'8h A free in 4',
		'8h A full in 20',
		'8h A full out 7',
		'8h B full in 5',
		'9h C half in 30',
	]);
});

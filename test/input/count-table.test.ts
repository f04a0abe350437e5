import {expect, test} from 'vitest';
import {type CountMapping, countTable} from '../../source/input/count-table/count-table.ts';
import {openDocument} from '../../source/input/document.ts';
import {ReadLog} from '../../source/input/row.ts';

const base = {
	kind: 'test',
	title: 'a test',
	line: ['line'],
	station: ['station'],
	rules: {checkStop() {}, checkFile() {}, hasOwnHeaders: () => true},
};
const sides = {boardings: ['on'], alightings: ['off']};
const direction = {column: ['way'], boardings: 'in', alightings: 'out'};
const hours = [...new Array(24).keys()];

async function read(mapping: object, rows: unknown[]) {
	const bytes = Buffer.from(`${rows.join('\n')}\n`);
	const document = await openDocument({
		path: 'a.csv',
		async *open() {
			yield bytes;
		},
	});
	const log = new ReadLog();
	const months = [];
	for await (const batch of countTable({...base, ...mapping} as CountMapping).recognise(document)(log, {}))
		if (batch) months.push(batch);
	return {log, months};
}

const counts = hours.flatMap(hour => [100 + hour, 200 + hour]);
const shapes = {
	'a column an hour and direction': (time: string) => ({
		mapping: {boardings: hour => [`on${hour}`], alightings: hour => [`off${hour}`]},
		rows: [`time,line,station,${hours.map(hour => `on${hour},off${hour}`)}`, `${time},A,North,${counts}`],
	}),
	'a row a direction': (time: string) => ({
		mapping: {direction, counts: hour => [`h${hour}`]},
		rows: [
			`time,line,station,way,${hours.map(hour => `h${hour}`)}`,
			`${time},A,North,out,${hours.map(hour => 200 + hour)}`,
			`${time},A,North,in,${hours.map(hour => 100 + hour)}`,
		],
	}),
	'a row an hour': (time: string) => ({
		mapping: {hour: ['hour'], ...sides},
		rows: ['time,line,station,hour,on,off', ...hours.map(h => `${time},A,North,${h}:00,${100 + h},${200 + h}`)],
	}),
	'a row an hour and direction': (time: string) => ({
		mapping: {hour: ['hour'], direction, counts: ['n']},
		rows: [
			'time,line,station,hour,way,n',
			...counts.map((count, at) => `${time},A,North,${at >> 1},${at % 2 ? 'out' : 'in'},${count}`),
		],
	}),
};

test.each(Object.keys(shapes))('%s gives the same hours, by day or by month', async shape => {
	const byDay = shapes[shape]('2019-05-02');
	const [days] = (await read({date: ['time'], ...byDay.mapping}, byDay.rows)).months;
	expect([days.steps, days.rows[0], days.rows[1]]).toEqual([31, 0, byDay.rows.length - 1]);
	expect([...days.counts.subarray(48, 96)]).toEqual(counts);
	const byMonth = shapes[shape]('2019-05');
	const {months, log} = await read({month: ['time'], ...byMonth.mapping}, [...byMonth.rows, byMonth.rows[1]]);
	expect([months[0].steps, [...months[0].counts], log.read - months[0].rows[0]]).toEqual([1, counts, 1]);
});

test('a missing hour is not taken for zero', async () => {
	const {mapping, rows} = shapes['a row an hour']('2019-05');
	await expect(read({month: ['time'], ...mapping}, rows.slice(0, -1))).rejects.toThrow('A North in 2019-05 lacks');
});

test('categories stay apart, and their total is left out', async () => {
	const rows = ['2019-05,A,North,paid,5,6', '2019-05,A,North,free,1,2', '2019-05,A,North,total,6,8'];
	const {months} = await read({month: ['time'], category: ['fare'], ...sides}, [
		'time,line,station,fare,on,off',
		...rows,
	]);
	expect(months[0].stops.map(stop => stop.category)).toEqual(['paid', 'free']);
	expect([...months[0].counts]).toEqual([5, 6, 1, 2]);
});

test('a total in a column with no role is not added to its parts', async () => {
	const rows = ['2019-05,A,North,total,6,8', '2019-05,A,North,east,5,6', '2019-05,A,North,west,1,2'];
	const {months} = await read({month: ['time'], ...sides}, ['time,line,station,exit,on,off', ...rows]);
	expect([...months[0].counts]).toEqual([6, 8]);
});

test('rows that keep differing are refused at once, not gathered', async () => {
	const rows = Array.from({length: 1000}, (_, index) => `2019-05,A,North,${index},1`);
	await expect(read({month: ['time'], ...sides}, ['time,line,station,on,off', ...rows])).rejects.toThrow(
		'has 9 different rows',
	);
});

import fc from 'fast-check';
import {expect, test} from 'vitest';
import {scratchStore} from './scratch-store.ts';
import {at, everyFourHours, header, olderFile, rowOf, turnstileFile} from './turnstile-files.ts';

const week = everyFourHours(
	'2019-05-04 00:00',
	Array.from({length: 42}, (_, index) => 1000 + index * 40),
);
const plain = turnstileFile(week);
const eachLine = (change: (line: string, index: number) => string) =>
	`${plain.trimEnd().split('\n').map(change).join('\n')}\n`;
const dayFirst = plain.replace(/(\d\d)\/(\d\d)\//g, '$2/$1/');

async function read(text: string, options = {}) {
	const store = scratchStore();
	const [{path: _, ...result}] = await store.import([text], options);
	const outcome = {result, facts: store.facts(), rejected: store.all('SELECT line, reason FROM rejected_rows')};
	store.db.close();
	return outcome;
}

test.each(
	Object.entries({
		'a title line': `# Turnstiles, week 19\n${plain}`,
		'Windows line ends': plain.replaceAll('\n', '\r\n'),
		'the index column of pandas': eachLine((line, index) =>
			index ? `${index},${line}` : `,${line.replace('C/A', 'CA')}`,
		),
		"data.ny.gov's header": plain.replace(
			header,
			'C/A,Unit,SCP,Station,Line Name,Division,Date,Time,Description,Entries,Exits',
		),
		'midnight after each date': plain.replace(/\/2019,/g, '/2019 12:00:00 AM,'),
		'no header': plain.slice(header.length + 1),
		'its rows newest first': turnstileFile(week.toReversed()),
		'its routes in another order': plain.replaceAll('NQR456W', '456WNQR'),
		'columns in another order': eachLine(line => line.split(',').reverse().join()),
		semicolons: plain.replaceAll(',', ';'),
		"Excel's dates, times and numbers": plain.replace(/(?<=[,/])0+(?=\d+[,/:\n])/g, '').replace(/:00,/g, ','),
	}),
)('a week with %s gives the same riders', async (_, text) => {
	const {result, facts} = await read(text);
	expect(result).toMatchObject({kind: 'nyc-turnstile', status: 'imported', read: 42, stored: 42, message: null});
	expect(facts).toEqual((await read(plain)).facts);
	expect(facts.days[0]).toEqual({date: '20190504', station: '59 ST', routes: '456NQRW', entries: 240, exits: 0});
});

test('the scanner and csv-parse agree on rows that are damaged in any place', async () => {
	const damage = fc.tuple(fc.nat(41), fc.nat(100), fc.nat(2), fc.constantFrom(...'09,/: xé-.\r', ''));
	await fc.assert(
		fc.asyncProperty(fc.array(damage, {maxLength: 2}), async damages => {
			const rows = week.map(rowOf);
			for (const [row, place, length, text] of damages) {
				rows[row] = rows[row].slice(0, place) + text + rows[row].slice(place + length);
			}
			const fileOf = (lines: string[]) => `${header}\n${lines.join('\n')}\n`;
			// A space before a quote leaves a row to csv-parse.
			const parsed = rows.map(row => row.replace(/^[^,\r]*/, ' "$&"'));
			expect(await read(fileOf(rows))).toEqual(await read(fileOf(parsed)));
		}),
		{seed: 5, numRuns: 100},
	);
});

test('a file of several batches is stored whole, and a bad row far into it is rejected with its line', async () => {
	const rows = Array.from({length: 450_000}, (_, index) => {
		const [turnstile, step] = [Math.floor(index / 1100), index % 1100];
		return rowOf({
			time: at('2019-01-05 00:00') + step * 14_400,
			entries: step * 3,
			gate: `A1,R001,${turnstile},S,A,IND`,
		});
	});
	rows[430_000] = rows[430_000].replace(/,\d+$/, ',many');
	const {result, rejected, facts} = await read(`${header}\n${rows.join('\n')}\n`);
	expect(result).toMatchObject({read: 450_000, stored: 449_999, rejected: 1});
	expect(rejected).toEqual([{line: 430_002, reason: 'EXITS "many" is not a number'}]);
	expect(facts.days.reduce((total, day) => total + day.entries, 0)).toBe((450_000 - 410) * 3);
});

test('a week saved with its days first is refused until --date-order says so', async () => {
	expect((await read(dayFirst)).result).toMatchObject({
		status: 'refused',
		message: expect.stringContaining('--date-order dmy'),
	});
	expect((await read(dayFirst, {dateOrder: 'dmy'})).facts).toEqual((await read(plain)).facts);
});

test.each([
	['EXITS', /,(EXITS *|\d+)$/gm],
	['LINENAME', /,(LINENAME|NQR456W)/g],
])('a file without %s is refused, and the message names it', async (name, column) => {
	expect((await read(plain.replace(column, ''))).result).toMatchObject({
		status: 'refused',
		message: expect.stringContaining(`lacks ${name}`),
	});
});

test('a file that is cut off in a row is refused, in either layout', async () => {
	for (const text of [plain.slice(0, -30), olderFile(week.map(own => ({...own, exits: 123_456}))).slice(0, -10)]) {
		expect((await read(text)).result).toMatchObject({status: 'refused', message: expect.stringContaining('cut off')});
	}
});

test('a line name that is no list of routes is rejected, not taken apart into letters', async () => {
	const {rejected} = await read(plain.replace('NQR456W', '#NAME?'));
	expect(rejected).toEqual([{line: 2, reason: 'the line name "#NAME?" is not a list of routes'}]);
});

test('a reading dated in the future is rejected', async () => {
	const {result, rejected} = await read(plain.replace('05/04/2019', '05/04/2099'));
	expect(result).toMatchObject({stored: 41, rejected: 1});
	expect(rejected).toEqual([{line: 2, reason: 'the date "05/04/2099" is in the future'}]);
});

test('a row of the older layout is a duplicate only if all of its readings are', async () => {
	const store = scratchStore();
	const results = await store.import([olderFile(week.slice(0, 12)), `Turnstiles\n${olderFile(week)}`]);
	expect(results).toMatchObject([
		{kind: 'nyc-turnstile', read: 2, stored: 2},
		{read: 6, stored: 5, duplicates: 1},
	]);
});

test.each(['1.04E+03', '1E+03', '1.0e3', '"1,04E+03"'])('the rounded counter %s is rejected', async counter => {
	const {rejected} = await read(plain.replace(/,0*1040,/, `,${counter},`));
	expect(rejected).toMatchObject([{line: 3, reason: expect.stringContaining('lost its last digits')}]);
});

test('a counter with an exponent and all its digits is read', async () => {
	const text = plain.replace(/,0*1040,/, ',1.040E+03,');
	expect(text).not.toBe(plain);
	expect(await read(text)).toEqual(await read(plain));
});

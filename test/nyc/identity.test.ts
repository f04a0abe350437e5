import {sum} from 'd3-array';
import {expect, test} from 'vitest';
import {scratchStore} from './scratch-store.ts';
import {everyFourHours, turnstileFile} from './turnstile-files.ts';

const readings = (scp: string, values: number[], start = '2019-05-03 12:00') =>
	everyFourHours(start, values, `A002,R051,${scp},59 ST,NQR456W,BMT`);

/** The entries of these files, which must be the same in either order. */
async function entriesOf(...files) {
	const [one, other] = [scratchStore(), scratchStore()];
	await one.import(files.map(turnstileFile));
	await other.import(files.toReversed().map(turnstileFile));
	expect(other.facts()).toEqual(one.facts());
	return sum(one.facts().days, day => day.entries);
}

const spellings = [
	"'01-03-01",
	'"=""01-03-01"""',
	'1-3-1',
	'2001-03-01',
	'2001-01-03',
	'2001-01-03 00:00:00',
	'2001-01-03T00:00:00Z',
	'1-3-2001',
	'1/3/2001',
	'3/1/2001',
	'01/03/01',
	'01.03.2001',
	'3-Jan-01',
	'0001-03-01',
	'001-03-01',
	'1901-03-01',
	'36894',
	'36951',
];

test('every spelling of an SCP repeats the same turnstile', async () => {
	const store = scratchStore();
	const results = await store.import(['01-03-01', ...spellings].map(scp => turnstileFile(readings(scp, [500, 600]))));
	expect(results.map(({stored}) => stored)).toEqual([2, ...spellings.map(() => 0)]);
	expect(store.facts().days).toMatchObject([{entries: 100}]);
});

test('two saved copies are one turnstile with no official file', async () => {
	expect(await entriesOf(readings('2001-01-03', [500, 600]), readings('1/3/2001', [500, 600]))).toBe(100);
});

test("the counters tell which turnstile a date continues, in the next week's file", async () => {
	const first = [...readings('01-03-02', [500, 510, 520]), ...readings('03-01-02', [3500, 3600, 3700])];
	const saturday = '2019-05-04 00:00';
	const second = [...readings('3/1/2002', [530, 540], saturday), ...readings('1/3/2002', [3800, 3900], saturday)];
	expect(await entriesOf(first, second)).toBe(440);
});

test('two turnstiles that one file reads side by side stay two, however near their counters', async () => {
	const saved = [...readings('1/3/2002', [500, 510]), ...readings('3/1/2002', [505, 605])];
	expect(await entriesOf(saved)).toBe(110);
	expect(await entriesOf(saved, readings('01-03-02', [505, 605]))).toBe(110);
});

test('a date whose counters are far from those of the official SCP is another turnstile', async () => {
	expect(await entriesOf(readings('01-03-02', [500, 510]), readings('1/3/2002', [900_000, 900_100]))).toBe(110);
});

test('official SCPs with the same numbers are never joined', async () => {
	expect(await entriesOf(readings('01-03-02', [500, 510]), readings('03-01-02', [500, 510]))).toBe(20);
});

import {rollup, sum} from 'd3-array';
import fc from 'fast-check';
import {expect, test} from 'vitest';
import {dayToNumber} from '../../source/model/calendar.ts';
import {scratchStore} from './scratch-store.ts';
import {at, type TestReading, turnstileFile} from './turnstile-files.ts';

const start = at('2019-05-24 00:00');
const options = {seed: 5, numRuns: 40};
const list = <Item>(item: fc.Arbitrary<Item>, minLength: number, maxLength: number) =>
	fc.array(item, {minLength, maxLength, size: 'max'});

/** Deals readings out to files, some to two of them. */
function split(readings: TestReading[], deals: number[]): string[] {
	const deal = (index: number) => deals[index % deals.length];
	return [0, 1, 2, 3]
		.map(file => readings.filter((_, index) => deal(index) % 4 === file || deal(index) >> 2 === file))
		.filter(own => own.length > 0)
		.map(turnstileFile);
}
const dealing = list(fc.nat(31), 1, 40);

async function factsOf(...runs: string[][]) {
	const store = scratchStore();
	for (const files of runs) await store.import(files);
	const facts = store.facts();
	store.db.close();
	return facts;
}

const trueTurnstile = fc.record({
	isBackwards: fc.boolean(),
	first: fc.integer({min: 1_000_000, max: 4_000_000_000}),
	offset: fc.nat(14_399),
	steps: list(
		fc.record({riders: fc.nat(2000), fault: fc.constantFrom('', '', '', '', '', 'reset', 'stray', 'repeat')}),
		2,
		90,
	),
});

/** The readings of a faulty counter, and the riders who truly passed in each hour. */
function simulate({isBackwards, first, offset, steps}, gate: string, truth: Map<number, number>): TestReading[] {
	let [value, direction] = [first, isBackwards ? -1 : 1];
	const readings: TestReading[] = [{time: start + offset, entries: value, gate}];
	steps.forEach(({riders, fault}, index) => {
		const time = start + offset + (index + 1) * 14_400;
		// The rule cannot tell a small counter's reset from a step back, nor see a stray at an end or near a fault.
		const isAlone = index + 1 < steps.length && [-1, 1, 2].every(away => !steps[index + away]?.fault);
		if (fault === 'reset' && value > 30_000) [value, direction] = [0, 1];
		value += direction * riders;
		readings.push({time, entries: fault === 'stray' && isAlone && value > 30_000 ? 7 : value, gate});
		if (fault === 'repeat') readings.push({time, entries: value + 500, description: 'RECOVR AUD', gate});
		truth.set(time, riders);
	});
	return readings;
}

test('true riders are recovered from counters that reset, run backwards, stray and repeat, in any files', async () => {
	await fc.assert(
		fc.asyncProperty(list(trueTurnstile, 1, 3), dealing, async (turnstiles, deals) => {
			const truths = turnstiles.map(() => new Map<number, number>());
			const readings = turnstiles.flatMap((own, index) =>
				simulate(own, `A1,R001,${index},S${index},A,IND`, truths[index]),
			);
			const {days} = await factsOf(...split(readings, deals).map(file => [file]));
			truths.forEach((truth, index) => {
				const own = days.filter(day => day.station === `S${index}`);
				expect(sum(own, day => day.entries)).toBe(sum(truth.values()));
				// Up to each midnight, only the riders between the good readings on either side of it are in doubt.
				for (const {date} of own) {
					const midnight = at(`${date.replace(/(....)(..)(..)/, '$1-$2-$3')} 00:00`);
					const until = (time: number) => sum(truth, ([end, riders]) => (end <= time ? riders : 0));
					const found = sum(own, day => (day.date < date ? day.entries : 0));
					expect(found).toBeGreaterThanOrEqual(until(midnight - 14_400));
					expect(found).toBeLessThanOrEqual(until(midnight + 2 * 14_400));
				}
			});
		}),
		options,
	);
});

const wildValue = fc.tuple(fc.constantFrom(0, 0, 9000, 500_000, 500_000, 3e9), fc.nat(2000)).map(([a, b]) => a + b);

/** Readings with no sense in them: runs of strays, ties, renames, and gaps of hours to weeks. */
const wildReadings = list(
	fc.record({
		step: fc.constantFrom(0, 1, 5000, 14_400, 14_400, 90_000, 172_800, 400_000, 1_500_000),
		entries: wildValue,
		exits: wildValue,
		description: fc.constantFrom('REGULAR', 'RECOVR AUD'),
		gate: fc.constantFrom(
			'A1,R001,0,OLD,A,IND',
			'A1,R001,0,NEW,AC,IND',
			'A1,R001,0,NEW,CA,IND',
			'A1,R001,1,NEW,AC,IND',
		),
	}),
	2,
	50,
).map(steps => steps.map((step, index) => ({...step, time: start + sum(steps.slice(0, index + 1), own => own.step)})));

/** The rule for one counter to a name, written the slow and obvious way over all readings at once. */
function plainRule(readings, counter: string): number {
	const byTurnstile = rollup(
		readings,
		(ties: typeof readings) =>
			ties.toSorted(
				(a, b) => b.description.localeCompare(a.description) || b.entries - a.entries || b.exits - a.exits,
			)[0],
		(reading: TestReading) => reading.gate?.split(',')[2],
		(reading: TestReading) => reading.time,
	);
	const isFar = (a, b) => Math.abs(a[counter] - b[counter]) >= 10_000;
	return sum(byTurnstile.values(), byTime => {
		const kept = [...byTime.values()].filter((reading, index, all) => {
			const [before, after] = [all[index - 1], all[index + 1]];
			if (!before || !after || Math.max(reading.time - before.time, after.time - reading.time) > 5 * 86_400)
				return true;
			return !(isFar(reading, before) && isFar(reading, after) && !isFar(before, after));
		});
		return sum(kept.slice(1), (to, index) => {
			const rise = to[counter] - kept[index][counter];
			const riders = rise >= 0 ? rise : Math.min(-rise, to[counter]);
			return riders < 10_000 && to.time - kept[index].time <= 48 * 3600 ? riders : 0;
		});
	});
}

test('any readings give the same facts from one file as from overlapping files in either order', async () => {
	let plainCounters = 0;
	await fc.assert(
		fc.asyncProperty(wildReadings, dealing, async (readings, deals) => {
			const whole = await factsOf([turnstileFile(readings)]);
			const files = split(readings, deals);
			expect(await factsOf(files)).toEqual(whole);
			expect(await factsOf(...files.toReversed().map(file => [file]))).toEqual(whole);
			for (const [counter, column] of [
				['entries', 'boardings'],
				['exits', 'alightings'],
			]) {
				const totals = [whole.hours, whole.packedDays, whole.packedHours].map(rows => sum(rows, row => row[column]));
				const days = sum(whole.days, day => day[counter]);
				expect(totals).toEqual([days, days, days]);
				if (whole.audit.some(({reason}) => reason === 'two counters')) continue;
				expect(days).toBe(plainRule(readings, counter));
				plainCounters++;
			}
		}),
		options,
	);
	expect(plainCounters).toBeGreaterThan(options.numRuns);
});

test("--replace leaves what importing the other months' readings and the new file would", async () => {
	const monthOf = ({time}: TestReading) => Math.floor(dayToNumber(Math.floor(time / 86_400)) / 100);
	await fc.assert(
		fc.asyncProperty(wildReadings, wildReadings, fc.nat(49), async (old, all, from) => {
			const fresh = all.slice(from % all.length).slice(0, 5);
			const store = scratchStore();
			await store.import([turnstileFile(old)]);
			await store.import([turnstileFile(fresh)], {shouldReplace: true});
			const kept = old.filter(reading => !fresh.map(monthOf).includes(monthOf(reading)));
			expect(store.facts()).toEqual(await factsOf([turnstileFile([...kept, ...fresh])]));
		}),
		options,
	);
});

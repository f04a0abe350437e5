import {expect, test} from 'vitest';
import {monthAt, monthOf} from '../../source/model/calendar.ts';
import {type Grain, grains, hasDays, hasHours, type MonthCounts, stepsIn} from '../../source/model/grain.ts';
import {parsePeriod} from '../../source/model/period.ts';
import {openTemporary} from '../../source/store/connection.ts';
import {changeEvidence, contributor} from '../../source/store/contributions.ts';
import {countShelf} from '../../source/store/count-shelf.ts';
import {Data} from '../../source/store/data.ts';

const [april, may] = [monthAt(2019, 4), monthAt(2019, 5)];

/** `riders` board in each hour of each day, and twice as many alight. */
function monthOfRiders(grain: Grain, month: number, riders: Record<string, number>): MonthCounts {
	const steps = stepsIn(grain, month);
	const slots = hasHours(grain) ? 24 : 1;
	const hours = (24 / slots) * (hasDays(grain) ? 1 : stepsIn('day', month));
	const stops = Object.keys(riders).map(category => ({line: '2호선', name: '강남', category: category || undefined}));
	const counts = Object.values(riders).flatMap(each => Array(steps * slots).fill([each * hours, each * hours * 2]));
	const records = stops.length * steps;
	return {
		month,
		steps,
		stops,
		counts: Uint32Array.from(counts.flat()),
		registered: new Int32Array(records),
		rows: new Uint32Array(records).fill(1),
	};
}

/** No file has the other grains yet, so they go straight to their shelves. */
function storeOf(...files: Array<[Grain, month: number, riders: Record<string, number>]>) {
	const db = openTemporary();
	db.exec(`INSERT INTO runs (id, command, started_at, outcome) VALUES (1, 'import', '', 'ok')`);
	for (const [index, [grain, month, riders]] of files.entries()) {
		const id = index + 1;
		const shelf = countShelf({name: grain, network: 'seoul', grain, identifier: () => stop => stop.name});
		db.exec(`INSERT INTO files (id, run_id, path, status, evidence_id) VALUES (${id}, 1, '', 'imported', ${id})`);
		contributor(db, shelf, id)(month, monthOfRiders(grain, month, riders));
		changeEvidence(db, new Map([[shelf, [month]]]), () => db.exec(`UPDATE files SET state = 'current'`), id);
	}
	const data = new Data(db);
	const sum = (view: string) => db.prepare(`SELECT sum(boardings), sum(alightings) FROM ${view}`).raw().get();
	return {db, sum, ridership: data.read(() => data.ridership('seoul'))};
}

const inMay = 31 * 24;
const subsets = Array.from({length: 15}, (_, bits) => grains.filter((_, at) => (bits + 1) & (1 << at)));

test.each(subsets.map(own => [own.join(), own] as const))('with %s, each rider counts once', (_, own) => {
	const {ridership, sum} = storeOf(...own.map((grain): Parameters<typeof storeOf>[0] => [grain, may, {'': 1}]));
	const all = {days: 31, boardings: inMay, alightings: inMay * 2};
	expect(ridership.select({}).grain).toBe(own[0]);
	expect(ridership.select({}).totals()).toMatchObject([all]);
	expect(ridership.daily({}).totals()).toMatchObject(own.some(hasDays) ? [all] : []);
	expect(ridership.select({hours: {from: 7, to: 9}}).totals()).toMatchObject(
		own.some(hasHours) ? [{boardings: 62}] : [],
	);
	expect(sum('ridership_months')).toEqual([inMay, inMay * 2]);
	expect(sum('ridership_days')).toEqual(own.some(hasDays) ? [inMay, inMay * 2] : [null, null]);
	expect(sum('ridership_hours')).toEqual(own.includes('day-hour') ? [inMay, inMay * 2] : [null, null]);
});

test('hours by day answer what hours by month cannot, and one panel never mixes the two', () => {
	const {ridership} = storeOf(
		['month-hour', april, {'': 1}],
		['month-hour', may, {'': 1}],
		['day-hour', may, {'': 10}],
	);
	const byMonth = ridership.hourly({}).totals({period: monthOf});
	expect(byMonth.map(total => total.boardings)).toEqual([30 * 24, inMay]);
	expect(ridership.hourly({days: 'sun'})).toMatchObject({grain: 'day-hour'});
	expect(ridership.hourly({period: parsePeriod('2019-05-03')}).totals()).toMatchObject([{days: 1, boardings: 240}]);
});

test('month totals refuse to be split into days', () => {
	const selection = storeOf(['month', may, {'': 1}]).ridership.select({days: 'sun'});
	expect(() => selection.totals()).toThrow('one total for each month');
});

test.each(grains)('at the grain %s, categories add up to all riders, whichever files give them', grain => {
	const {ridership, db} = storeOf([grain, may, {paid: 3}], [grain, may, {free: 1}]);
	expect(ridership.categories).toEqual(['free', 'paid']);
	expect(ridership.select({}).totals()).toMatchObject([{days: 31, boardings: 4 * inMay}]);
	expect(ridership.ofCategories(['free']).select({}).totals()).toMatchObject([{boardings: inMay}]);
	expect(db.prepare('SELECT category, boardings FROM ridership_months ORDER BY 1').raw().all()).toEqual([
		['free', inMay],
		['paid', 3 * inMay],
	]);
});

test('a count of all riders is never added to its categories', () => {
	for (const files of [
		[{'': 5}, {paid: 3, free: 2}],
		[{paid: 3, free: 2}, {'': 5}],
		[{'': 5, paid: 3, free: 2}],
		[{paid: 3, '': 5, free: 2}],
	]) {
		const {ridership, sum} = storeOf(...files.map((riders): Parameters<typeof storeOf>[0] => ['day', may, riders]));
		expect(ridership.select({}).totals(), JSON.stringify(files)).toMatchObject([{boardings: 5 * inMay}]);
		expect(sum('ridership_days')).toEqual([5 * inMay, 10 * inMay]);
	}
});

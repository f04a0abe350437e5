import {expect, test} from 'vitest';
import {monthAt, monthOf} from '../../source/model/calendar.ts';
import type {Filters} from '../../source/model/filters.ts';
import {type Grain, grains, hasDays, hasHours, type MonthCounts, stepsIn} from '../../source/model/grain.ts';
import {parsePeriod} from '../../source/model/period.ts';
import {openTemporary} from '../../source/store/connection.ts';
import {changeEvidence, contributor} from '../../source/store/contributions.ts';
import {countShelf} from '../../source/store/count-shelf.ts';
import {Data} from '../../source/store/data.ts';
import {viewNamed} from '../../source/views/index.ts';
import {runView} from '../../source/views/run-view.ts';

const [april, may] = [monthAt(2019, 4), monthAt(2019, 5)];

const stations = ['강남', '역삼', '선릉', '삼성'];

/** At each of `width` stations, `riders` board in each hour of each day, and twice as many alight. */
function monthOfRiders(grain: Grain, month: number, riders: Record<string, number>, width = 1): MonthCounts {
	const steps = stepsIn(grain, month);
	const slots = hasHours(grain) ? 24 : 1;
	const hours = (24 / slots) * (hasDays(grain) ? 1 : stepsIn('day', month));
	const names = stations.slice(0, width);
	const stops = names.flatMap(name =>
		Object.keys(riders).map(category => ({line: '2호선', name, category: category || undefined})),
	);
	const counts = names
		.flatMap(() => Object.values(riders))
		.flatMap(each => Array(steps * slots).fill([each * hours, each * hours * 2]));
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

/** The counts go straight to their shelves. */
function storeOf(...files: Array<[Grain, month: number, riders: Record<string, number>, width?: number]>) {
	const db = openTemporary();
	db.exec(`INSERT INTO runs (id, command, started_at, outcome) VALUES (1, 'import', '', 'ok')`);
	for (const [index, [grain, month, riders, width]] of files.entries()) {
		const id = index + 1;
		const shelf = countShelf({name: grain, network: 'seoul', grain, identifier: () => stop => ({identity: stop.name})});
		db.exec(`INSERT INTO files (id, run_id, path, status, evidence_id) VALUES (${id}, 1, '', 'imported', ${id})`);
		contributor(db, shelf, id)(month, monthOfRiders(grain, month, riders, width));
		changeEvidence(db, new Map([[shelf, [month]]]), () => db.exec(`UPDATE files SET state = 'current'`), id);
	}
	const data = new Data(db);
	const sum = (view: string) => db.prepare(`SELECT sum(boardings), sum(alightings) FROM ${view}`).raw().get();
	const report = (view: string, filters: Filters = {}) => runView(viewNamed(view), data, filters)[0];
	return {db, sum, report, ridership: data.read(() => data.ridership('seoul'))};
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

test('with every grain of one month, and fares among them, no view counts a rider twice', () => {
	const {report} = storeOf(
		['day', may, {'': 4}],
		['month-hour', may, {'': 4}],
		['day-hour', may, {'': 4}],
		['month', may, {paid: 3, free: 1}],
	);
	for (const view of ['trend', 'lines', 'ranking', 'weekday', 'hourly', 'rush', 'categories', 'shortlist']) {
		const boardings = report(view).rows.reduce((sum, row) => sum + Number(row.boardings), 0);
		expect(boardings, view).toBe(4 * inMay);
	}
	expect(report('ranking', {category: ['무임']}).rows).toMatchObject([{boardings: inMay}]);
	expect(report('summary', {category: ['free']}).rows).toMatchObject([{boardings: inMay}]);
	expect(() => report('weekday', {category: ['free']})).toThrow('Only the month totals');
});

test('hours by day of a part of the network answer only what nothing else can, and say so', () => {
	const {report} = storeOf(['day', april - 1, {'': 1}, 4], ['day-hour', april, {'': 1}], ['day-hour', may, {'': 1}]);
	expect(report('trend')).toMatchObject({
		rows: [{period: '2019-03'}],
		caveat: 'Left out, because they have data by day and hour only: 2019-04-01 to 2019-05-31.',
	});
	expect(report('trend', {period: {named: 'latest'}}).rows).toMatchObject([{period: '2019-03'}]);
	expect(report('ranking', {period: parsePeriod('2019-05')}).caveat).toContain('1 of 4 stops');
	const compared = report('compare', {compare: parsePeriod('2019-03'), period: parsePeriod('2019-05')});
	expect(compared.notes.join()).toContain('need not count alike');

	const withMonths = storeOf(['month-hour', may, {'': 1}, 4], ['day-hour', may, {'': 1}]);
	expect(withMonths.report('ranking').rows).toHaveLength(4);
	expect(withMonths.report('ranking', {days: 'sun'}).rows).toHaveLength(1);
});

test('hours by day of all the network stand in for fewer days, and move the latest month', () => {
	const {report} = storeOf(['day', april - 1, {'': 1}], ['day-hour', april, {'': 1}], ['day-hour', may, {'': 1}]);
	expect(report('trend').rows).toMatchObject([{period: '2019-04'}, {period: '2019-05'}]);
	const few = storeOf(['day', april - 1, {'': 1}], ['day', april, {'': 1}], ['day-hour', may, {'': 1}]);
	expect(few.report('trend', {period: {named: 'latest'}}).rows).toMatchObject([{period: '2019-05'}]);
});

test("one station's fares are not taken for the network's", () => {
	const {report} = storeOf(['day', may, {'': 4}, 4], ['month', april, {paid: 3, free: 1}]);
	const {headline, caveat} = report('categories');
	expect(headline).toBe('In April 2019, free riders made 25.0% of the taps at 1 station.');
	expect(caveat).toContain('1 of 4 stops');
});

test("nor are they the network's baseline", () => {
	const {report} = storeOf(
		['day', may, {'': 4}, 4],
		['month', may - 12, {paid: 1, free: 1}],
		['day', may - 24, {'': 2}, 4],
	);
	expect(report('summary').headline).toContain('100.0% above May 2017');
});

import fc from 'fast-check';
import {expect, test} from 'vitest';
import '../../source/networks/index.ts';
import {findFiles} from '../../source/input/find-files.ts';
import {readFiles} from '../../source/input/read-files.ts';
import {say} from '../../source/language/messages.ts';
import type {FeedRoute} from '../../source/model/station-list.ts';
import {freshApp} from '../support/app.ts';
import {damage, hasNextStep, longCells, runs} from '../support/fuzz.ts';
import {zipOf} from '../support/zip.ts';
import {feedOf, table} from './feeds.ts';

const app = freshApp();

async function read(tables: Record<string, string | Buffer>) {
	const files = findFiles(app.write('feed.zip', await zipOf(tables, false)), app);
	const outcome = {routes: [] as FeedRoute[], rejected: [] as string[], refusal: ''};
	for await (const event of readFiles({files, options: {network: 'town'}, known: new Set()})) {
		if (event.type === 'batch' && event.batch) outcome.routes = event.batch as FeedRoute[];
		if (event.type === 'end') outcome.rejected = event.summary.rejected.map(({reason}) => say(reason));
		if (event.type === 'failed') outcome.refusal = say(event.message);
	}
	return outcome;
}

/** "ABC", and "B>XY>C" for a branch that leaves from B and leads to C. */
const shapeOf = ({stations, branches}: FeedRoute) =>
	branches.map(({calls, from, to}) =>
		[[from], calls, [to]]
			.map(part => part.map(index => (index === undefined ? '' : stations[index].name[0])).join(''))
			.filter(Boolean)
			.join('>'),
	);

const times = (count: number, trip: string) => Array<string>(count).fill(trip);

test.each([
	['both directions', ['ABCD', 'DCBA'], ['ABCD']],
	['an express and a short turn', [...times(3, 'AD'), ...times(3, 'AB'), ...times(2, 'ABCD')], ['ABCD']],
	['a fork', ['ABCDE', 'YXBA'], ['ABCDE', 'B>XY']],
	['a rare long way round', [...times(5, 'ABC'), 'AXYZC'], ['ABC', 'A>XYZ>C']],
	['rare trips beyond both ends', [...times(5, 'BCD'), 'ABC', 'CDEF'], ['ABCDEF']],
	['a short turn that some trips go on from', [...times(20, 'AB'), ...times(5, 'ABC'), 'ABXYZ'], ['ABC', 'B>XYZ']],
	['a circle', ['ABCDA', 'ADCBA'], ['ABCD>A']],
	['a loop at the end', ['ABCDECBA'], ['ABCDE>C']],
	['out and back', ['ABCBA'], ['ABC']],
	['two shuttles of one name', ['ABC', 'XY'], ['ABC', 'XY']],
])('finds the running order of %s', async (_, trips, shape) => {
	const {routes} = await read(feedOf([{name: '1', trips}]));
	expect(routes.map(shapeOf)).toEqual([shape]);
});

test('platforms without a station are one by name and position', async () => {
	const {routes} = await read({
		...feedOf([{name: '1', trips: ['AB', 'BA']}]),
		'stops.txt': table(
			'stop_id,stop_name,stop_lat,stop_lon',
			'A0,Abbey Platform 1,50.001,8',
			'A1,Abbey Platform 2,50.003,8',
			'B0,Bridge_1,50.1,8',
			'B1,Bridge (Northbound),50.1,8',
		),
	});
	expect(routes[0].stations).toMatchObject([
		{name: 'Abbey', ids: {stop_id: ['A0', 'A1']}, position: {latitude: 50.002, longitude: 8}},
		{name: 'Bridge'},
	]);
});

test('a fault names its table', async () => {
	const feed = feedOf([{name: '1', trips: ['ABC']}]);
	const {'stop_times.txt': _, ...lacking} = feed;
	expect((await read(lacking)).refusal).toMatch(/feed without stop_times.txt/);
	expect((await read({...feed, 'trips.txt': 'route_id,x\nr0,1\n'})).refusal).toMatch(/^trips.txt: .*trip_id/);
	expect((await read(feedOf([{name: '1', type: 3, trips: ['AB']}]))).refusal).toMatch(/no rail route/);
	const {routes, rejected} = await read({...feed, 'stop_times.txt': `${feed['stop_times.txt']}t0-0,Q,99\n`});
	expect([routes.map(shapeOf), rejected]).toEqual([[['ABC']], ['stop_times.txt: stops.txt has no stop "Q"']]);
});

const trip = fc.array(fc.constantFrom(...'ABCDEFGHIJ'), {minLength: 2, maxLength: 9}).map(stops => stops.join(''));
const town = fc.array(fc.array(trip, {minLength: 1, maxLength: 6}), {minLength: 1, maxLength: 3});
const routesOf = (all: string[][]) => all.map((trips, index) => ({name: `L${index}`, trips}));

function expectSound({stations, branches}: FeedRoute) {
	expect(branches.flatMap(({calls}) => calls).sort((a, b) => a - b)).toEqual([...stations.keys()]);
	for (const [index, {from, to}] of branches.entries()) {
		const upTo = (end: number) => branches.slice(0, end).flatMap(({calls}) => calls);
		if (from !== undefined) expect(upTo(index)).toContain(from);
		if (to !== undefined) expect(upTo(branches.length)).toContain(to);
	}
}

test('any trips give each station once, between real neighbours, in any row order', async () => {
	const property = fc.asyncProperty(town, fc.infiniteStream(fc.nat()), async (all, keys) => {
		const shuffle = (rows: string[]) =>
			rows
				.map(row => ({row, key: keys.next().value}))
				.sort((a, b) => a.key - b.key)
				.map(({row}) => row);
		const {routes} = await read(feedOf(routesOf(all)));
		expect((await read(feedOf(routesOf(all), shuffle))).routes).toEqual(routes);
		expect(routes).toHaveLength(all.length);
		for (const [index, route] of routes.entries()) {
			expectSound(route);
			expect(route.stations.map(({name}) => name[0]).sort()).toEqual([...new Set(all[index].join(''))].sort());
			const run = all[index].join(' ');
			for (const shape of shapeOf(route).map(each => each.replaceAll('>', '')))
				for (let at = 1; at < shape.length; at++)
					expect(run).toMatch(new RegExp(`${shape[at - 1]}${shape[at]}|${shape[at]}${shape[at - 1]}`));
		}
	});
	await fc.assert(property, runs(60));
});

test('a damaged feed is refused or read soundly, and never crashes', async () => {
	const harm = fc.tuple(
		fc.constantFrom('routes.txt', 'trips.txt', 'stops.txt', 'stop_times.txt' as const),
		damage(',', '"', '\n', '\0', '-1', '1e999', 'A', 'A0', '__proto__', ...longCells.slice(0, 2)),
	);
	const property = fc.asyncProperty(town, fc.array(harm, {minLength: 1, maxLength: 2}), async (all, harms) => {
		const feed = feedOf(routesOf(all));
		for (const [name, harmed] of harms) feed[name] = harmed(feed[name]);
		const {routes, refusal} = await read(feed);
		expect(routes.length > 0).toBe(refusal === '');
		if (refusal) expect(refusal).toMatch(hasNextStep);
		routes.forEach(expectSound);
	});
	await fc.assert(property, runs(150));
});

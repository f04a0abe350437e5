// Lists of stations and of areas, written from known facts and then damaged, through the whole program.
import {stringify} from 'csv-stringify/sync';
import {rollups, sum} from 'd3-array';
import fc from 'fast-check';
import {expect, test} from 'vitest';
import {freshApp} from '../support/app.ts';
import {damage, hasNextStep, loadedNames, longCells, runs} from '../support/fuzz.ts';

const some = (length: number, from = loadedNames) => fc.shuffledSubarray(from, {minLength: length, maxLength: length});
const town = fc.record({
	names: some(4),
	areas: some(2),
	// A cell of lines is split at punctuation.
	lines: some(2, loadedNames.slice(0, 4)),
	idHeader: fc.constantFrom(...loadedNames.slice(0, 4), 'stop_id'),
	order: some(5, ['0', '1', '2', '3', '4']),
	delimiter: fc.constantFrom(',', ';', '\t', 'json'),
});
type Town = typeof town extends fc.Arbitrary<infer Value> ? Value : never;

function filesOf({names, areas, lines, idHeader, order, delimiter}: Town) {
	const stations = names.map((name, at) => ({
		name,
		line: lines[at % 2],
		area: areas[at >> 1],
		riders: 100 * 2 ** at,
		latitude: 40.5 + at,
		longitude: -3.25,
	}));
	const [header, ...rows] = [
		['station', 'line', 'lat', 'lon', idHeader],
		...stations.map(({name, line, latitude, longitude}, at) => [name, line, latitude, longitude, at]),
	].map(row => order.map(at => row[at]));
	const pairs = stations.map(({name, area}) => [name, area]);
	return {
		stations,
		counts: stringify([
			['date', 'station', 'entries'],
			...stations.map(({name, riders}) => ['2024-05-13', name, riders]),
		]),
		list:
			delimiter === 'json'
				? JSON.stringify(rows.map(row => Object.fromEntries(header.map((key, at) => [key, row[at]]))))
				: stringify([header, ...rows], {delimiter}),
		areas: stringify([['station', 'area'], ...pairs].map(row => (order[0] < order[1] ? row : row.toReversed()))),
	};
}

async function withCounts(counts: string) {
	const app = freshApp();
	await app.ok('import', app.write('counts.csv', counts), '--network', 'town');
	return app;
}

test('any names, in any shape of list, give each station its place, line and area', async () => {
	const property = fc.asyncProperty(town, async own => {
		const {stations, counts, list, areas} = filesOf(own);
		const app = await withCounts(counts);
		await app.ok('import', app.write('list.txt', list), '--network', 'town', '--columns', `id=${own.idHeader}`);
		await app.ok('import', app.write('areas.csv', areas), '--network', 'town');
		expect(await app.rows('report', '--map')).toMatchObject(
			stations
				.toReversed()
				.map(({name, line, latitude, longitude}) => ({station: name, lines: line, latitude, longitude})),
		);
		const byArea = await app.rows('report', '--ranking', '--by', 'area');
		expect(byArea.map(row => [row.area, row.boardings]).reverse()).toEqual(
			rollups(
				stations,
				all => sum(all, each => each.riders),
				each => each.area,
			),
		);
	});
	await fc.assert(property, runs(10));
});

test('a damaged list is refused with a next step or accounted for, and never changes a count', async () => {
	const harm = damage(...',;"\n\0{]-9', '1e999', '__proto__', '"x":{"toString":1},', ...longCells.slice(0, 2));
	const property = fc.asyncProperty(
		town,
		fc.constantFrom('list', 'areas' as const),
		harm,
		async (own, which, harmed) => {
			const texts = filesOf(own);
			const app = await withCounts(texts.counts);
			const {files, stderr} = await app.import(app.write('list.txt', harmed(texts[which])), '--network', 'town');
			expect(files, stderr).toHaveLength(1);
			const [{status, message, read, stored, duplicates, rejected}] = files;
			if (status === 'refused') expect(message).toMatch(hasNextStep);
			expect([read, Math.min(0, stored, duplicates)]).toEqual([stored + duplicates + rejected, 0]);
			expect(sum(await app.rows('report', '--ranking'), row => row.boardings)).toBe(1500);
			await app.ok('report', '--map');
		},
	);
	await fc.assert(property, runs(15));
});
